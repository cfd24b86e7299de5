package nearby

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"wtheta/core/sky"
)

// clumps returns points around a pole, RA = 0 and elsewhere, on scales from the sky to 0.2 mas, a
// fifth of them repeats.
func clumps(n int, random *rand.Rand) []sky.Vec {
	points := make([]sky.Vec, n)
	for i := range points {
		if i > 0 && random.IntN(5) == 0 {
			points[i] = points[random.IntN(min(i, 3))]
			continue
		}
		center := []sky.Vec{{Z: 1}, {X: 1}, sky.FromRADec(200, -40)}[random.IntN(3)]
		offset := sky.Vec{X: random.NormFloat64(), Y: random.NormFloat64(), Z: random.NormFloat64()}
		points[i] = center.Add(offset.Scale([]float64{3, 0.01, 1e-9}[random.IntN(3)])).Unit()
	}
	return points
}

func TestSearchesMatchALoopOverAllPoints(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, n := range []int{0, 1, 2, leafSize, leafSize + 1, 300, 3000} {
		points := clumps(n, random)
		index := New(points)
		for _, v := range append(clumps(150, random), points[:min(n, 50)]...) {
			nearest, least, chords := -1, math.Inf(1), []float64{0}
			for i, p := range points {
				d := p.Sub(v)
				if chords = append(chords, d.Norm()); d.Dot(d) < least {
					nearest, least = i, d.Dot(d)
				}
			}
			least = math.Sqrt(least)
			for _, within := range []sky.Angle{0, 1e-9, 0.003, math.Pi} {
				want := nearest
				if least > within.Chord() {
					want = -1
				}
				if got, ok := index.Nearest(v, within); got != want || ok != (want >= 0) {
					t.Fatalf("%d points, within %g: got %d, want %d", n, within, got, want)
				}
			}
			for _, r := range [][2]float64{{-1, 3}, {1e-10, 1e-9}, {0.001, 0.1}} {
				if got, want := index.Clearance(v, r[0], r[1]), min(max(least, r[0]), r[1]); got != want {
					t.Fatalf("%d points, range %v: clearance %g, want %g", n, r, got, want)
				}
			}
			slices.Sort(chords)
			chords = slices.Compact(chords)
			for _, k := range []int{1, 32} {
				want := math.Inf(1)
				if k < len(chords) {
					want = chords[k]
				}
				// Points 0.2 mas apart, seen from afar, are at chords that differ only in their squares.
				if got := index.NeighborChord(v, k); got != want && !(math.Abs(got-want) < 1e-12) {
					t.Fatalf("%d points: neighbour %d at %g, want %g", n, k, got, want)
				}
			}
		}
	}
}

func TestTheAntipodeIsWithin180Degrees(t *testing.T) {
	for dec := -90.0; dec <= 90; dec++ {
		v := sky.FromRADec(33, dec)
		if _, ok := New([]sky.Vec{v}).Nearest(v.Scale(-1), math.Pi); !ok {
			t.Errorf("missed at Dec %v", dec)
		}
	}
}

func TestSampleIsEvenOverSortedAndPeriodicRows(t *testing.T) {
	points := make([]sky.Vec, 10_000)
	for i := range points {
		points[i] = sky.Vec{X: float64(i), Y: float64(i % 2)}
	}
	odd := 0.0
	for i, p := range Sample(points, 1000, 1) {
		if odd += p.Y; int(p.X)/10 != i {
			t.Fatalf("draw %d is row %v", i, p.X)
		}
	}
	if math.Abs(odd-500) > 4*math.Sqrt(250) {
		t.Errorf("%v of 1,000 rows are odd", odd)
	}
}
