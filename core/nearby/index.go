// Package nearby finds the points of a catalogue that lie closest to a position on the sky.
//
// An [Index] is a tree of bounding boxes in space, so the poles and RA = 0 are nothing special.
// It is built by sorting along a Morton curve, several times faster than splitting at medians.
package nearby

import (
	"math"
	"math/bits"

	"wtheta/core/sky"
)

const (
	leafSize = 20
	axisBits = 10 // of each coordinate in a Morton key
)

// Index answers questions about a set of points. It is safe for concurrent use.
type Index struct {
	points []sky.Vec
	order  []int32 // the rows of points, leaf by leaf
	nodes  []node  // depth first: a node's first child follows it
}

type node struct {
	lo, hi sky.Vec
	// A leaf holds order[at : at+count]. Any other node has count 0 and its second child at nodes[at].
	at, count int32
}

// New indexes points, which must be finite. It keeps the slice, which must not change afterwards.
func New(points []sky.Vec) *Index {
	x := &Index{points: points, order: make([]int32, len(points))}
	if len(points) == 0 {
		return x
	}
	x.nodes = make([]node, 0, 1+4*len(points)/leafSize)
	b := builder{x, make([]uint64, len(points)), make([]uint64, len(points))}
	for i := range b.entries {
		b.entries[i] = uint64(i)
	}
	b.grow(0, len(points))
	return x
}

// Points returns the points that were indexed.
func (x *Index) Points() []sky.Vec { return x.points }

// A builder's entries hold a Morton key in their upper half and a row in their lower half.
type builder struct {
	*Index
	entries, spare []uint64
}

// grow appends the tree of entries[from:to], splitting them at the highest bit in which their keys
// differ. Entries with one key, as all are at first, get new keys within their own bounding box.
func (b *builder) grow(from, to int) {
	entries := b.entries[from:to]
	if len(entries) > leafSize && entries[0]>>32 == entries[len(entries)-1]>>32 {
		if lo, hi := b.bounds(entries); !sortAlongCurve(b.points, entries, b.spare[from:to], lo, hi) {
			entries = entries[:1] // one position, for which its first row stands
		}
	}
	if len(entries) <= leafSize {
		for i, entry := range entries {
			b.order[from+i] = int32(entry)
		}
		lo, hi := b.bounds(entries)
		b.nodes = append(b.nodes, node{lo, hi, int32(from), int32(len(entries))})
		return
	}
	bit := uint64(1) << (bits.Len64(entries[0]^entries[len(entries)-1]) - 1)
	unset, set := 0, len(entries)-1
	for set-unset > 1 {
		if middle := (unset + set) / 2; entries[middle]&bit == 0 {
			unset = middle
		} else {
			set = middle
		}
	}
	self := len(b.nodes)
	b.nodes = append(b.nodes, node{})
	b.grow(from, from+set)
	second := len(b.nodes)
	b.grow(from+set, to)
	p, q := &b.nodes[self+1], &b.nodes[second]
	b.nodes[self] = node{
		lo: sky.Vec{X: min(p.lo.X, q.lo.X), Y: min(p.lo.Y, q.lo.Y), Z: min(p.lo.Z, q.lo.Z)},
		hi: sky.Vec{X: max(p.hi.X, q.hi.X), Y: max(p.hi.Y, q.hi.Y), Z: max(p.hi.Z, q.hi.Z)},
		at: int32(second),
	}
}

func (b *builder) bounds(entries []uint64) (lo, hi sky.Vec) {
	points := b.points
	lo = points[uint32(entries[0])]
	hi = lo
	for _, entry := range entries[1:] {
		p := &points[uint32(entry)]
		lo.X, hi.X = widen(lo.X, hi.X, p.X)
		lo.Y, hi.Y = widen(lo.Y, hi.Y, p.Y)
		lo.Z, hi.Z = widen(lo.Z, hi.Z, p.Z)
	}
	return lo, hi
}

// widen avoids min and max, whose care for NaN costs a call in WebAssembly.
func widen(lo, hi, x float64) (float64, float64) {
	if x < lo {
		lo = x
	}
	if x > hi {
		hi = x
	}
	return lo, hi
}

// everyThirdBit[i] is i with two zeros put after each of its bits.
var everyThirdBit = func() (table [1 << axisBits]uint32) {
	for i := 1; i < len(table); i++ {
		table[i] = table[i/2]<<3 | uint32(i&1)
	}
	return table
}()

// sortAlongCurve gives entries their Morton keys within a box, and sorts them stably by radix. It
// reports whether the keys differ.
func sortAlongCurve(points []sky.Vec, entries, spare []uint64, lo, hi sky.Vec) bool {
	const digit = 1<<axisBits - 1
	scale := digit / max(hi.X-lo.X, hi.Y-lo.Y, hi.Z-lo.Z)
	if math.IsInf(scale, 0) {
		return false
	}
	var starts [3][digit + 1]int32
	for i, entry := range entries {
		p := &points[uint32(entry)]
		key := everyThirdBit[int((p.X-lo.X)*scale)&digit] |
			everyThirdBit[int((p.Y-lo.Y)*scale)&digit]<<1 |
			everyThirdBit[int((p.Z-lo.Z)*scale)&digit]<<2
		spare[i] = uint64(key)<<32 | uint64(uint32(entry))
		starts[0][key&digit]++
		starts[1][key>>axisBits&digit]++
		starts[2][key>>(2*axisBits)&digit]++
	}
	source, target := spare, entries // three passes end in entries
	for pass := range starts {
		start, total := &starts[pass], int32(0)
		for d, count := range start {
			start[d] = total
			total += count
		}
		shift := uint(32+pass*axisBits) & 63
		for _, entry := range source {
			d := entry >> shift & digit
			target[start[d]] = entry
			start[d]++
		}
		source, target = target, source
	}
	return entries[0]>>32 != entries[len(entries)-1]>>32
}
