package analysis_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"wtheta/core/analysis"
	"wtheta/core/estimate"
	"wtheta/core/pairs"
	"wtheta/core/sky"
)

// jackknifed returns the covariance of Decontaminated Weighted, decontaminating each resample.
func jackknifed(l loops) analysis.Matrix {
	const n = 4
	mixings := []analysis.Matrix{l.mixing(0), l.mixing(1), l.mixing(2)}
	var samples analysis.Matrix
	for k := range n {
		l.patches = func(p, q float64) float64 {
			switch left := float64(k); {
			case p == left && q == left:
				return 0
			case p == left || q == left:
				return 1 - n/(2+math.Sqrt2*(n-1))
			}
			return 1
		}
		w, _ := l.correlations()
		samples = append(samples, slices.Concat(unmixed(func(bin int) analysis.Matrix { return mixings[bin] }, w)...))
	}
	var c mat.SymDense
	stat.CovarianceMatrix(&c, denseOf(samples), nil)
	c.ScaleSym((n-1.0)*(n-1)/n, &c)
	covariance := make(analysis.Matrix, len(samples[0]))
	for i := range covariance {
		covariance[i] = mat.Row(nil, i, &c)
	}
	return covariance
}

func TestPropagatingTheCovarianceEqualsResamplingTheDecontaminatedEstimate(t *testing.T) {
	objects, randoms := smallField()
	s := smallSettings()
	s.Covariance = true
	r := analyze(t, objects, randoms, s)
	want := jackknifed(loops{objects: objects, randoms: randoms, edges: r.Theta.Edges, u: probabilityWeights(objects, 1)})
	agree(t, "the result's covariance", r.Estimates.DecontaminatedWeighted.Covariance, want, 1e-9)

	d := decontaminate(t, analysis.Measured{
		W: r.Estimates.Weighted.W, Covariance: r.Estimates.Weighted.Covariance,
		Probabilities: analysis.Matrix{objects["p1"], objects["p2"], objects["p3"]}, Weights: objects["s"],
	})
	agree(t, "D⁻¹ C D⁻ᵀ", d.Covariance, want, 1e-9)
	agree(t, "w", d.W, r.Estimates.DecontaminatedWeighted.W, 1e-10)
	agree(t, "σ", d.Sigma, r.Estimates.DecontaminatedWeighted.Sigma, 1e-10)
}

