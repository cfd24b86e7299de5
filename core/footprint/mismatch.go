package footprint

import (
	"math"

	"wtheta/core/nearby"
	"wtheta/core/sky"
)

const (
	// toleratedExcess is the share of randoms that may lie outside the objects' footprint.
	toleratedExcess = 0.03
	// toleratedStrays is the share of objects that may lie just outside the randoms' footprint,
	// and toleratedFar the share that may lie over 1.5 R from every random.
	toleratedStrays, toleratedFar = 0.005, 0.001

	quickProbes, fullProbes = 2000, 20_000
	// screenFrom is the size of survey from which a first, quick look cannot miss an excess. In a
	// smaller one, 3% of the area can be a margin much thinner than R.
	screenFrom = 20_000
)

// excess returns the share of the randoms that lie outside the survey's footprint, or 0 where that
// share is tolerable. A nil survey knows of none.
func (s *survey) excess(randoms []sky.Vec) float64 {
	if s == nil || s.surelyHolds(randoms) {
		return 0
	}
	return s.infer().shareOutside(randoms, toleratedExcess)
}

// strays returns the share of the objects that lie outside the footprint of a survey of randoms, or
// 0 where that share is tolerable.
func (s *survey) strays(objects []sky.Vec) float64 {
	if s == nil || s.surelyHolds(objects) {
		return 0
	}
	if share := s.infer().shareOutside(objects, toleratedStrays); share > 0 {
		return share
	}
	probes, far := nearby.Sample(objects, fullProbes, 0), 0
	for _, p := range probes {
		if s.isFar(p) {
			far++
		}
	}
	if share := float64(far) / float64(len(probes)); share > toleratedFar {
		return share
	}
	return 0
}

// shareOutside returns the share of the points that lie outside, or 0 where it is within a
// tolerance, the outline's own doubt, and a handful of points.
func (o *outline) shareOutside(points []sky.Vec, tolerance float64) float64 {
	const handful = 5
	probes, outside := nearby.Sample(points, fullProbes, 0), 0
	for _, p := range probes {
		if !o.contains(p) {
			outside++
		}
	}
	// The box around n uniform points misses about 4/n of their footprint.
	chance := o.doubt() + 12/float64(o.points)
	if share := float64(outside) / float64(len(probes)); outside > handful && share > tolerance+chance {
		return share
	}
	return 0
}

func (s *survey) isFar(v sky.Vec) bool {
	far := 1.5 * s.radius
	return s.Clearance(v, s.radius, far) >= far
}

// surelyHolds takes a quick look at a sample of the points, without tracing the footprint, and
// reports whether next to none of them lie well outside it.
func (s *survey) surelyHolds(points []sky.Vec) bool {
	if len(s.Points()) < screenFrom {
		return false
	}
	const wellOutside = 0.6 // R from an empty place; the footprint's edge is at about 0.9 R
	probes, outside := nearby.Sample(points, quickProbes, 0), 0
	for _, p := range probes {
		if near := (1 - wellOutside) * s.radius; s.Clearance(p, near, s.radius) <= near {
			continue
		}
		if s.isFar(p) {
			return false
		}
		if s.emptyNear(tangentDisc(p, wellOutside*s.radius), 0, 0, 1) {
			outside++
		}
	}
	return float64(outside) <= toleratedExcess/10*float64(len(probes))
}

// A disc is a small circle on the sky: the points center + x u + y v with x² + y² ≤ 1.
type disc struct {
	center, u, v sky.Vec
	radius       float64
}

func tangentDisc(center sky.Vec, radius float64) *disc {
	axis := sky.Vec{Z: 1}
	if math.Abs(center.Z) > 0.5 {
		axis = sky.Vec{X: 1}
	}
	u := center.Cross(axis).Unit().Scale(radius)
	return &disc{center, u, center.Cross(u), radius}
}

// emptyNear searches the square of a disc around (x, y) for an empty place, by branch and bound.
func (s *survey) emptyNear(d *disc, x, y, half float64) bool {
	diagonal, fromCenter := half*math.Sqrt2, math.Sqrt(x*x+y*y)
	if fromCenter-diagonal > 1 {
		return false
	}
	full := s.radius - diagonal*d.radius
	clearance := s.Clearance(d.center.Add(d.u.Scale(x)).Add(d.v.Scale(y)).Unit(), full, s.radius)
	if clearance >= s.radius && fromCenter <= 1 {
		return true
	}
	if half /= 2; clearance <= full || half < 0.1 {
		return false
	}
	return s.emptyNear(d, x-half, y-half, half) || s.emptyNear(d, x+half, y-half, half) ||
		s.emptyNear(d, x-half, y+half, half) || s.emptyNear(d, x+half, y+half, half)
}

// coveredArea estimates the area that uniform points fill, from the median cap that reaches their
// k-th neighbour: it holds k − 1/3 of them on average. Near an edge caps are larger, so k is small.
func coveredArea(index *nearby.Index) float64 {
	points := index.Points()
	k := min(8, len(points)-1)
	chord := medianChord(index, k, 600)
	return min(math.Pi*chord*chord*float64(len(points)-1)/(float64(k)-1.0/3), 4*math.Pi)
}
