package estimate

import (
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// Moments are the sums over some objects from which their mixing follows.
type Moments struct {
	sums  []float64  // Σ u^a
	truth *mat.Dense // Σ u^a q^c
	// The terms i = j, which a sum over pairs leaves out: Σ u^a u^b and Σ u^a u^b q^c q^d.
	squares *mat.Dense
	self    func(a, b, c, d int) float64
}

// MeanMoments returns moments that keep the terms i = j. Their mixing is D_S = fold(f[a,c] f[b,d]).
func (u Channels) MeanMoments(q [][]float64) Moments {
	none := func(_, _, _, _ int) float64 { return 0 }
	return Moments{u.sums(), u.dots(q), mat.NewDense(len(u), len(u), nil), none}
}

// Moments returns the moments whose mixing is D_W. proportional promises that u = s q, for some s.
func (u Channels) Moments(q [][]float64, proportional bool) Moments {
	return Moments{u.sums(), u.dots(q), u.dots(u), selfPairs(u, q, proportional)}
}

// Called through these, gonum's loops stay functions of their own, which a WebAssembly engine optimises
// while their caller still runs.
var multiply, dot = floats.MulTo, floats.Dot

// selfPairs returns Σ_i u_i^a u_i^b q_i^c q_i^d as a function of the four classes. For u = s q their
// order does not matter, so only a ≤ b ≤ c ≤ d is summed: with ten classes, 715 sums of 3,025.
func selfPairs(u Channels, q [][]float64, proportional bool) func(a, b, c, d int) float64 {
	const chunk = 256 // objects whose products stay in the cache
	m, pairs := len(u), Pairs(len(u))
	sums := make([]float64, len(pairs)*len(pairs))
	uu, qq := make([][chunk]float64, len(pairs)), make([][chunk]float64, len(pairs))
	for from := 0; from < len(u[0]); from += chunk {
		to := min(from+chunk, len(u[0]))
		for p, pair := range pairs {
			multiply(uu[p][:to-from], u[pair.A][from:to], u[pair.B][from:to])
			multiply(qq[p][:to-from], q[pair.A][from:to], q[pair.B][from:to])
		}
		for p, ab := range pairs {
			for r, cd := range pairs {
				if ab.B <= cd.A || !proportional {
					sums[p*len(pairs)+r] += dot(uu[p][:to-from], qq[r][:to-from])
				}
			}
		}
	}
	return func(a, b, c, d int) float64 {
		order := [4]int{a, b, c, d}
		if proportional {
			slices.Sort(order[:])
		}
		return sums[place(order[0], order[1], m)*len(pairs)+place(order[2], order[3], m)]
	}
}

// Contamination says how an estimate mixes the true correlations.
type Contamination struct {
	// Groups holds the moments of each group of objects: just one, without pair weights.
	Groups  []Moments
	Weights PairWeights
}

// Mixings returns a matrix for each table of the pair weights, and so one where there are none:
//
//	D_W = fold( Σ_{i≠j} u_i^a q_i^c u_j^b q_j^d Υ_ij / Σ_{i≠j} u_i^a u_j^b Υ_ij )
//
// It takes O(N), since within a group Σ_{i≠j} x_i y_j = Σx Σy − Σxy.
func (t Contamination) Mixings() []Mixing {
	m := len(t.Groups[0].sums)
	fractions := Fractions{square(m, func(a, c int) float64 {
		truly, all := 0.0, 0.0
		for _, g := range t.Groups {
			truly, all = truly+g.truth.At(a, c), all+g.sums[a]
		}
		return truly / all
	})}
	mixings := make([]Mixing, max(len(t.Weights), 1))
	for bin := range mixings {
		table := t.Weights.at(bin)
		mixings[bin] = Mixing{fold(m, func(a, b, c, d int) float64 {
			truly, all := 0.0, 0.0
			for g, first := range t.Groups {
				for h, second := range t.Groups {
					truly += table[g][h] * first.truth.At(a, c) * second.truth.At(b, d)
					all += table[g][h] * first.sums[a] * second.sums[b]
				}
				truly -= table[g][g] * first.self(a, b, c, d)
				all -= table[g][g] * first.squares.At(a, b)
			}
			return truly / all
		}), fractions}
	}
	return mixings
}

// Shifted returns the unmixing after the probabilities of some objects have changed by δq, with
// their channels as they were. weights holds those objects' Σ u^a, as [group][a]. The change must
// be too small to make a matrix singular.
func (t Contamination) Shifted(weights [][]float64, change []float64) Unmixing {
	return t.Changed(func(g, a, c int) float64 { return weights[g][a] * change[c] })
}

// Changed returns the unmixing after each group's Σ u^a q^c has changed by some amount.
func (t Contamination) Changed(by func(group, a, c int) float64) Unmixing {
	t.Groups = slices.Clone(t.Groups)
	for g, moments := range t.Groups {
		t.Groups[g].truth = square(len(moments.sums), func(a, c int) float64 { return moments.truth.At(a, c) + by(g, a, c) })
	}
	var u Unmixing
	for _, mixing := range t.Mixings() {
		u = append(u, factorize(mixing.Dense))
	}
	return u
}
