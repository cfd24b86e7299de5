package estimate

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mat"
)

func TestSolversAgreeWithGonumsGeneralOnes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	draw := func(_, _ int) float64 { return random.NormFloat64() }
	for _, n := range []int{1, 2, 3, 6, 21, 105} {
		d, w := square(n, draw), Tabulate(n, 4, draw)
		solver := Mixing{Dense: d}.Factorize()
		if want := mat.Cond(d, 2); !(math.Abs(solver.Condition/want-1) < 1e-10) {
			t.Errorf("size %d: the condition number is %v, want %v", n, solver.Condition, want)
		}
		var want mat.Dense
		if err := want.Solve(d, w); err != nil || !mat.EqualApprox(solver.Solve(w), &want, 1e-10) {
			t.Errorf("size %d: the solution differs (%v)", n, err)
		}
	}
}

func TestAMatrixWithTwoEqualRowsIsSingular(t *testing.T) {
	d := mat.NewDense(3, 3, []float64{0.5, 0.3, 0.2, 0.1, 0.2, 0.7, 0.5, 0.3, 0.2})
	if solver := (Mixing{Dense: d}).Factorize(); !solver.Singular() || !(solver.Condition > MaxCondition) || !math.IsNaN(Inverse(d).At(0, 0)) {
		t.Errorf("its condition number is %v, and its inverse %v", solver.Condition, Inverse(d))
	}
}
