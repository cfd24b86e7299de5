//go:build wasm && goexperiment.simd

package pairs

import "unsafe"

// The functions of share_scalar.go, over vectors.

// stepped holds t, the share and the slope at each point. It is global for the same reason as screen.
var stepped struct{ t, share, slope [leafSize / 4]floats }

// clamp limits t to ±1. Comparing bits is faster than WebAssembly's minimum, which must mind NaN.
func clamp(t, one floats) floats {
	size := t.Abs().ToBits()
	return t.ToBits().Xor(size).Or(size.Min(one.ToBits())).BitsToFloat32()
}

// linear returns base + gain ½|α|² − α·(x, y, z) for four points.
func (q *quads) linear(k int, x, y, z, base, gain floats) floats {
	return q.half[k].Mul(gain).Add(base).Sub(q.x[k].Mul(x).Add(q.y[k].Mul(y)).Add(q.z[k].Mul(z)))
}

// place fills stepped.t. The places without a point may get any value within ±1.
func (s *step) place(a *sketch) {
	q, t := (*quads)(unsafe.Pointer(a)), &stepped.t
	x, y, z, base, gain, one := all(s.gain*s.dx), all(s.gain*s.dy), all(s.gain*s.dz), all(s.base), all(s.gain), all(1)
	t[0] = clamp(q.linear(0, x, y, z, base, gain), one)
	t[1] = clamp(q.linear(1, x, y, z, base, gain), one)
	t[2] = clamp(q.linear(2, x, y, z, base, gain), one)
	t[3] = clamp(q.linear(3, x, y, z, base, gain), one)
	t[4] = clamp(q.linear(4, x, y, z, base, gain), one)
	t[5] = clamp(q.linear(5, x, y, z, base, gain), one)
	t[6] = clamp(q.linear(6, x, y, z, base, gain), one)
	t[7] = clamp(q.linear(7, x, y, z, base, gain), one)
}

// cubic returns a + b t − c t³.
func cubic(t, a, b, c floats) floats { return a.Add(t.Mul(b.Sub(c.Mul(t).Mul(t)))) }

// rounded returns the nearest integers. Adding big, which is 2²³, leaves them in the lowest bits.
func rounded(x, big floats) uints { return x.Add(big).ToBits().Sub(big.ToBits()) }

func (s *step) move(a *sketch, points float32, from, to *tallies) {
	s.place(a)
	t, c0, c1, c3, big := &stepped.t, all(0.5*points), all(0.75*points), all(0.25*points), all(1<<23)
	lower, upper := from.vectors(), to.vectors()
	n0, n1 := rounded(cubic(t[0], c0, c1, c3), big), rounded(cubic(t[1], c0, c1, c3), big)
	n2, n3 := rounded(cubic(t[2], c0, c1, c3), big), rounded(cubic(t[3], c0, c1, c3), big)
	lower[0], lower[1], lower[2], lower[3] = lower[0].Sub(n0), lower[1].Sub(n1), lower[2].Sub(n2), lower[3].Sub(n3)
	upper[0], upper[1], upper[2], upper[3] = upper[0].Add(n0), upper[1].Add(n1), upper[2].Add(n2), upper[3].Add(n3)
	n0, n1 = rounded(cubic(t[4], c0, c1, c3), big), rounded(cubic(t[5], c0, c1, c3), big)
	n2, n3 = rounded(cubic(t[6], c0, c1, c3), big), rounded(cubic(t[7], c0, c1, c3), big)
	lower[4], lower[5], lower[6], lower[7] = lower[4].Sub(n0), lower[5].Sub(n1), lower[6].Sub(n2), lower[7].Sub(n3)
	upper[4], upper[5], upper[6], upper[7] = upper[4].Add(n0), upper[5].Add(n1), upper[6].Add(n2), upper[7].Add(n3)
}

func total(x floats) float64 {
	return float64(x.GetElem(0) + x.GetElem(1) + (x.GetElem(2) + x.GetElem(3)))
}

func (s *step) weigh(a *sketch, weights []shortBlock, scales []float64, sums []stepSum) {
	s.place(a)
	c0, c1, c3 := all(0.5), all(0.75), all(0.25)
	for k, t := range &stepped.t {
		stepped.share[k], stepped.slope[k] = cubic(t, c0, c1, c3), c1.Sub(c1.Mul(t).Mul(t))
	}
	f, g := &stepped.share, &stepped.slope
	for c := range weights {
		u := (*[leafSize / 4]floats)(unsafe.Pointer(&weights[c]))
		sums[c].share = scales[c] * total(u[0].Mul(f[0]).Add(u[1].Mul(f[1])).Add(u[2].Mul(f[2]).Add(u[3].Mul(f[3]))).
			Add(u[4].Mul(f[4]).Add(u[5].Mul(f[5])).Add(u[6].Mul(f[6]).Add(u[7].Mul(f[7])))))
		sums[c].slope = scales[c] * total(u[0].Mul(g[0]).Add(u[1].Mul(g[1])).Add(u[2].Mul(g[2]).Add(u[3].Mul(g[3]))).
			Add(u[4].Mul(g[4]).Add(u[5].Mul(g[5])).Add(u[6].Mul(g[6]).Add(u[7].Mul(g[7])))))
	}
}
