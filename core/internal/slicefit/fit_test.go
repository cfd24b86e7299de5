package slicefit_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distuv"

	"wtheta/core/estimate"
	"wtheta/core/internal/slicefit"
	"wtheta/core/internal/slicing"
	"wtheta/core/pdf"
	"wtheta/core/sky"
)

// A universe gives correlations without noise, from a model that shares no code with the fit: true
// redshifts follow a Gaussian, and structures are sheets whose amplitude may change with redshift.
type universe struct {
	width, sigma0 float64 // of n(z) about 0.8, and of the errors
	evolution     float64 // of ln amplitude per unit of redshift
	shared        float64 // S at 0.01°
}

const step = 0.001

var (
	angles = []sky.Angle{0.002 * sky.Degree, 0.005 * sky.Degree, 0.01 * sky.Degree}
	edges  = []float64{0.6, 0.75, 0.85, 1}
	grid   = floats.Span(make([]float64, 1600), step/2, 1.6-step/2)
)

// correlation returns ∫ a n_a n_b dz at an angle, for two distributions that need not be normalised.
func (u universe) correlation(a, b func(z float64) float64, theta sky.Angle) float64 {
	var sum, totalA, totalB float64
	for _, z := range grid {
		n := math.Exp(-(z - 0.8) * (z - 0.8) / (2 * u.width * u.width))
		sum, totalA, totalB = sum+n*n*a(z)*b(z)*math.Exp(u.evolution*(z-0.8)), totalA+n*a(z), totalB+n*b(z)
	}
	return 0.05 * math.Pow(theta.Degrees()/0.01, -0.8) * sum / (totalA * totalB * step)
}

func (u universe) sharedAt(theta sky.Angle) float64 {
	return u.shared * math.Pow(theta.Degrees()/0.01, -0.3)
}

// observe returns slices whose errors are stated at a factor times their size, or not at all.
func (u universe) observe(stated float64) (*slicing.Slices, slicefit.Measured) {
	const across = 400
	o, g := slicing.Objects{}, &pdf.Gaussian{}
	for i := range across * across {
		// Both quantiles come from a lattice, which fills the square evenly.
		_, second := math.Modf((float64(i) + 0.5) * math.Phi)
		z := 0.8 + u.width*distuv.UnitNormal.Quantile((float64(i)+0.5)/(across*across))
		z += u.sigma0 * (1 + z) * distuv.UnitNormal.Quantile(second)
		o.Z, g.Sigma = append(o.Z, z), append(g.Sigma, stated*u.sigma0*(1+z))
	}
	if g.Mean = o.Z; stated > 0 {
		o.PDFs = g
	}
	s, _ := slicing.Cut(o, slicing.Few)
	in := func(j int) func(float64) float64 {
		return func(z float64) float64 {
			sigma := u.sigma0 * (1 + z)
			return pdf.Normal((s.Edges[j+1]-z)/sigma) - pdf.Normal((s.Edges[j]-z)/sigma)
		}
	}
	list := estimate.Pairs(s.Len())
	return s, slicefit.Measured{RR: []float64{1e-6, 5e-6, 2e-5}, W: estimate.Tabulate(len(list), len(angles), func(p, k int) float64 {
		return (1+u.sharedAt(angles[k]))*(1+u.correlation(in(list[p].A), in(list[p].B), angles[k])) - 1
	})}
}

func bins(edges []float64) (o slicefit.Options) {
	for c, hi := range edges[1:] {
		o.Classes = append(o.Classes, slicefit.Range{Lo: edges[c], Hi: hi})
	}
	return o
}

// worst returns the largest relative difference from the true autos.
func (u universe) worst(fit *slicefit.Fit, o slicefit.Options) (worst float64) {
	for c, class := range o.Classes {
		inside := func(z float64) float64 { return pdf.Normal((z-class.Lo)*1e9) - pdf.Normal((z-class.Hi)*1e9) }
		for k, theta := range angles {
			worst = math.Max(worst, math.Abs(fit.W[c][k]/u.correlation(inside, inside, theta)-1))
		}
	}
	return worst
}

func TestWithoutNoiseTheFitFindsTheAutosTheErrorsAndTheSharedCorrelation(t *testing.T) {
	for _, shared := range []float64{0, 0.05, 0.5} {
		for _, stated := range []float64{1, 0.5, 2, 0} {
			u := universe{width: 0.15, sigma0: 0.02, shared: shared}
			s, m := u.observe(stated)
			fit := fitted(s, m, bins(edges))
			if worst := u.worst(fit, bins(edges)); !(worst < 0.03) {
				t.Errorf("%+v, stated × %g: the autos are off by %.3f", u, stated, worst)
			}
			if !fit.Fitted || !fit.Size.Measured || !(math.Abs(fit.Size.Best/u.sigma0-1) < 0.03) {
				t.Errorf("%+v, stated × %g: the size is %+v", u, stated, fit.Size)
			}
			if fit.Shared.Applied() != (shared > 0) || !(math.Abs(fit.Shared.W[0]-u.sharedAt(angles[0])) < 0.003) {
				t.Errorf("%+v, stated × %g: S is %+v", u, stated, fit.Shared)
			}
		}
	}
}

