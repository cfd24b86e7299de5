//go:build wasm && goexperiment.simd

package pairs

import (
	"math"
	"math/bits"
	"simd/archsimd"
	"unsafe"

	"wtheta/core/sky"
)

// The screen places pairs in float32, four at a time, and knows when it may be wrong. Then, for a few
// points in ten thousand, nearExactly decides. So the counts are those of float64.
//
// Take the plane that touches the sphere above leaf a's centroid. Let p be a point's two coordinates in
// that plane, h half its squared chord from the point of touch, and E half an edge's square. For point i
// of a and point j of b, half the squared chord less E, divided by 1 − h_i, is
//
//	s = h_j − p_j · p_i/(1 − h_i) + (1 − E) h_i/(1 − h_i) − E
//
// With D the distance from the point of touch to b's centroid, R the sum of the leaves' reaches from those
// two, and the edge within R of D, no term exceeds M = (D + R) R once D²/2 is taken from both h_j and E.
// All the roundings together stay below 24 · 2⁻²⁴ M.
//
// The code's shape follows what Go and V8 make of it. It is straight lines, because each turn of a
// loop goes through a jump table. Its scratch space is global, which one thread allows, because a
// vector costs one instruction to load from a fixed address and three through a pointer.

// widestFlat is the largest radius of a leaf a that is screened. It keeps 1 − h_i above 0.86.
const widestFlat = 0.5

type (
	singles = archsimd.Float32x4
	uints   = archsimd.Uint32x4
)

// quads is a sketch as vectors. Lane l of vector k is point 4k + l.
type quads struct{ x, y, z, half [leafSize / 4]singles }

func (l *leaf) quads() *quads { return (*quads)(unsafe.Pointer(&l.sketch)) }

func (s *pointSets) vectors() *[leafSize / 4]uints { return (*[leafSize / 4]uints)(unsafe.Pointer(s)) }

// flat holds p and h for the points of a leaf.
type flat struct{ x, y, h [leafSize / 4]singles }

// flatPoints is a flat by point.
type flatPoints struct{ x, y, h shortBlock }

var screen struct {
	// scaled is a, over 1 − h. The h of b is less D²/2.
	a, scaled, b flat
	// toB is half the squared chord from each point of a to b's centroid, less D²/2.
	toB  [leafSize / 4]singles
	axes [6]singles // east and north
	// V8 loads all that it can before it computes, and runs out of registers. Storing here stops that.
	fence [2]uints

	touch, east, north sky.Vec
	// reach is that of a, d2 is D², and doubt bounds the error of s.
	reach, d2, doubt float64
}

func all(x float32) singles { return archsimd.BroadcastFloat32x4(x) }

// face computes what all partners of leaf a share.
func (p *leafPair) face() {
	if p.cellA.radius > widestFlat {
		return
	}
	center := p.cellA.center()
	up := center.Unit()
	east, north := up.Tangents()
	screen.touch, screen.east, screen.north = up, east, north
	screen.reach = p.cellA.radius + center.Sub(up).Norm() + rounding
	axes := &screen.axes
	axes[0], axes[1], axes[2] = all(float32(east.X)), all(float32(east.Y)), all(float32(east.Z))
	axes[3], axes[4], axes[5] = all(float32(north.X)), all(float32(north.Y)), all(float32(north.Z))

	flatten(p.cellA, p.a)
	lift, one := all(float32(screen.d2/2)), all(1)
	for k := range screen.a.h {
		x, y, h := screen.b.x[k], screen.b.y[k], screen.b.h[k].Add(lift)
		scale := one.Div(one.Sub(h))
		screen.a.x[k], screen.a.y[k], screen.a.h[k] = x, y, h
		screen.scaled.x[k], screen.scaled.y[k], screen.scaled.h[k] = x.Mul(scale), y.Mul(scale), h.Mul(scale)
	}
}

// approach computes what all edges share, for leaf b.
func (p *leafPair) approach() { flatten(p.cellB, p.b) }

