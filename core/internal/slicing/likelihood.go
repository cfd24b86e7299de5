package slicing

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"wtheta/core/pdf"
)

// Likelihood is the mean of the stated errors of a slice's objects, as a distribution of
// d = (z_true − z)/(1+z), in units of [Slices.Stated].
type Likelihood struct {
	// Below holds its CDF, from First on, in steps of 1/8.
	Below []float64 `json:"below"`
	First float64   `json:"first"`
	// Gaps holds the distances in redshift of the objects' second modes, and Shares the share of the
	// objects that has each. An error of another size leaves them in place.
	Gaps   []float64 `json:"gaps,omitempty"`
	Shares []float64 `json:"shares,omitempty"`
}

const (
	nodesPerError = 8
	// A likelihood is cut at longestTail errors, and where less than thinTail lies beyond.
	longestTail, thinTail = 40, 2e-4
)

// tabulate returns the likelihood whose CDF at the given values of d is set by a function.
func tabulate(cdf func(d, below []float64)) Likelihood {
	d := floats.Span(make([]float64, 2*longestTail*nodesPerError+1), -longestTail, longestTail)
	below := make([]float64, len(d))
	cdf(d, below)
	first, last := 0, len(d)-1
	for first < last-1 && below[first+1] < below[0]+thinTail {
		first++
	}
	for first < last-1 && below[last-1] > below[len(d)-1]-thinTail {
		last--
	}
	return Likelihood{Below: slices.Clone(below[first : last+1]), First: d[first]}
}

var gaussian = tabulate(func(d, below []float64) {
	for k := range d {
		below[k] = pdf.Normal(d[k])
	}
})

func newLikelihood(o Objects, rows []int32, stated float64) Likelihood {
	const most = 200
	rows = evenly(rows, most)
	pdfs, alt := o.PDFs, []float64(nil)
	if g, ok := pdfs.(*pdf.Gaussian); ok {
		pdfs, alt = &pdf.Gaussian{Mean: g.Mean, Sigma: g.Sigma}, g.Alt
	}
	l := tabulate(func(d, below []float64) {
		z, own, total := make([]float64, len(d)), make([]float64, len(d)), o.totalInfluence(rows)
		for _, row := range rows {
			floats.AddConst(o.Z[row], floats.ScaleTo(z, stated*(1+o.Z[row]), d))
			pdfs.CDF(int(row), z, own)
			floats.AddScaled(below, o.influence(row)/total, own)
		}
	})
	if alt != nil {
		var down, up []float64
		for _, row := range rows {
			if gap := alt[row] - o.Z[row]; gap < 0 && gap > -highest {
				down = append(down, gap)
			} else if gap > 0 && gap < highest {
				up = append(up, gap)
			}
		}
		l.addGaps(down, len(rows), stated)
		l.addGaps(up, len(rows), stated)
	}
	return l
}

// addGaps takes the median of some objects' gaps, or three quantiles where the gaps differ by more than an error.
func (l *Likelihood) addGaps(gaps []float64, objects int, stated float64) {
	if len(gaps) == 0 {
		return
	}
	slices.Sort(gaps)
	n := 1
	if gaps[len(gaps)-1]-gaps[0] > stated {
		n = 3
	}
	for k := range n {
		l.Gaps, l.Shares = append(l.Gaps, gaps[(2*k+1)*len(gaps)/(2*n)]), append(l.Shares, float64(len(gaps))/float64(n*objects))
	}
}

func (l *Likelihood) last() float64 { return l.First + float64(len(l.Below)-1)/nodesPerError }

func (l *Likelihood) below(d float64) float64 {
	at := (d - l.First) * nodesPerError
	if !(at > 0) {
		return l.Below[0]
	}
	if at >= float64(len(l.Below)-1) {
		return l.Below[len(l.Below)-1]
	}
	k := int(at)
	return l.Below[k] + (at-float64(k))*(l.Below[k+1]-l.Below[k])
}

func (s *Slices) likelihood(slice int) *Likelihood {
	if s.Errors == nil {
		return &gaussian
	}
	return &s.Errors[slice]
}

// Prior says how the true n(z) is found, which turns likelihoods into distributions.
type Prior struct {
	// Rounds is the number of rounds of expectation–maximisation, from a flat n(z).
	Rounds int
	// Free lets true redshifts lie beyond the lowest and highest point redshift.
	Free bool
}

// IsCut reports whether the point redshifts end abruptly, on the scale of errors σ0 (1+z). Only
// then does it matter whether a [Prior] is free.
func (s *Slices) IsCut(sigma0 float64) bool {
	const crowded = 0.01 // the share within one error of an end
	lo, hi := s.Edges[0], s.Edges[s.Len()]
	var nearLo, nearHi float64
	for i, z := range s.Cells.Z {
		if z-lo < sigma0*(1+lo) && lo > sigma0 {
			nearLo += s.Cells.Weight[i]
		}
		if hi-z < sigma0*(1+hi) {
			nearHi += s.Cells.Weight[i]
		}
	}
	return max(nearLo, nearHi) > crowded
}

