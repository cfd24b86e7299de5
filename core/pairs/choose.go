package pairs

import (
	"math"
	"slices"

	"wtheta/core/internal/grid"
	"wtheta/core/sky"
)

// The choice of a method for each edge rests on rough models of time and error. It only affects the
// speed, since every error is measured afterwards.

const (
	// blur is the variance that a grid adds to a count of unclustered pairs, per pair within one spacing of the edge.
	blur = 0.11
	// The borders of patches add this much to it, per point in a cell.
	border = 0.035
	// leastRuns of probes measure a variance to about a quarter.
	leastRuns = 48
	// A grid is used only where it takes less than this share of the exact time, since its count may have to be repeated.
	worthwhile = 0.9
)

// method says how an edge is counted. The zero value is exactly.
type method struct {
	level grid.Level
	run   int // the leaves that have one pair of probes
}

// inflation returns the factor by which correcting with probes raises the variance of a grid's count.
func (m method) inflation() float64 { return float64(m.run)/2 - 1 }

// effort holds the milliseconds that some work at one edge takes.
type effort struct {
	exact float64
	// twice is the part of exact that lies within the patches of one catalogue, where probes meet each pair in both orders.
	twice float64
	// A grid of spacing h takes square/h² + cube/h³.
	square, cube float64
}

func (e effort) onGrid(level grid.Level) float64 {
	h := float64(level.Spacing())
	return (e.square + e.cube/h) / (h * h)
}

// probing returns the time of the probes. A walk from a single leaf shares nothing with its neighbours.
func (e effort) probing(run int) float64 { return 1.9 * (e.exact + e.twice) * 2 / float64(run) }

// halving returns the factor on the probes' variance. A pair that they meet twice counts half each time.
func (e effort) halving() float64 { return 1 - e.twice/e.exact/2 }

// effort returns that of all patches at an edge.
func (plan *Plan) effort(edge sky.Angle) (all effort) {
	plan.eachPatchPair(func(p, q int) {
		e := plan.effortAt(p, q, edge)
		all = effort{all.exact + e.exact, all.twice + e.twice, all.square + e.square, all.cube + e.cube}
	})
	return all
}

// effortAt returns the effort for two patches, which is 0 where the edge does not cut them.
func (plan *Plan) effortAt(p, q int, edge sky.Angle) effort {
	const perRowPair, perEnds, perValue, perNode, perProduct = 8e-6, 10e-6, 0.12e-6, 6e-6, 1e-6
	a, b := plan.A.Caps[p], plan.B.Caps[q]
	overlap := plan.overlap(p, q, edge.Chord())
	if overlap <= 0 {
		return effort{}
	}
	side, channels := 1.6*a.Radius, float64(max(len(plan.B.Channels), 1))
	rowPairs := side * min(2*float64(edge), 1.6*b.Radius)
	products := float64(max(len(plan.A.Channels), 1) * plan.Classes)
	exact := plan.edgeCost(p, q, edge.Chord())
	return effort{
		exact:  exact,
		twice:  exact * float64(one(plan.Auto && p == q)),
		square: rowPairs*(perRowPair+overlap*channels*perEnds) + side*side*overlap*(channels*perNode+products*perProduct),
		cube:   rowPairs * overlap * channels * side * perValue,
	}
}

// choose returns the quickest method for an edge, and the time that it saves, given the variance that its
// count may have and that which a grid would add, by its spacing. Grids of some levels are made already.
func (plan *Plan) choose(edge sky.Angle, made []grid.Level, allowed float64, added func(h float64) float64) (best method, saved float64) {
	all := plan.effort(edge)
	// Each worker makes its own grids, and there are taken to be two.
	const perDeposit, perNode, mostNodes = 40e-6, 15e-6, 4 << 20
	weights, area, points := 0.0, 0.0, 0
	for _, p := range plan.sets() {
		channels := float64(max(len(p.Channels), 1))
		weights, area, points = weights+channels*float64(len(p.Positions)), area+channels*p.boxArea(), points+len(p.Positions)
	}
	least, leaves := worthwhile*all.exact, float64(leavesFor(len(plan.A.Positions)))
	for level := grid.LevelFor(edge / 3); level < grid.Finest; level++ {
		h := float64(level.Spacing())
		cost := all.onGrid(level)
		if cost > least || area/(h*h) > float64(max(mostNodes, 2*points)) {
			break
		}
		if !slices.Contains(made, level) {
			cost += area / (h * h) * perNode
		}
		// The first grid pays for itself at the wider edges, whose grids come from it.
		if len(made) > 0 && !slices.ContainsFunc(made, func(m grid.Level) bool { return m == level || level.ComesFrom(m) }) {
			cost += weights * perDeposit
		}
		inflation := allowed / added(h) / all.halving()
		// With few runs the measured variance is itself uncertain, and a count that seems to miss its limit is made again.
		runs := max(leaves/(2+2*inflation), leastRuns)
		run := min(2+2*inflation/(1+3/math.Sqrt(runs)), leaves/leastRuns)
		if !(run >= 4) {
			continue
		}
		if cost += all.probing(int(run)); cost < least {
			best, least, saved = method{level, int(run)}, cost, all.exact-cost
		}
	}
	return best, saved
}

// FirstWorthwhileBin guesses the first bin in which a count would save time by erring as much as aim. The
// count has so many pairs, between sets of about so many points, which are spread evenly over an area.
// Where no bin would, it returns their number.
func FirstWorthwhileBin(pairs, points float64, area sky.Area, edges []sky.Angle, aim float64) int {
	const spacings, leastInflation = 1.6, 12 // of a grid that is quicker than the exact count
	h := spacings * math.Sqrt(float64(area)/points)
	for bin := range len(edges) - 1 {
		inner, outer := edges[bin].Chord(), edges[bin+1].Chord()
		inBin := pairs * min(math.Pi*(outer*outer-inner*inner)/float64(area), 1)
		if varianceAt(aim*inBin) > leastInflation*blur*h*inBin/float64(edges[bin+1]-edges[bin]) {
			return bin
		}
	}
	return len(edges) - 1
}

func (plan *Plan) sets() []*Points {
	if plan.Auto {
		return []*Points{plan.A}
	}
	return []*Points{plan.A, plan.B}
}

// boxArea returns about the area of the grids that hold the patches.
func (p *Points) boxArea() (area float64) {
	for _, c := range p.Caps {
		area += 4 * c.Radius * c.Radius
	}
	return area
}

// effectiveSize returns (Σu)²/Σu² for the channel where that is least: the number of equal weights
// that would be as noisy.
func effectiveSize(moments []moment) float64 {
	size := math.Inf(1)
	for _, m := range moments {
		if m.squares > 0 {
			size = min(size, m.sum*m.sum/m.squares)
		}
	}
	return size
}

// pilot estimates the fraction of all pairs in each bin, by counting samples exactly. A bin that they
// barely reach gets 0, and so stays exact: it is cheap, and it may be empty.
func (plan *Plan) pilot(a, b *Points) []float64 {
	const enough = 20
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
