package pairs

// pointSums is what each point of the visited leaf sees of B's leaves, by slot. Where B has no
// channels that is a count, and otherwise a sum for each channel.
type pointSums struct {
	pair    leafPair
	touched span

	whole []int32   // [slot]: counts that every point has
	below []tallies // [slot]: how many of them belong in lower slots

	rest    []bundles // what each point has yet to place, for each bundle of B's channels
	sums    []bundles // [slot][bundle]
	subsets subsetCache
	columns []block // one slot's counts or sums, by B's channel
	sparse  sparseLeaf
}

// settleLeaf places the pairs of leaf cell a with some leaves of B that edges cut, and with self also
// those inside a, each once.
func (w *walker) settleLeaf(a *cell, candidates []candidate, self bool) {
	if len(candidates) == 0 && !self {
		return
	}
	w.pair.cellA, w.pair.a = a, &w.a.leaves[a.leaf]
	w.pair.face()
	if w.b.channels == 0 {
		if self {
			w.countInside(a)
		}
		w.countLeaves(candidates)
		return
	}
	if self {
		w.placeWeights(a, w.narrow(w.allSlots(), 0, 2*a.radius), true)
	}
	for _, c := range candidates {
		w.placeWeights(&w.b.cells[c.cell], c.span, false)
	}
}

// countLeaves is for a B without channels. A leaf's pairs all start in its last slot, and those within
// an edge move down across it.
func (w *walker) countLeaves(candidates []candidate) {
	p := &w.pair
	for _, c := range candidates {
		b := &w.b.cells[c.cell]
		p.cellB, p.b, w.touched = b, &w.b.leaves[b.leaf], w.touched.with(c.span)
		p.approach()
		w.whole[c.hi] += b.points
		for slot, points := c.hi, firstPoints(p.cellA.points); slot > c.lo && points != 0; slot-- {
			points = p.tally(w.edges[slot], w.edges2[slot], points, &w.below[slot])
		}
	}
}

// countInside is the same for the pairs inside a leaf. Its points all weigh 1, so only their sum matters.
func (w *walker) countInside(a *cell) {
	p, slots := &w.pair, w.narrow(w.allSlots(), 0, 2*a.radius)
	p.cellB, p.b = a, p.a
	p.approach()
	upper := a.points * (a.points - 1) / 2
	for slot := slots.hi; upper > 0; slot-- {
		lower := int32(0)
		if slot > slots.lo {
			var each tallies
			p.tally(w.edges[slot], w.edges2[slot], firstPoints(a.points), &each)
			for _, n := range each[:a.points] {
				lower += n - 1 // which leaves out the point itself
			}
			lower /= 2
		}
		w.products[slot] += float64(upper - lower)
		upper = lower
	}
}

// keepLater leaves each point only those that follow it.
func (s *pointSets) keepLater() {
	for i := range s {
		s[i] &= laterPoints[i]
	}
}

// placeWeights sums B's channels over leaf cell b. A slot gets the sum within its upper edge less that
// within its lower one. Equal sets give equal sums to the last bit, so a slot without pairs stays
// exactly 0. With self, b is the visited leaf, and a point only pairs with later ones.
func (w *walker) placeWeights(b *cell, slots span, self bool) {
	p, subsets := &w.pair, w.subsets.of(w.b, b.leaf)
	p.cellB, p.b, w.touched = b, &w.b.leaves[b.leaf], w.touched.with(slots)
	p.approach()
	points := firstPoints(p.cellA.points)
	if slots.hi == slots.lo+1 && !self { // as it is for most
		found, open := p.within(w.edges[slots.hi], w.edges2[slots.hi], points)
		for c := range subsets {
			lower, upper := &w.sums[int(slots.lo)*len(subsets)+c], &w.sums[int(slots.hi)*len(subsets)+c]
			subsets[c].divide(open, &p.near, found&^open, points&^found&^open, lower, upper)
		}
		return
	}
	for c := range subsets {
		subsets[c].start(&w.rest[c])
		if self {
			subsets[c].peel(points, &laterPoints, &w.rest[c], new(bundles))
		}
	}
	for slot := slots.hi; points != 0; slot-- {
		var found, open pointSet
		if slot > slots.lo {
			found, open = p.within(w.edges[slot], w.edges2[slot], points)
			if self {
				p.near.keepLater()
			}
		}
		for c := range subsets {
			into := &w.sums[int(slot)*len(subsets)+c]
			subsets[c].peel(open, &p.near, &w.rest[c], into)
			into.add(points&^found&^open, &w.rest[c])
		}
		points = found
	}
}

