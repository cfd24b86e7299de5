package pdf_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"wtheta/core/pdf"
)

var nan = math.NaN()

func phi(x float64) float64 { return math.Erfc(-x/math.Sqrt2) / 2 }

func TestNormalAgreesWithTheErrorFunction(t *testing.T) {
	for x := -10.0; x <= 10; x += 0.0007 {
		if got := pdf.Normal(x); !(math.Abs(got-phi(x)) < 1e-15) {
			t.Fatalf("Φ(%v) is %v, want %v", x, got, phi(x))
		}
	}
}

// Each set's second object is the one under test, so that a wrong stride shows.
func TestEachKindOfPDFHasItsClosedForm(t *testing.T) {
	for name, c := range map[string]struct {
		set      pdf.Set
		z, below []float64
		mode     float64
	}{
		"a Gaussian, by scipy.stats.norm": {
			&pdf.Gaussian{Mean: []float64{9, 0.8}, Sigma: []float64{9, 0.05}},
			[]float64{0.7, 0.8, 0.825, 0.95}, []float64{0.022750131948179195, 0.5, 0.6914624612740131, 0.9986501019683699}, 0.8,
		},
		"a Gaussian of no width, which is not below its own mean": {
			&pdf.Gaussian{Mean: []float64{9, 0.8}, Sigma: []float64{9, 0}},
			[]float64{0.79, 0.8, 0.81}, []float64{0, 0, 1}, 0.8,
		},
		"two modes": {
			&pdf.Gaussian{Mean: []float64{9, 0.8}, Sigma: []float64{9, 0.1}, Alt: []float64{nan, 0.6}},
			[]float64{0.7, 0.9}, []float64{0.5, (phi(1) + phi(3)) / 2}, 0.8,
		},
		"a missing second mode": {
			&pdf.Gaussian{Mean: []float64{9, 0.8}, Sigma: []float64{9, 0.1}, Alt: []float64{1, nan}},
			[]float64{0.7}, []float64{phi(-1)}, 0.8,
		},
		"a padded mixture whose lighter component is the taller": {
			&pdf.Mixture{Components: 3, Values: []float64{1, 1, 1, 1, 1, 1, 1, 1, 1, 0.5, 2, nan, 0.1, 0.01, 0, 6, 2, 0}},
			[]float64{0.6, 2}, []float64{0.75 * phi(1), 0.875}, 2,
		},
		"a mixture whose mode lies between its means": {
			&pdf.Mixture{Components: 2, Values: []float64{1, 1, 1, 1, 1, 1, 0.5, 0.6, 0.1, 0.1, 1, 1}},
			[]float64{0.55}, []float64{0.5}, 0.55,
		},
		"a triangle on an uneven grid": {
			&pdf.Grid{Points: 3, Z: []float64{0, 1, 4}, Density: []float64{1, 1, 1, 0, 7, 0}},
			[]float64{-1, 0.5, 1, 2.5, 4, 5}, []float64{0, 1. / 16, 0.25, 13. / 16, 1, 1}, 1,
		},
		"a ramp on a grid of its own": {
			&pdf.Grid{Points: 2, Z: []float64{0, 1, 2, 4}, Density: []float64{1, 1, 0, 3}},
			[]float64{1, 3}, []float64{0, 0.25}, 4,
		},
		"a histogram of uneven bars": {
			&pdf.Histogram{Edges: []float64{0, 1, 3}, Density: []float64{1, 0, 4, 3}},
			[]float64{-1, 0.5, 1, 2, 3}, []float64{0, 0.2, 0.4, 0.7, 1}, 0.5,
		},
		"quartiles, with tails as steep as the outer pieces": {
			&pdf.Quantiles{Levels: []float64{0.25, 0.5, 0.75}, Z: []float64{7, 8, 9, 1, 2, 4}},
			[]float64{-1, 0.5, 1, 3, 5, 7}, []float64{0, 0.125, 0.25, 0.625, 0.875, 1}, 1.5,
		},
	} {
		t.Run(name, func(t *testing.T) {
			if c.set.Len() != 2 || !c.set.Valid(1) {
				t.Fatalf("there are %d objects, or the second is not valid", c.set.Len())
			}
			below := make([]float64, len(c.z))
			c.set.CDF(1, c.z, below)
			for k := range below {
				if !(math.Abs(below[k]-c.below[k]) < 1e-14) {
					t.Errorf("below %v lies %v, want %v", c.z[k], below[k], c.below[k])
				}
			}
			if mode := c.set.Mode(1); !(math.Abs(mode-c.mode) < 1e-6) {
				t.Errorf("the mode is %v, want %v", mode, c.mode)
			}
			lo, hi := c.set.Span(1)
			ends := make([]float64, 2)
			if c.set.CDF(1, []float64{lo, hi + 1e-12}, ends); !(ends[1]-ends[0] >= 1-1e-6) {
				t.Errorf("the span %v to %v holds only %v", lo, hi, ends[1]-ends[0])
			}
		})
	}
}

