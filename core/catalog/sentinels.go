package catalog

import (
	"math"
	"slices"
)

// customary lists the sizes of the numbers that catalogues write in place of a value.
var customary = []float64{9.9, 9.99, 9.999, 99, 99.9, 99.99, 99.999, 999, 999.9, 999.99, 9999, 99999, 999999}

// isCustomary reports whether v is such a number, of either sign, even in single precision.
func isCustomary(v float64) bool {
	size := math.Abs(v)
	return size > 9.8 && slices.ContainsFunc(customary, func(c float64) bool { return math.Abs(size-c) <= 1e-7*c })
}

// spread is the range of some values.
type spread struct {
	lo, hi float64
	count  int
}

func newSpread() spread { return spread{math.Inf(1), math.Inf(-1), 0} }

func (s *spread) add(v float64) {
	if v < s.lo {
		s.lo = v
	}
	if v > s.hi {
		s.hi = v
	}
	s.count++
}

// size returns the largest magnitude.
func (s spread) size() float64 { return max(-s.lo, s.hi, 0) }

// gap returns how far v lies outside.
func (s spread) gap(v float64) float64 { return max(s.lo-v, v-s.hi, 0) }

// quantity says how to tell a sentinel from a value, which depends on what a column holds.
type quantity struct {
	// impossible values are never valid.
	impossible func(v float64) bool
	// customary says whether a customary number is a sentinel, given the other values.
	customary func(v float64, rest spread) bool
	// extreme says the same of a repeated extreme. The rest is varied where it has many distinct values.
	extreme func(v float64, rest spread, varied bool) bool
}

var (
	redshifts = quantity{
		impossible: func(v float64) bool { return v <= -1 || v >= 1e9 },
		customary:  func(v float64, rest spread) bool { return rest.gap(v) > 0.05 },
		extreme: func(v float64, rest spread, varied bool) bool {
			// A spike near the rest may be a cluster, a thin shell or the end of a grid.
			far := max(rest.hi-rest.lo, 1)
			if v < 0 {
				far = 0.1
			} else if v == 0 {
				far = rest.hi - rest.lo
			}
			return varied && rest.gap(v) > far || dwarfs(v, rest, varied)
		},
	}
	redshiftErrors = quantity{
		impossible: func(v float64) bool { return v < 0 },
		customary:  redshifts.customary,
		extreme:    dwarfs,
	}
	// Weights and unknown columns may have any sign, and often repeat an extreme such as 1.
	amounts = quantity{
		impossible: func(float64) bool { return false },
		customary: func(v float64, rest spread) bool {
			return rest.count > 0 && math.Abs(v) >= 99 && rest.gap(v) > rest.size()
		},
		extreme: func(v float64, rest spread, varied bool) bool { return math.Abs(v) >= 1e9 && dwarfs(v, rest, varied) },
	}
)

func dwarfs(v float64, rest spread, _ bool) bool {
	return rest.count > 0 && math.Abs(v) >= 90 && math.Abs(v) > 100*rest.size()
}

// sentinel is a number that stood for no value, in some of the rows that are in.
type sentinel struct {
	value float64
	rows  []int32
}

// blank turns all that is not a value into NaN, judging by the rows that are in. It returns a few of
// the sentinels that it found.
func (q quantity) blank(values []float64, gone mask) (found []sentinel) {
	remove := func(is func(v float64) bool) {
		for row, v := range values {
			if math.IsNaN(v) || !is(v) {
				continue
			}
			values[row] = math.NaN()
			switch k := slices.IndexFunc(found, func(s sentinel) bool { return s.value == v }); {
			case gone.out(row):
			case k >= 0:
				found[k].rows = append(found[k].rows, int32(row))
			case len(found) < 4:
				found = append(found, sentinel{v, []int32{int32(row)}})
			}
		}
	}
	ordinary, suspects := newSpread(), false
	for row, v := range values {
		switch {
		case math.IsNaN(v):
		case math.IsInf(v, 0) || q.impossible(v) || isCustomary(v):
			suspects = true
		case !gone.out(row):
			ordinary.add(v)
		}
	}
	if suspects {
		remove(func(v float64) bool {
			return math.IsInf(v, 0) || q.impossible(v) || isCustomary(v) && q.customary(v, ordinary)
		})
	}
	// One sentinel may hide behind another, as 50 does behind 1e30.
	for range 4 {
		v, ok := q.repeatedExtreme(values, gone, ordinary)
		if !ok {
			break
		}
		remove(func(each float64) bool { return each == v })
		ordinary, _ = spreadWithout(values, gone, math.NaN(), math.NaN())
	}
	return found
}

// repeatedExtreme returns an end of the range that is a sentinel. The other end counts among the
// rest unless it is a sentinel too.
func (q quantity) repeatedExtreme(values []float64, gone mask, all spread) (float64, bool) {
	inner, repeats := spreadWithout(values, gone, all.lo, all.hi)
	ends := [2]float64{all.lo, all.hi}
	if repeats[0] < 2 && repeats[1] < 2 {
		return 0, false
	}
	varied := isVaried(values, gone)
	for side, v := range ends {
		rest := inner
		if other := ends[1-side]; other != v && (repeats[1-side] < 2 || !q.extreme(other, inner, varied)) {
			rest.add(other)
		}
		if repeats[side] > 1 && q.extreme(v, rest, varied) {
			return v, true
		}
	}
	return 0, false
}

// spreadWithout returns the spread of all but two values, and how often each of those occurs.
func spreadWithout(values []float64, gone mask, a, b float64) (s spread, repeats [2]int) {
	s = newSpread()
	for row, v := range values {
		switch {
		case math.IsNaN(v) || gone.out(row):
		case v == a:
			repeats[0]++
		case v == b:
			repeats[1]++
		default:
			s.add(v)
		}
	}
	return s, repeats
}

func isVaried(values []float64, gone mask) bool {
	const enough = 20
	var distinct []float64
	for row, v := range values {
		if !math.IsNaN(v) && !gone.out(row) && !slices.Contains(distinct, v) {
			if distinct = append(distinct, v); len(distinct) == enough {
				return true
			}
		}
	}
	return false
}
