package slicefit

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"wtheta/core/internal/depth"
	"wtheta/core/internal/slicing"
	"wtheta/core/sky"
)

// The rounds of the prior. On real redshifts, whose histogram has spikes, many rounds dig gaps
// between them, and few leave n(z) too smooth. The fit takes many, and the change to few is an error.
const manyRounds, fewRounds = 50, 3

// Model is the part of a fit that needs no measurement, and so can be made while the pairs are counted.
type Model struct {
	Slices  *slicing.Slices
	Options Options
	angles  []sky.Angle
	// shares and z are each slice's share of the weight, and its mean point redshift.
	shares, z []float64
	edges     []float64 // of the classes, which no shell crosses
	// draws are the spectra or posteriors, or nil, and few is an even sample of them for the scan.
	draws, few *slicing.Draws
	// reference is the σ/(1+z) of the draws or the stated errors, or 0 where there are none.
	reference  float64
	geometries map[float64]geometry
}

// NewModel returns that of some slices, in bins with these centres.
func NewModel(s *slicing.Slices, theta []sky.Angle, o Options) *Model {
	const drawsInScan = 30_000
	m := &Model{Slices: s, Options: o, angles: theta, draws: s.Posteriors, reference: s.Stated, geometries: map[float64]geometry{}}
	for _, class := range o.Classes {
		m.edges = append(m.edges, class.Lo, class.Hi)
	}
	m.shares, m.z = s.Shares()
	if s.Spectra != nil {
		m.draws, m.reference = s.Spectra, max(s.Scatter, smallestSize)
	}
	if m.draws != nil {
		m.few = m.draws.Thinned(drawsInScan)
	}
	for _, step := range m.firstSteps() {
		if size := m.sizeAt(step); mayBeTried(size) {
			m.geometry(size) // which it keeps
		}
	}
	return m
}

// fitter holds what all the steps of a fit work on.
type fitter struct {
	*Model
	*data
}

// geometry returns the shells that serve errors of some size.
func (m *Model) geometry(size float64) geometry {
	width := slicing.ShellWidth(size)
	if _, known := m.geometries[width]; !known {
		shells := m.Slices.Shells(width, m.edges)
		m.geometries[width] = geometry{shells, depth.Matrices(shells, m.angles, depth.Real)}
	}
	return m.geometries[width]
}

// redshifts is one account of where the slices' objects truly are.
type redshifts struct {
	// size is the typical σ/(1+z) of the errors.
	size  float64
	prior slicing.Prior
	draws *slicing.Draws // nil for likelihoods
}

func (r redshifts) sized(size float64) redshifts {
	r.size = size
	return r
}

func (f *fitter) stack(g geometry, r redshifts) slicing.Stack {
	if r.draws != nil {
		return r.draws.Stack(g.shells, r.size/f.reference)
	}
	return f.Slices.Stack(g.shells, r.size, r.prior)
}

// total returns the true redshifts of all the slices together, and their terms i = j or nil.
func (f *fitter) total(stack slicing.Stack) (n, self []float64) {
	n = make([]float64, len(stack.N[0]))
	if stack.Self != nil {
		self = make([]float64, len(n))
	}
	for j, share := range f.shares {
		floats.AddScaled(n, share, stack.N[j])
		if self != nil {
			floats.AddScaled(self, share*share, stack.Self[j])
		}
	}
	return n, self
}

// Range is the true redshifts [Lo, Hi) of a class. Either may be infinite.
type Range struct{ Lo, Hi float64 }

// Everything is the range of a single class of all objects.
var Everything = Range{math.Inf(-1), math.Inf(1)}

// shellsOf returns the shells whose middle is in a range.
func shellsOf(shells slicing.Shells, r Range) (s span) {
	for x := range shells.Len() {
		if z := shells.Middle(x); z < r.Lo {
			s.from, s.to = x+1, x+1
		} else if z < r.Hi {
			s.to = x + 1
		}
	}
	return s
}

// trueClasses returns t_c for each class. It is NaN for one that holds under two objects.
func (f *fitter) trueClasses(g geometry, stack slicing.Stack, classes []Range) (t slicing.Stack, shares []float64) {
	n, self := f.total(stack)
	t.N = newTable(len(classes), len(n))
	if self != nil {
		t.Self = newTable(len(classes), len(n))
	}
	for c, class := range classes {
		s := shellsOf(g.shells, class)
		share := floats.Sum(s.of(n))
		if share*floats.Sum(f.Slices.Objects) < 2 {
			share = math.NaN()
		}
		if shares = append(shares, share); math.IsNaN(share) {
			continue
		}
		floats.ScaleTo(s.of(t.N[c]), 1/share, s.of(n))
		if self != nil {
			floats.ScaleTo(s.of(t.Self[c]), 1/(share*share), s.of(self))
		}
	}
	return t, shares
}
