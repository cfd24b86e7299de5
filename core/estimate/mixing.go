package estimate

import (
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// Fractions holds f[a,c], the share of channel a's weight that truly belongs to class c.
// The row of an empty channel is NaN.
type Fractions struct{ *mat.Dense }

// Fractions returns f[a,c] = Σ_i u_i^a q_i^c / Σ_i u_i^a.
func (u Channels) Fractions(q [][]float64) Fractions {
	f := mat.NewDense(len(u), len(u), nil)
	for a := range u {
		total := floats.Sum(u[a])
		for c := range q {
			f.Set(a, c, floats.Dot(u[a], q[c])/total)
		}
	}
	return Fractions{f}
}

// Classes returns the number of classes.
func (f Fractions) Classes() int { return f.RawMatrix().Rows }

// Mixing is a matrix D that takes true correlations to observed ones. Its rows and columns follow
// [Pairs], and each row sums to 1.
type Mixing struct {
	*mat.Dense
	fractions Fractions
}

// Mixing returns D_S = fold(f[a,c] f[b,d]).
func (f Fractions) Mixing() Mixing {
	return Mixing{fold(f.Classes(), func(a, b, c, d int) float64 { return f.At(a, c) * f.At(b, d) }), f}
}

// WeightedMixing returns D_W for the channels u = s q:
//
//	D_W = fold( Σ_{i≠j} u_i^a q_i^c u_j^b q_j^d / Σ_{i≠j} u_i^a u_j^b )
//
// It takes O(N), since Σ_{i≠j} x_i y_j = Σx Σy − Σxy.
func WeightedMixing(q [][]float64, s []float64) Mixing {
	u := Weighted(q, s)
	f, self := u.Fractions(q), selfPairs(u, q)
	sums, squares := make([]float64, len(u)), mat.NewSymDense(len(u), nil)
	for _, pair := range Pairs(len(u)) {
		squares.SetSym(pair.A, pair.B, floats.Dot(u[pair.A], u[pair.B]))
	}
	for a := range u {
		sums[a] = floats.Sum(u[a])
	}
	return Mixing{fold(len(u), func(a, b, c, d int) float64 {
		all := sums[a] * sums[b]
		return (all*f.At(a, c)*f.At(b, d) - self(a, b, c, d)) / (all - squares.At(a, b))
	}), f}
}

// selfPairs returns Σ_i u_i^a u_i^b q_i^c q_i^d as a function of the four classes. For u = s q their
// order does not matter, so only a ≤ b ≤ c ≤ d is summed: with ten classes, 715 sums of 10,000.
func selfPairs(u Channels, q [][]float64) func(a, b, c, d int) float64 {
	const chunk = 256 // objects whose products stay in the cache
	m, pairs := len(u), Pairs(len(u))
	sums := make([]float64, m*m*m*m)
	uu, qq := make([][chunk]float64, len(pairs)), make([][chunk]float64, len(pairs))
	for from := 0; from < len(u[0]); from += chunk {
		to := min(from+chunk, len(u[0]))
		for p, pair := range pairs {
			floats.MulTo(uu[p][:to-from], u[pair.A][from:to], u[pair.B][from:to])
			floats.MulTo(qq[p][:to-from], q[pair.A][from:to], q[pair.B][from:to])
		}
		for p, ab := range pairs {
			for r, cd := range pairs {
				if ab.B <= cd.A {
					sums[((ab.A*m+ab.B)*m+cd.A)*m+cd.B] += floats.Dot(uu[p][:to-from], qq[r][:to-from])
				}
			}
		}
	}
	return func(a, b, c, d int) float64 {
		order := [4]int{a, b, c, d}
		slices.Sort(order[:])
		return sums[((order[0]*m+order[1])*m+order[2])*m+order[3]]
	}
}

// fold returns D[ab,cd] = T(a,b,c,d) + T(a,b,d,c), the second term only where c ≠ d.
func fold(classes int, term func(a, b, c, d int) float64) *mat.Dense {
	pairs := Pairs(classes)
	d := mat.NewDense(len(pairs), len(pairs), nil)
	for row, observed := range pairs {
		for column, truth := range pairs {
			value := term(observed.A, observed.B, truth.A, truth.B)
			if truth.A != truth.B {
				value += term(observed.A, observed.B, truth.B, truth.A)
			}
			d.Set(row, column, value)
		}
	}
	return d
}