func TestTabulatingAMixtureChangesOnlyItsResolution(t *testing.T) {
	const points, step = 3001, 0.001
	random := rand.New(rand.NewPCG(1, 2))
	for range 20 {
		m1, m2, s1, s2, w := 1+random.Float64(), 1+random.Float64(), 0.05+random.Float64()/10, 0.05+random.Float64()/10, random.Float64()
		cdf := func(z float64) float64 { return w*phi((z-m1)/s1) + (1-w)*phi((z-m2)/s2) }
		density := func(z float64) float64 { return (cdf(z+1e-6) - cdf(z-1e-6)) * 1e3 }
		grid, histogram, quantiles := &pdf.Grid{Points: points}, &pdf.Histogram{}, &pdf.Quantiles{}
		for k := range points {
			z := step * float64(k)
			grid.Z, grid.Density = append(grid.Z, z), append(grid.Density, density(z))
			if k > 0 {
				histogram.Density = append(histogram.Density, density(z-step/2))
			}
			if level := cdf(z); level > 1e-9 && level < 1-1e-9 && density(z) > 1e-10 {
				quantiles.Levels, quantiles.Z = append(quantiles.Levels, level), append(quantiles.Z, z)
			}
		}
		histogram.Edges = grid.Z
		z, below := []float64{0.5 + random.Float64(), 1.5 + random.Float64()}, make([]float64, 2)
		for _, set := range []pdf.Set{grid, histogram, quantiles, &pdf.Mixture{Components: 2, Values: []float64{m1, m2, s1, s2, w, 1 - w}}} {
			set.CDF(0, z, below)
			for k := range z {
				// Each rule is of second order, and errs by under (step/σ)²/20.
				if !(math.Abs(below[k]-cdf(z[k])) < 2e-5) {
					t.Errorf("%T has %v below %v, want %v", set, below[k], z[k], cdf(z[k]))
				}
			}
		}
	}
}

func TestWhatIsNoDistributionIsNotValid(t *testing.T) {
	z := []float64{0, 0.5, 1}
	for _, set := range []pdf.Set{
		&pdf.Gaussian{Mean: []float64{nan, 1, 1, 1}, Sigma: []float64{1, nan, -1, math.Inf(1)}},
		&pdf.Mixture{Components: 1, Values: []float64{nan, 1, 1, 1, 0, 1, 1, 1, 0, 1, 1, -1, 1, 1, nan}},
		&pdf.Grid{Points: 3, Z: z, Density: []float64{0, 0, 0, -99, -99, -99, 1, nan, 1, nan, 1, 1, 1, -0.5, 1}},
		&pdf.Histogram{Edges: z, Density: []float64{0, 0, 1, nan, 1, -0.5, math.Inf(1), 1}},
		&pdf.Quantiles{Levels: z, Z: []float64{-99, -99, -99, 1, 3, 2, 1, nan, 2}},
	} {
		for i := range set.Len() {
			if set.Valid(i) {
				t.Errorf("object %d of the %T is valid", i, set)
			}
		}
	}
}

func TestSelectionsCompose(t *testing.T) {
	all := &pdf.Gaussian{Mean: []float64{10, 11, 12}, Sigma: []float64{1, 1, 1}}
	set := pdf.Select(pdf.Select(all, []int32{2, -1, 0}), []int32{2, 1, 0, -1})
	if set.Len() != 4 || set.Mode(0) != 10 || set.Valid(1) || set.Mode(2) != 12 || set.Valid(3) {
		t.Errorf("got %+v, want objects 0, none, 2, none", set)
	}
}
