// Package pdf represents the redshift probability distributions of a catalogue's objects.
package pdf

import "math"

// Set holds one redshift PDF for each object. No PDF need come normalised.
type Set interface {
	// Len returns the number of objects.
	Len() int
	// Valid reports whether object i has a usable PDF. Ask nothing else about one that has not.
	Valid(i int) bool
	// CDF sets below[k] to the probability that object i lies below z[k]. z must be ascending.
	CDF(i int, z, below []float64)
	// Mode returns the most probable redshift of object i.
	Mode(i int) float64
	// Span returns a range that holds all of object i's probability but 1e-6 at most.
	Span(i int) (lo, hi float64)
}

// Select returns the PDFs of the given objects, in that order. Row −1 gives an object without a
// PDF. The values, which may fill most of the memory, are shared and not copied.
func Select(set Set, rows []int32) Set {
	inner, ok := set.(selection)
	if !ok {
		return selection{set, rows}
	}
	composed := make([]int32, len(rows))
	for i, row := range rows {
		if composed[i] = row; row >= 0 {
			composed[i] = inner.rows[row]
		}
	}
	return selection{inner.set, composed}
}

type selection struct {
	set  Set
	rows []int32
}

func (s selection) Len() int                      { return len(s.rows) }
func (s selection) Valid(i int) bool              { return s.rows[i] >= 0 && s.set.Valid(int(s.rows[i])) }
func (s selection) CDF(i int, z, below []float64) { s.set.CDF(int(s.rows[i]), z, below) }
func (s selection) Mode(i int) float64            { return s.set.Mode(int(s.rows[i])) }
func (s selection) Span(i int) (lo, hi float64)   { return s.set.Span(int(s.rows[i])) }

func finite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

// ascending reports whether the values are finite and never fall.
func ascending(values []float64) bool {
	for k, v := range values {
		if !finite(v) || k > 0 && v < values[k-1] {
			return false
		}
	}
	return true
}

// row returns the i-th run of width values.
func row(values []float64, width, i int) []float64 { return values[i*width : (i+1)*width] }
