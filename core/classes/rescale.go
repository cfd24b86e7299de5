package classes

import (
	"wtheta/core/catalog"
	"wtheta/core/internal/subset"
)

const (
	maxRescalings = 60
	// closeEnough is the share of each q that may be left to the last, blunter step.
	closeEnough = 1e-4
	// maxFactor bounds one rescaling, so that a mean that is all but 0 cannot overflow.
	maxFactor = 1e6
)

// rescale brings each interval's mean q, m, to the fractions f among its spectra. It repeats
//
//	q_c ← q_c f_c/m_c, renormalised,
//
// which keeps the ratio of any two objects' odds. That cannot raise a q of 0, and only approaches f,
// so a last step blends in as little of one common distribution g as lands on f exactly:
//
//	q ← (1 − t) q + t g,   t g = f − (1 − t) m,   t = max_c (1 − f_c/m_c).
func (a *Assignment) rescale(c *catalog.Catalog, member []int32) {
	means := a.meanQ(c, member)
	for range maxRescalings {
		worst := 0.0
		for k, mean := range means {
			worst = max(worst, blend(mean, a.Calibration[k].Observed))
		}
		if worst < closeEnough {
			break
		}
		a.scaleTowardsSpectra(member, means)
		means = a.meanQ(c, member)
	}

	shares := make([]float64, len(means))
	for k, mean := range means {
		shares[k] = blend(mean, a.Calibration[k].Observed)
	}
	for class, q := range a.Q {
		subset.InPieces(len(member), func(from, to int) {
			for i := from; i < to; i++ {
				if k := member[i]; k >= 0 {
					q[i] = min(max(a.Calibration[k].Observed[class]+(1-shares[k])*(q[i]-means[k][class]), 0), 1)
				}
			}
		})
	}
}

// blend returns t, the least share that must be replaced to turn mean into target.
func blend(mean, target []float64) (t float64) {
	for class, m := range mean {
		if m > 0 {
			t = max(t, 1-target[class]/m)
		}
	}
	return t
}

// scaleTowardsSpectra makes one rescaling. It overwrites the means with the factors.
func (a *Assignment) scaleTowardsSpectra(member []int32, means [][]float64) {
	for k, mean := range means {
		for class, m := range mean {
			if m > 0 {
				mean[class] = min(a.Calibration[k].Observed[class]/m, maxFactor)
			}
		}
	}
	for i, k := range member {
		if k < 0 {
			continue
		}
		factors, total := means[k], 0.0
		for class, q := range a.Q {
			total += q[i] * factors[class]
		}
		for class, q := range a.Q {
			if total > 0 {
				q[i] = q[i] * factors[class] / total
			} else { // it was only in classes that the spectra rule out
				q[i] = a.Calibration[k].Observed[class]
			}
		}
	}
}
