package patches

import (
	"math"

	"wtheta/core/sky"
)

// Assign returns the number of the centre nearest to each point: the first, of several equally
// near. Without centres every point is in patch 0.
func (c Centers) Assign(points []sky.Vec) []uint8 {
	patch := make([]uint8, len(points))
	if len(c) < 2 {
		return patch
	}
	g := newGrid(c)
	for i := range points {
		p := &points[i]
		x, y, z := int((p.X+1)*gridScale), int((p.Y+1)*gridScale), int((p.Z+1)*gridScale)
		at, shift := int32(0), uint(gridBits)
		for g.cubes[at].children != 0 {
			shift -= 3
			slot := int(g.cubes[at].children) + (x>>(shift&63)&7)<<6 + (y>>(shift&63)&7)<<3 + z>>(shift&63)&7
			if g.slots[slot] == 0 {
				g.slots[slot] = g.addCube(at, x, y, z, shift)
			}
			at = g.slots[slot]
		}
		cube := &g.cubes[at]
		if cube.to-cube.from == 1 {
			patch[i] = g.candidates[cube.from]
			continue
		}
		patch[i] = c.nearest(*p, g.candidates[cube.from:cube.to])
		if cube.work += cube.to - cube.from - 2; cube.work > splitAfter && shift > 0 {
			cube.children = int32(len(g.slots))
			g.slots = append(g.slots, make([]int32, 8*8*8)...)
		}
	}
	return patch
}

// nearest returns the candidate that is closest to p.
func (c Centers) nearest(p sky.Vec, candidates []uint8) (best uint8) {
	least := math.MaxFloat64
	for _, k := range candidates {
		if d := squaredChord(p, c[k]); d < least {
			best, least = k, d
		}
	}
	return best
}

func squaredChord(a, b sky.Vec) float64 {
	x, y, z := a.X-b.X, a.Y-b.Y, a.Z-b.Z
	return x*x + y*y + z*z
}

const (
	gridBits   = 24                     // of a coordinate, three for each level
	gridScale  = 1<<(gridBits-1) - 0x10 // takes 0…2, and its rounding errors, into those bits
	splitAfter = 1500                   // distances computed in a cube: about what splitting it costs
)

// A grid lists, for cubes of space, the centres that can be nearest to a point inside. A cube is
// split into 8×8×8 once enough work has been spent in it, so the grid grows fine only where many
// points lie near the borders of patches, whatever the footprint's size and shape.
type grid struct {
	centers    Centers
	cubes      []cube  // the first is all of space
	slots      []int32 // into cubes; 0 until a point falls there
	candidates []uint8
}

type cube struct {
	from, to int32 // its candidates
	children int32 // its first slot; 0 until it is split
	work     int32
}

func newGrid(c Centers) *grid {
	g := &grid{centers: c, cubes: []cube{{to: int32(len(c))}}, slots: []int32{0}}
	for k := range c {
		g.candidates = append(g.candidates, uint8(k))
	}
	return g
}

// addCube adds the cube of side 2^shift around (x, y, z). With m its middle, h half its side and b
// the centre nearest to m, another centre k is nearer than b somewhere in the cube only if
//
//	|m − k|² − |m − b|² ≤ 2h ‖k − b‖₁.
func (g *grid) addCube(parent int32, x, y, z int, shift uint) int32 {
	half := float64(int(1)<<shift) / 2 / gridScale
	middle := func(i int) float64 { return float64(i>>shift<<shift)/gridScale + half - 1 }
	m := sky.Vec{X: middle(x), Y: middle(y), Z: middle(z)}
	inherited := g.candidates[g.cubes[parent].from:g.cubes[parent].to]
	best := g.centers[g.centers.nearest(m, inherited)]
	least, from := squaredChord(m, best), len(g.candidates)
	for _, k := range inherited {
		d := g.centers[k].Sub(best)
		slack := 2.001 * half * (math.Abs(d.X) + math.Abs(d.Y) + math.Abs(d.Z)) // a little over, for rounding
		if squaredChord(m, g.centers[k]) <= least*(1+1e-14)+slack {
			g.candidates = append(g.candidates, k)
		}
	}
	g.cubes = append(g.cubes, cube{from: int32(from), to: int32(len(g.candidates))})
	return int32(len(g.cubes) - 1)
}
