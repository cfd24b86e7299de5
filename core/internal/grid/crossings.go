package grid

import (
	"math"
	"slices"
)

// The loops here run once for each pair of rows. Each is a function of its own, so that it fits the registers.

// crossings says how the discs around one row of a grid meet the rows of another.
type crossings struct {
	chords []chord // of the first disc
	passes []pass
	// next is the distance between the other grid's rows, and last the number of its columns.
	next, last int
}

// A chord is the nodes of one row that a disc holds, with a part of the two at its ends.
type chord struct {
	west, east int32
	part       float32
}

// A pass is one end of a disc, on its way along one row as the disc moves from column to column. A node's
// weight is spread over its cell, so a step takes in a share of the node that the end leaves, and one of the next.
type pass struct {
	// The end of disc i is at node start + i. That holds weight from disc lo to disc hi.
	start, lo, hi int32
	left, entered float32
}

// reached returns the columns whose discs, with these ends, may hold the weight in some rows.
//
//go:noinline
func reached(ends []end, held []span) span {
	lo, hi := math.MaxInt32, math.MinInt32
	for i := range held[:len(ends)] {
		// A shifted sign selects without a branch. That of hi marks an empty row.
		s, wide := &held[i], int(ends[i].whole)+1
		below, above := s.lo-wide-lo, hi-s.hi-wide
		lo, hi = lo+below&(below&^s.hi>>63), hi-above&(above&^s.hi>>63)
	}
	return span{lo, hi}
}

// add lists what meets any weight, for the discs around some columns. The first row starts at a node.
func (c *crossings) add(ends []end, held []span, columns span, at int) {
	c.chords, c.passes = slices.Grow(c.chords, len(ends)), slices.Grow(c.passes, 2*len(ends))
	chords, passes := c.list(ends, held[:len(ends)], columns.lo, columns.hi-columns.lo, at)
	c.chords, c.passes = c.chords[:chords], c.passes[:passes]
}

// list is add for the discs from a column to some steps further. It returns the new lengths.
//
//go:noinline
func (c *crossings) list(ends []end, held []span, column, steps, at int) (chords, passes int) {
	chords, passes = len(c.chords), len(c.passes)
	for i := range held {
		lo, hi, whole, part := held[i].lo, held[i].hi, int(ends[i].whole), ends[i].part
		// A difference is negative where its test fails.
		west, east := column-whole, column+whole
		if (east-lo)|(hi-west)|hi >= 0 {
			n := &c.chords[:chords+1][chords]
			n.west, n.east, n.part = int32(at+max(west, 0)), int32(at+min(east, c.last)), part
			chords++
		}
		if (hi-east)|(east+steps-lo)|hi >= 0 {
			n := &c.passes[:passes+1][passes]
			n.start, n.lo, n.hi, n.left, n.entered = int32(at+east), int32(lo-east), int32(hi-east), 1-part, part
			passes++
		}
		if (hi-west)|(west+steps-lo)|hi >= 0 {
			n := &c.passes[:passes+1][passes]
			n.start, n.lo, n.hi, n.left, n.entered = int32(at+west), int32(lo-west), int32(hi-west), -part, part-1
			passes++
		}
		at += c.next
	}
	return chords, passes
}

// sumChords returns the weight in them.
//
//go:noinline
func sumChords(chords []chord, sharp, before []float32) (sum float64) {
	before = before[:len(sharp)]
	for i := range chords {
		c := &chords[i]
		sum += float64(before[c.east] + c.part*sharp[c.east] - before[c.west] - (1-c.part)*sharp[c.west])
	}
	return sum
}

// addUp writes a sum, and then what it comes to after each step.
//
//go:noinline
func addUp(into []float32, sum float64, left, entered []float32) {
	left, entered = left[:len(into)], entered[:len(into)]
	for i := range into {
		into[i] = float32(sum)
		sum += float64(left[i] + entered[i])
	}
}