// flatten takes a leaf as the screen's b.
func flatten(c *cell, l *leaf) {
	dx, dy, dz := c.x-screen.touch.X, c.y-screen.touch.Y, c.z-screen.touch.Z
	screen.d2 = dx*dx + dy*dy + dz*dz
	radii := screen.reach + c.radius
	// The second term is for float64's own rounding, and the third for float32's underflow.
	screen.doubt = (0x1p-19*radii+8*rounding)*(math.Sqrt(screen.d2)+radii) + 1e-35

	east := all(float32(dx*screen.east.X + dy*screen.east.Y + dz*screen.east.Z))
	north := all(float32(dx*screen.north.X + dy*screen.north.Y + dz*screen.north.Z))
	up := all(float32(c.x*screen.touch.X + c.y*screen.touch.Y + c.z*screen.touch.Z))
	to, a := &screen.toB, &screen.a
	to[0], to[1] = a.from(0, east, north, up), a.from(1, east, north, up)
	to[2], to[3] = a.from(2, east, north, up), a.from(3, east, north, up)
	to[4], to[5] = a.from(4, east, north, up), a.from(5, east, north, up)
	to[6], to[7] = a.from(6, east, north, up), a.from(7, east, north, up)

	x, y, z, q, b := all(float32(dx)), all(float32(dy)), all(float32(dz)), l.quads(), &screen.b
	e0, e1, e2, n0, n1, n2 := screen.axes[0], screen.axes[1], screen.axes[2], screen.axes[3], screen.axes[4], screen.axes[5]
	u, v, w := q.x[0], q.y[0], q.z[0]
	b.h[0], b.x[0], b.y[0] = along(u, v, w, x, y, z, q.half[0]), along(u, v, w, e0, e1, e2, east), along(u, v, w, n0, n1, n2, north)
	u, v, w = q.x[1], q.y[1], q.z[1]
	b.h[1], b.x[1], b.y[1] = along(u, v, w, x, y, z, q.half[1]), along(u, v, w, e0, e1, e2, east), along(u, v, w, n0, n1, n2, north)
	u, v, w = q.x[2], q.y[2], q.z[2]
	b.h[2], b.x[2], b.y[2] = along(u, v, w, x, y, z, q.half[2]), along(u, v, w, e0, e1, e2, east), along(u, v, w, n0, n1, n2, north)
	u, v, w = q.x[3], q.y[3], q.z[3]
	b.h[3], b.x[3], b.y[3] = along(u, v, w, x, y, z, q.half[3]), along(u, v, w, e0, e1, e2, east), along(u, v, w, n0, n1, n2, north)
	u, v, w = q.x[4], q.y[4], q.z[4]
	b.h[4], b.x[4], b.y[4] = along(u, v, w, x, y, z, q.half[4]), along(u, v, w, e0, e1, e2, east), along(u, v, w, n0, n1, n2, north)
	u, v, w = q.x[5], q.y[5], q.z[5]
	b.h[5], b.x[5], b.y[5] = along(u, v, w, x, y, z, q.half[5]), along(u, v, w, e0, e1, e2, east), along(u, v, w, n0, n1, n2, north)
	u, v, w = q.x[6], q.y[6], q.z[6]
	b.h[6], b.x[6], b.y[6] = along(u, v, w, x, y, z, q.half[6]), along(u, v, w, e0, e1, e2, east), along(u, v, w, n0, n1, n2, north)
	u, v, w = q.x[7], q.y[7], q.z[7]
	b.h[7], b.x[7], b.y[7] = along(u, v, w, x, y, z, q.half[7]), along(u, v, w, e0, e1, e2, east), along(u, v, w, n0, n1, n2, north)
}

// from returns toB for four points, given b's centroid along the plane's axes.
func (f *flat) from(k int, east, north, up singles) singles {
	return f.h[k].Mul(up).Sub(f.x[k].Mul(east).Add(f.y[k].Mul(north)))
}

// along returns (u, v, w) · (x, y, z) + start.
func along(u, v, w, x, y, z, start singles) singles {
	return u.Mul(x).Add(v.Mul(y)).Add(w.Mul(z).Add(start))
}

// under returns all bits for those of four points of a whose toB is below a limit.
func under(k int, limit singles) uints { return screen.toB[k].Less(limit).ToInt32x4().ToBits() }

