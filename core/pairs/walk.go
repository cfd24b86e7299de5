package pairs

import "math"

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
	reach         []float64 // by edge: cells whose radii sum to less may share their pairs across it

	pending []candidate // the lists of the cells being visited, one after another
	stack   []candidate

	ofCell    []float64 // [slot][B's channel]: what every point of the cell sees
	pointSums           // what each point of a leaf sees besides

	classes  int       // channels in a group; channels multiply only within their group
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
	if self && cell.right == 0 {
		w.withinLeaf(cell)
	}
	w.flushCell(a, w.sift(cell, from))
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

// sift settles what it can of the candidates in pending[from:], opening those that are larger than
// a, and appends the rest to pending for a's children. It returns the slots of ofCell that it used.
func (w *walker) sift(a *cell, from int) span {
	seen, last := noSlots, w.allSlots().hi
	cells := w.b.cells
	stack := append(w.stack[:0], w.pending[from:]...)
	for len(stack) > 0 {
		c := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		b := &cells[c.cell]
		dx, dy, dz := b.x-a.x, b.y-a.y, b.z-a.z
		d, radii := math.Sqrt(dx*dx+dy*dy+dz*dz), a.radius+b.radius
		slots := w.narrow(c.span, d-radii, d+radii)
		lo, hi := slots.lo, slots.hi
		switch {
		case hi == 0 || lo == last:
		case lo == hi:
			w.addCell(c.cell, lo, 1)
			seen = seen.with(slots)
		case radii < w.reach[lo+1] && radii < w.reach[hi]:
			w.share(a, c.cell, slots)
			seen = seen.with(slots)
		case b.right != 0 && (a.right == 0 || b.radius > a.radius):
			stack = append(stack, candidate{c.cell + 1, slots}, candidate{b.right, slots})
		case a.right != 0:
			w.pending = append(w.pending, candidate{c.cell, slots})
		default:
			w.betweenLeaves(a, b, slots)
		}
	}
	w.stack = stack
	return seen
}

// addCell puts a fraction of a cell of B into a slot.
func (w *walker) addCell(b, slot int32, fraction float64) {
	width := w.b.width()
	seen := w.ofCell[int(slot)*width:][:width]
	for c, sum := range w.b.sums[int(b)*width:][:width] {
		seen[c] += fraction * sum
	}
}

// partners returns the first of B's channels that a channel of A multiplies, and their number.
func (w *walker) partners(channel int) (first, n int) {
	if w.b.width() == 1 {
		return 0, 1
	}
	return channel - channel%w.classes, w.classes
}

// flushCell multiplies ofCell by the sums of cell a, and clears it.
func (w *walker) flushCell(a int32, slots span) {
	sums, width := w.a.sumsOf(a), w.b.width()
	for slot := int(slots.lo); slot <= int(slots.hi); slot++ {
		seen := w.ofCell[slot*width:][:width]
		for channel, sum := range sums {
			first, n := w.partners(channel)
			products := w.products[(slot*len(sums)+channel)*n:][:n]
			for c, other := range seen[first:][:n] {
				products[c] += sum * other
			}
		}
		clear(seen)
	}
}
