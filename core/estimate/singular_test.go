package estimate

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

func TestSingularValuesAndVectorsAreThoseOfGonum(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, n := range []int{1, 2, 3, 6, 21, 105} {
		// From well conditioned, through rows that all but agree, to rows that do.
		for _, spread := range []float64{1, 1e-4, 1e-10, 0} {
			m := square(n, func(_, column int) float64 { return float64(column+1) + spread*random.NormFloat64() })
			var svd mat.SVD
			svd.Factorize(m, mat.SVDNone)
			want := svd.Values(nil)
			for i, got := range singular(m) {
				var combined mat.VecDense
				combined.MulVec(m.T(), mat.NewVecDense(n, got.rows))
				off := max(math.Abs(got.value-want[i]), math.Abs(combined.Norm(2)-want[i])) / want[0]
				if !(off < 1e-14*float64(n) && math.Abs(floats.Norm(got.rows, 2)-1) < 1e-13) {
					t.Fatalf("n = %d, spread %g: value %d is %g, want %g", n, spread, i, got.value, want[i])
				}
			}
		}
	}
}
