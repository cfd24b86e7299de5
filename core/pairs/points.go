package pairs

import (
	"math"

	"wtheta/core/internal/subset"
	"wtheta/core/sky"
)

// Points is a catalogue as the counter sees it.
type Points struct {
	Positions []sky.Vec
	// Channels holds the weights, one slice per channel. Without any, every point weighs 1.
	Channels [][]float64
	// Patches lists the points of each patch, and Caps bounds them.
	Patches [][]int32
	Caps    []Cap
	// Patch gives each point's patch.
	Patch []uint8
	// Deprecated: Uniform has no effect.
	Uniform bool

	known map[[2]int][]float64 // the results of sumByPatch, unless it is nil
}

// Cap is a ball that holds a set of points.
type Cap struct {
	Center sky.Vec
	Radius float64
}

// NewPoints groups points by their patch, a number below patches.
func NewPoints(positions []sky.Vec, channels [][]float64, patch []uint8, patches int) *Points {
	p := &Points{Positions: positions, Channels: channels, Patch: patch, Patches: make([][]int32, patches), Caps: make([]Cap, patches)}
	sizes := make([]int, patches)
	subset.InPieces(len(patch), func(from, to int) {
		for i := from; i < to; i++ {
			center := &p.Caps[patch[i]].Center
			sizes[patch[i]]++
			*center = center.Add(positions[i])
		}
	})
	for k, size := range sizes {
		p.Patches[k] = make([]int32, 0, size)
		p.Caps[k].Center = p.Caps[k].Center.Scale(1 / float64(max(size, 1)))
	}
	subset.InPieces(len(patch), func(from, to int) {
		for i := from; i < to; i++ {
			members, c := &p.Patches[patch[i]], &p.Caps[patch[i]]
			*members = append(*members, int32(i))
			if offset := positions[i].Sub(c.Center); offset.Dot(offset) > c.Radius {
				c.Radius = offset.Dot(offset)
			}
		}
	})
	for k := range p.Caps {
		p.Caps[k].Radius = math.Sqrt(p.Caps[k].Radius) + rounding
	}
	return p
}

// Pack returns what [NewTree] needs of one patch: the number of channels, then each point's x, y, z
// and weights. It reuses the buffer where that is large enough.
func (p *Points) Pack(patch int, buffer []float64) []float64 {
	members, stride := p.Patches[patch], 3+len(p.Channels)
	size := 1 + stride*len(members)
	if cap(buffer) < size {
		buffer = make([]float64, size)
	}
	buffer = buffer[:size]
	buffer[0] = float64(len(p.Channels))
	gatherPositions(buffer[1:], stride, p.Positions, members)
	for c, channel := range p.Channels {
		gather(buffer[min(4+c, size):], stride, channel, members)
	}
	return buffer
}

// These two wait for memory. As functions of their own they are short, so that many loads overlap.

//go:noinline
func gatherPositions(rows []float64, stride int, positions []sky.Vec, members []int32) {
	for i, member := range members {
		v, row := &positions[member], (*[3]float64)(rows[i*stride:])
		row[0], row[1], row[2] = v.X, v.Y, v.Z
	}
}

//go:noinline
func gather(rows []float64, stride int, values []float64, members []int32) {
	for i, member := range members {
		rows[i*stride] = values[member]
	}
}

// TreeSize returns the length of the Buffer of a patch's tree, which is more than that of [Points.Pack].
func (p *Points) TreeSize(patch int) int {
	return treeSize(max(len(p.Patches[patch]), 1), len(p.Channels))
}
