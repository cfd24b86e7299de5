package pairs

import (
	"math"

	"wtheta/core/sky"
)

// Sharing makes two kinds of relative error in a bin, both measured against exact counts.
const (
	// Points scatter inside the cells: error² = scatter · (radius / bin width) / pairs in the bin.
	scatter = 0.2
	// The step is not the cells' true shape, which shows at the field's border and where points
	// cluster: error = mismatch · (radius / θ)^2.5, up to a radius of widest · θ.
	mismatchUniform, mismatchClustered, widest = 0.004, 0.014, 0.3
)

// tolerance returns the rms relative error that a bin may have, from the fraction of all pairs that it
// holds. The accuracy bounds the largest error among many values, so the rms is well below it. The
// sky's own variance falls as a bin takes in more of the field, and the tolerance falls with it.
func tolerance(accuracy, fraction float64) float64 {
	return accuracy * min(0.3, 0.015/math.Sqrt(fraction))
}

// reaches decides, edge by edge, how large a cell of B may be and still be shared.
func (plan *Plan) reaches(accuracy float64) []float64 {
	reach := make([]float64, len(plan.Edges))
	if accuracy == 0 {
		return reach
	}
	fractions := plan.pilot()
	pairs := plan.A.effectiveSize() * plan.B.effectiveSize()
	if plan.Auto {
		pairs /= 2
	}
	mismatch := mismatchClustered
	if plan.B.Uniform {
		mismatch = mismatchUniform
	}
	for k, edge := range plan.Edges {
		size := math.Sin(float64(edge))
		reach[k] = widest * size
		for bin := max(k-1, 0); bin <= min(k, len(fractions)-1); bin++ {
			width, allowed := float64(plan.Edges[bin+1]-plan.Edges[bin]), tolerance(accuracy, fractions[bin])
			// An error at an edge weighs more in a narrow bin. These were measured at a width of 0.4 θ.
			narrowness := max(0.4*size/width, 1)
			reach[k] = min(reach[k],
				allowed*allowed*pairs*fractions[bin]*width/scatter,
				size*math.Pow(allowed/(mismatch*narrowness), 1/2.5))
		}
	}
	return reach
}

// effectiveSize returns (Σu)²/Σu² for the channel where that is least: the number of equal weights
// that would be as noisy.
func (p *Points) effectiveSize() float64 {
	size := float64(len(p.Positions))
	for _, channel := range p.Channels {
		var sum, squares float64
		for _, u := range channel {
			sum, squares = sum+u, squares+u*u
		}
		if squares > 0 {
			size = min(size, sum*sum/squares)
		}
	}
	return size
}

// pilot estimates the fraction of all pairs in each bin, by counting samples exactly. A bin that they
// barely reach gets 0, and so stays exact: it is cheap, and it may be empty.
func (plan *Plan) pilot() []float64 {
	const enough = 20
	a, b := plan.A.sample(0), plan.B.sample(0.5)
	counts := PlanCross(a, b, plan.Edges, 0)
	fractions := counts.Collect(counts.Run()).Sums(nil)
	for bin, pairs := range fractions {
		if fractions[bin] = 0; pairs >= enough {
			fractions[bin] = pairs / float64(len(a.Positions)*len(b.Positions))
		}
	}
	return fractions
}

// sample returns 2√N evenly spaced points, without weights, starting a fraction of a step in.
func (p *Points) sample(phase float64) *Points {
	step := max(math.Sqrt(float64(len(p.Positions)))/2, 1)
	var positions []sky.Vec
	for at := phase * step; int(at) < len(p.Positions); at += step {
		positions = append(positions, p.Positions[int(at)])
	}
	return NewPoints(positions, nil, make([]uint8, len(positions)), 1)
}
