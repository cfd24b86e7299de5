package estimate_test

import (
	"fmt"

	"gonum.org/v1/gonum/mat"

	"wtheta/core/estimate"
)

// With a tenth of one bin and a fifth of the other in the wrong one, the first row is 0.9²,
// 2 × 0.9 × 0.1 and 0.1².
func ExampleFractions_Mixing() {
	f := estimate.Fractions{Dense: mat.NewDense(2, 2, []float64{0.9, 0.1, 0.2, 0.8})}
	fmt.Printf("%.2f\n", mat.Formatted(f.Mixing()))
	// Output:
	// ⎡0.81  0.18  0.01⎤
	// ⎢0.18  0.74  0.08⎥
	// ⎣0.04  0.32  0.64⎦
}

// Direct weights solve Σ_i u_i^a q_i^c = δ_ac, so for two objects they are the inverse of q.
func ExampleDirect() {
	u, _ := estimate.Direct([][]float64{{0.75, 0.25}, {0.25, 0.75}}, nil)
	fmt.Printf("%.1f\n", u)
	// Output: [[1.5 -0.5] [-0.5 1.5]]
}
