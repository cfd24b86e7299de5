package slicefit

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"
	lapack "gonum.org/v1/gonum/lapack/gonum"

	"wtheta/core/internal/depth"
	"wtheta/core/internal/slicing"
)

// routines are called directly. mat.Cholesky would also find each condition number, which takes longer than the rest.
var routines lapack.Implementation

// geometry is a set of shells, with their correlation R_xy in each bin.
type geometry struct {
	shells slicing.Shells
	r      []depth.Matrix
}

// span is the shells from…to−1.
type span struct{ from, to int }

func (s span) within(other span) span { return span{max(s.from, other.from), min(s.to, other.to)} }
func (s span) empty() bool            { return s.from >= s.to }

func (s span) of(values []float64) []float64 {
	if s.empty() {
		return nil
	}
	return values[s.from:s.to]
}

// support returns the shells that hold a distribution, but for a share at each end that is too small to matter.
func support(n []float64) span {
	const negligible = 1e-5
	s, least := span{0, len(n)}, negligible*floats.Sum(n)
	for sum := 0.0; !s.empty() && sum+n[s.from] <= least; s.from++ {
		sum += n[s.from]
	}
	for sum := 0.0; !s.empty() && sum+n[s.to-1] <= least; s.to-- {
		sum += n[s.to-1]
	}
	return s
}

// overlaps returns K, as [bin][interval][pair], for some distributions over the shells:
//
//	K[jk,e] = Σ_xy n_j(x) n_k(y) R_xy (m_e(x) + m_e(y))/2.
//
// With all false the pairs are only each distribution with itself. The terms i = j of a stack of
// single objects are left out of the sum and of its total.
func (g geometry) overlaps(stack slicing.Stack, intervals []span, all bool) []table {
	n := len(stack.N)
	spread, held, distinct := newTable(n, g.shells.Len()), make([]span, n), make([]float64, n)
	for j := range held {
		held[j], distinct[j] = support(stack.N[j]), 1
		if stack.Self != nil {
			distinct[j] -= floats.Sum(stack.Self[j])
		}
	}
	pairs := n
	if all {
		pairs = n * (n + 1) / 2
	}
	overlaps, reached := make([]table, len(g.r)), make([]span, n)
	for k, r := range g.r {
		overlaps[k] = newTable(len(intervals), pairs)
		for j, own := range held {
			reached[j].from, reached[j].to = r.Apply(spread[j], stack.N[j], own.from, own.to)
		}
		half := func(a, b int, interval span) float64 {
			if s := interval.within(held[a]).within(reached[b]); !s.empty() {
				return floats.Dot(s.of(stack.N[a]), s.of(spread[b]))
			}
			return 0
		}
		for e, interval := range intervals {
			row := overlaps[k][e][:0]
			for a := range n {
				own := half(a, a, interval)
				if s := interval.within(held[a]); stack.Self != nil {
					for x := s.from; x < s.to; x++ {
						own -= stack.Self[a][x] * r.At(x, x)
					}
				}
				row = append(row, own/distinct[a])
				for b := a + 1; all && b < n; b++ {
					row = append(row, (half(a, b, interval)+half(b, a, interval))/2)
				}
			}
		}
	}
	return overlaps
}

// design returns the whitened columns of the model, as [bin][interval][pair].
func (d *data) design(g geometry, stack slicing.Stack, intervals []span) []table {
	columns := g.overlaps(stack, intervals, true)
	for _, bin := range columns {
		for _, column := range bin {
			floats.Mul(column, d.whiten)
		}
	}
	return columns
}

// solution is the least-squares fit of a design in every bin.
type solution struct {
	bins     []binSolution
	shared   bool // The last column is S's.
	residual table
	// cost is the sum of the squared residuals, weighted by their precision.
	cost float64
}

type binSolution struct {
	columns table
	scale   []float64 // 1 over each column's length
	factors []float64 // Cholesky's, of the normal equations
	values  []float64 // the amplitudes, and then any S
}

func (d *data) solve(design []table, shared bool) *solution {
	s := &solution{shared: shared, residual: newTable(len(d.y), len(d.pairs))}
	for k, columns := range design {
		if shared {
			columns = append(columns[:len(columns):len(columns)], d.whiten)
		}
		b := factorize(columns)
		b.values = b.project(s.residual[k], d.y[k])
		s.bins = append(s.bins, b)
	}
	s.cost = dot(d.weighted(s.residual), s.residual)
	return s
}

// factorize prepares the normal equations, with columns of length 1. A slight ridge keeps them
// solvable where some columns cannot be told apart; the noise of those amplitudes then shows it.
func factorize(columns table) binSolution {
	const ridge = 1e-10
	n := len(columns)
	b := binSolution{columns: columns, scale: make([]float64, n), factors: make([]float64, n*n)}
	for e, column := range columns {
		if b.scale[e] = 1 / math.Sqrt(floats.Dot(column, column)); !finite(b.scale[e]) {
			b.scale[e] = 0
			clear(column)
		}
		for f := range e {
			b.factors[f*n+e] = floats.Dot(column, columns[f]) * b.scale[e] * b.scale[f]
		}
		b.factors[e*n+e] = 1 + ridge
	}
	// It is positive definite, by the ridge.
	routines.Dpotf2(blas.Upper, n, b.factors, n)
	return b
}

// inverse returns (KᵀK)⁻¹ v.
func (b binSolution) inverse(v []float64) []float64 {
	solved := floats.MulTo(make([]float64, len(v)), v, b.scale)
	routines.Dpotrs(blas.Upper, len(v), 1, b.factors, len(v), solved, 1)
	floats.Mul(solved, b.scale)
	return solved
}

// project returns the best amplitudes for y, and sets what they leave over.
func (b binSolution) project(residual, y []float64) []float64 {
	products := make([]float64, len(b.columns))
	for e, column := range b.columns {
		products[e] = floats.Dot(column, y)
	}
	values := b.inverse(products)
	copy(residual, y)
	for e, column := range b.columns {
		floats.AddScaled(residual, -values[e], column)
	}
	return values
}

// gradient returns g for which g · y is Σ_e mix_e values_e.
func (b binSolution) gradient(mix []float64) []float64 {
	g := make([]float64, len(b.columns[0]))
	for e, factor := range b.inverse(mix) {
		floats.AddScaled(g, factor, b.columns[e])
	}
	return g
}

// only returns the mix that picks one value.
func (b binSolution) only(e int) []float64 {
	mix := make([]float64, len(b.columns))
	mix[e] = 1
	return mix
}

// worse returns by how many of its own errors the cost of a exceeds that of b.
func (d *data) worse(a, b *solution) float64 {
	if a.cost == b.cost {
		return 0
	}
	return (a.cost - b.cost) / (2 * d.sigma(d.weighted(difference(a.residual, b.residual))))
}
