package estimate

import (
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"wtheta/core/pairs"
	"wtheta/core/sky"
)

// EdgeEffects returns H_kl = G_t/(G_k G_l) − 1, where G_t is the chance that two random points lie
// in bins k and l of a third. That is the relative covariance, from place to place, of the
// neighbours in two bins. It is measured around 2,000 of the randoms, less its Poisson part.
func EdgeEffects(randoms *pairs.Points, edges []sky.Angle) *mat.Dense {
	neighbours, weights := probe(randoms, edges)
	sum, squares := randomWeights(randoms)
	total, means := floats.Sum(weights), make([]float64, len(neighbours))
	for k, n := range neighbours {
		means[k] = floats.Dot(n, weights) / total
		floats.AddConst(-means[k], n)
	}
	products := Weighted(neighbours, weights).dots(neighbours)
	return square(len(means), func(k, l int) float64 {
		if means[k] == 0 || means[l] == 0 {
			return 0
		}
		covariance := products.At(k, l) / total
		if k == l {
			covariance = max(covariance-means[k]*squares/sum, 0)
		}
		return covariance / (means[k] * means[l])
	})
}

// probe returns the weight of the other randoms around an even sample of them, as [bin][probe], and
// the probes' own weights. Each probe has a channel of a patch to itself, which keeps its sums apart.
func probe(randoms *pairs.Points, edges []sky.Angle) (neighbours [][]float64, weights []float64) {
	const mostPatches, perPatch = 250, 8
	n := min(len(randoms.Positions), mostPatches*perPatch)
	positions, patch, channel := make([]sky.Vec, n), make([]uint8, n), make([]uint8, n)
	byPatch := slices.Concat(randoms.Patches...) // so that probes which share a tree are near each other
	for i := range n {
		row, weight := byPatch[i*len(byPatch)/n], 1.0
		if len(randoms.Channels) > 0 {
			weight = randoms.Channels[0][row]
		}
		positions[i], patch[i], channel[i] = randoms.Positions[row], uint8(i/perPatch), uint8(i%perPatch)
		weights = append(weights, weight)
	}
	probes := pairs.NewPoints(positions, Indicator(channel, perPatch, nil), patch, (n+perPatch-1)/perPatch)
	plan := pairs.PlanCross(probes, randoms, edges, 0)
	outputs := plan.Run()

	neighbours = make([][]float64, len(edges)-1)
	for k := range neighbours {
		neighbours[k] = make([]float64, mostPatches*perPatch)
	}
	for _, task := range plan.Tasks {
		for _, bin := range neighbours[task.FirstBin:][:task.Bins] {
			floats.Add(bin[task.A*perPatch:][:perPatch], outputs[:perPatch])
			outputs = outputs[perPatch:]
		}
	}
	for k := range neighbours {
		neighbours[k] = neighbours[k][:n]
	}
	if edges[0] == 0 { // each probe has met itself
		floats.Sub(neighbours[0], weights)
	}
	return neighbours, weights
}
