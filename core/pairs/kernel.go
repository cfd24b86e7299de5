package pairs

import (
	"math"
	"math/bits"

	"wtheta/core/sky"
)

// The kernels work on whole leaves. kernel_simd.go has them in WebAssembly's vector instructions,
// and kernel_scalar.go in plain Go. Their exact counts agree to the last bit.

// leafSize is the number of points in a leaf: one for each bit of a [pointSet].
const leafSize = 32

// block holds one value for each point of a leaf.
type block [leafSize]float64

// pointSet has bit i set for point i of a leaf.
type pointSet = uint32

// pointSets holds, for each point of one leaf, a set of the points of another.
type pointSets [leafSize]pointSet

// tallies holds a count for each point of a leaf.
type tallies [leafSize]int32

// leaf holds positions, and a float32 sketch of them.
type leaf struct {
	x, y, z block
	sketch  sketch
}

func (l *leaf) position(i int32) sky.Vec { return sky.Vec{X: l.x[i], Y: l.y[i], Z: l.z[i]} }

// shortBlock holds one float32 for each point of a leaf.
type shortBlock [leafSize]float32

// sketch holds each point's offset from the leaf's centroid, and half the offset's square.
type sketch struct{ x, y, z, half shortBlock }

// farAway is the half square of the places in a sketch that hold no point.
const farAway = 1e30

// leafPair is two leaves whose pairs are being placed.
type leafPair struct {
	a, b         *leaf
	cellA, cellB *cell
	near         pointSets // the result of within
}

// withinExactly defines what every kernel must give: for each given point of a, the points of b whose
// squared chord from it is below edge2. found is the points of a that have any. Those that are not
// open have all or none.
func (p *leafPair) withinExactly(edge2 float64, points pointSet) (found, open pointSet) {
	a := p.a
	// One test of the ball around b settles most points.
	reach := math.Sqrt(edge2) + 2*rounding
	outer, inner := reach+p.cellB.radius, max(reach-4*rounding-p.cellB.radius, 0)
	all := firstPoints(p.cellB.points)
	for i := range leafSize {
		x, y, z := a.x[i], a.y[i], a.z[i]
		var near pointSet
		switch toCenter := chord2(x-p.cellB.x, y-p.cellB.y, z-p.cellB.z); {
		case points>>i&1 == 0 || toCenter > outer*outer:
		case toCenter < inner*inner:
			near = all
		default:
			near = p.nearExactly(i, edge2)
			open |= 1 << i
		}
		p.near[i] = near
		found |= min(near, 1) << i
	}
	return found, open
}

// nearExactly returns the points of b that are within an edge of point i of a.
func (p *leafPair) nearExactly(i int, edge2 float64) (near pointSet) {
	b, x, y, z := p.b, p.a.x[i], p.a.y[i], p.a.z[i]
	for j := leafSize - 1; j >= 0; j-- {
		// The sign bit of the difference is the comparison, without a branch.
		near = near<<1 | pointSet(math.Float64bits(chord2(b.x[j]-x, b.y[j]-y, b.z[j]-z)-edge2)>>63)
	}
	return near & firstPoints(p.cellB.points)
}

// tallyExactly adds the number of those points to each one's tally.
func (p *leafPair) tallyExactly(edge2 float64, points pointSet, into *tallies) (found pointSet) {
	found, _ = p.withinExactly(edge2, points)
	for i, set := range p.near {
		into[i] += int32(bits.OnesCount32(set))
	}
	return found
}

// chord2 converts its products so that no processor fuses them with the sums.
func chord2(dx, dy, dz float64) float64 { return float64(dx*dx) + float64(dy*dy) + float64(dz*dz) }

func firstPoints(n int32) pointSet { return pointSet(uint64(1)<<n - 1) }

// bundleSize is the number of channels that are added at once.
const bundleSize = 6

type bundle [bundleSize]float64

// bundles holds a bundle for each point of a leaf.
type bundles [leafSize]bundle

// subsetSums holds, for each four points of a leaf, the sums of a bundle over all their 16 subsets.
// The sum over any set of the leaf's points is then eight lookups.
type subsetSums [leafSize / 4][16]bundle