var laterPoints = func() (sets pointSets) {
	for i := range sets {
		sets[i] = ^firstPoints(int32(i) + 1)
	}
	return sets
}()

// flushPoints multiplies what the points of leaf cell a have seen by their weights, and clears it.
func (w *walker) flushPoints(a *cell) {
	weights := w.weightsOfA(a)
	sparse := w.touched.hi >= 0 && w.sparse.takes(weights, w.classes, w.b.channels)
	for slot := int(w.touched.lo); slot <= int(w.touched.hi); slot++ {
		if sparse {
			w.sparse.flush(w.sums[slot*len(w.rest):][:len(w.rest)], w.products[slot*len(weights)*w.classes:])
			continue
		}
		w.takeColumns(slot)
		for channel := range weights {
			first, n := w.partners(channel)
			products := w.products[(slot*len(weights)+channel)*n:][:n]
			for c := range products {
				products[c] += weights[channel].dot(&w.columns[first+c])
			}
		}
	}
	w.touched = noSlots
}

func (w *walker) weightsOfA(a *cell) []block {
	if w.a.channels == 0 {
		return firstOnes[a.points:][:1]
	}
	return w.a.weightsOf(a.leaf)
}

// takeColumns moves one slot's counts or sums into columns. The slots must be taken from the lowest up.
func (s *pointSums) takeColumns(slot int) {
	if len(s.rest) == 0 {
		s.columns[0].column(s.whole[slot], &s.below[slot+1], &s.below[slot])
		s.whole[slot] = 0
		return
	}
	for b := range s.rest {
		sums, c := &s.sums[slot*len(s.rest)+b], (*[bundleSize]block)(s.columns[b*bundleSize:])
		for i := range sums {
			u := &sums[i]
			c[0][i], c[1][i], c[2][i], c[3][i], c[4][i], c[5][i] = u[0], u[1], u[2], u[3], u[4], u[5]
		}
		*sums = bundles{}
	}
}

// firstOnes[n] holds the weights of a leaf of n unweighted points.
var firstOnes = func() (blocks [leafSize + 1]block) {
	for n := range blocks {
		for i := range n {
			blocks[n][i] = 1
		}
	}
	return blocks
}()

// subsetCache keeps the subset sums of the leaves that were used last. They are four times the size
// of the weights, too large to keep in the tree.
type subsetCache struct {
	leaves [128]int32 // 1 + the leaf at each place
	sums   [128][]subsetSums
}

func (c *subsetCache) of(t *Tree, leaf int32) []subsetSums {
	place := leaf % int32(len(c.leaves))
	if c.leaves[place] == 1+leaf {
		return c.sums[place]
	}
	if c.sums[place] == nil {
		c.sums[place] = make([]subsetSums, bundlesFor(t.channels))
	}
	c.leaves[place] = 1 + leaf
	for b := range c.sums[place] {
		channels := t.weightsOf(leaf)[b*bundleSize:]
		weights := [bundleSize]*block{&noWeights, &noWeights, &noWeights, &noWeights, &noWeights, &noWeights}
		for channel := range min(len(channels), bundleSize) {
			weights[channel] = &channels[channel]
		}
		c.sums[place][b].fill(&weights)
	}
	return c.sums[place]
}

var noWeights block

func bundlesFor(channels int) int { return (channels + bundleSize - 1) / bundleSize }
