package estimate

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// direction is a singular value, and the combination of a matrix's rows that has that length.
type direction struct {
	value float64
	rows  []float64
}

// singular returns a square matrix's singular values, largest first, with their left vectors. It rotates
// pairs of rows until all are orthogonal (one-sided Jacobi). gonum's SVD, which the tests hold it to,
// would add a twelfth to the WebAssembly module.
func singular(m *mat.Dense) []direction {
	n, _ := m.Dims()
	// Each row is followed by the combination that it is made of.
	rows := make([][]float64, n)
	for i := range rows {
		rows[i] = slices.Concat(m.RawRowView(i), make([]float64, n))
		rows[i][n+i] = 1
	}
	const mostSweeps = 40 // ten are usual
	for sweep, rotated := 0, true; rotated && sweep < mostSweeps; sweep++ {
		rotated = false
		for i := range rows {
			for _, other := range rows[:i] {
				rotated = orthogonalize(rows[i], other, n) || rotated
			}
		}
	}
	directions := make([]direction, n)
	for i, row := range rows {
		directions[i] = direction{math.Sqrt(floats.Dot(row[:n], row[:n])), row[n:]}
	}
	slices.SortFunc(directions, func(a, b direction) int { return cmp.Compare(b.value, a.value) })
	return directions
}

// orthogonalize rotates two vectors so that their first n elements are orthogonal, unless they are.
func orthogonalize(x, y []float64, n int) (rotated bool) {
	xx, yy, xy := floats.Dot(x[:n], x[:n]), floats.Dot(y[:n], y[:n]), floats.Dot(x[:n], y[:n])
	if !(math.Abs(xy) > 1e-14*math.Sqrt(xx*yy)) {
		return false
	}
	sin, cos := math.Sincos(math.Atan(2*xy/(xx-yy)) / 2)
	for k := range x {
		x[k], y[k] = cos*x[k]+sin*y[k], cos*y[k]-sin*x[k]
	}
	return true
}
