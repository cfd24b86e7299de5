package mock

import (
	"math"
	"math/rand/v2"

	"wtheta/core/catalog"
	"wtheta/core/classes"
)

const (
	sigma0  = 0.03 // in σ = σ0 (1 + z)
	modeGap = 0.13 // between the two modes of a bimodal PDF
)

// observe fills ZPhot, ZErr and ZAlt. ZPhot scatters around the true redshift or, for half of the
// bimodal galaxies, around the false mode, and is drawn again until it lies within the outer edges.
// ZErr and ZAlt are set from ZPhot, so that they do not give the true redshift away.
func (f *Field) observe(bimodal float64, random *rand.Rand) {
	n := len(f.ZTrue)
	f.ZPhot, f.ZErr, f.ZAlt = make([]float64, n), make([]float64, n), make([]float64, n)
	lo, hi := f.ZEdges[0], f.ZEdges[len(f.ZEdges)-1]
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
			z = mode + sigma0*(1+mode)*random.NormFloat64()
		}
		f.ZPhot[i], f.ZErr[i], f.ZAlt[i] = z, sigma0*(1+z), z+toOther
	}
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
