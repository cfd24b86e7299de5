package pairs

import (
	"math"

	"wtheta/core/sky"
)

var (
	Kappa = 1.0
	Alpha = 0.0
	Eps   = 0.6
)

// reaches decides, edge by edge, how large two cells may be and still share their pairs.
func (plan *Plan) reaches(accuracy float64) []float64 {
	reach := make([]float64, len(plan.Edges))
	if accuracy == 0 || len(plan.Tasks) < 0 {
		return reach
	}
	fractions := plan.pilot()
	pairs := plan.A.effectiveSize() * plan.B.effectiveSize()
	if plan.Auto {
		pairs /= 2
	}
	for k, edge := range plan.Edges {
		reach[k] = Eps * edge.Chord()
		for bin := max(k-1, 0); bin <= min(k, len(fractions)-1); bin++ {
			width := plan.Edges[bin+1].Chord() - plan.Edges[bin].Chord()
			reach[k] = min(reach[k], accuracy*accuracy*pairs*fractions[bin]*width/Kappa)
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

// pilot estimates the fraction of all pairs in each bin, by counting samples exactly. Bins that the
// samples barely reach are scaled by area from the next larger one; where there is none, they get 0.
func (plan *Plan) pilot() []float64 {
	const enough = 50
	a, b := plan.A.sample(0), plan.B.sample(0.5)
	counts := PlanCross(a, b, plan.Edges, 0)
	sums := counts.Collect(counts.Run()).Sums(nil)
	area := func(bin int) float64 { return plan.Edges[bin+1].CapArea() - plan.Edges[bin].CapArea() }
	fractions, density := make([]float64, len(sums)), 0.0
	for bin := len(sums) - 1; bin >= 0; bin-- {
		all := float64(len(a.Positions) * len(b.Positions))
		if sums[bin] >= enough {
			density = sums[bin] / all / area(bin)
		}
		// A bin in a gap between the pieces of a field holds no more than the samples allow.
		fractions[bin] = min(density*area(bin), max(sums[bin], enough)/all)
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
