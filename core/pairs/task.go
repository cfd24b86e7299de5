package pairs

import (
	"math"

	"wtheta/core/sky"
)

// Rule is what all the tasks of one count have in common.
type Rule struct {
	Edges []sky.Angle `json:"edges"`
	// Deprecated: Reach has no effect. [Fast] counts approximately.
	Reach []float64 `json:"-"`
	// Auto is true for the pairs within one catalogue, and false for those between two.
	Auto bool `json:"auto"`
	// Classes is the number of consecutive channels that form a group. Without Auto, all of B's form one.
	Classes int `json:"classes"`
	// Width is the number of sums in a bin. With Auto they are Σ_{i≠j} u_i^a u_j^b for a ≤ b, row by
	// row, in one group after another. Otherwise they are Σ u_i^a v_j^b for each channel a of A and
	// b of B, row by row.
	Width int `json:"width"`
	// Gridding is set in some plans of [Fast], whose tasks each estimate the pairs within one edge.
	Gridding Gridding `json:"gridding"`
}

func (r *Rule) gridded() bool { return len(r.Gridding.Levels) > 0 }

// Task is a share of a count: one part of patch A against patch B.
type Task struct {
	A, B int
	// Part numbers the subtree of A among the 2^Depth at that depth.
	Part, Depth int
	// FirstBin and Bins give the bins that these patches can reach. With a Gridding they are the
	// task's edge and the rows of its outputs.
	FirstBin, Bins int
}

// tie lowers every edge, as a chord, by more than rounding can move a pair. A pair that lies on an
// edge, as on a grid, then goes to the upper bin every time.
const tie = 2e-15

// chordEdges returns the edges as chords, between two that no separation reaches.
func chordEdges(edges []sky.Angle) []float64 {
	const beyond = 10
	chords := append(make([]float64, 0, len(edges)+2), -beyond)
	for _, edge := range edges {
		chord := edge.Chord() - tie
		if chord <= 0 {
			chord = -beyond
		}
		chords = append(chords, chord)
	}
	return append(chords, beyond)
}

// Counter runs the tasks of one rule.
type Counter struct {
	rule   Rule
	w      walker
	prober *prober // in place of w, with a Gridding
}

// NewCounter returns a counter, whose scratch space serves all its tasks.
func NewCounter(rule Rule) *Counter {
	c := &Counter{rule: rule}
	if rule.gridded() {
		c.prober = newProber(rule)
		return c
	}
	c.w.edges, c.w.classes, c.w.touched, c.w.seen = chordEdges(rule.Edges), rule.Classes, noSlots, noSlots
	c.w.auto = rule.Auto
	for _, chord := range c.w.edges {
		c.w.edges2 = append(c.w.edges2, chord*math.Abs(chord))
	}
	return c
}

// Count writes a task's sums to out, as [bin − FirstBin][Width]. a and b are its patches' trees.
func (c *Counter) Count(task Task, a, b *Tree, out []float64) {
	if c.prober != nil {
		c.prober.count(task, a, b, out)
		return
	}
	w, perSlot := &c.w, a.width()*c.rule.Classes
	w.prepare(a, b)
	defer w.release()

	self := c.rule.Auto && task.A == task.B
	w.pending = w.pending[:0]
	if !self {
		w.pending = append(w.pending, candidate{0, w.allSlots()})
	}
	cell := int32(0)
	for level := task.Depth - 1; level >= 0; level-- {
		right := a.cells[cell].right
		if task.Part>>level&1 == 1 {
			cell = right
			continue
		}
		cell++
		if self {
			w.pending = append(w.pending, candidate{right, w.allSlots()})
		}
	}
	w.visit(cell, 0, self)

	for bin := range task.Bins {
		products := w.products[(1+task.FirstBin+bin)*perSlot:][:perSlot]
		c.rule.fold(products, out[bin*c.rule.Width:][:c.rule.Width])
	}
}

// prepare readies the scratch space for two trees.
func (w *walker) prepare(a, b *Tree) {
	w.a, w.b = a, b
	if slots := len(w.edges) - 1; w.products == nil {
		w.rest = make([]bundles, bundlesFor(b.channels))
		w.ofCell, w.columns = make([]float64, slots*b.width()), make([]block, max(len(w.rest)*bundleSize, 1))
		w.below, w.whole, w.sums = make([]tallies, slots+1), make([]int32, slots), make([]bundles, slots*len(w.rest))
		w.products = make([]float64, slots*a.width()*w.classes)
	}
	if room := len(b.cells) + 2; len(w.queue) < room {
		w.queue, w.settled = make([]candidate, room), make([]candidate, room)
	}
	clear(w.products)
	clear(w.subsets.leaves[:])
}

// release lets go of the trees.
func (w *walker) release() { w.a, w.b, w.pair = nil, nil, leafPair{} }

// fold turns products of channels, summed over pairs that were each met once, into the rule's sums.
func (r Rule) fold(products, sums []float64) {
	if !r.Auto {
		copy(sums, products)
		return
	}
	m, next := r.Classes, 0
	for ; len(products) > 0; products = products[m*m:] {
		for a := range m {
			for b := a; b < m; b++ {
				sums[next] = products[a*m+b] + products[b*m+a]
				next++
			}
		}
	}
}