func decontaminate(t *testing.T, in analysis.Measured) *analysis.Decontaminated {
	t.Helper()
	d, err := analysis.Decontaminate(in)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

var twoFractions = analysis.Matrix{{0.8, 0.2}, {0.3, 0.7}}

func TestADiagonalCovarianceGivesThePapersShortcut(t *testing.T) {
	// These are the correlations that twoFractions make of 1, 0 and 2.
	w, variances := analysis.Matrix{{0.64 + 2*0.04}, {0.24 + 2*0.14}, {0.09 + 2*0.49}}, []float64{1, 4, 9}
	d := decontaminate(t, analysis.Measured{W: w, Covariance: analysis.Matrix{{1, 0, 0}, {0, 4, 0}, {0, 0, 9}}, Fractions: twoFractions})
	agree(t, "w", d.W, analysis.Matrix{{1}, {0}, {2}}, 1e-12)
	// The fractions' inverse is {1.4, −0.4}, {−0.6, 1.6}.
	for p, row := range [][]float64{{1.96, -1.12, 0.16}, {-0.84, 2.48, -0.64}, {0.36, -1.92, 2.56}} {
		want := 0.0
		for r, element := range row {
			want += element * element * variances[r]
		}
		agree(t, "σ", d.Sigma[p:p+1], analysis.Matrix{{math.Sqrt(want)}}, 1e-12)
	}
}

func TestMeasurementsThatDoNotFitAreRefusedWithTheirCause(t *testing.T) {
	w := analysis.Matrix{{1}, {1}, {1}}
	for cause, in := range map[string]analysis.Measured{
		"Give either":           {W: w},
		"not square":            {W: w, Fractions: analysis.Matrix{{1, 0}}},
		"Row 1 of the fraction": {W: w, Fractions: analysis.Matrix{{0.8, 0.3}, {0.2, 0.7}}},
		"need 3":                {W: w[:2], Fractions: twoFractions},
		"not 3 × 3":             {W: w, Fractions: twoFractions, Covariance: w},
		"symmetric":             {W: w, Fractions: twoFractions, Covariance: analysis.Matrix{{1, 0.5, 0}, {0, 1, 0}, {0, 0, 1}}},
		"of object 2":           {W: w, Probabilities: analysis.Matrix{{1, math.NaN()}, {0, 1}}},
		"differ in length":      {W: w, Probabilities: analysis.Matrix{{1, 0}, {0}}},
		"weight of object 1":    {W: w, Probabilities: analysis.Matrix{{1, 0}, {0, 1}}, Weights: []float64{math.Inf(1), 1}},
	} {
		_, err := analysis.Decontaminate(in)
		refused(t, err, cause)
	}
}

// For equal weights, Var(w) = 2 (1 + w)/N² (1/G − 1) with many randoms, and (1 + N/N_r)² times that for w = 0.
func TestShotNoiseOfOneClassIsPoissons(t *testing.T) {
	objects := clumps(3000, 1, 3)
	s := boxed(0.02, 0.03, 1)
	s.Errors, s.Footprint.RandomRatio = analysis.Shot, 2
	standard := analyze(t, objects, nil, s).Estimates.Standard
	want := 1.5 / math.Sqrt(standard.DD[0][0]/2)
	if got := standard.Sigma[0][0]; math.Abs(got/want-1) > 0.03 {
		t.Errorf("σ = %v, want %v", got, want)
	}
}

func TestEdgeEffectsAreThoseOfAGridOfPlaces(t *testing.T) {
	const width, height, inner, outer = 3.0, 1.0, 0.3, 0.6
	var shares []float64
	for x := width / 80; x < width; x += width / 40 {
		for y := height / 20; y < height; y += height / 10 {
			inside := 0.0
			for i := range 2000 { // a spiral that fills the annulus evenly
				r, angle := math.Sqrt(inner*inner+(outer*outer-inner*inner)*(float64(i)+0.5)/2000), float64(i)*math.Pi*(3-math.Sqrt(5))
				if u, v := x+r*math.Cos(angle), y+r*math.Sin(angle); u > 0 && u < width && v > 0 && v < height {
					inside++
				}
			}
			shares = append(shares, inside)
		}
	}
	mean, variance := stat.PopMeanVariance(shares, nil)

	points := unclustered(30_000, rand.New(rand.NewPCG(1, 1)))
	patch := make([]uint8, len(points["ra"]))
	for i, ra := range points["ra"] {
		patch[i] = uint8(ra - 30)
	}
	randoms := pairs.NewPoints(sky.Positions(points["ra"], points["dec"]), [][]float64{points["s"]}, patch, 3)
	got := estimate.EdgeEffects(randoms, []sky.Angle{sky.Degrees(inner), sky.Degrees(outer)}).At(0, 0)
	// 2,000 probes know a variance to about 4%.
	if want := variance / (mean * mean); math.Abs(got/want-1) > 0.12 {
		t.Errorf("H = %v, want %v", got, want)
	}
}

func TestEveryErrorMethodGivesACovarianceWhoseDiagonalIsItsVariance(t *testing.T) {
	objects, randoms := smallField()
	for _, method := range []string{analysis.Jackknife, analysis.Bootstrap, analysis.Shot} {
		s := smallSettings()
		s.Errors, s.Covariance, s.Estimator = method, true, analysis.Natural
		for name, e := range fourEstimates(analyze(t, objects, randoms, s)) {
			for i, sigma := range slices.Concat(e.Sigma...) {
				if !(math.Abs(e.Covariance[i][i]/(sigma*sigma)-1) < 1e-9) {
					t.Fatalf("%s, %s: C[%d][%[3]d] = %v, and σ = %v", method, name, i, e.Covariance[i][i], sigma)
				}
			}
		}
	}
}

func TestErrorsThatCannotBeTrustedHaveAWarning(t *testing.T) {
	objects := clumps(1000, 5, 1)
	for _, c := range []struct {
		patches, bins int
		largest       float64
		covariance    bool
		want          []string
	}{
		{16, 5, 0.4, true, nil},
		{16, 20, 0.4, false, nil},
		{16, 20, 0.4, true, []string{"few-patches"}},
		{4, 5, 0.4, false, []string{"few-patches"}},
		{16, 5, 1, false, []string{"theta-beyond-patch"}},
	} {
		s := boxed(0.05, c.largest, c.bins)
		s.Patches, s.Covariance = c.patches, c.covariance
		r := analyze(t, objects, nil, s)
		got := slices.DeleteFunc([]string{"few-patches", "theta-beyond-patch"}, func(code string) bool { return warningOf(r, code) == nil })
		if !slices.Equal(got, c.want) {
			t.Errorf("%+v: the warnings are %v", c, got)
		}
	}
}
