package classes

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"wtheta/core/pdf"
)

const (
	// About this many PDFs are stacked. They are drawn evenly from each step of point redshift, so
	// only the PDFs' shapes are sampled.
	stackedPDFs  = 4000
	delegateStep = 0.005
	// MostStretch is the largest factor by which [Shells.Stack] can widen the PDFs.
	MostStretch = 1.2
)

// A delegate is an object whose PDF stands for those of some others of its class and step.
type delegate struct {
	object, row int
	standing    float64
	lo, hi      float64 // its PDF's span, at the most stretch
}

func exactly(z []float64) pdf.Set { return &pdf.Gaussian{Mean: z, Sigma: make([]float64, len(z))} }

// delegate chooses among the objects that no spectra stand for.
func (s *Shells) delegate(a *Assignment, pdfs pdf.Set) {
	if !slices.Contains(s.byPDF, true) {
		return
	}
	const steps = 2048 // which wrap around, at a redshift of 10
	type cell struct{ objects, delegates int32 }
	cellOf := func(i int) int {
		return int(a.Observed[i])*steps + int(int64(s.z[a.Rows[i]]/delegateStep)&(steps-1))
	}
	objects := 0
	for _, own := range s.byPDF {
		if own {
			objects++
		}
	}
	cells, every := make([]cell, len(a.Classes)*steps), int32(1+objects/stackedPDFs)
	for i, own := range s.byPDF {
		if !own {
			continue
		}
		c, row := &cells[cellOf(i)], int(a.Rows[i])
		if c.objects++; c.objects > c.delegates*every && pdfs.Valid(row) {
			lo, hi := pdfs.Span(row)
			margin := (MostStretch - 1) * (hi - lo)
			s.delegates, s.spread = append(s.delegates, delegate{object: i, row: row, lo: lo - margin, hi: hi + margin}), s.spread || hi > lo
			c.delegates++
		}
	}
	for k, d := range s.delegates {
		c := cells[cellOf(d.object)]
		s.delegates[k].standing = float64(c.objects) / float64(c.delegates)
	}
}

// Stack returns Σ_i u_i p_i(x) for each of some weights u, as [weight][shell], over the objects that
// no spectra stand for. p_i is the PDF, made wider by a factor, times any prior, and cut as q is.
func (s *Shells) Stack(weights [][]float64, stretch float64) [][]float64 {
	stacked := make([][]float64, len(weights))
	for k := range stacked {
		stacked[k] = make([]float64, len(s.Class))
	}
	likelihoods := s.likelihoods
	if stretch != 1 {
		likelihoods = likelihoods.of(pdf.Stretch(likelihoods.pdfs, s.z, stretch), stretch*likelihoods.sigma0)
	}
	prior := make([]float64, len(s.Class))
	for x, class := range s.Class {
		if class >= 0 {
			prior[x] = 1
		}
	}
	if s.prior != nil {
		floats.Mul(prior, s.prior)
	}
	for _, d := range s.delegates {
		first, p := likelihoods.inShells(d.row)
		floats.Mul(p, prior[first:][:len(p)])
		if total := floats.Sum(p); total > 0 {
			for k, u := range weights {
				if u[d.object] != 0 {
					floats.AddScaled(stacked[k][first:][:len(p)], d.standing*u[d.object]/total, p)
				}
			}
		}
	}
	return stacked
}

// Profile is [Shells.Stack] with each class's total set to Σ_i u_i q_i, which is known from all the
// objects. So the PDFs only say where in a class the weight lies, and where they are silent it is
// spread evenly.
func (s *Shells) Profile(weights [][]float64) [][]float64 {
	stacked, own := s.Stack(weights, 1), make([]float64, len(s.byPDF))
	if len(s.delegates) == 0 && len(s.Spectra) == len(own) {
		return stacked
	}
	for k, u := range weights {
		for i, byPDF := range s.byPDF {
			if own[i] = 0; byPDF {
				own[i] = u[i]
			}
		}
		for class, q := range s.q {
			values := s.Within(class, stacked[k])
			missing, size := floats.Dot(own, q)-floats.Sum(values), 0.0
			for _, value := range values {
				size += math.Abs(value)
			}
			for x, value := range values {
				if size > 0 {
					values[x] += missing * math.Abs(value) / size
				} else {
					values[x] = missing / float64(len(values))
				}
			}
		}
	}
	return stacked
}

// Within returns the part of some values, one for each shell, that lies in a class.
func (s *Shells) Within(class int, values []float64) []float64 {
	first := 0
	for first < len(values) && s.Class[first] != class {
		first++
	}
	end := first
	for end < len(values) && s.Class[end] == class {
		end++
	}
	return values[first:end]
}
