//go:build wasm && goexperiment.simd

package pairs

import "simd/archsimd"

// The kernels work on two float64 at a time, in WebAssembly's vector registers.
type (
	lanes    = archsimd.Float64x2
	intLanes = archsimd.Int64x2
)

func both(x float64) lanes { return archsimd.BroadcastFloat64x2(x) }
