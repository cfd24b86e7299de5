package grid

import "math"

// View holds, for each node of one grid, the weight of another that lies within a disc around it.
// The zero value is ready for use, and keeps its memory from one [View.Look] to the next.
type View struct {
	from   *Grid
	layers int
	seen   []float32 // [row][channel of the other grid][stride]
	spans  []span    // by row: outside these, seen is 0
	shifts []int
	// These serve one row at a time.
	passes []pass
	chords []chord
	sums   [2][]float32
}

// Look fills the view of grid b from the nodes of grid a. Both must be of the disc's level, and in one frame.
func (v *View) Look(a, b *Grid, d *Disc) {
	b.sharpen()
	v.from, v.layers = a, b.layers
	v.seen, v.spans = zeroed(v.seen, a.rows*b.layers*a.stride), zeroed(v.spans, a.rows)
	const mostShifts = 5
	v.passes, v.chords = atLeast(v.passes, 2*mostShifts*b.rows), atLeast(v.chords, mostShifts*b.rows)
	v.sums = [2][]float32{atLeast(v.sums[0], a.stride), atLeast(v.sums[1], a.stride)}
	for row := range a.rows {
		v.lookFromRow(row, b, d)
	}
}

func atLeast[T any](buffer []T, n int) []T {
	if len(buffer) < n {
		return make([]T, 2*n)
	}
	return buffer
}

func zeroed[T any](buffer []T, n int) []T {
	if cap(buffer) < n {
		return make([]T, n, n+n/4)
	}
	clear(buffer[:n])
	return buffer[:n]
}

// lookFromRow sums the changes from column to column, which arise only where the disc's two ends cross
// grid b, and then adds them up along the row.
func (v *View) lookFromRow(row int, b *Grid, d *Disc) {
	a := v.from
	level, reach := a.row0+row-b.row0, len(d.sines)-1
	first, last := max(level-reach, 0), min(level+reach, b.rows-1)
	v.spans[row] = span{0, -1}
	if first > last || a.spans[row].hi < 0 {
		return
	}
	// Only a disc around the columns in near, counted as b's, can hold any of b's weight.
	ends, held := d.endsFrom(a.row0 + row)[first-level+reach:][:last-first+1], b.spans[first:last+1]
	near := reached(ends, held)
	// Longitude goes round, so b may be met at several shifts.
	own, met := a.spans[row], span{a.columns, -1}
	v.shifts = v.shifts[:0]
	for turn := -2; turn <= 2; turn++ {
		shift := a.column0 - b.column0 + turn*a.level.columns()
		if lo, hi := max(own.lo, near.lo-shift), min(own.hi, near.hi-shift); lo <= hi {
			v.shifts, met = append(v.shifts, shift), span{min(met.lo, lo), max(met.hi, hi)}
		}
	}
	if len(v.shifts) == 0 {
		return
	}
	v.spans[row] = met
	passes, chords := 0, 0
	for _, shift := range v.shifts {
		from := span{met.lo + shift, met.hi + shift}
		passes += listPasses(v.passes[passes:], ends, held, from, first*b.layers*b.stride+lanes, b.layers*b.stride)
		chords += b.listChords(v.chords[chords:], ends, first, from.lo)
	}
	for channel := range b.layers {
		sharp, before := b.sharp[channel*b.stride:], b.before[channel*b.stride:]
		seen := v.seen[(row*b.layers+channel)*a.stride:][met.lo : met.hi+1]
		sumPasses(v.sums[0], v.sums[1], len(seen), v.passes[:passes], sharp)
		addUp(seen, sumChords(v.chords[:chords], sharp, before), v.sums[0], v.sums[1][1:])
	}
}

// reached returns the columns whose discs, with these ends, may hold the weight in some rows.
//
//go:noinline
func reached(ends []end, held []span) span {
	lo, hi := math.MaxInt32, math.MinInt32
	for i, s := range held[:len(ends)] {
		wide := int(ends[i].whole) + 1
		if s.lo-wide < lo && s.hi >= 0 {
			lo = s.lo - wide
		}
		if s.hi+wide > hi && s.hi >= 0 {
			hi = s.hi + wide
		}
	}
	return span{lo, hi}
}

