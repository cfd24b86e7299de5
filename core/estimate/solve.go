package estimate

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"
	lapack "gonum.org/v1/gonum/lapack/gonum"
	"gonum.org/v1/gonum/mat"
)

// MaxCondition is the condition number past which a mixing matrix counts as singular.
const MaxCondition = 1e12

// routines are called directly, since the matrices are small. The general ones behind mat.Cond and mat.LU
// take a browser longer to compile than a small analysis takes to run.
var routines lapack.Implementation

// Solver undoes a mixing.
type Solver struct {
	// Condition is the ratio of the matrix's largest singular value to its smallest. It is NaN
	// where a class is empty.
	Condition float64
	lu        []float64 // nil where the matrix is singular
	pivots    []int
	size      int
	matrix    *mat.Dense // in place of lu, where the solution is known as a matrix
}

// Linear returns the solver that multiplies by a square matrix, or with nil a singular one.
func Linear(size int, matrix *mat.Dense) Solver { return Solver{size: size, matrix: matrix} }

// Factorize prepares to solve D w_true = w_observed.
func (m Mixing) Factorize() Solver {
	s := Solver{size: m.RawMatrix().Rows}
	condition := math.NaN()
	if finite(floats.Sum(m.RawMatrix().Data)) {
		condition = conditionOf(m.Dense)
	}
	if condition <= MaxCondition {
		s = factorize(m.Dense)
	}
	s.Condition = condition
	return s
}

// conditionOf returns the ratio of a square matrix's largest singular value to its smallest.
func conditionOf(d *mat.Dense) float64 {
	n := d.RawMatrix().Rows
	values, beside, work := make([]float64, n), make([]float64, n), make([]float64, 4*n)
	routines.Dgebd2(n, n, mat.DenseCopyOf(d).RawMatrix().Data, n, values, beside, work[:n], work[n:2*n], work[2*n:])
	if routines.Dlasq1(n, values, beside, work) != 0 {
		return math.Inf(1)
	}
	return values[0] / values[n-1]
}

// factorize leaves out the condition number, which takes far longer than the factors.
func factorize(d *mat.Dense) Solver {
	s := Solver{size: d.RawMatrix().Rows}
	if finite(floats.Sum(d.RawMatrix().Data)) {
		s.lu, s.pivots = mat.DenseCopyOf(d).RawMatrix().Data, make([]int, s.size)
		if !routines.Dgetf2(s.size, s.size, s.lu, s.size, s.pivots) {
			s.lu = nil
		}
	}
	return s
}

// Singular reports whether the mixing cannot be undone.
func (s Solver) Singular() bool { return s.lu == nil && s.matrix == nil }

// Solve returns D⁻¹ w for correlations given as [pair][bin]; all NaN where D is singular.
func (s Solver) Solve(w *mat.Dense) *mat.Dense {
	if s.matrix != nil {
		return Product(s.matrix, w)
	}
	rows, columns := w.Dims()
	solved := mat.NewDense(rows, columns, nil)
	if s.Singular() {
		floats.AddConst(math.NaN(), solved.RawMatrix().Data)
	} else {
		solved.Copy(w)
		routines.Dgetrs(blas.NoTrans, rows, columns, s.lu, s.size, s.pivots, solved.RawMatrix().Data, columns)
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

// Unmixing holds a solver for each θ bin, or one for all of them.
type Unmixing []Solver

// At returns the solver of a bin.
func (u Unmixing) At(bin int) Solver { return u[min(bin, len(u)-1)] }

// Solve returns D_k⁻¹ w_k for correlations given as [pair][bin].
func (u Unmixing) Solve(w *mat.Dense) *mat.Dense {
	if len(u) == 1 {
		return u[0].Solve(w)
	}
	pairs, bins := w.Dims()
	solved, column := mat.NewDense(pairs, bins, nil), mat.NewDense(pairs, 1, nil)
	for bin, solver := range u {
		for p := range pairs {
			column.Set(p, 0, w.At(p, bin))
		}
		for p, value := range solver.Solve(column).RawMatrix().Data {
			solved.Set(p, bin, value)
		}
	}
	return solved
}

// Covariance gives, block by block, the covariance of all correlations in bin k with all in bin l.
type Covariance func(k, l int) *mat.Dense

// Propagate returns D_k⁻¹ C_kl D_l⁻ᵀ.
func (u Unmixing) Propagate(c Covariance) Covariance {
	return func(k, l int) *mat.Dense { return transposed(u.At(l).Solve(transposed(u.At(k).Solve(c(k, l))))) }
}

func finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }
