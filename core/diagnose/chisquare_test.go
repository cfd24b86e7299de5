package diagnose

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

func TestHotellingFollowsTheFDistribution(t *testing.T) {
	for _, n := range []int{8, 25, 26, 255} {
		for freedom := 1; freedom < min(n-3, 70); freedom++ {
			for _, chi2 := range []float64{0, 0.01, 1, 7, 40, 900} {
				d, rest := float64(freedom), float64(n-freedom)
				want := distuv.F{D1: d, D2: rest}.Survival(chi2 * rest / (d * float64(n-1)))
				if got := hotelling(chi2, freedom, n); !(math.Abs(got-want) < 1e-10) {
					t.Fatalf("χ² = %g for %d, from %d patches: p = %g, want %g", chi2, freedom, n, got, want)
				}
			}
		}
	}
}

// meanOfPatches averages three values, of which the last is the sum of the others.
func meanOfPatches(random *rand.Rand, patches int) Amplitudes {
	a, n := Amplitudes{Values: make([]float64, 3)}, float64(patches)
	for range patches {
		x := random.NormFloat64()
		y := 5*x + random.NormFloat64()
		a.Sky = append(a.Sky, []float64{x, y, x + y})
		for p, value := range a.Sky[len(a.Sky)-1] {
			a.Values[p] += value / n
		}
	}
	for _, d := range a.Sky {
		for p := range d {
			d[p] = (d[p] - a.Values[p]) / math.Sqrt(n*(n-1))
		}
	}
	return a
}

func TestATrueModelIsRejectedAsOftenAsItsPSays(t *testing.T) {
	const trials = 4000
	random, rejected := rand.New(rand.NewPCG(1, 1)), 0
	for range trials {
		if meanOfPatches(random, 8).AgainstZero([]int{0, 1, 2}, 2).P < 0.1 {
			rejected++
		}
	}
	if math.Abs(float64(rejected)-0.1*trials) > 3*math.Sqrt(0.09*trials) {
		t.Errorf("p < 0.1 in %d of %d trials", rejected, trials)
	}
}

func TestTooFewPatchesOrDependentValuesGiveNoTest(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	if few, dependent := meanOfPatches(random, 5).AgainstZero([]int{0, 1}, 2), meanOfPatches(random, 25).AgainstZero([]int{0, 1, 2}, 3); few != nil || dependent != nil {
		t.Errorf("got %v and %v", few, dependent)
	}
}
