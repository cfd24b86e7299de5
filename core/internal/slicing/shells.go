package slicing

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Shells holds the ascending edges of thin shells of true redshift.
type Shells []float64

// Len returns the number of shells.
func (s Shells) Len() int { return len(s) - 1 }

// Middle returns the redshift at the middle of a shell.
func (s Shells) Middle(x int) float64 { return (s[x] + s[x+1]) / 2 }

// ShellWidth returns the width in ln(1+z) of the shells that serve errors of σ0 (1+z): at most
// σ0/4, but at least 0.002. It is a power of two times that, so that many sizes share their shells.
func ShellWidth(sigma0 float64) float64 {
	const thinnest, perSigma = 4 * cellWidth, 4
	width := thinnest
	for 2*width*perSigma <= sigma0 {
		width *= 2
	}
	return width
}

// Shells covers all true redshifts with shells of a width from [ShellWidth]. None of them crosses one
// of the given edges, or the lowest or highest point redshift.
func (s *Slices) Shells(width float64, edges []float64) Shells {
	const margin = 24 // in shells: three errors or more
	lo, hi := s.Edges[0], s.Edges[s.Len()]
	from, to := (1+lo)*math.Exp(-margin*width)-1, (1+hi)*math.Exp(margin*width)-1
	from, to = s.Posteriors.span(s.Spectra.span(from, to))
	from = max(from, 0)
	to = min(max(to, from+margin*width), highest+1)

	fixed := []float64{from, to}
	for _, edge := range append(slices.Clone(edges), lo, math.Nextafter(hi, highest)) {
		if edge > from && edge < to && !slices.ContainsFunc(fixed, func(other float64) bool { return math.Abs(other-edge) < width/100 }) {
			fixed = append(fixed, edge)
		}
	}
	slices.Sort(fixed)
	shells := Shells{from}
	for _, end := range fixed[1:] {
		// The other edges are those of cells, so that every shell holds as many cells as the next.
		origin := math.Log1p(lowest)
		step := math.Ceil((math.Log1p(shells[len(shells)-1])-origin)/width + 0.3)
		for ; origin+(step+0.3)*width < math.Log1p(end); step++ {
			shells = append(shells, math.Expm1(origin+step*width))
		}
		shells = append(shells, end)
	}
	return shells
}

// shellIndex finds shells quickly. It knows the shell at each of some even steps of redshift.
type shellIndex struct {
	Shells
	step  float64
	start []int
}

func (s Shells) index() shellIndex {
	steps := 4 * s.Len()
	index := shellIndex{s, (s[s.Len()] - s[0]) / float64(steps), make([]int, steps)}
	for k, x := 0, 0; k < steps; k++ {
		for s[x+1] < s[0]+float64(k)*index.step {
			x++
		}
		index.start[k] = x
	}
	return index
}

// locate returns the shell of a redshift, or the nearest one.
func (s *shellIndex) locate(z float64) int {
	x := s.start[min(max(int((z-s.Shells[0])/s.step), 0), len(s.start)-1)]
	for x < len(s.Shells)-2 && s.Shells[x+1] <= z {
		x++
	}
	return x
}

// Stack holds the true redshifts of each slice.
type Stack struct {
	// N is n_j(x), as [slice][shell]. Each slice's sums to 1.
	N [][]float64
	// Self holds the terms i = j of n_j(x)², where N counts single objects, and else is nil. An
	// object shares a shell with itself, which says nothing of any other.
	Self [][]float64
}

func newStack(n, shells int) Stack {
	s := Stack{N: make([][]float64, n)}
	for j := range s.N {
		s.N[j] = make([]float64, shells)
	}
	return s
}

func (s Stack) normalise() {
	for j, n := range s.N {
		if total := floats.Sum(n); total > 0 {
			floats.Scale(1/total, n)
			if s.Self != nil {
				floats.Scale(1/(total*total), s.Self[j])
			}
		}
	}
}
