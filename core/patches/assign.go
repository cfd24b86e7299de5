package patches

import (
	"math"

	"wtheta/core/internal/subset"
	"wtheta/core/nearby"
	"wtheta/core/sky"
)

// Assign returns the number of the centre nearest to each point: the first, of several equally
// near. Without centres every point is in patch 0.
func (c Centers) Assign(points []sky.Vec) []uint8 {
	patch := make([]uint8, len(points))
	if len(c) < 2 || len(points) == 0 {
		return patch
	}
	g := newGrid(c, nearby.Sample(points, 500, 0))
	subset.InPieces(len(points), func(from, to int) {
		for i := from; i < to; i++ {
			if i += g.lookUp(points[i:to], patch[i:to]); i < to {
				patch[i] = g.search(points[i])
			}
		}
	})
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
	gridBits   = 18   // of a coordinate, three for each level
	splitAfter = 1500 // distances computed in a cube: about what splitting it costs
)

// A grid lists, for cubes of space, the centres that can be nearest to a point inside. A cube is
// split into 8×8×8 once enough work has been spent in it, so the grid grows fine only where many
// points lie near the borders of patches, whatever the footprint's size and shape.
type grid struct {
	centers    Centers
	corner     sky.Vec // of the first cube, which holds nearly all the points
	scale      float64 // takes its side to 2^gridBits
	cubes      []cube
	slots      []int32 // into cubes; 0 until a point falls there
	candidates []uint8
}

type cube struct {
	from, to int32 // its candidates
	children int32 // its first slot; 0 until it is split
	work     int32
}

func newGrid(c Centers, sample []sky.Vec) *grid {
	lo, hi := sample[0], sample[0]
	for _, p := range sample {
		lo = sky.Vec{X: min(lo.X, p.X), Y: min(lo.Y, p.Y), Z: min(lo.Z, p.Z)}
		hi = sky.Vec{X: max(hi.X, p.X), Y: max(hi.Y, p.Y), Z: max(hi.Z, p.Z)}
	}
	// The smallest cubes stay ten thousand times wider than a coordinate's rounding.
	side := max(hi.X-lo.X, hi.Y-lo.Y, hi.Z-lo.Z, 1e-6) * 1.1
	g := &grid{
		centers: c, corner: lo.Sub(sky.Vec{X: 1, Y: 1, Z: 1}.Scale(side / 22)), scale: 1 << gridBits / side,
		cubes: []cube{{to: int32(len(c))}}, slots: []int32{0},
	}
	for k := range c {
		g.candidates = append(g.candidates, uint8(k))
	}
	return g
}

// place returns a point's coordinates in the first cube, and whether it lies inside.
func (g *grid) place(p *sky.Vec) (x, y, z int, inside bool) {
	x, y, z = int((p.X-g.corner.X)*g.scale), int((p.Y-g.corner.Y)*g.scale), int((p.Z-g.corner.Z)*g.scale)
	return x, y, z, ((x-1)|(y-1)|(z-1)|x|y|z)>>gridBits == 0 // A 0 may have been rounded up.
}

// slot returns that of the child of side 2^shift which holds a place.
func (c *cube) slot(x, y, z int, shift uint) int {
	return int(c.children) + (x>>(shift&63)&7)<<6 + (y>>(shift&63)&7)<<3 + z>>(shift&63)&7
}

// lookUp assigns points while their cubes have only one candidate, as most have, and returns their number.
func (g *grid) lookUp(points []sky.Vec, patch []uint8) int {
	cubes, slots := g.cubes, g.slots
	for i := range points {
		x, y, z, inside := g.place(&points[i])
		c := &cubes[0]
		for shift := uint(gridBits - 3); inside && c.children != 0; shift -= 3 {
			child := slots[c.slot(x, y, z, shift)]
			c, inside = &cubes[child], child != 0
		}
		if !inside || c.to-c.from != 1 {
			return i
		}
		patch[i] = g.candidates[c.from]
	}
	return len(points)
}

// search returns any point's patch, and refines the grid on the way.
func (g *grid) search(p sky.Vec) uint8 {
	x, y, z, inside := g.place(&p)
	if !inside {
		return g.centers.nearest(p, g.candidates[:len(g.centers)])
	}
	at, shift := int32(0), uint(gridBits)
	for g.cubes[at].children != 0 {
		shift -= 3
		slot := g.cubes[at].slot(x, y, z, shift)
		if g.slots[slot] == 0 {
			g.slots[slot] = g.addCube(at, x, y, z, shift)
		}
		at = g.slots[slot]
	}
	c := &g.cubes[at]
	if c.work += c.to - c.from - 1; c.work > splitAfter && shift > 0 {
		c.children = int32(len(g.slots))
		g.slots = append(g.slots, make([]int32, 8*8*8)...)
	}
	return g.centers.nearest(p, g.candidates[c.from:c.to])
}

// addCube adds the cube of side 2^shift around (x, y, z). With m its middle, h half its side and b
// the centre nearest to m, another centre k is nearer than b somewhere in the cube only if
//
//	|m − k|² − |m − b|² ≤ 2h ‖k − b‖₁.
func (g *grid) addCube(parent int32, x, y, z int, shift uint) int32 {
	half := float64(int(1)<<shift) / 2 / g.scale
	middle := func(i int) float64 { return float64(i>>shift<<shift)/g.scale + half }
	m := g.corner.Add(sky.Vec{X: middle(x), Y: middle(y), Z: middle(z)})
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
