package estimate

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// Channels holds a weight for each class and object, as [class][object].
type Channels [][]float64

// Indicator returns the channels of the Standard estimate, or of Truth: an object's survey weight
// s in its own class and 0 in the others. A nil s is 1 for all.
func Indicator(class []uint8, classes int, s []float64) Channels {
	u := make(Channels, classes)
	for a := range u {
		u[a] = make([]float64, len(class))
	}
	for i, a := range class {
		u[a][i] = 1
		if s != nil {
			u[a][i] = s[i]
		}
	}
	return u
}

// Weighted returns the channels u_i^a = s_i q_i^a, by which every object counts in every class.
func Weighted(q [][]float64, s []float64) Channels {
	if s == nil {
		return q
	}
	u := make(Channels, len(q))
	for a := range u {
		u[a] = make([]float64, len(s))
		for i, weight := range s {
			u[a][i] = weight * q[a][i]
		}
	}
	return u
}

// Power returns the channels u_i^a = s_i (q_i^a)^p. A large p approaches the Standard estimate.
func Power(q [][]float64, s []float64, p float64) Channels {
	u := make(Channels, len(q))
	for a := range u {
		u[a] = make([]float64, len(q[a]))
		for i, probability := range q[a] {
			u[a][i] = math.Pow(probability, p)
		}
	}
	return Weighted(u, s)
}

// Direct returns the channels whose counts come out decontaminated, up to O(1/N):
//
//	u = diag(s) Q (Qᵀ diag(s) Q)⁻¹,  so that  Σ_i u_i^a q_i^c = δ_ac.
//
// They are the Weighted channels, each over its sum, combined by the inverse of their fractions.
// Some are negative. Where the mixing that it returns is singular there are none.
func Direct(q [][]float64, s []float64) (Channels, Mixing) {
	weighted := Weighted(q, s)
	f := weighted.Fractions(q)
	mixing := f.Mixing()
	if mixing.Factorize().Singular() {
		return nil, mixing
	}
	inverse := Inverse(f.Dense)
	u := make(Channels, len(q))
	for a := range u {
		u[a] = make([]float64, len(q[a]))
	}
	for c, sum := range weighted.sums() {
		for a := range u {
			floats.AddScaled(u[a], inverse.At(a, c)/sum, weighted[c])
		}
	}
	return u, mixing
}

// Split returns the channels of each group of objects, which are 0 for the objects of other groups.
func (u Channels) Split(group []uint8, groups int) []Channels {
	parts := make([]Channels, groups)
	for g := range parts {
		for _, channel := range u {
			part := make([]float64, len(channel))
			for i, own := range group {
				if int(own) == g {
					part[i] = channel[i]
				}
			}
			parts[g] = append(parts[g], part)
		}
	}
	return parts
}

// sums returns Σ_i u_i^a.
func (u Channels) sums() []float64 {
	sums := make([]float64, len(u))
	for a := range u {
		sums[a] = floats.Sum(u[a])
	}
	return sums
}

// dots returns Σ_i u_i^a x_i^c.
func (u Channels) dots(x [][]float64) *mat.Dense {
	dots, symmetric := mat.NewDense(len(u), len(x), nil), &u[0] == &x[0]
	for a := range u {
		for c := range x {
			if symmetric && c < a {
				dots.Set(a, c, dots.At(c, a))
			} else {
				dots.Set(a, c, dot(u[a], x[c]))
			}
		}
	}
	return dots
}

// Pair names the correlation between two classes.
type Pair struct{ A, B int }

// Pairs lists the correlations of some classes with A ≤ B, row by row: 00, 01, 02, 11, 12, 22.
func Pairs(classes int) []Pair {
	var pairs []Pair
	for a := range classes {
		for b := a; b < classes; b++ {
			pairs = append(pairs, Pair{a, b})
		}
	}
	return pairs
}

// Autos returns where each class's auto-correlation stands in [Pairs].
func Autos(classes int) (places []int) {
	for a := range classes {
		places = append(places, place(a, a, classes))
	}
	return places
}

// place returns where the pair of a and b, in either order, stands in Pairs(classes).
func place(a, b, classes int) int {
	a, b = min(a, b), max(a, b)
	return a*classes - a*(a+1)/2 + b
}
