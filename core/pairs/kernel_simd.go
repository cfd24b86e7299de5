//go:build wasm && goexperiment.simd

package pairs

import (
	"math/bits"
	"simd/archsimd"
	"unsafe"
)

// The functions of kernel_scalar.go, unrolled over vectors.

type doubles = archsimd.Float64x2

func (t *tallies) vectors() *[leafSize / 4]uints { return (*[leafSize / 4]uints)(unsafe.Pointer(t)) }

func (b *block) column(whole int32, gained, lost *tallies) {
	in, out := gained.vectors(), lost.vectors()
	into, base := (*[leafSize / 2]doubles)(unsafe.Pointer(b)), archsimd.BroadcastUint32x4(uint32(whole))
	for k := range in {
		n := base.Add(in[k]).Sub(out[k])
		upper := archsimd.BroadcastUint64x2(n.ReshapeToUint64s().GetElem(1)).ReshapeToUint32s()
		into[2*k], into[2*k+1], out[k] = n.BitsToInt32().ConvertLo2ToFloat64(), upper.BitsToInt32().ConvertLo2ToFloat64(), uints{}
	}
}

// trio is a bundle as vectors.
type trio [bundleSize / 2]doubles

func (t *trio) sum(a, b *trio) { t[0], t[1], t[2] = a[0].Add(b[0]), a[1].Add(b[1]), a[2].Add(b[2]) }

func (t *subsetSums) trios() *[leafSize / 4][16]trio {
	return (*[leafSize / 4][16]trio)(unsafe.Pointer(t))
}

func (t *subsetSums) fill(weights *[bundleSize]*block) {
	for k := range bundleSize / 2 {
		even, odd := (*[leafSize / 4][4]float64)(unsafe.Pointer(weights[2*k])), (*[leafSize / 4][4]float64)(unsafe.Pointer(weights[2*k+1]))
		// Through this pointer, vector 0 of each trio is its vector k.
		groups := (*[leafSize / 4][16]trio)(unsafe.Add(unsafe.Pointer(t), 16*k))
		for group := range groups {
			s, x, y := &groups[group], &even[group], &odd[group]
			a, b, c, d := twoOf(x[0], y[0]), twoOf(x[1], y[1]), twoOf(x[2], y[2]), twoOf(x[3], y[3])
			ab, ac, bc := a.Add(b), a.Add(c), b.Add(c)
			abc := ab.Add(c)
			s[1][0], s[2][0], s[3][0], s[4][0], s[5][0], s[6][0], s[7][0], s[8][0] = a, b, ab, c, ac, bc, abc, d
			s[9][0], s[10][0], s[11][0], s[12][0] = a.Add(d), b.Add(d), ab.Add(d), c.Add(d)
			s[13][0], s[14][0], s[15][0] = ac.Add(d), bc.Add(d), abc.Add(d)
		}
	}
}

func twoOf(first, second float64) doubles {
	return archsimd.BroadcastFloat64x2(first).SetElem(1, second)
}

func four(a, b, c, d *trio, k int) doubles { return a[k].Add(b[k]).Add(c[k].Add(d[k])) }

func (b *bundles) trios() *[leafSize]trio { return (*[leafSize]trio)(unsafe.Pointer(b)) }

func (t *subsetSums) start(rest *bundles) {
	s := t.trios()
	a, b, c, d, e, f, g, h := &s[0][15], &s[1][15], &s[2][15], &s[3][15], &s[4][15], &s[5][15], &s[6][15], &s[7][15]
	x, y, z := four(a, b, c, d, 0).Add(four(e, f, g, h, 0)), four(a, b, c, d, 1).Add(four(e, f, g, h, 1)), four(a, b, c, d, 2).Add(four(e, f, g, h, 2))
	for i := 0; i < leafSize; i += 4 {
		r := (*[12]doubles)(unsafe.Pointer(&rest[i]))
		r[0], r[1], r[2], r[3], r[4], r[5], r[6], r[7], r[8], r[9], r[10], r[11] = x, y, z, x, y, z, x, y, z, x, y, z
	}
}