// A pass is one end of a disc, on its way along one row as the disc moves from column to column. A node's
// weight is spread over its cell, so a step takes in a share of the node that the end leaves, and one of the next.
type pass struct {
	// The end of disc i is at node start + i. That holds weight from disc lo to disc hi.
	start, lo, hi int32
	left, entered float32
}

// listPasses writes those that meet any weight, for the discs around some columns, and returns their number.
// at is where the first row starts, and next the distance between rows.
func listPasses(into []pass, ends []end, held []span, columns span, at, next int) (n int) {
	for i, s := range held[:len(ends)] {
		whole, part := int(ends[i].whole), ends[i].part
		if east := columns.lo + whole; east <= s.hi && columns.hi+whole >= s.lo && s.hi >= 0 {
			p := &into[n]
			p.start, p.lo, p.hi, p.left, p.entered = int32(at+east), int32(s.lo-east), int32(s.hi-east), 1-part, part
			n++
		}
		if west := columns.lo - whole; west <= s.hi && columns.hi-whole >= s.lo && s.hi >= 0 {
			p := &into[n]
			p.start, p.lo, p.hi, p.left, p.entered = int32(at+west), int32(s.lo-west), int32(s.hi-west), -part, part-1
			n++
		}
		at += next
	}
	return n
}

// A chord is the nodes of one row that a disc holds, with a part of the two at its ends.
type chord struct {
	west, east int32
	part       float32
}

// listChords writes those that hold any weight, for the disc around a column, and returns their number.
func (g *Grid) listChords(into []chord, ends []end, first, column int) (n int) {
	next, last := g.layers*g.stride, g.columns
	for i, s := range g.spans[first:][:len(ends)] {
		whole, at := int(ends[i].whole), (first+i)*next+lanes
		if column+whole >= s.lo && column-whole <= s.hi && s.hi >= 0 {
			c := &into[n]
			c.west, c.east, c.part = int32(at+max(column-whole, 0)), int32(at+min(column+whole, last)), ends[i].part
			n++
		}
	}
	return n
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

// Total returns the count between a channel of the grid that looks and one of the grid that is seen.
func (v *View) Total(own, other int) (sum float64) {
	a := v.from
	for row, s := range v.spans {
		if s.lo <= s.hi {
			sum += float64(dot(a.values[(row*a.layers+own)*a.stride+s.lo:], v.seen[(row*v.layers+other)*a.stride+s.lo:], s.hi-s.lo+1))
		}
	}
	return sum
}

// Blank reports whether the view is surely 0 for all points within some bounds.
func (v *View) Blank(b Bounds) bool {
	west, south := v.from.Place(b.West, b.South)
	east, north := v.from.Place(b.East, b.North)
	// One more node on each side allows for rounding.
	for _, s := range v.spans[max(int(south)-1, 0):min(int(north)+3, len(v.spans))] {
		if s.lo <= s.hi && s.lo <= int(east)+2 && s.hi >= int(west)-1 {
			return false
		}
	}
	return true
}

// At writes what some points of the grid that looks see of a channel. Over all its points, with their
// weights, that adds up to [View.Total], but for float32's rounding.
func (v *View) At(channel int, x, y []float32, into []float64) {
	seen, next := v.seen[channel*v.from.stride:], v.layers*v.from.stride
	for i, at := range x {
		column, row := int(at), int(y[i])
		right, upper := float64(at-float32(column)), float64(y[i]-float32(row))
		below, above := seen[row*next+column:], seen[(row+1)*next+column:]
		into[i] = (1-upper)*((1-right)*float64(below[0])+right*float64(below[1])) + upper*((1-right)*float64(above[0])+right*float64(above[1]))
	}
}
