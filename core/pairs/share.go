package pairs

import "math"

// Fast mode does not open a small cell of B that an edge cuts. It takes the points of the visited
// leaf one by one, and estimates from the cell's moments how much of it lies beyond the edge.
//
// From a point at Δ from the centroid, the cell's squared chords have mean |Δ|² + T, where T is the
// trace of its covariance, and variance 4 v sin²θ, where v is its variance towards the point. The
// share beyond the edge is a smooth step of that width. Taking the width at the edge, and not at the
// point, moves the step by 2 v cos θ. The shares of evenly spread points then add up to the true count
// whatever the cell's shape, so the error is noise and not bias.
//
// Sharing two cells' pairs at once would be cheaper. But cells form a lattice, over which the errors
// add up, to a hundred times the noise.

// step gives the share of a cell that lies beyond an edge from each point of a leaf:
//
//	t = base + gain (½|α|² − Δ·α),  clamped to ±1;   share = ½ + ¾ t − ¼ t³
//
// Here α is the point's offset in its leaf, and Δ runs from the leaf's centroid to the cell's.
type step struct{ dx, dy, dz, base, gain float32 }

// shortBlock holds one float32 for each point of a leaf.
type shortBlock [leafSize]float32

// mostShared is the size of the largest cell whose shares float32 can round to whole points.
const mostShared = 1 << 22

// share moves what lies beyond an edge, of cell b of B as seen from leaf cell a, from the slot below
// that edge to the slot above.
func (w *walker) share(a *cell, index, edge int32) {
	b := &w.b.cells[index]
	dx, dy, dz := b.x-a.x, b.y-a.y, b.z-a.z
	d2, trace, edge2 := dx*dx+dy*dy+dz*dz, b.xx+b.yy+b.zz, w.edges2[edge]
	v := (dx*dx*b.xx + dy*dy*b.yy + dz*dz*b.zz + 2*(dx*dy*b.xy+dx*dz*b.xz+dy*dz*b.yz)) / (d2 * (1 - d2/4))
	if !(v >= 0 && v <= trace) { // no direction
		v = trace / 2
	}
	// The step's derivative has the variance h²/5, for a half width h. A cell of one position has none.
	perWidth := 1 / math.Sqrt((20*v+1e-12*edge2)*edge2*(1-edge2/4))
	base := (d2 + trace - v*(2-edge2) - edge2) * perWidth
	s := step{float32(dx), float32(dy), float32(dz), float32(base), float32(2 * perWidth)}

	sketch := &w.a.leaves[a.leaf].sketch
	if w.b.channels == 0 {
		w.touched = w.touched.with(span{edge - 1, edge})
		s.move(sketch, float32(b.points), &w.counts[edge-1], &w.counts[edge])
		return
	}

	// A channel's own centroid is off the cell's. To first order that adds the step's slope times the
	// channel's dipole. Without it, the field's border would turn those offsets into errors.
	toward := 2 * perWidth * math.Sqrt(edge2/(d2+1e-300))
	sums, dipoles := w.b.sumsOf(index), w.b.dipolesOf(index)
	for c, p := range dipoles {
		w.tilts[c] = toward * (p.X*dx + p.Y*dy + p.Z*dz)
	}
	weights := w.shortWeights(a)
	s.weigh(sketch, weights, w.beyond)
	for channel, sum := range w.beyond {
		first, n := w.partners(channel)
		crossed := w.crossed[(int(edge)*len(weights)+channel)*n:][:n]
		for c := range crossed {
			crossed[c] += sum.share*sums[first+c] + sum.slope*w.tilts[first+c]
		}
	}
}

// sharing is the scratch space for cells with channels.
type sharing struct {
	crossed []float64 // [edge][A's channel][B's channel in that group]: products that move up
	beyond  []stepSum // by A's channel
	tilts   []float64 // by B's channel

	short   []shortBlock // the weights of shortOf
	shortOf *cell
}

// stepSum holds a step's share and its derivative by t, each summed over a leaf's weights.
type stepSum struct{ share, slope float64 }

// shortWeights returns the weights of leaf cell a in float32, each channel divided by [Tree.scales].
func (w *walker) shortWeights(a *cell) []shortBlock {
	if w.shortOf != a {
		w.shortOf = a
		for c, weights := range w.weightsOfA(a) {
			for i, u := range &weights {
				w.short[c][i] = float32(u / w.a.scales[c])
			}
		}
	}
	return w.short
}

// cross applies and clears what share has collected.
func (w *walker) cross() {
	perSlot := len(w.crossed) / (len(w.edges) - 1)
	for i, product := range w.crossed[perSlot:] {
		product *= w.a.scales[i%perSlot/(perSlot/len(w.short))]
		w.products[i] -= product
		w.products[i+perSlot] += product
	}
	clear(w.crossed)
	w.shortOf = nil
}
