package pairs

import "unsafe"

// The kernels are straight lines over whole leaves, because in Go's WebAssembly every turn of a
// loop goes through a jump table and empties the registers.

// leafSize is the number of points in a leaf. The kernels below are unrolled for it.
const leafSize = 32

// block holds one value for each point of a leaf.
type block [leafSize / 2]lanes

func (b *block) values() *[leafSize]float64 { return (*[leafSize]float64)(unsafe.Pointer(b)) }

// leaf holds positions. Unused places lie far off the sphere, beyond every edge.
type leaf struct{ x, y, z block }

const farAway = 1e3

// chord2 returns the squared distances from (x, y, z) to points 2i and 2i + 1.
func (l *leaf) chord2(i int, x, y, z lanes) lanes {
	x, y, z = l.x[i].Sub(x), l.y[i].Sub(y), l.z[i].Sub(z)
	return x.Mul(x).Add(y.Mul(y)).Add(z.Mul(z))
}

// chords2 writes the squared distance from a point to each of the leaf's.
func (l *leaf) chords2(px, py, pz float64, out *block) {
	x, y, z := both(px), both(py), both(pz)
	out[0] = l.chord2(0, x, y, z)
	out[1] = l.chord2(1, x, y, z)
	out[2] = l.chord2(2, x, y, z)
	out[3] = l.chord2(3, x, y, z)
	out[4] = l.chord2(4, x, y, z)
	out[5] = l.chord2(5, x, y, z)
	out[6] = l.chord2(6, x, y, z)
	out[7] = l.chord2(7, x, y, z)
	out[8] = l.chord2(8, x, y, z)
	out[9] = l.chord2(9, x, y, z)
	out[10] = l.chord2(10, x, y, z)
	out[11] = l.chord2(11, x, y, z)
	out[12] = l.chord2(12, x, y, z)
	out[13] = l.chord2(13, x, y, z)
	out[14] = l.chord2(14, x, y, z)
	out[15] = l.chord2(15, x, y, z)
}

// countWithin returns how many of the leaf's points lie within a squared distance of a point.
func (l *leaf) countWithin(px, py, pz, chord2 float64) int64 {
	x, y, z, e := both(px), both(py), both(pz), both(chord2)
	n := l.chord2(0, x, y, z).Less(e).ToInt64x2()
	n = n.Add(l.chord2(1, x, y, z).Less(e).ToInt64x2())
	n = n.Add(l.chord2(2, x, y, z).Less(e).ToInt64x2())
	n = n.Add(l.chord2(3, x, y, z).Less(e).ToInt64x2())
	n = n.Add(l.chord2(4, x, y, z).Less(e).ToInt64x2())
	n = n.Add(l.chord2(5, x, y, z).Less(e).ToInt64x2())
	n = n.Add(l.chord2(6, x, y, z).Less(e).ToInt64x2())
	n = n.Add(l.chord2(7, x, y, z).Less(e).ToInt64x2())
	n = n.Add(l.chord2(8, x, y, z).Less(e).ToInt64x2())
	n = n.Add(l.chord2(9, x, y, z).Less(e).ToInt64x2())
	n = n.Add(l.chord2(10, x, y, z).Less(e).ToInt64x2())
	n = n.Add(l.chord2(11, x, y, z).Less(e).ToInt64x2())
	n = n.Add(l.chord2(12, x, y, z).Less(e).ToInt64x2())
	n = n.Add(l.chord2(13, x, y, z).Less(e).ToInt64x2())
	n = n.Add(l.chord2(14, x, y, z).Less(e).ToInt64x2())
	n = n.Add(l.chord2(15, x, y, z).Less(e).ToInt64x2())
	return -(n.GetElem(0) + n.GetElem(1)) // a true comparison is −1
}

// countBelow returns how many values are below a limit.
func (b *block) countBelow(limit float64) int64 {
	e := both(limit)
	n := b[0].Less(e).ToInt64x2().Add(b[1].Less(e).ToInt64x2())
	n = n.Add(b[2].Less(e).ToInt64x2().Add(b[3].Less(e).ToInt64x2()))
	n = n.Add(b[4].Less(e).ToInt64x2().Add(b[5].Less(e).ToInt64x2()))
	n = n.Add(b[6].Less(e).ToInt64x2().Add(b[7].Less(e).ToInt64x2()))
	n = n.Add(b[8].Less(e).ToInt64x2().Add(b[9].Less(e).ToInt64x2()))
	n = n.Add(b[10].Less(e).ToInt64x2().Add(b[11].Less(e).ToInt64x2()))
	n = n.Add(b[12].Less(e).ToInt64x2().Add(b[13].Less(e).ToInt64x2()))
	n = n.Add(b[14].Less(e).ToInt64x2().Add(b[15].Less(e).ToInt64x2()))
	return -(n.GetElem(0) + n.GetElem(1))
}

// sumBelow returns the sum of the weights whose value is below a limit.
func (b *block) sumBelow(limit float64, u *block) float64 {
	e := both(limit)
	s := u[0].Masked(b[0].Less(e)).Add(u[1].Masked(b[1].Less(e)))
	s = s.Add(u[2].Masked(b[2].Less(e)).Add(u[3].Masked(b[3].Less(e))))
	s = s.Add(u[4].Masked(b[4].Less(e)).Add(u[5].Masked(b[5].Less(e))))
	s = s.Add(u[6].Masked(b[6].Less(e)).Add(u[7].Masked(b[7].Less(e))))
	s = s.Add(u[8].Masked(b[8].Less(e)).Add(u[9].Masked(b[9].Less(e))))
	s = s.Add(u[10].Masked(b[10].Less(e)).Add(u[11].Masked(b[11].Less(e))))
	s = s.Add(u[12].Masked(b[12].Less(e)).Add(u[13].Masked(b[13].Less(e))))
	s = s.Add(u[14].Masked(b[14].Less(e)).Add(u[15].Masked(b[15].Less(e))))
	return s.GetElem(0) + s.GetElem(1)
}

// dot returns Σ b_i u_i.
func (b *block) dot(u *block) float64 {
	s := b[0].Mul(u[0]).Add(b[1].Mul(u[1]))
	s = s.Add(b[2].Mul(u[2]).Add(b[3].Mul(u[3])))
	s = s.Add(b[4].Mul(u[4]).Add(b[5].Mul(u[5])))
	s = s.Add(b[6].Mul(u[6]).Add(b[7].Mul(u[7])))
	s = s.Add(b[8].Mul(u[8]).Add(b[9].Mul(u[9])))
	s = s.Add(b[10].Mul(u[10]).Add(b[11].Mul(u[11])))
	s = s.Add(b[12].Mul(u[12]).Add(b[13].Mul(u[13])))
	s = s.Add(b[14].Mul(u[14]).Add(b[15].Mul(u[15])))
	return s.GetElem(0) + s.GetElem(1)
}