func TestAWideClassMayClusterDifferentlyAtItsTwoEnds(t *testing.T) {
	u := universe{width: 0.15, sigma0: 0.02, evolution: 2}
	s, m := u.observe(1)
	for _, o := range []slicefit.Options{{Classes: []slicefit.Range{slicefit.Everything}}, bins([]float64{0, 0.8, 2}), bins(edges)} {
		if worst := u.worst(fitted(s, m, o), o); !(worst < 0.05) {
			t.Errorf("%v: the autos are off by %.3f", o.Classes, worst)
		}
	}
}

func TestBinsFarNarrowerThanTheErrorsBorrowTheirAmplitude(t *testing.T) {
	u, o := universe{width: 0.15, sigma0: 0.02}, bins([]float64{0.6, 0.79, 0.8, 0.81, 1})
	s, m := u.observe(1)
	fit := fitted(s, m, o)
	// Sheets are not what the fit assumes, which shows in a bin that is only 19 Mpc/h deep.
	if worst := u.worst(fit, o); !(worst < 0.1) || !(fit.Classes[1].Borrowed > 0.4) {
		t.Errorf("the autos are off by %.3f, with %+v", worst, fit.Classes)
	}
}

func TestANarrowRangeOfRedshiftCannotMeasureTheSharedCorrelation(t *testing.T) {
	s, m := universe{width: 0.04, sigma0: 0.02, shared: 0.05}.observe(1)
	if fit := fitted(s, m, bins([]float64{0, 0.8, 2})); fit.Shared.Measurable() || fit.Shared.Applied() {
		t.Errorf("got %+v", fit.Shared)
	}
}

func TestANegativeSharedCorrelationIsNotDividedOutButCountsAsAnError(t *testing.T) {
	u := universe{width: 0.15, sigma0: 0.02, shared: -0.05}
	s, m := u.observe(1)
	fit := fitted(s, m, bins(edges))
	if !fit.Shared.Negative() || fit.Shared.Applied() || !(fit.ByAssumptions[0][1][0] > 0.02) {
		t.Errorf("got %+v, and the shift %v", fit.Shared, fit.ByAssumptions[0])
	}
}

func TestErrorsThatAreBelievedAndWrongMakeAnErrorAsLargeAsTheirHarm(t *testing.T) {
	u, o := universe{width: 0.15, sigma0: 0.02}, bins(edges)
	s, m := u.observe(0.5)
	right := fitted(s, m, o)
	o.BelieveErrors = true
	fit := fitted(s, m, o)
	if harm := right.W[1][0] - fit.W[1][0]; fit.Fitted || !(harm > 0.2*right.W[1][0]) || !(math.Abs(fit.BySize[0][1][0]/harm-1) < 0.2) {
		t.Errorf("w is %v in place of %v, with the error %v", fit.W[1][0], right.W[1][0], fit.BySize)
	}
}

func TestTheGradientIsHowTheFitRespondsToTheSlices(t *testing.T) {
	u, o := universe{width: 0.15, sigma0: 0.02, shared: 0.5}, bins(edges)
	o.BelieveErrors = true
	s, m := u.observe(1)
	fit := fitted(s, m, o)
	const nudge = 1e-5
	for _, p := range []int{0, 11, 42, 43} {
		nudged := m
		nudged.W = mat.DenseCopyOf(m.W)
		nudged.W.Set(p, 1, m.W.At(p, 1)+nudge)
		for c, w := range fitted(s, nudged, o).W {
			if got, want := fit.Gradient[c][1][p], (w[1]-fit.W[c][1])/nudge; !(math.Abs(got-want) < 1e-5) {
				t.Errorf("class %d, pair %d: got %v, want %v", c, p, got, want)
			}
		}
	}
}

func TestABinOrAClassWithoutDataLeavesTheOthersAlone(t *testing.T) {
	u := universe{width: 0.15, sigma0: 0.02}
	s, m := u.observe(1)
	m.W.Set(3, 0, math.NaN())
	fit := fitted(s, m, bins([]float64{0.6, 1, 5, 6}))
	if !math.IsNaN(fit.W[0][0]) || !(fit.W[0][1] > 0) || !math.IsNaN(fit.W[2][1]) {
		t.Errorf("got %v", fit.W)
	}
	clear(m.RR)
	if fitted(s, m, bins(edges)) != nil {
		t.Error("there is a fit without any random pairs")
	}
}

func fitted(s *slicing.Slices, m slicefit.Measured, o slicefit.Options) *slicefit.Fit {
	return slicefit.NewModel(s, angles, o).Fit(m)
}
