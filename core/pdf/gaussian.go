package pdf

import "math"

// Gaussian is one Gaussian per object, or two of equal weight and width where it has a second mode.
// A width of 0 puts all the probability at the mean.
type Gaussian struct {
	Mean, Sigma []float64
	Alt         []float64 // the second mode: NaN, or nil, where there is none
}

// Len implements [Set].
func (g *Gaussian) Len() int { return len(g.Mean) }

// Valid implements [Set].
func (g *Gaussian) Valid(i int) bool {
	return finite(g.Mean[i]) && finite(g.Sigma[i]) && g.Sigma[i] >= 0
}

// CDF implements [Set]: Φ((z − mean)/σ), averaged over the modes.
func (g *Gaussian) CDF(i int, z, below []float64) {
	mean, scale := g.Mean[i], 1/math.Abs(g.Sigma[i]) // −0 is a width of 0 too
	for k, at := range z {
		below[k] = Normal((at - mean) * scale)
	}
	if g.Alt != nil && finite(g.Alt[i]) {
		for k, at := range z {
			below[k] = (below[k] + Normal((at-g.Alt[i])*scale)) / 2
		}
	}
}

// Mode implements [Set]. Of two modes it gives the first.
func (g *Gaussian) Mode(i int) float64 { return g.Mean[i] }

// Span implements [Set].
func (g *Gaussian) Span(i int) (lo, hi float64) {
	lo, hi = g.Mean[i], g.Mean[i]
	if g.Alt != nil && finite(g.Alt[i]) {
		lo, hi = min(lo, g.Alt[i]), max(hi, g.Alt[i])
	}
	return lo - Reach*g.Sigma[i], hi + Reach*g.Sigma[i]
}
