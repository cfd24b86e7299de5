package pairs

import "math"

// betweenLeaves places every pair of leaf a and the leaf cell b of B.
func (w *walker) betweenLeaves(a *cell, b int32, slots span) {
	w.touched = w.touched.with(slots)
	cell, edges := &w.b.cells[b], w.edges
	from, to := &w.a.leaves[a.leaf], &w.b.leaves[cell.leaf]
	x, y, z := from.x.values(), from.y.values(), from.z.values()
	from.chords2(cell.x, cell.y, cell.z, &w.toB)
	for i, chord2 := range w.toB.values()[:a.points] {
		// One point against the ball around b leaves fewer edges in doubt, and often none.
		d, lo, hi := math.Sqrt(chord2), slots.lo, slots.hi
		for lo < hi && edges[lo+1] <= d-cell.radius {
			lo++
		}
		for lo < hi && edges[hi] > d+cell.radius {
			hi--
		}
		if lo < hi {
			to.chords2(x[i], y[i], z[i], &w.chords)
		}
		w.placeChords(i, b, span{lo, hi})
	}
}

// withinLeaf places each pair inside leaf cell a once. It needs ofPoint empty.
func (w *walker) withinLeaf(a int32) {
	cell := &w.a.cells[a]
	slots := w.allSlots()
	// The last slot is left one too high, and gets the pairs that must not count.
	for slots.hi > 1 && w.edges[slots.hi-1] > 2*cell.radius {
		slots.hi--
	}
	l := &w.a.leaves[cell.leaf]
	var uncounted block
	for i := range int(cell.points) - 1 {
		uncounted.values()[i] = farAway
		l.chords2(l.x.values()[i], l.y.values()[i], l.z.values()[i], &w.chords)
		for j := range w.chords {
			w.chords[j] = w.chords[j].Add(uncounted[j])
		}
		w.placeChords(i, a, slots)
	}
	width := w.b.width()
	clear(w.ofPoint[int(slots.hi)*width:][:width])
	w.touched = w.touched.with(slots)
}

// placeChords sorts the points of leaf cell b into slots, by their squared chords from point i.
// A slot gets the sum below its upper edge less the sum below its lower one.
func (w *walker) placeChords(i int, b int32, slots span) {
	if w.b.channels == 0 {
		upper, slot := w.b.sums[b], slots.hi
		for ; slot > slots.lo && upper > 0; slot-- {
			lower := float64(w.chords.countBelow(w.edges2[slot]))
			w.ofPoint[slot].values()[i] += upper - lower
			upper = lower
		}
		w.ofPoint[slot].values()[i] += upper
		return
	}
	for slots.hi-slots.lo > 1 && w.chords.countBelow(w.edges2[slots.lo+1]) == 0 {
		slots.lo++
	}
	weights := w.b.weightsOf(w.b.cells[b].leaf)
	for c, upper := range w.b.sumsOf(b) {
		for slot := slots.hi; slot > slots.lo; slot-- {
			lower := w.chords.sumBelow(w.edges2[slot], &weights[c])
			w.ofPoint[int(slot)*len(weights)+c].values()[i] += upper - lower
			upper = lower
		}
		w.ofPoint[int(slots.lo)*len(weights)+c].values()[i] += upper
	}
}