// push shifts four bits up in each lane, and sets the lowest where a mask has all.
func push(set, mask uints) uints { return set.ShiftAllLeft(4).Sub(mask) }

// interleave joins the lanes of eight pushes, from vector 7 down to 0, into a set of points.
func interleave(set uints) uint64 {
	halves := set.ReshapeToUint64s()
	joined := halves.GetElem(0) | halves.GetElem(1)<<2
	return (joined | joined>>31) & math.MaxUint32
}

// sortOut tests each point of a against the ball around b. Those from which it lies all inside the
// edge are found, and get a value in near, where the others get 0. Those that the edge may cut are open.
func (p *leafPair) sortOut(edge float64, points pointSet, value uint32) (found, open uint64) {
	inner, outer := edge-p.cellB.radius, edge+p.cellB.radius
	lo := all(float32((inner*math.Abs(inner)-screen.d2)/2 - screen.doubt))
	hi := all(float32((outer*outer-screen.d2)/2 + screen.doubt))
	set := push(push(push(under(7, hi).ShiftAllRight(31), under(6, hi)), under(5, hi)), under(4, hi))
	open = interleave(push(push(push(push(set, under(3, hi)), under(2, hi)), under(1, hi)), under(0, hi)))
	near, full := p.near.vectors(), archsimd.BroadcastUint32x4(value)
	u7, u6, u5, u4, u3, u2, u1, u0 := under(7, lo), under(6, lo), under(5, lo), under(4, lo), under(3, lo), under(2, lo), under(1, lo), under(0, lo)
	near[7], near[6], near[5], near[4] = full.And(u7), full.And(u6), full.And(u5), full.And(u4)
	near[3], near[2], near[1], near[0] = full.And(u3), full.And(u2), full.And(u1), full.And(u0)
	found = interleave(push(push(push(push(push(push(push(u7.ShiftAllRight(31), u6), u5), u4), u3), u2), u1), u0))
	return found & uint64(points), open &^ found & uint64(points)
}

// ofB returns s for four points of b, as bits. With doubt added, a negative s is surely inside, and a
// small positive one is unsure. As unsigned integers those are the least.
func ofB(k int, x, y, t singles) uints {
	return screen.b.h[k].Add(t).Sub(screen.b.x[k].Mul(x).Add(screen.b.y[k].Mul(y))).ToBits()
}

// unsure reports whether the least of some s is too near 0.
func unsure(least uints) bool {
	return interleave(least.BitsToFloat32().Sub(all(float32(2*screen.doubt))).ToBits().ShiftAllRight(31)) != 0
}

// termsOf returns those that an edge brings into s: the factor on a's scaled h, and a constant.
func termsOf(edge2 float64) (factor, shift float32) {
	return float32(1 - edge2/2), float32((screen.d2-edge2)/2 + screen.doubt)
}

// mend finds the open points that have an unsure pair, and gives them their exact set in near, or its size.
// It returns the points that are then found.
func (p *leafPair) mend(found, open uint64, edge2 float64, sizes bool) uint64 {
	a := (*flatPoints)(unsafe.Pointer(&screen.scaled))
	factor, shift := termsOf(edge2)
	for ; open != 0; open &= open - 1 {
		i := bits.TrailingZeros64(open) % leafSize
		x, y, t := all(a.x[i]), all(a.y[i]), all(a.h[i]*factor+shift)
		low := ofB(0, x, y, t).Min(ofB(1, x, y, t)).Min(ofB(2, x, y, t)).Min(ofB(3, x, y, t))
		if !unsure(low.Min(ofB(4, x, y, t)).Min(ofB(5, x, y, t)).Min(ofB(6, x, y, t)).Min(ofB(7, x, y, t)).Min(all(farAway).ToBits())) {
			continue
		}
		if p.near[i] = p.nearExactly(i, edge2); sizes {
			p.near[i] = uint32(bits.OnesCount32(p.near[i]))
		}
		found = found&^(1<<i) | uint64(min(p.near[i], 1))<<i
	}
	return found
}

// signs pushes those of two vectors of s.
func signs(set, s, r uints) uints {
	return set.ShiftAllLeft(8).Or(s.ShiftAllRight(31).ShiftAllLeft(4).Or(r.ShiftAllRight(31)))
}

