package pairs

import (
	"cmp"
	"math"
	"unsafe"

	"wtheta/core/sky"
)

// rounding bounds the error of a computed distance between points of the unit ball. Adding it to
// every radius keeps a decision about two cells true for each pair of their points.
const rounding = 5e-16

// Tree is a binary tree over the points of one patch. All that defines it lives in Buffer.
type Tree struct {
	Buffer []float64

	channels int       // 0 where every point weighs 1
	cells    []cell    // in depth-first order, so a left child follows its parent
	sums     []float64 // [cell][channel]; the number of points, without channels
	scales   []float64 // [channel]: the largest weight in size, or 1, which keeps float32 in range
	leaves   []leaf
	weights  []block // [leaf][channel]
}

// cell is a node of a tree.
type cell struct {
	x, y, z, radius float64 // the centroid, and a ball around it that holds the points
	points          int32
	right           int32 // the second child, or 0 in a leaf
	leaf            int32 // the first leaf below
	_               int32
}

func (c *cell) center() sky.Vec { return sky.Vec{X: c.x, Y: c.y, Z: c.z} }

// width is the number of sums that a cell has.
func (t *Tree) width() int { return max(t.channels, 1) }

func (t *Tree) sumsOf(cell int32) []float64 { return t.sums[int(cell)*t.width():][:t.width()] }

func (t *Tree) weightsOf(leaf int32) []block { return t.weights[int(leaf)*t.channels:][:t.channels] }

// OpenTree returns the tree whose Buffer this is, without copying it.
func OpenTree(buffer []float64) *Tree {
	t := &Tree{Buffer: buffer, channels: int(buffer[1])}
	leaves, rest := int(buffer[0]), buffer[2:]
	t.cells = carve[cell](&rest, 2*leaves-1)
	t.sums = carve[float64](&rest, len(t.cells)*t.width())
	t.scales = carve[float64](&rest, t.width())
	t.leaves = carve[leaf](&rest, leaves)
	t.weights = carve[block](&rest, leaves*t.channels)
	return t
}

// carve takes n values of a type without pointers off the front of a buffer.
func carve[T any](buffer *[]float64, n int) []T {
	taken := (*buffer)[:n*words[T]()]
	*buffer = (*buffer)[len(taken):]
	if n == 0 {
		return nil
	}
	return unsafe.Slice((*T)(unsafe.Pointer(&taken[0])), n)
}

func words[T any]() int { return int(unsafe.Sizeof(*new(T)) / 8) }

// treeSize returns the length of the Buffer of a tree over this many points.
func treeSize(points, channels int) int {
	leaves := leavesFor(points)
	width := max(channels, 1)
	return 2 + width + (2*leaves-1)*(words[cell]()+width) + leaves*(words[leaf]()+channels*words[block]())
}

func leavesFor(points int) int { return (points + leafSize - 1) / leafSize }

// NewTree builds the tree of a patch that [Points.Pack] packed. The patch must not be empty.
func NewTree(packed []float64) *Tree {
	channels := int(packed[0])
	b := builder{rows: packed[1:], stride: 3 + channels}
	points := len(b.rows) / b.stride
	buffer := make([]float64, treeSize(points, channels))
	buffer[0], buffer[1] = float64(leavesFor(points)), float64(channels)
	b.Tree = OpenTree(buffer)
	b.grow(sortKeys(b.rows, b.stride), 0, 0)
	for c, largest := range b.scales {
		b.scales[c] = cmp.Or(largest, 1)
	}
	return b.Tree
}

type builder struct {
	*Tree
	rows   []float64
	stride int
}

// grow builds the subtree of some points. Every leaf but the last is full.
func (b *builder) grow(keys []sortKey, index, firstLeaf int32) {
	c := &b.cells[index]
	c.points, c.leaf = int32(len(keys)), firstLeaf
	if len(keys) <= leafSize {
		b.fill(keys, index)
	} else {
		leftLeaves := int32(leavesFor(len(keys)) / 2)
		c.right = index + 2*leftLeaves
		splitWidest(keys, int(leftLeaves*leafSize))
		b.grow(keys[:leftLeaves*leafSize], index+1, firstLeaf)
		b.grow(keys[leftLeaves*leafSize:], c.right, firstLeaf+leftLeaves)
		b.merge(index)
		c.radius = math.Sqrt(b.farthest(c, index+1, b.farthest(c, c.right, 0))) + rounding
	}
}

