package grid

// View holds, for each node of one grid, the weight of another that lies within a disc around it.
// The zero value is ready for use, and keeps its memory from one [View.Look] to the next.
type View struct {
	from   *Grid
	layers int
	seen   []float32 // [row][channel of the other grid][stride]
	spans  []span    // by row: outside these, seen is 0
	shifts []int
	// These serve one row at a time.
	list crossings
	sums [2][]float32
}

// Look fills the view of grid b from the nodes of grid a. Both must be of the disc's level, and in one frame.
func (v *View) Look(a, b *Grid, d *Disc) {
	b.sharpen()
	v.from, v.layers = a, b.layers
	v.seen, v.spans = zeroed(v.seen, a.rows*b.layers*a.stride), zeroed(v.spans, a.rows)
	v.sums = [2][]float32{zeroed(v.sums[0], a.stride), zeroed(v.sums[1], a.stride)}
	for row := range a.rows {
		v.lookFromRow(row, b, d)
	}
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
	list := &v.list
	list.passes, list.chords, list.next, list.last = list.passes[:0], list.chords[:0], b.layers*b.stride, b.columns
	for _, shift := range v.shifts {
		list.add(ends, held, span{met.lo + shift, met.hi + shift}, first*list.next+lanes)
	}
	for channel := range b.layers {
		sharp, before := b.sharp[channel*b.stride:], b.before[channel*b.stride:]
		seen := v.seen[(row*b.layers+channel)*a.stride:][met.lo : met.hi+1]
		sumPasses(v.sums[0], v.sums[1], len(seen), list.passes, sharp)
		addUp(seen, sumChords(list.chords, sharp, before), v.sums[0], v.sums[1][1:])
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
