package field

import (
	"math"
	"math/bits"

	"wtheta/core/fault"
	"wtheta/core/nearby"
	"wtheta/core/sky"
)

// positionSet is a hash table of points, several times quicker than a map.
type positionSet struct {
	points []sky.Vec
	slots  []int32 // a row from 1, or 0
}

// newPositionSet also returns the number of points that repeat an earlier one.
func newPositionSet(points []sky.Vec) (s positionSet, repeats int) {
	s = positionSet{points, make([]int32, 2<<bits.Len(uint(len(points))))}
	for row, v := range points {
		if slot := s.slot(v); *slot == 0 {
			*slot = int32(row + 1)
		} else {
			repeats++
		}
	}
	return s, repeats
}

// slot returns the one that holds a position, or the empty one where it belongs.
func (s positionSet) slot(v sky.Vec) *int32 {
	const odd = 0x9e3779b97f4a7c15
	hash := math.Float64bits(v.X)*odd ^ math.Float64bits(v.Y)
	for at := ((hash^hash>>32)*odd ^ math.Float64bits(v.Z)) * odd >> 32; ; at++ {
		if slot := &s.slots[at&uint64(len(s.slots)-1)]; *slot == 0 || s.points[*slot-1] == v {
			return slot
		}
	}
}

// count returns how many of some points it holds.
func (s positionSet) count(points []sky.Vec) (held int) {
	for _, v := range points {
		if *s.slot(v) != 0 {
			held++
		}
	}
	return held
}

// checkRepeats looks for objects at one position, and for given randoms at the objects' positions.
func (f *Field) checkRepeats() {
	// Coordinates that were rounded make a few repeats by chance.
	const tolerated, probes = 0.01, 20_000
	n := len(f.Objects)
	set, repeats := newPositionSet(f.Objects)
	if float64(repeats) > tolerated*float64(n) {
		f.Warnings.Warn(fault.AboutCatalog, fault.RepeatedPositions, "%s of the %s objects repeat the position of another. If they are the same objects, "+
			"they count twice and the shot noise comes out too small. Keep one row for each object, or give the coordinates more digits.", fault.Count(repeats), fault.Count(n))
	}
	if f.Source != "randoms" {
		return
	}
	sample := nearby.Sample(f.Randoms, probes, 0)
	matched := float64(set.count(sample))
	switch share := matched / float64(len(sample)); {
	case share > 0.99:
		f.Warnings.Warn(fault.AboutFootprint, fault.RandomsAreObjects, "The randoms are the objects themselves, which makes w(θ) zero. "+
			"Give unclustered points that fill the footprint; if one file holds both, choose the randoms' table.")
	case share*float64(len(f.Randoms)) > 0.5*float64(n-repeats) && matched >= 10:
		f.Warnings.Warn(fault.AboutFootprint, fault.RandomsAreObjects, "Most of the objects are among the randoms too, so the randoms are clustered and w(θ) is too low. "+
			"Give unclustered points that fill the footprint.")
	}
}
