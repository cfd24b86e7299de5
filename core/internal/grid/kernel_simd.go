//go:build wasm && goexperiment.simd

package grid

import (
	"simd/archsimd"
	"unsafe"
)

// The functions of kernel_scalar.go, over vectors.

type vectors = [lanes / 4]archsimd.Float32x4

func vectorsAt(start *float32, i int) *vectors {
	return (*vectors)(unsafe.Add(unsafe.Pointer(start), 4*i))
}

func addBlend(into, from []float32, n int, p, q float32) {
	sums, values := &into[:n+lanes-1][0], &from[:n+lanes][0]
	first, second := archsimd.BroadcastFloat32x4(p), archsimd.BroadcastFloat32x4(q)
	for i := 0; i < n; i += lanes {
		s, x, y := vectorsAt(sums, i), vectorsAt(values, i), vectorsAt(values, i+1)
		s[0], s[1] = s[0].Add(x[0].Mul(first).Add(y[0].Mul(second))), s[1].Add(x[1].Mul(first).Add(y[1].Mul(second)))
		s[2], s[3] = s[2].Add(x[2].Mul(first).Add(y[2].Mul(second))), s[3].Add(x[3].Mul(first).Add(y[3].Mul(second)))
	}
}

func sumPasses(left, entered []float32, n int, passes []pass, values []float32) {
	for i := 0; i < n; i += lanes {
		sumBlock(vectorsAt(&left[:n+lanes][0], i), vectorsAt(&entered[:n+lanes][0], i), i, passes, &values[0])
	}
}

// sumBlock is sumPasses for the discs from the first on. It calls nothing, so its sums stay in registers.
func sumBlock(left, entered *vectors, first int, passes []pass, values *float32) {
	var l0, l1, l2, l3, e0, e1, e2, e3 archsimd.Float32x4
	for i := range passes {
		if p := &passes[i]; (int(p.hi)-first)|(first+lanes-1-int(p.lo)) >= 0 {
			x, l, e := vectorsAt(values, int(p.start)+first), archsimd.BroadcastFloat32x4(p.left), archsimd.BroadcastFloat32x4(p.entered)
			l0, e0 = l0.Add(x[0].Mul(l)), e0.Add(x[0].Mul(e))
			l1, e1 = l1.Add(x[1].Mul(l)), e1.Add(x[1].Mul(e))
			l2, e2 = l2.Add(x[2].Mul(l)), e2.Add(x[2].Mul(e))
			l3, e3 = l3.Add(x[3].Mul(l)), e3.Add(x[3].Mul(e))
		}
	}
	left[0], left[1], left[2], left[3] = l0, l1, l2, l3
	entered[0], entered[1], entered[2], entered[3] = e0, e1, e2, e3
}

func dot(a, b []float32, n int) float32 {
	left, right := &a[:n+lanes-1][0], &b[:n+lanes-1][0]
	sum := archsimd.BroadcastFloat32x4(0)
	for i := 0; i < n; i += lanes {
		x, y := vectorsAt(left, i), vectorsAt(right, i)
		sum = sum.Add(x[0].Mul(y[0]).Add(x[1].Mul(y[1])).Add(x[2].Mul(y[2]).Add(x[3].Mul(y[3]))))
	}
	return sum.GetElem(0) + sum.GetElem(1) + (sum.GetElem(2) + sum.GetElem(3))
}
