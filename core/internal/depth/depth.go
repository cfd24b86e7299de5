// Package depth says how strongly two thin shells of redshift correlate on the sky, up to a factor:
//
//	R_xy(θ) = mean of ξ(√(χ²θ² + Δχ²)) over the two shells,   ξ(r) = r^−1.8 exp(−(r/50)²),
//
// with r in Mpc/h. The mean has no closed form, and ξ is sharply peaked. So the power law is
// written as a ladder of Gaussians,
//
//	r^−γ = 2/Γ(γ/2) ∫ s^−γ exp(−r²/s²) d ln s,
//
// each of which is a factor across the line of sight times one along it, whose mean is closed.
package depth

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"wtheta/core/internal/cosmology"
	"wtheta/core/sky"
)

const (
	slope = 1.8
	// Real is the length in Mpc/h at which the correlation of real structure is cut off.
	Real = 50.0
	// rungRatio is that of neighbouring Gaussians' widths. The ladder then follows the law to 0.5%.
	rungRatio = 2.0
	// reach is the number of its widths beyond which a Gaussian is left out, at 0.2% of its height.
	reach = 2.5
	// nearest keeps the ladder short for a shell at z = 0, or an angle near 0.
	nearest = 1e-3
)

// Matrix is R_xy at one angle. It is symmetric, and 0 away from its diagonal.
type Matrix struct {
	first []int // the first column that each row holds
	rows  [][]float64
}

// At returns R_xy.
func (m Matrix) At(x, y int) float64 {
	if y -= m.first[x]; y >= 0 && y < len(m.rows[x]) {
		return m.rows[x][y]
	}
	return 0
}

// Apply sets out to R n, where n is 0 outside the shells from…to−1. It returns the same range for out.
func (m Matrix) Apply(out, n []float64, from, to int) (first, end int) {
	clear(out)
	if from >= to {
		return from, to
	}
	for y := from; y < to; y++ {
		if n[y] != 0 {
			floats.AddScaled(out[m.first[y]:][:len(m.rows[y])], n[y], m.rows[y])
		}
	}
	return m.first[from], m.first[to-1] + len(m.rows[to-1])
}

// rung is one Gaussian of the ladder.
type rung struct {
	height, width float64
	// along holds its mean along the line of sight, between shell x and each of x, x + 1, ….
	along [][]float64
}

// Matrices returns R_xy at each angle, for the shells between some ascending redshifts. cutoff is
// the length in ξ, such as [Real].
//
// A separation across the line of sight counts as at most [Real]. Beyond it the cutoff would leave
// all of the correlation to the nearest shells, which real structure does not do.
func Matrices(edges []float64, angles []sky.Angle, cutoff float64) []Matrix {
	chi := cosmology.Default.Distances(edges)
	across := func(x int, theta sky.Angle) float64 {
		return min(max((chi[x]+chi[x+1])/2*float64(theta), nearest), Real)
	}
	shells := len(edges) - 1
	ladder := newLadder(chi, across(0, slices.Min(angles))/reach, cutoff)
	widest := ladder[0].along
	first := make([]int, shells)
	for x := shells - 1; x >= 0; x-- {
		for d := range widest[x] {
			first[x+d] = x
		}
	}
	size := 0
	for x := range shells {
		size += x - first[x] + len(widest[x])
	}

	matrices, factor := make([]Matrix, len(angles)), make([]float64, shells)
	for k, theta := range angles {
		m, store := Matrix{first, make([][]float64, shells)}, make([]float64, size)
		for x := range m.rows {
			n := x - first[x] + len(widest[x])
			m.rows[x], store = store[:n], store[n:]
		}
		for _, r := range ladder {
			m.add(r, r.factors(factor, func(x int) float64 { return across(x, theta) }))
		}
		m.mirror()
		matrices[k] = m
	}
	return matrices
}

// factors returns, in a buffer, the root of the rung's Gaussian across the line of sight in each shell. They end
// with the last shell in which it is wide enough to matter, and the rest of the buffer is 0.
func (r rung) factors(buffer []float64, across func(shell int) float64) []float64 {
	seen := 0
	for ; seen < len(buffer) && across(seen) < 2*reach*r.width; seen++ {
		u := across(seen) / r.width
		buffer[seen] = math.Exp(-u * u / 2)
	}
	clear(buffer[seen:])
	return buffer[:seen]
}

// add adds a rung to the upper triangle.
func (m Matrix) add(r rung, factors []float64) {
	for x, factor := range factors {
		row, own, others := m.rows[x][x-m.first[x]:], r.height*factor, factors[x:cap(factors)]
		for d, mean := range r.along[x] {
			row[d] += own * others[d] * mean
		}
	}
}

// mirror copies the upper triangle to the lower.
func (m Matrix) mirror() {
	for x, row := range m.rows {
		for d, value := range row[x-m.first[x]:] {
			m.rows[x+d][x-m.first[x+d]] = value
		}
	}
}

// newLadder returns the rungs from the widest down to some width. The cutoff narrows each of them.
func newLadder(chi []float64, narrowest, cutoff float64) (ladder []rung) {
	for s := 8 * Real; s > narrowest/rungRatio; s /= rungRatio {
		r := rung{height: math.Pow(s, -slope) * 2 * math.Log(rungRatio) / math.Gamma(slope/2), width: 1 / math.Hypot(1/s, 1/cutoff)}
		if ladder == nil { // It stands for all the wider ones too.
			r.height /= 1 - math.Pow(rungRatio, -slope)
		}
		r.along = meansAlong(chi, r.width)
		ladder = append(ladder, r)
	}
	return ladder
}

// meansAlong returns the mean of exp(−Δχ²/s²) between each shell and those from it on. It is a
// second difference of G(d) = s²/2 (√π u erf u + exp(−u²)), u = d/s, since G″ is that Gaussian.
func meansAlong(chi []float64, s float64) [][]float64 {
	g := func(d float64) float64 {
		u := math.Abs(d) / s
		if u > 2*reach {
			return s * s / 2 * math.SqrtPi * u
		}
		return s * s / 2 * (math.SqrtPi*u*math.Erf(u) + math.Exp(-u*u))
	}
	means := make([][]float64, len(chi)-1)
	for x := range means {
		step := func(edge int) float64 { return g(chi[edge]-chi[x]) - g(chi[edge]-chi[x+1]) }
		end := x + 1
		for end < len(means) && chi[end]-chi[x+1] < reach*s {
			end++
		}
		means[x] = make([]float64, end-x)
		before := step(x)
		for y := x; y < end; y++ {
			after := step(y + 1)
			means[x][y-x], before = (after-before)/((chi[x+1]-chi[x])*(chi[y+1]-chi[y])), after
		}
	}
	return means
}