// band is the likelihood, in the shells from first on, of objects that are alike.
type band struct {
	slice, first int
	weight       float64
	values       []float64
}

// Stack returns the true redshifts of each slice, for likelihoods whose typical width is σ0 (1+z).
//
// With L_i(x) an object's likelihood integrated over a shell of width Δ, and P(x) the chance that an
// object there has a point redshift in the catalogue's range, each round sets the density to
//
//	n(x) ← n(x) / (Δ(x) P(x)) Σ_i s_i L_i(x) / Σ_y L_i(y) n(y).
//
// So a catalogue that was cut in point redshift needs no other care.
func (s *Slices) Stack(shells Shells, sigma0 float64, prior Prior) Stack {
	bands := s.bands(shells, sigma0)
	density := s.fitDensity(shells, bands, sigma0, prior)
	stack := newStack(s.Len(), shells.Len())
	for _, b := range bands {
		b.addTo(stack.N[b.slice], density)
	}
	for _, n := range stack.N {
		floats.Mul(n, density)
	}
	stack.normalise()
	return stack
}

func (s *Slices) fitDensity(shells Shells, bands []band, sigma0 float64, prior Prior) []float64 {
	const leastKept = 1e-3 // below which a shell's density cannot be told
	lo, hi := s.Edges[0], s.Edges[s.Len()]
	density, seen := make([]float64, shells.Len()), make([]float64, shells.Len())
	for x := range density {
		z := shells.Middle(x)
		j, _ := slices.BinarySearch(s.Edges[1:s.Len()], z)
		l, sigma := s.likelihood(j), sigma0*(1+z)
		kept := l.below((z-lo)/sigma) - l.below((z-hi)/sigma)
		if z >= lo && z <= hi || (prior.Free || hi < shells[1]) && kept > leastKept {
			density[x] = 1
		}
		seen[x] = (shells[x+1] - shells[x]) * max(kept, leastKept)
	}
	gain := make([]float64, shells.Len())
	for range prior.Rounds {
		clear(gain)
		for _, b := range bands {
			b.addTo(gain, density)
		}
		for x := range density {
			density[x] *= gain[x] / seen[x]
		}
	}
	return density
}

// addTo adds s L(x) / Σ_y L(y) n(y) to each shell's gain.
func (b band) addTo(gain, density []float64) {
	if evidence := floats.Dot(b.values, density[b.first:][:len(b.values)]); evidence > 1e-200 {
		floats.AddScaled(gain[b.first:][:len(b.values)], b.weight/evidence, b.values)
	}
}

// bands returns one for each slice, shell of point redshift and second mode.
func (s *Slices) bands(shells Shells, sigma0 float64) (bands []band) {
	type group struct {
		slice, shell   int
		weight, moment float64
	}
	var groups []group
	index := shells.index()
	s.Cells.each(func(j, i int) {
		// Errors scatter objects to below z = 0, but none truly is there.
		z := max(s.Cells.Z[i], shells[0]-sigma0)
		if last := len(groups) - 1; last < 0 || groups[last].slice != j || groups[last].shell != index.locate(z) {
			groups = append(groups, group{slice: j, shell: index.locate(z)})
		}
		g := &groups[len(groups)-1]
		g.weight, g.moment = g.weight+s.Cells.Weight[i], g.moment+s.Cells.Weight[i]*z
	})
	perError := make([]float64, shells.Len()) // The error belongs to the true redshift, and so to the shell.
	for x := range perError {
		perError[x] = 1 / (sigma0 * (1 + shells.Middle(x)))
	}
	for _, g := range groups {
		l, z := s.likelihood(g.slice), g.moment/g.weight
		add := func(share float64, modes ...float64) {
			// Solve z_true − z = d σ0 (1 + z_true) at both ends of the likelihood.
			first := index.locate((1+slices.Min(modes))/math.Max(1-sigma0*l.First, 1e-9) - 1)
			last := index.locate((1+slices.Max(modes))/math.Max(1-sigma0*l.last(), 1e-9) - 1)
			b := band{g.slice, first, share * g.weight, make([]float64, last-first+1)}
			for _, mode := range modes {
				for x := first; x <= last; x++ {
					b.values[x-first] += l.below((shells[x+1]-mode)*perError[x]) - l.below((shells[x]-mode)*perError[x])
				}
			}
			bands = append(bands, b)
		}
		add(max(1-floats.Sum(l.Shares), 0), z)
		for k, gap := range l.Gaps {
			add(l.Shares[k], z, z+gap)
		}
	}
	return bands
}
