package nearby

import (
	"math"

	"wtheta/core/sky"
)

// Nearest returns the row of the point closest to v, if one lies within the given angle, that angle
// included. Of several equally close points it returns the first.
func (x *Index) Nearest(v sky.Vec, within sky.Angle) (index int, ok bool) {
	limit := math.Inf(1) // rounding can make a chord to the antipode longer than 2
	if within < math.Pi {
		limit = within.Chord()
	}
	s := search{Index: x, v: v, best: limit * limit, enough: -1, row: math.MaxInt32}
	if within >= 0 && len(x.nodes) > 0 {
		s.closest(0)
	}
	if s.row == math.MaxInt32 {
		return -1, false
	}
	return int(s.row), true
}

// Clearance returns the chord from v to the closest point, clamped to [atLeast, atMost]. The
// narrower that range, the sooner the search ends. atLeast may be negative.
func (x *Index) Clearance(v sky.Vec, atLeast, atMost float64) float64 {
	s := search{Index: x, v: v, best: atMost * atMost, enough: atLeast * math.Abs(atLeast), row: -1}
	if len(x.nodes) > 0 {
		s.closest(0)
	}
	switch {
	case s.row < 0:
		return atMost
	case s.best <= s.enough:
		return atLeast
	}
	return math.Sqrt(s.best)
}

// NeighborChord returns the k-th smallest of the distinct chords, 0 apart, from v to the points, or
// +Inf where there are fewer. So v itself is not counted, and a repeated position counts once.
func (x *Index) NeighborChord(v sky.Vec, k int) float64 {
	smallest := make([]float64, k)
	for i := range smallest {
		smallest[i] = math.Inf(1)
	}
	if len(x.nodes) > 0 {
		s := search{Index: x, v: v}
		s.collect(0, smallest)
	}
	return math.Sqrt(smallest[k-1])
}

// A search's distances are squared chords.
type search struct {
	*Index
	v      sky.Vec
	best   float64
	enough float64 // the search ends once best is no more than this
	row    int32
}

// gap returns the squared distance from v to a node's box. Along an axis, with a = lo − v and
// b = v − hi, that distance is (a + |a| + b + |b|)/2, which needs no branch.
func (n *node) gap(v *sky.Vec) float64 {
	x := positive(n.lo.X-v.X) + positive(v.X-n.hi.X)
	y := positive(n.lo.Y-v.Y) + positive(v.Y-n.hi.Y)
	z := positive(n.lo.Z-v.Z) + positive(v.Z-n.hi.Z)
	return (x*x + y*y + z*z) * 0.25
}

// positive returns 2 max(x, 0).
func positive(x float64) float64 { return x + math.Abs(x) }

func (s *search) closest(at int32) {
	n := &s.nodes[at]
	if n.count > 0 {
		v, points := s.v, s.points
		for _, row := range s.order[n.at : n.at+n.count] {
			d := points[row].Sub(v)
			if d2 := d.Dot(d); d2 <= s.best && (d2 < s.best || row < s.row) {
				s.best, s.row = d2, row
			}
		}
		return
	}
	near, far := at+1, n.at
	nearGap, farGap := s.nodes[near].gap(&s.v), s.nodes[far].gap(&s.v)
	if farGap < nearGap {
		near, far, nearGap, farGap = far, near, farGap, nearGap
	}
	if nearGap <= s.best {
		s.closest(near)
		if farGap <= s.best && s.best > s.enough {
			s.closest(far)
		}
	}
}

// collect keeps the smallest distinct distances in ascending order.
func (s *search) collect(at int32, smallest []float64) {
	n, last := &s.nodes[at], len(smallest)-1
	if n.count == 0 {
		near, far := at+1, n.at
		nearGap, farGap := s.nodes[near].gap(&s.v), s.nodes[far].gap(&s.v)
		if farGap < nearGap {
			near, far, nearGap, farGap = far, near, farGap, nearGap
		}
		if nearGap < smallest[last] {
			s.collect(near, smallest)
		}
		if farGap < smallest[last] {
			s.collect(far, smallest)
		}
		return
	}
	for _, row := range s.order[n.at : n.at+n.count] {
		d := s.points[row].Sub(s.v)
		d2 := d.Dot(d)
		largest := smallest[last]
		if d2 == 0 || d2 >= largest {
			continue
		}
		i := last
		for ; i > 0 && smallest[i-1] > d2; i-- {
			smallest[i] = smallest[i-1]
		}
		if smallest[i] = d2; i > 0 && smallest[i-1] == d2 { // a repeat: close the gap again
			copy(smallest[i:], smallest[i+1:])
			smallest[last] = largest
		}
	}
}