// fill copies points into a leaf, and measures it.
func (b *builder) fill(keys []sortKey, index int32) {
	c := &b.cells[index]
	l, weights, sums := &b.leaves[c.leaf], b.weightsOf(c.leaf), b.sumsOf(index)
	l.take(keys, b.rows, b.stride)
	ones, share := &firstOnes[leafSize], 1/float64(len(keys))
	c.x, c.y, c.z = l.x.dot(ones)*share, l.y.dot(ones)*share, l.z.dot(ones)*share
	c.radius = math.Sqrt(l.draw(len(keys), c.x, c.y, c.z)) + rounding

	sums[0] = float64(len(keys))
	for channel := range weights {
		b.scales[channel] = weights[channel].take(keys, b.rows[3+channel:], b.stride, b.scales[channel])
		sums[channel] = weights[channel].dot(ones)
	}
}

// take copies the positions of some rows.
//
//go:noinline
func (l *leaf) take(keys []sortKey, rows []float64, stride int) {
	for i := range keys {
		row, at := (*[3]float64)(rows[int(keys[i].row)*stride:]), uint(i)%leafSize
		l.x[at], l.y[at], l.z[at] = row[0], row[1], row[2]
	}
}

// take copies the first value of some rows. It returns the largest in size, of them and one more.
//
//go:noinline
func (b *block) take(keys []sortKey, rows []float64, stride int, largest float64) float64 {
	for i := range keys {
		u := rows[int(keys[i].row)*stride]
		if b[uint(i)%leafSize] = u; math.Abs(u) > largest {
			largest = math.Abs(u)
		}
	}
	return largest
}

// draw makes the sketch of a leaf's n points around their centroid, and returns the largest squared offset.
//
//go:noinline
func (l *leaf) draw(n int, x, y, z float64) float64 {
	s, largest := &l.sketch, uint64(0)
	for i := range min(uint(n), leafSize) {
		dx, dy, dz := l.x[i]-x, l.y[i]-y, l.z[i]-z
		square := dx*dx + dy*dy + dz*dz
		s.x[i], s.y[i], s.z[i], s.half[i] = float32(dx), float32(dy), float32(dz), float32(square/2)
		// As integers, positive numbers compare without a branch.
		largest += (math.Float64bits(square) - largest) * uint64(one(math.Float64bits(square) > largest))
	}
	for i := n; i < leafSize; i++ {
		s.half[i] = farAway
	}
	return math.Float64frombits(largest)
}

// merge measures a cell from its two children.
func (b *builder) merge(index int32) {
	c, sums := &b.cells[index], b.sumsOf(index)
	children := [2]int32{index + 1, c.right}
	for _, i := range children {
		child := &b.cells[i]
		share := float64(child.points) / float64(c.points)
		c.x, c.y, c.z = c.x+share*child.x, c.y+share*child.y, c.z+share*child.z
		for channel, sum := range b.sumsOf(i) {
			sums[channel] += sum
		}
	}
}

// farthest returns the largest squared distance from a cell's centroid to a point below another
// cell, or the one that is known where that is larger.
func (b *builder) farthest(from *cell, index int32, known float64) float64 {
	c := &b.cells[index]
	if most := math.Sqrt(chord2(c.x-from.x, c.y-from.y, c.z-from.z)) + c.radius; most*most < known {
		return known
	}
	if c.right != 0 {
		return b.farthest(from, index+1, b.farthest(from, c.right, known))
	}
	l := &b.leaves[c.leaf]
	for i := range min(int(c.points), leafSize) {
		if square := chord2(l.x[i]-from.x, l.y[i]-from.y, l.z[i]-from.z); square > known {
			known = square
		}
	}
	return known
}
