package mock

import (
	"cmp"
	"math"
	"math/rand/v2"

	"wtheta/core/catalog"
	"wtheta/core/classes"
)

const (
	paperSigma = 0.03 // σ0 in σ = σ0 (1 + z)
	modeGap    = 0.13 // between the two modes of a bimodal PDF
)

// observe fills ZPhot, ZErr and ZAlt. ZPhot scatters around the true redshift or, for half of the
// bimodal galaxies, around the false mode, and is drawn again until it lies within the outer edges.
// ZErr and ZAlt are set from ZPhot, so that they do not give the true redshift away.
//
// The draws are made at the paper's σ0 and carried over to the field's, so σ0 changes none of them.
func (f *Field) observe(bimodal float64, random *rand.Rand) {
	n := len(f.ZTrue)
	f.ZPhot, f.ZErr, f.ZAlt = make([]float64, n), make([]float64, n), make([]float64, n)
	lo, hi := f.ZEdges[0], f.ZEdges[len(f.ZEdges)-1]
	sigma0 := cmp.Or(f.Options.ZSigma, paperSigma)
	for i, mode := range f.ZTrue {
		toOther := math.NaN()
		if random.Float64() < bimodal {
			toOther = modeGap
			if up := random.IntN(2) == 0; mode+modeGap >= hi || !up && mode-modeGap >= lo {
				toOther = -modeGap
			}
			if random.IntN(2) == 0 {
				mode, toOther = mode+toOther, -toOther
			}
		}
		z := hi
		for z < lo || z >= hi {
			z = mode + paperSigma*(1+mode)*random.NormFloat64()
		}
		if sigma0 != paperSigma {
			drawn, wanted := cutGaussian{mode, paperSigma * (1 + mode), span{lo, hi}}, cutGaussian{mode, sigma0 * (1 + mode), span{lo, hi}}
			z = wanted.quantile(drawn.cdf(z))
		}
		f.ZPhot[i], f.ZErr[i], f.ZAlt[i] = z, sigma0*(1+z), z+toOther
	}
}

// A cutGaussian is a Gaussian that is confined to a span.
type cutGaussian struct {
	mean, sigma float64
	span
}

func (g cutGaussian) erf(z float64) float64 { return math.Erf((z - g.mean) / (math.Sqrt2 * g.sigma)) }

func (g cutGaussian) cdf(z float64) float64 {
	below := g.erf(g.lo)
	return (g.erf(z) - below) / (g.erf(g.hi) - below)
}

func (g cutGaussian) quantile(share float64) float64 {
	below := g.erf(g.lo)
	z := g.mean + math.Sqrt2*g.sigma*math.Erfinv(min(below+share*(g.erf(g.hi)-below), 1))
	return min(max(z, g.lo), math.Nextafter(g.hi, g.lo))
}

// probabilities integrates the PDFs over the bins, and calibrates them with the true redshifts.
// Every ZPhot lies within the edges, so no row is dropped.
func (f *Field) probabilities() ([][]float64, error) {
	c := &catalog.Catalog{RA: f.RA, Dec: f.Dec, Z: f.ZPhot, ZErr: f.ZErr, ZAlt: f.ZAlt, ZTrue: f.ZTrue, Rows: len(f.RA)}
	assigned, err := classes.Assign(c, classes.Options{ZEdges: f.ZEdges, Outside: classes.Truncate, Calibrate: classes.SpecRescale})
	if err != nil {
		return nil, err
	}
	return assigned.Q, nil
}
