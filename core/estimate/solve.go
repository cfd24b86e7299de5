package estimate

import (
	"math"

	"gonum.org/v1/gonum/mat"
)

// MaxCondition is the condition number past which a mixing matrix counts as singular.
const MaxCondition = 1e12

// Solver undoes a mixing.
type Solver struct {
	// Condition is the ratio of the matrix's largest singular value to its smallest. It is NaN
	// where a class is empty.
	Condition float64
	lu        *mat.LU // nil where the matrix is singular
	size      int
}

// Factorize prepares to solve D w_true = w_observed.
func (m Mixing) Factorize() Solver {
	s := Solver{Condition: math.NaN(), size: m.RawMatrix().Rows}
	if finite(mat.Sum(m.Dense)) {
		s.Condition = mat.Cond(m.Dense, 2)
	}
	if s.Condition <= MaxCondition {
		s.lu = new(mat.LU)
		s.lu.Factorize(m.Dense)
	}
	return s
}

// Singular reports whether the mixing cannot be undone.
func (s Solver) Singular() bool { return s.lu == nil }

// Solve returns D⁻¹ w for correlations given as [pair][bin]; all NaN where D is singular.
func (s Solver) Solve(w *mat.Dense) *mat.Dense {
	rows, columns := w.Dims()
	solved := mat.NewDense(rows, columns, nil)
	if s.Singular() || s.lu.SolveTo(solved, false, w) != nil {
		solved.Apply(func(_, _ int, _ float64) float64 { return math.NaN() }, solved)
	}
	return solved
}

// Inverse returns D⁻¹.
func (s Solver) Inverse() *mat.Dense {
	identity := mat.NewDense(s.size, s.size, nil)
	for i := range s.size {
		identity.Set(i, i, 1)
	}
	return s.Solve(identity)
}

// Empty lists the classes that have too little weight to form a row of the matrix.
func (m Mixing) Empty() []int {
	var classes []int
	for row, pair := range Pairs(m.fractions.Classes()) {
		if pair.A == pair.B && !finite(m.At(row, row)) {
			classes = append(classes, pair.A)
		}
	}
	return classes
}

// Confused lists the classes that the probabilities cannot tell apart: those in a combination of
// rows of the fractions that all but vanishes. It needs a matrix without [Mixing.Empty] classes.
func (m Mixing) Confused() []int {
	var svd mat.SVD
	var left mat.Dense
	if !svd.Factorize(m.fractions.Dense, mat.SVDFull) {
		return nil
	}
	svd.UTo(&left)
	values := svd.Values(nil)
	// D's singular values are about the products of two of these.
	vanishing := max(values[0]/math.Sqrt(MaxCondition), values[len(values)-1])
	var classes []int
	for class := range values {
		for column, value := range values {
			if value <= vanishing && math.Abs(left.At(class, column)) > 0.05 {
				classes = append(classes, class)
				break
			}
		}
	}
	return classes
}

func finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }
