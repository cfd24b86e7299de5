//go:build !(wasm && goexperiment.simd)

package pairs

// Without vector instructions the kernels run on these, which do the same arithmetic in the same
// order. The methods are named as in simd/archsimd.
type (
	lanes    struct{ a, b float64 }
	intLanes struct{ a, b int64 }
	laneMask struct{ a, b bool }
)

func both(x float64) lanes { return lanes{x, x} }

func (x lanes) Add(y lanes) lanes       { return lanes{x.a + y.a, x.b + y.b} }
func (x lanes) Sub(y lanes) lanes       { return lanes{x.a - y.a, x.b - y.b} }
func (x lanes) Less(y lanes) laneMask   { return laneMask{x.a < y.a, x.b < y.b} }
func (x lanes) Masked(m laneMask) lanes { return lanes{pick(m.a, x.a, 0), pick(m.b, x.b, 0)} }
func (x lanes) GetElem(i uint8) float64 { return pick(i == 0, x.a, x.b) }

// Mul converts its products so that no processor fuses them with the sum that follows.
func (x lanes) Mul(y lanes) lanes { return lanes{float64(x.a * y.a), float64(x.b * y.b)} }

func (x intLanes) Add(y intLanes) intLanes    { return intLanes{x.a + y.a, x.b + y.b} }
func (x intLanes) Masked(m laneMask) intLanes { return intLanes{pick(m.a, x.a, 0), pick(m.b, x.b, 0)} }
func (x intLanes) GetElem(i uint8) int64      { return pick(i == 0, x.a, x.b) }

func (m laneMask) ToInt64x2() intLanes {
	return intLanes{pick[int64](m.a, -1, 0), pick[int64](m.b, -1, 0)}
}

func pick[T any](first bool, x, y T) T {
	if first {
		return x
	}
	return y
}
