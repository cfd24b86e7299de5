package pairs

import (
	"math"

	"wtheta/core/sky"
)

// Fast mode does not open a small cell of B that an edge cuts. It takes the points of the visited
// leaf one by one, and estimates from the cell's moments how much of it lies beyond the edge.
//
// From a point at Δ from the centroid, the cell's squared chords have mean |Δ|² + T, where T is the
// trace of its covariance, and variance 4 v sin²θ, where v is its variance towards the point. The
// share beyond the edge is a smooth step of that width. Taking the width at the edge, and not at the
// point, moves the step by 2 v cos θ. The shares of evenly spread points then add up to the true count
// whatever the cell's shape, so the error is noise and not bias.
//
// Two cells of like size cannot be shared as wholes: cells form a lattice, over which the errors add
// up to a hundred times the noise. But a cell of A that is much the smaller can stand for its points.

// finer is how many times smaller than a cell of B one of A must be for that.
const finer = 3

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

// ramp returns the step's t at the centroid of cell a, and its rate of change with the squared chord.
func ramp(a, b *cell, edge2 float64) (t, rate float64) {
	dx, dy, dz := b.x-a.x, b.y-a.y, b.z-a.z
	d2, trace := dx*dx+dy*dy+dz*dz, b.xx+b.yy+b.zz
	v := (dx*dx*b.xx + dy*dy*b.yy + dz*dz*b.zz + 2*(dx*dy*b.xy+dx*dz*b.xz+dy*dz*b.yz)) / (d2 * (1 - d2/4))
	if !(v >= 0 && v <= trace) { // no direction
		v = trace / 2
	}
	// The step's derivative has the variance h²/5, for a half width h. A cell of one position has none.
	rate = 1 / math.Sqrt((20*v+1e-12*edge2)*edge2*(1-edge2/4))
	return (d2 + trace - v*(2-edge2) - edge2) * rate, rate
}

// gradient returns the change of t as cell b moves. A channel's own centroid is off its cell's, by its
// dipole, and unless t follows that, the field's border turns those offsets into errors.
func gradient(a, b *cell, edge2, rate float64) sky.Vec {
	delta := b.center().Sub(a.center())
	return delta.Scale(2 * rate * math.Sqrt(edge2/(delta.Dot(delta)+1e-300)))
}

// shareWholes shares those of pending[from:] that are much larger than a cell of A.
func (w *walker) shareWholes(index int32, from int) {
	a, kept := &w.a.cells[index], w.pending[:from]
	for _, c := range w.pending[from:] {
		b := &w.b.cells[c.cell]
		for ; c.lo < c.hi && b.radius < w.reach[c.hi] && finer*a.radius < b.radius; c.hi-- {
			w.shareWhole(index, c.cell, c.hi)
		}
		if c.lo < c.hi {
			kept = append(kept, c)
		} else {
			w.addCell(c.cell, c.lo)
		}
	}
	w.pending = kept
}

// shareWhole is [walker.share] with a cell of A as one point, and its spread added to that of B's cell.
func (w *walker) shareWhole(ofA, ofB, edge int32) {
	a, b := &w.a.cells[ofA], w.b.cells[ofB]
	b.xx, b.yy, b.zz, b.xy, b.xz, b.yz = b.xx+a.xx, b.yy+a.yy, b.zz+a.zz, b.xy+a.xy, b.xz+a.xz, b.yz+a.yz
	t, rate := ramp(a, &b, w.edges2[edge])
	if math.Abs(t) > 1 {
		t = math.Copysign(1, t)
	}
	share, slope, toward := 0.5+t*(0.75-0.25*t*t), 0.75*(1-t*t), gradient(a, &b, w.edges2[edge], rate)
	for c, sum := range w.a.sumsOf(ofA) {
		w.beyond[c] = stepSum{share * sum, slope * sum}
	}
	for c, dipole := range w.a.dipolesOf(ofA) {
		w.beyond[c].share -= slope * dipole.Dot(toward)
	}
	w.crossBeyond(ofB, edge, toward)
}

// crossBeyond multiplies beyond by the channels of a cell of B.
func (w *walker) crossBeyond(b, edge int32, toward sky.Vec) {
	for c, dipole := range w.b.dipolesOf(b) {
		w.tilts[c] = dipole.Dot(toward)
	}
	sums := w.b.sumsOf(b)
	for channel, sum := range w.beyond {
		first, n := w.partners(channel)
		crossed := w.crossed[(int(edge)*len(w.beyond)+channel)*n:][:n]
		for c := range crossed {
			crossed[c] += sum.share*sums[first+c] + sum.slope*w.tilts[first+c]
		}
	}
}

// share moves what lies beyond an edge, of cell b of B as seen from each point of leaf cell a, from the
// slot below that edge to the slot above.
func (w *walker) share(a *cell, index, edge int32) {
	b := &w.b.cells[index]
	base, rate := ramp(a, b, w.edges2[edge])
	s := step{float32(b.x - a.x), float32(b.y - a.y), float32(b.z - a.z), float32(base), float32(2 * rate)}
	sketch := &w.a.leaves[a.leaf].sketch
	if w.b.channels == 0 {
		w.touched = w.touched.with(span{edge - 1, edge})
		s.move(sketch, float32(b.points), &w.counts[edge-1], &w.counts[edge])
		return
	}

	s.weigh(sketch, w.shortWeights(a), w.a.scales, w.beyond)
	w.crossBeyond(index, edge, gradient(a, b, w.edges2[edge], rate))
}

// sharing is the scratch space of fast mode.
type sharing struct {
	crossed []float64 // [edge][A's channel][B's channel in that group]: products that move up
	beyond  []stepSum // by A's channel
	tilts   []float64 // by B's channel: its change of t, times its sum

	// wholes is the radius below which a cell of A may be much smaller than a shared cell of B.
	wholes float64

	short   []shortBlock // the weights of shortOf
	shortOf *cell
}

// stepSum holds a step's share and its derivative by t, each summed over a leaf's weights.
type stepSum struct{ share, slope float64 }

// shortWeights returns the weights of leaf cell a in float32, each channel divided by its scale.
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
		w.products[i] -= product
		w.products[i+perSlot] += product
	}
	clear(w.crossed)
	w.shortOf = nil
}
