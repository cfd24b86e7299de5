package pairs

// pointSums is what each point of the visited leaf sees of B's leaves, by slot. Where B has no
// channels that is a count, and otherwise a sum for each channel.
type pointSums struct {
	pair    leafPair
	touched span

	counts []tallies // [slot]
	whole  []int32   // [slot]: counts that every point has besides

	bundles int                // into which B's channels fit
	sums    [][leafSize]bundle // [slot][bundle]
	subsets subsetCache
	columns []block // one slot's counts or sums, by B's channel
}

// everyPoint[n] pairs each point with the first n of another leaf, and laterPoints with those after it.
var everyPoint, laterPoints = func() (every [leafSize + 1]pointSets, later pointSets) {
	for i := range later {
		later[i] = ^firstPoints(int32(i) + 1)
		for n := range every {
			every[n][i] = firstPoints(int32(n))
		}
	}
	return every, later
}()

// betweenLeaves places every pair of leaf cell a and leaf cell b of B.
func (w *walker) betweenLeaves(a, b *cell, slots span) {
	p := &w.pair
	p.cellA, p.cellB, p.a, p.b = a, b, &w.a.leaves[a.leaf], &w.b.leaves[b.leaf]
	p.prepare()
	w.touched = w.touched.with(slots)
	if w.b.channels > 0 {
		w.sumWeights(slots, &everyPoint[b.points])
		return
	}
	// All start in the last slot. Those within an edge move down across it.
	w.whole[slots.hi] += b.points
	for slot, points := slots.hi, firstPoints(a.points); slot > slots.lo && points != 0; slot-- {
		points = p.within(w.edges[slot], w.edges2[slot], points)
		p.near.move(&w.counts[slot], &w.counts[slot-1])
	}
}

// withinLeaf places each pair inside a leaf cell once.
func (w *walker) withinLeaf(a *cell) {
	p, slots := &w.pair, w.narrow(w.allSlots(), -a.radius, 2*a.radius)
	p.cellA, p.cellB, p.a, p.b = a, a, &w.a.leaves[a.leaf], &w.a.leaves[a.leaf]
	p.prepare()
	w.touched = w.touched.with(slots)
	pairs := everyPoint[a.points]
	pairs.keep(&laterPoints)
	if w.b.channels > 0 {
		w.sumWeights(slots, &pairs)
		return
	}
	pairs.move(new(tallies), &w.counts[slots.hi])
	for slot := slots.hi; slot > slots.lo; slot-- {
		p.within(w.edges[slot], w.edges2[slot], firstPoints(a.points))
		p.near.keep(&pairs)
		p.near.move(&w.counts[slot], &w.counts[slot-1])
	}
}

func (s *pointSets) keep(allowed *pointSets) {
	for i := range s {
		s[i] &= allowed[i]
	}
}

// sumWeights adds B's channels over the given pairs. A slot gets those within its upper edge and not
// within its lower one. Nothing is subtracted, so a slot without pairs stays exactly 0.
func (w *walker) sumWeights(slots span, pairs *pointSets) {
	p, last := &w.pair, w.allSlots().hi
	subsets := w.subsets.of(w.b, p.cellB.leaf)
	outer := *pairs
	for slot, points := slots.hi, firstPoints(p.cellA.points); points != 0; slot-- {
		inner, nearer := &everyPoint[0], pointSet(0)
		if slot > slots.lo {
			inner, nearer = &p.near, p.within(w.edges[slot], w.edges2[slot], points)
			if p.a == p.b {
				inner.keep(pairs)
			}
		}
		if slot > 0 && slot < last {
			for c := range subsets {
				subsets[c].gather(points, &outer, inner, &w.sums[int(slot)*w.bundles+c])
			}
		}
		outer, points = *inner, nearer
	}
}

// flushPoints multiplies what the points of leaf cell a have seen by their weights, and clears it.
func (w *walker) flushPoints(a *cell) {
	weights := w.a.weightsOf(a.leaf)
	if w.a.channels == 0 {
		weights = firstOnes[a.points:][:1]
	}
	for slot := int(w.touched.lo); slot <= int(w.touched.hi); slot++ {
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

// takeColumns moves one slot's counts or sums into columns.
func (s *pointSums) takeColumns(slot int) {
	if s.bundles == 0 {
		counts, whole, column := &s.counts[slot], s.whole[slot], &s.columns[0]
		for i := 0; i < leafSize; i += 4 {
			n, out := (*[4]int32)(counts[i:]), (*[4]float64)(column[i:])
			out[0], out[1], out[2], out[3] = float64(n[0]+whole), float64(n[1]+whole), float64(n[2]+whole), float64(n[3]+whole)
		}
		*counts, s.whole[slot] = tallies{}, 0
		return
	}
	for b := range s.bundles {
		sums, c := &s.sums[slot*s.bundles+b], (*[bundleSize]block)(s.columns[b*bundleSize:])
		for i := range sums {
			u := &sums[i]
			c[0][i], c[1][i], c[2][i], c[3][i], c[4][i], c[5][i] = u[0], u[1], u[2], u[3], u[4], u[5]
		}
		*sums = [leafSize]bundle{}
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
		var weights [leafSize]bundle
		channels := t.weightsOf(leaf)[b*bundleSize:]
		for channel := range min(len(channels), bundleSize) {
			for i, u := range &channels[channel] {
				weights[i][channel] = u
			}
		}
		c.sums[place][b].fill(&weights)
	}
	return c.sums[place]
}

func bundlesFor(channels int) int { return (channels + bundleSize - 1) / bundleSize }
