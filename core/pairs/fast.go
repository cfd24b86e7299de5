package pairs

import (
	"math"
	"slices"

	"wtheta/core/internal/grid"
	"wtheta/core/sky"
)

// Coverage is the number of standard errors that make an accuracy.
const Coverage = 3.5

// Accuracy is the relative error of any sum of a count, as [Coverage] standard errors. The zero value is exact.
type Accuracy struct {
	// Aim is what the first round is planned for, and Limit what the count must keep to.
	Aim, Limit float64
	// Shares holds a factor on both for each bin, or is nil for 1. A bin whose share is 0 is counted exactly.
	Shares []float64
	// LeastGain is the milliseconds that erring must be expected to save. Otherwise the count is exact.
	LeastGain float64
}

func (a Accuracy) share(bin int) float64 {
	if a.Shares == nil {
		return 1
	}
	return a.Shares[bin]
}

func (a Accuracy) allowsError() bool {
	return a.Aim > 0 && a.Limit > 0 && (a.Shares == nil || slices.ContainsFunc(a.Shares, func(share float64) bool { return share != 0 }))
}

// Words returns it as a list of numbers, which can be hashed.
func (a Accuracy) Words() []float64 {
	return append([]float64{a.Aim, a.Limit, a.LeastGain}, a.Shares...)
}

// Times returns an accuracy that allows some multiple of the error.
func (a Accuracy) Times(factor float64) Accuracy {
	a.Aim, a.Limit = factor*a.Aim, factor*a.Limit
	return a
}

// Fast is a count that may err by a little, and measures by how much. It goes in rounds. The first
// estimates the wide edges on grids, and counts the others exactly. Where the measured error is too
// large, the second tries again more finely, and the third counts exactly.
//
// It is a value: [Fast.Next] returns the next round, and leaves this one as it is.
type Fast struct {
	// Plans is the work of this round. Without any, the count is finished.
	Plans []*Plan

	whole    *Plan // the count that is asked for, without tasks
	accuracy Accuracy
	frame    grid.Frame
	ofA, ofB []moment
	round    int
	edges    []within
	counts   *Counts
}

// FastAuto starts the count of [PlanAuto].
func FastAuto(p *Points, classes int, edges []sky.Angle, accuracy Accuracy) Fast {
	p = p.remembering()
	return newFast(&Plan{Rule: autoRule(p, classes, edges), A: p, B: p}, accuracy)
}

// FastCross is [FastAuto] for the count of [PlanCross].
func FastCross(a, b *Points, edges []sky.Angle, accuracy Accuracy) Fast {
	return newFast(&Plan{Rule: crossRule(a, b, edges), A: a.remembering(), B: b.remembering()}, accuracy)
}

func newFast(whole *Plan, accuracy Accuracy) Fast {
	f := Fast{whole: whole, accuracy: accuracy}
	methods := map[int]method{}
	if accuracy.allowsError() && leavesFor(len(whole.A.Positions)) >= 4*leastRuns && len(whole.B.Positions) > 0 {
		f.ofA = whole.A.moments()
		if f.ofB = f.ofA; !whole.Auto {
			f.ofB = whole.B.moments()
		}
		a, b := whole.A.sample(0), whole.B.sample(0.5)
		if methods = f.firstMethods(whole.pilot(a, b)); methods != nil {
			f.frame = grid.FrameFor(b.Positions)
		}
	}
	if len(methods) == 0 {
		f.Plans = []*Plan{newPlan(whole.A, whole.B, whole.Rule)}
		return f
	}
	f.edges = make([]within, len(whole.Edges))
	return f.planned(methods)
}

// firstMethods chooses for every edge as if the points were unclustered, given the fraction of all pairs in each
// bin. It returns none where that would gain too little.
func (f Fast) firstMethods(fractions []float64) map[int]method {
	plan, methods := f.whole, map[int]method{}
	pairs := effectiveSize(f.ofA) * effectiveSize(f.ofB)
	if plan.Auto {
		pairs /= 2
	}
	var made []grid.Level
	gain := 0.0
	for k, edge := range plan.Edges {
		// Where the bins grow by a steady factor, this lets each bin's two edges use up just what it allows.
		precision, density := 0.0, 0.0
		for _, bin := range f.binsAt(k) {
			precision += 1 / varianceAt(f.accuracy.Aim*f.accuracy.share(bin)*fractions[bin])
			density = max(density, fractions[bin]/f.widthOf(bin))
		}
		if methods[k] = (method{}); !math.IsInf(precision, 0) && edge > 0 {
			var saved float64
			methods[k], saved = plan.choose(edge, made, 1/precision, func(h float64) float64 { return f.noise(h) * density / pairs })
			if methods[k] != (method{}) {
				made, gain = append(made, methods[k].level), gain+saved
			}
		}
	}
	if len(made) == 0 || gain < f.accuracy.LeastGain {
		return nil
	}
	return methods
}

// noise returns the variance that a grid of spacing h is expected to add, per pair in a radian of separation.
func (f Fast) noise(h float64) float64 {
	const filled = 0.6 // the share of its box that a patch covers
	density := math.Sqrt(effectiveSize(f.ofA)*effectiveSize(f.ofB)/(f.whole.A.boxArea()*f.whole.B.boxArea())) / filled
	return h * (blur + border*density*h*h)
}

// binsAt returns the one or two bins that an edge bounds.
func (f Fast) binsAt(edge int) []int {
	switch edge {
	case 0:
		return []int{0}
	case len(f.whole.Edges) - 1:
		return []int{edge - 1}
	}
	return []int{edge - 1, edge}
}

