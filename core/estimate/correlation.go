package estimate

import (
	"math"

	"gonum.org/v1/gonum/mat"

	"wtheta/core/pairs"
)

// Counts are the pair counts of objects (D) and randoms (R). The objects' channels come in groups,
// one for each estimate. Without DR the estimator is the natural one; with it, Landy–Szalay.
type Counts struct {
	DD, DR, RR *pairs.Counts
	Classes    int
}

// Correlations returns w for each group of channels, as [pair][bin], with the patches weighted by v:
//
//	natural       w_ab = DD_ab / RR − 1
//	Landy–Szalay  w_ab = (DD_ab − DR_a − DR_b) / RR + 1
//
// It is NaN where RR is 0, or where a class has no pairs at all.
func (c Counts) Correlations(v pairs.Weighting) []*mat.Dense {
	dd, rr := c.DD.Normalized(v), c.RR.Normalized(v)
	var dr []float64
	if c.DR != nil {
		dr = c.DR.Normalized(v)
	}
	return c.byGroup(func(group int, pair Pair, column, bin int) float64 {
		w := dd[bin*c.DD.Width+column]/rr[bin] - 1
		if dr != nil {
			ofGroup := dr[bin*c.DR.Width+group*c.Classes:]
			w += 2 - (ofGroup[pair.A]+ofGroup[pair.B])/rr[bin]
		}
		if !finite(w) {
			return math.NaN()
		}
		return w
	})
}

// OrderedPairs returns dd_ab = Σ_{i≠j} u_i^a u_j^b for each group of channels, as [pair][bin].
func (c Counts) OrderedPairs() []*mat.Dense {
	dd := c.DD.Sums(nil)
	return c.byGroup(func(_ int, _ Pair, column, bin int) float64 { return dd[bin*c.DD.Width+column] })
}

// byGroup fills a [pair][bin] matrix for each group. column is the pair's place in a bin of DD.
func (c Counts) byGroup(value func(group int, pair Pair, column, bin int) float64) []*mat.Dense {
	list := Pairs(c.Classes)
	groups := make([]*mat.Dense, c.DD.Width/len(list))
	for group := range groups {
		groups[group] = mat.NewDense(len(list), c.DD.Bins, nil)
		for p, pair := range list {
			for bin := range c.DD.Bins {
				groups[group].Set(p, bin, value(group, pair, group*len(list)+p, bin))
			}
		}
	}
	return groups
}
