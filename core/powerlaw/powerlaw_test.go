package powerlaw

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/stat"

	"wtheta/core/pairs"
	"wtheta/core/sky"
)

// squares returns the separations in squares of 2° on the equator, at some RAs. The randoms are in
// order of RA, as a file's may be.
func squares(at ...float64) Separations {
	const each = 50_000
	random := rand.New(rand.NewPCG(1, 1))
	var ra, dec []float64
	for _, start := range at {
		for i := range each {
			ra, dec = append(ra, start+2*float64(i)/each), append(dec, 2*random.Float64()-1)
		}
	}
	return InFootprint(pairs.NewPoints(sky.Positions(ra, dec), nil, make([]uint8, len(ra)), 1), 4*float64(len(at))*sky.SquareDegree)
}

// squareMean integrates θ^−δ over the pairs in a square of 2°, whose offsets have the density
// (2 − |x|)(2 − |y|)/16. The radial integral is in closed form.
func squareMean(slope float64) float64 {
	return quad.Fixed(func(phi float64) float64 {
		sin, cos := math.Sincos(phi)
		term := func(k float64) float64 { return math.Pow(2/cos, k-slope) / (k - slope) }
		return 8 * (4*term(2) - 2*(sin+cos)*term(3) + sin*cos*term(4)) / 16
	}, 0, math.Pi/4, 50, nil, 1)
}

func TestTheMeanOverAFootprintIsThatOfItsIntegral(t *testing.T) {
	for _, slope := range []float64{0.5, 0.8, 1.3} {
		for name, values := range map[string][2]float64{
			"one square":  {squares(10).Mean(slope), squareMean(slope)},
			"two squares": {squares(10, 100).Mean(slope), (squareMean(slope) + math.Pow(90, -slope)) / 2},
		} {
			if !(math.Abs(values[0]/values[1]-1) < 0.02) {
				t.Errorf("%s, δ = %g: got %v, want %v", name, slope, values[0], values[1])
			}
		}
	}
}

// law returns a field, and a power law's mean in each of its bins less that over the field.
func law(amplitude, slope float64) (f Field, w []float64) {
	f = Field{floats.LogSpan(make([]float64, 11), 0.01, 1), squares(10)}
	for k, hi := range f.Edges[1:] {
		lo := f.Edges[k]
		mean := quad.Fixed(func(theta float64) float64 { return 2 * theta * math.Pow(theta, -slope) }, lo, hi, 20, nil, 1) / (hi*hi - lo*lo)
		w = append(w, amplitude*(mean-f.Mean(slope)))
	}
	return f, w
}

func errorsOf(w []float64) (sigma []float64) {
	for k := range w {
		sigma = append(sigma, 0.03*math.Pow(0.7, float64(k)))
	}
	return sigma
}

func TestALawIsRecoveredAroundAGap(t *testing.T) {
	for _, slope := range []float64{0.3, 0.8, 1.6} {
		f, w := law(0.02, slope)
		w[3] = math.NaN()
		fit := f.Fit(w, errorsOf(w))
		if !(math.Abs(fit.Slope-slope) < 1e-6 && math.Abs(fit.Amplitude/0.02-1) < 1e-5 && math.Abs(fit.W[9]-w[9]) < 1e-6) {
			t.Errorf("δ = %g: got %+v", slope, fit)
		}
		if !(math.Abs(fit.IntegralConstraint/(0.02*f.Mean(slope))-1) < 1e-5) || slope == UsualSlope && !(math.Abs(fit.Fixed.Amplitude-0.02) < 1e-9) {
			t.Errorf("δ = %g: got %+v", slope, fit)
		}
	}
}

func TestTheErrorsAreTheScatterUnderCorrelatedNoise(t *testing.T) {
	f, w := law(0.02, 0.9)
	sigma, random := errorsOf(w), rand.New(rand.NewPCG(2, 2))
	var amplitudes, slopes, fixed []float64
	for range 2000 {
		noisy, shared := make([]float64, len(w)), random.NormFloat64()
		for k := range w {
			noisy[k] = w[k] + sigma[k]*(0.8*shared+0.6*random.NormFloat64())
		}
		fit := f.Fit(noisy, sigma)
		amplitudes, slopes, fixed = append(amplitudes, fit.Amplitude), append(slopes, fit.Slope), append(fixed, fit.Fixed.Amplitude)
	}
	fit := f.Fit(w, sigma)
	fit.SetErrors(func(g, h []float64) float64 {
		sum := 0.64 * floats.Dot(g, sigma) * floats.Dot(h, sigma)
		for k := range g {
			sum += 0.36 * g[k] * h[k] * sigma[k] * sigma[k]
		}
		return sum
	})
	for name, values := range map[string][2]float64{
		"amplitude":       {fit.AmplitudeSigma, stat.StdDev(amplitudes, nil)},
		"slope":           {fit.SlopeSigma, stat.StdDev(slopes, nil)},
		"fixed amplitude": {fit.Fixed.AmplitudeSigma, stat.StdDev(fixed, nil)},
		"correlation":     {fit.Correlation, stat.Correlation(amplitudes, slopes, nil)},
	} {
		if !(math.Abs(values[0]/values[1]-1) < 0.05) { // 2,000 trials give a σ to 1.6%
			t.Errorf("%s: got %v, want %v", name, values[0], values[1])
		}
	}
}

func TestDataThatFixNoSlopeGiveOnlyTheFixedOne(t *testing.T) {
	f, w := law(0.02, UsualSlope)
	sigma, spike := errorsOf(w), make([]float64, len(w))
	spike[0] = 1
	if fit := f.Fit(spike, sigma); !math.IsNaN(fit.Slope) || !(fit.Fixed.Amplitude > 0) {
		t.Errorf("a spike gives %+v", fit)
	}
	clear(sigma[2:])
	if fit := f.Fit(w, sigma); !math.IsNaN(fit.Slope) || !(math.Abs(fit.Fixed.Amplitude-0.02) < 1e-9) {
		t.Errorf("two bins give %+v", fit)
	}
	if clear(sigma); f.Fit(w, sigma) != nil {
		t.Error("there is a fit without any errors")
	}
}
