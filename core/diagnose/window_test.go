package diagnose

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// The window is the least-squares fit under diag(σ²) + 2e, here by a general solver.
func TestTheWindowDiscountsNoiseThatAllAnglesShare(t *testing.T) {
	edges, centers := []float64{0.001, 0.002, 0.02, 0.05, 0.2, 1}, []float64{0.0015, 0.01, 0.03, 0.1, 0.5}
	own := []float64{9, 3, 2, 1, 1}
	for _, shared := range []float64{0, 4} {
		scatter := []*mat.Dense{mat.NewDense(3, 5, nil)}
		for k, sigma := range own {
			scatter[0].Set(1, k, math.Sqrt(shared))
			scatter = append(scatter, mat.NewDense(3, 5, nil))
			scatter[k+1].Set(1, k, sigma)
		}
		c, shape := mat.NewDense(3, 3, nil), mat.NewVecDense(3, nil)
		c.Apply(func(_, _ int, _ float64) float64 { return 2 * shared }, c)
		for k := range 3 {
			c.Set(k, k, own[k+1]*own[k+1]+3*shared)
			shape.SetVec(k, math.Pow(centers[k+1], -0.8))
		}
		var want mat.VecDense
		if err := want.SolveVec(c, shape); err != nil {
			t.Fatal(err)
		}
		want.ScaleVec(1/mat.Dot(&want, shape), &want)
		w := NewWindow(edges, centers, nil, 2, scatter)
		if !floats.EqualApprox(w.weights[1:4], want.RawVector().Data, 1e-12) || w.weights[0] != 0 || w.weights[4] != 0 || w.Range != [2]float64{0.002, 0.2} {
			t.Errorf("with a shared variance of %g: got %v, want %v", shared, w, want.RawVector().Data)
		}
	}
}