func (t *subsetSums) peel(points pointSet, sets *pointSets, rests, into *bundles) {
	s := t.trios()
	for left := uint64(points); left != 0; left &= left - 1 {
		i := uint(bits.TrailingZeros64(left)) % leafSize
		set, rest, sum := uint64(sets[i]), &rests.trios()[i], &into.trios()[i]
		a, b, c, d := &s[0][set&15], &s[1][set>>4&15], &s[2][set>>8&15], &s[3][set>>12&15]
		e, f, g, h := &s[4][set>>16&15], &s[5][set>>20&15], &s[6][set>>24&15], &s[7][set>>28&15]
		x := four(a, b, c, d, 0).Add(four(e, f, g, h, 0))
		sum[0], rest[0] = sum[0].Add(rest[0].Sub(x)), x
		x = four(a, b, c, d, 1).Add(four(e, f, g, h, 1))
		sum[1], rest[1] = sum[1].Add(rest[1].Sub(x)), x
		x = four(a, b, c, d, 2).Add(four(e, f, g, h, 2))
		sum[2], rest[2] = sum[2].Add(rest[2].Sub(x)), x
	}
}

// whole is the sum over a leaf. Like the screen, it is global so that it is cheap to load.
var whole trio

func (t *subsetSums) divide(open pointSet, sets *pointSets, inside, outside pointSet, lower, upper *bundles) {
	s := t.trios()
	a, b, c, d, e, f, g, h := &s[0][15], &s[1][15], &s[2][15], &s[3][15], &s[4][15], &s[5][15], &s[6][15], &s[7][15]
	whole[0], whole[1], whole[2] = four(a, b, c, d, 0).Add(four(e, f, g, h, 0)), four(a, b, c, d, 1).Add(four(e, f, g, h, 1)), four(a, b, c, d, 2).Add(four(e, f, g, h, 2))
	for left := uint64(open); left != 0; left &= left - 1 {
		i := uint(bits.TrailingZeros64(left)) % leafSize
		set, lo, hi := uint64(sets[i]), &lower.trios()[i], &upper.trios()[i]
		a, b, c, d := &s[0][set&15], &s[1][set>>4&15], &s[2][set>>8&15], &s[3][set>>12&15]
		e, f, g, h := &s[4][set>>16&15], &s[5][set>>20&15], &s[6][set>>24&15], &s[7][set>>28&15]
		x := four(a, b, c, d, 0).Add(four(e, f, g, h, 0))
		lo[0], hi[0] = lo[0].Add(x), hi[0].Add(whole[0].Sub(x))
		x = four(a, b, c, d, 1).Add(four(e, f, g, h, 1))
		lo[1], hi[1] = lo[1].Add(x), hi[1].Add(whole[1].Sub(x))
		x = four(a, b, c, d, 2).Add(four(e, f, g, h, 2))
		lo[2], hi[2] = lo[2].Add(x), hi[2].Add(whole[2].Sub(x))
	}
	for left := uint64(inside); left != 0; left &= left - 1 {
		lo := &lower.trios()[uint(bits.TrailingZeros64(left))%leafSize]
		lo.sum(lo, &whole)
	}
	for left := uint64(outside); left != 0; left &= left - 1 {
		hi := &upper.trios()[uint(bits.TrailingZeros64(left))%leafSize]
		hi.sum(hi, &whole)
	}
}

func (b *bundles) add(points pointSet, other *bundles) {
	for left := uint64(points); left != 0; left &= left - 1 {
		i := uint(bits.TrailingZeros64(left)) % leafSize
		b.trios()[i].sum(&b.trios()[i], &other.trios()[i])
	}
}

func (b *block) dot(other *block) float64 {
	x, u := (*[leafSize / 2]doubles)(unsafe.Pointer(b)), (*[leafSize / 2]doubles)(unsafe.Pointer(other))
	s := x[0].Mul(u[0]).Add(x[1].Mul(u[1]))
	s = s.Add(x[2].Mul(u[2]).Add(x[3].Mul(u[3])))
	s = s.Add(x[4].Mul(u[4]).Add(x[5].Mul(u[5])))
	s = s.Add(x[6].Mul(u[6]).Add(x[7].Mul(u[7])))
	s = s.Add(x[8].Mul(u[8]).Add(x[9].Mul(u[9])))
	s = s.Add(x[10].Mul(u[10]).Add(x[11].Mul(u[11])))
	s = s.Add(x[12].Mul(u[12]).Add(x[13].Mul(u[13])))
	s = s.Add(x[14].Mul(u[14]).Add(x[15].Mul(u[15])))
	return s.GetElem(0) + s.GetElem(1)
}

func (s *sketch) project(start, scale float32, along *[3]float32, into *shortBlock) {
	q, out := (*quads)(unsafe.Pointer(s)), (*[leafSize / 4]singles)(unsafe.Pointer(into))
	from, x, y, z := all(start), all(scale*along[0]), all(scale*along[1]), all(scale*along[2])
	for k := range out {
		out[k] = from.Add(q.x[k].Mul(x).Add(q.y[k].Mul(y)).Add(q.z[k].Mul(z)))
	}
}