func (f Fast) widthOf(bin int) float64 { return float64(f.whole.Edges[bin+1] - f.whole.Edges[bin]) }

// varianceAt returns the variance of a sum whose accuracy is this error.
func varianceAt(err float64) float64 { return err * err / (Coverage * Coverage) }

// planned returns the round that counts some edges by these methods.
func (f Fast) planned(methods map[int]method) Fast {
	f.edges, f.Plans = slices.Clone(f.edges), nil
	exact, gridded := f.whole.Rule, f.whole.Rule
	exact.Edges, gridded.Edges, gridded.Gridding = []sky.Angle{0}, nil, Gridding{Frame: f.frame, Seed: f.round}
	for k, edge := range f.whole.Edges {
		m, wanted := methods[k]
		if g := &gridded.Gridding; m != (method{}) {
			gridded.Edges, g.Levels, g.Runs = append(gridded.Edges, edge), append(g.Levels, int(m.level)), append(g.Runs, m.run)
		} else if wanted && edge > 0 {
			exact.Edges = append(exact.Edges, edge)
		}
		if wanted {
			f.edges[k] = within{method: m}
		}
	}
	if len(gridded.Edges) > 0 {
		f.Plans = append(f.Plans, newGriddedPlan(f.whole.A, f.whole.B, gridded))
	}
	if len(exact.Edges) > 1 {
		f.Plans = append(f.Plans, newPlan(f.whole.A, f.whole.B, exact))
	}
	return f
}

// Next takes over the outputs of each of this round's plans, and returns the next round.
func (f Fast) Next(outputs [][]float64) Fast {
	if f.edges == nil {
		return Fast{counts: f.Plans[0].Collect(outputs[0])}
	}
	f.edges = slices.Clone(f.edges)
	for i, plan := range f.Plans {
		for k, found := range plan.collectWithin(outputs[i]) {
			if at := slices.Index(f.whole.Edges, plan.Edges[k]); at >= 0 {
				found.method = f.edges[at].method
				f.edges[at] = found
			}
		}
	}
	f.round++
	counts := f.assemble()
	if again := f.judge(slices.Collect(slices.Chunk(counts.Sums(nil), counts.Width))); len(again) > 0 {
		return f.planned(again)
	}
	counts.Sigma = make([]float64, counts.Bins*counts.Width)
	for i := range counts.Sigma {
		counts.Sigma[i] = math.Sqrt(f.binVariance(i/counts.Width, i%counts.Width))
	}
	return Fast{counts: counts}
}

// Counts returns those of a finished count, and nil before.
func (f Fast) Counts() *Counts { return f.counts }

// judge completes the variances of the edges, and returns new methods for those whose error is too large.
func (f Fast) judge(sums [][]float64) map[int]method {
	// A second try aims at this share of the variance, since a third is exact.
	const lastRound, aim = 2, 0.5
	columns, again := f.whole.columns(max(len(f.whole.A.Channels), 1)), map[int]method{}
	for k := range f.edges {
		if e := &f.edges[k]; e.method != (method{}) && !f.complete(k, sums, columns) {
			again[k] = method{}
		}
	}
	for k, e := range f.edges {
		if _, settled := again[k]; settled || e.method == (method{}) {
			continue
		}
		// room is the factor by which the edge's variance may change.
		room, fails := math.Inf(1), false
		for _, bin := range f.binsAt(k) {
			for c, variance := range e.variance {
				allowed := varianceAt(f.accuracy.Limit * f.accuracy.share(bin) * sums[bin][c])
				fails = fails || !(f.binVariance(bin, c) <= allowed || variance <= allowed/2)
				if variance > 0 {
					room = min(room, allowed/2/variance)
				}
			}
		}
		if fails {
			if again[k] = (method{}); f.round < lastRound {
				again[k], _ = f.whole.choose(f.whole.Edges[k], nil, aim*room, func(h float64) float64 {
					return f.noise(h) / (f.noise(float64(e.level.Spacing())) * e.inflation() * f.whole.effort(f.whole.Edges[k]).halving())
				})
			}
		}
	}
	return again
}

// complete raises an edge's variances to at least those of unclustered points. It reports whether the
// probes can be believed. If they found far less than that, they missed the few places that matter.
func (f Fast) complete(edge int, sums [][]float64, columns [][2]int) bool {
	const unbelievable = 0.03
	e := &f.edges[edge]
	e.variance = slices.Clone(e.variance)
	halving := f.whole.effort(f.whole.Edges[edge]).halving()
	for c, column := range columns {
		x, y := f.ofA[column[0]], f.ofB[column[1]]
		if x.squares == 0 || y.squares == 0 {
			continue
		}
		density := math.Inf(1)
		for _, bin := range f.binsAt(edge) {
			density = min(density, math.Abs(sums[bin][c])/f.widthOf(bin))
		}
		least := halving * blur * float64(e.level.Spacing()) * e.inflation() * density * math.Abs(x.squares/x.sum*y.squares/y.sum)
		if !(e.variance[c] > unbelievable*least) {
			return false
		}
		e.variance[c] = max(e.variance[c], least)
	}
	return true
}

// binVariance adds those of a bin's two edges, whose probes are independent.
func (f Fast) binVariance(bin, column int) (sum float64) {
	for _, e := range f.edges[bin : bin+2] {
		if e.variance != nil {
			sum += e.variance[column]
		}
	}
	return sum
}
