package pairs

import (
	"math"
	"slices"
)

// walker counts the pairs between two trees, A and B.
//
// It visits each cell of A with the cells of B that its ancestors could not settle. What B
// contributes is summed per slot first, and multiplied by A's channels once per cell, so the walk
// costs one addition per channel and not one product per pair of channels.
//
// Slot s holds the separations in [edges[s], edges[s+1]). The first and last slots lie outside the
// bins and are thrown away.
type walker struct {
	a, b          *Tree
	edges, edges2 []float64 // chords and their squares, between two that no pair reaches

	pending []candidate // the lists of the cells being visited, one after another
	// Scratch lists, each with room for all of B's cells.
	queue, settled []candidate

	ofCell    []float64 // [slot][B's channel]: what every point of the cell sees
	seen      span      // the slots of ofCell that are in use
	pointSums           // what each point of a leaf sees besides

	auto     bool      // A and B are one catalogue, whose channels multiply only within their group
	classes  int       // channels in a group
	products []float64 // [slot][A's channel][B's channel in that group]
}

// span is a range of slots, both ends included.
type span struct{ lo, hi int32 }

var noSlots = span{math.MaxInt32, -1}

func (s span) with(other span) span { return span{min(s.lo, other.lo), max(s.hi, other.hi)} }

// candidate is a cell of B, and the slots in which its pairs with a cell of A may lie.
type candidate struct {
	cell int32
	span
}

// visit counts the pairs between cell a and the candidates from pending[from:], and with self also
// those inside a, each once.
func (w *walker) visit(a int32, from int, self bool) {
	end := len(w.pending)
	cell := &w.a.cells[a]
	w.sift(cell, w.pending[from:])
	if cell.right == 0 {
		w.settleLeaf(cell, w.pending[end:], self)
	}
	w.flushCell(a)
	switch {
	case cell.right == 0:
		w.flushPoints(cell)
	case self:
		w.visit(cell.right, end, true)
		w.pending = append(w.pending, candidate{cell.right, w.allSlots()})
		w.visit(a+1, end, true)
	case len(w.pending) > end:
		w.visit(cell.right, end, false)
		w.visit(a+1, end, false)
	}
	w.pending = w.pending[:end]
}

func (w *walker) allSlots() span { return span{0, int32(len(w.edges)) - 2} }

// narrow returns those of some slots that hold separations from least to most.
func (w *walker) narrow(s span, least, most float64) span {
	for s.lo < s.hi && w.edges[s.lo+1] <= least {
		s.lo++
	}
	for s.lo < s.hi && w.edges[s.hi] > most {
		s.hi--
	}
	return s
}

// sift counts the candidates that lie in one slot from all of cell a, and opens those that are larger
// than a. It appends the rest to pending.
//
// Which of the three happens cannot be predicted. So each candidate is written to all three lists, and
// only one of them grows.
func (w *walker) sift(a *cell, candidates []candidate) {
	cells, edges := w.b.cells, w.edges
	x, y, z, radius, larger := a.x, a.y, a.z, a.radius, a.radius*float64(one(a.right != 0))
	queue, settled := w.queue, w.settled
	queued, done, kept := copy(queue, candidates), 0, len(w.pending)
	pending := slices.Grow(w.pending, len(cells)+1)[:kept+len(cells)+1]
	for next := 0; next < queued; next++ {
		c := &queue[next]
		cell, lo, hi := c.cell, int(c.lo), int(c.hi)
		b := &cells[cell]
		dx, dy, dz := b.x-x, b.y-y, b.z-z
		d, radii := math.Sqrt(dx*dx+dy*dy+dz*dz), radius+b.radius
		least, most := d-radii, d+radii
		lo += one(edges[lo+1] <= least) & one(lo < hi)
		hi -= one(edges[hi] > most) & one(lo < hi)
		slots := span{int32(lo), int32(hi)}
		if (one(edges[lo+1] <= least)|one(edges[hi] > most))&one(lo < hi) != 0 {
			slots = w.narrow(slots, least, most)
		}
		cut := one(slots.lo < slots.hi)
		open := cut & one(b.right != 0) & one(b.radius > larger)
		queue[queued], queue[queued+1] = candidate{cell + 1, slots}, candidate{b.right, slots}
		settled[done], pending[kept] = candidate{cell, slots}, candidate{cell, slots}
		queued, done, kept = queued+2*open, done+1-cut, kept+cut-open
	}
	w.pending = pending[:kept]
	w.addCells(settled[:done])
}

// one is 1 for true and 0 for false, which compiles without a branch.
func one(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

// addCells counts cells of B that each lie in one slot.
func (w *walker) addCells(settled []candidate) {
	if w.b.width() == 1 {
		seen := w.seen
		for _, c := range settled {
			w.ofCell[c.lo] += w.b.sums[c.cell]
			seen = seen.with(c.span)
		}
		w.seen = seen
		return
	}
	for _, c := range settled {
		w.addCell(c.cell, c.lo)
	}
}

// addCell puts a cell of B into a slot.
func (w *walker) addCell(b, slot int32) {
	width := w.b.width()
	seen := w.ofCell[int(slot)*width:][:width]
	for c, sum := range w.b.sums[int(b)*width:][:width] {
		seen[c] += sum
	}
	w.seen = w.seen.with(span{slot, slot})
}

// partners returns the first of B's channels that a channel of A multiplies, and their number.
func (w *walker) partners(channel int) (first, n int) {
	if !w.auto {
		return 0, w.classes
	}
	return channel - channel%w.classes, w.classes
}

// channelsOf returns the channels of A and of B at a place among the products of one slot.
func (w *walker) channelsOf(product int) (a, b int) {
	first, n := w.partners(product / w.classes)
	return product / n, first + product%n
}

// flushCell multiplies ofCell by the sums of cell a, and clears it.
func (w *walker) flushCell(a int32) {
	if w.seen.hi < 0 {
		return
	}
	sums, width := w.a.sumsOf(a), w.b.width()
	for slot := int(w.seen.lo); slot <= int(w.seen.hi); slot++ {
		seen := w.ofCell[slot*width:][:width]
		for channel, sum := range sums {
			first, n := w.partners(channel)
			products := w.products[(slot*len(sums)+channel)*n:][:n]
			for c, other := range seen[first:][:n] {
				products[c] += sum * other
			}
		}
	}
	clear(w.ofCell[int(w.seen.lo)*width : int(w.seen.hi+1)*width])
	w.seen = noSlots
}