// within is withinExactly, faster. The points that are not given must have no neighbour within the edge.
func (p *leafPair) within(edge, edge2 float64, points pointSet) (_, _ pointSet) {
	if p.cellA.radius > widestFlat {
		return p.withinExactly(edge2, points)
	}
	found, open := p.sortOut(edge, points, firstPoints(p.cellB.points))
	a, least := (*flatPoints)(unsafe.Pointer(&screen.scaled)), all(farAway).ToBits()
	factor, shift := termsOf(edge2)
	for left := open; left != 0; left &= left - 1 {
		i := uint(bits.TrailingZeros64(left)) % leafSize
		x, y, t := all(a.x[i]), all(a.y[i]), all(a.h[i]*factor+shift)
		s7, s6, s5, s4 := ofB(7, x, y, t), ofB(6, x, y, t), ofB(5, x, y, t), ofB(4, x, y, t)
		set := signs(s7.ShiftAllRight(31).ShiftAllLeft(4).Or(s6.ShiftAllRight(31)), s5, s4)
		low := s7.Min(s6).Min(s5.Min(s4))
		screen.fence[0], screen.fence[1] = set, low
		s3, s2, s1, s0 := ofB(3, x, y, t), ofB(2, x, y, t), ofB(1, x, y, t), ofB(0, x, y, t)
		least = least.Min(low.Min(s3.Min(s2).Min(s1.Min(s0))))
		inside := interleave(signs(signs(set, s3, s2), s1, s0))
		p.near[i] = pointSet(inside)
		found |= (inside + math.MaxUint32) >> 32 << i
	}
	if unsure(least) {
		found = p.mend(found, open, edge2, false)
	}
	return pointSet(found), pointSet(open)
}

// negatives counts them in each lane of four vectors of s.
func negatives(a, b, c, d uints) uints {
	return a.ShiftAllRight(31).Add(b.ShiftAllRight(31)).Add(c.ShiftAllRight(31).Add(d.ShiftAllRight(31)))
}

// tally is tallyExactly, faster, on the terms of within.
func (p *leafPair) tally(edge, edge2 float64, points pointSet, into *tallies) pointSet {
	if p.cellA.radius > widestFlat {
		return p.tallyExactly(edge2, points, into)
	}
	found, open := p.sortOut(edge, points, uint32(p.cellB.points))
	a, least := (*flatPoints)(unsafe.Pointer(&screen.scaled)), all(farAway).ToBits()
	factor, shift := termsOf(edge2)
	for left := open; left != 0; left &= left - 1 {
		i := uint(bits.TrailingZeros64(left)) % leafSize
		x, y, t := all(a.x[i]), all(a.y[i]), all(a.h[i]*factor+shift)
		s7, s6, s5, s4 := ofB(7, x, y, t), ofB(6, x, y, t), ofB(5, x, y, t), ofB(4, x, y, t)
		n := negatives(s7, s6, s5, s4)
		low := s7.Min(s6).Min(s5.Min(s4))
		screen.fence[0], screen.fence[1] = n, low
		s3, s2, s1, s0 := ofB(3, x, y, t), ofB(2, x, y, t), ofB(1, x, y, t), ofB(0, x, y, t)
		least = least.Min(low.Min(s3.Min(s2).Min(s1.Min(s0))))
		halves := n.Add(negatives(s3, s2, s1, s0)).ReshapeToUint64s()
		sum := halves.GetElem(0) + halves.GetElem(1)
		p.near[i] = uint32(sum + sum>>32)
		found |= (sum | -sum) >> 63 << i
	}
	if unsure(least) {
		found = p.mend(found, open, edge2, true)
	}
	n, to := p.near.vectors(), into.vectors()
	to[0], to[1], to[2], to[3] = to[0].Add(n[0]), to[1].Add(n[1]), to[2].Add(n[2]), to[3].Add(n[3])
	to[4], to[5], to[6], to[7] = to[4].Add(n[4]), to[5].Add(n[5]), to[6].Add(n[6]), to[7].Add(n[7])
	return pointSet(found)
}
