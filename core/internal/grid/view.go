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
	for row := range v.spans {
		v.spans[row] = span{0, -1}
	}
	// Bands are counted from the equator, so that all grids of a level share the disc's ends.
	for first := a.row0 &^ (bandRows - 1); first < a.row0+a.rows; first += bandRows {
		rows := d.rowsAlike(first)
		for row := first; row < first+bandRows; row += rows {
			v.lookFromRows(row-a.row0, rows, b, d)
		}
	}
}

func zeroed[T any](buffer []T, n int) []T {
	if cap(buffer) < n {
		return make([]T, n, n+n/4)
	}
	clear(buffer[:n])
	return buffer[:n]
}

// lookFromRows fills one row, or a band of them, which may stick out of the grid. It sums the changes from
// column to column, which arise only where the disc's two ends cross grid b, and then adds them up along each row.
func (v *View) lookFromRows(row, rows int, b *Grid, d *Disc) {
	a, from, to := v.from, max(row, 0), min(row+rows, v.from.rows)
	met := v.cross(row, rows, b, d)
	for own := from; own < to && met.lo <= met.hi; own++ {
		if a.spans[own].hi < 0 {
			continue
		}
		v.spans[own] = met
		for channel := range b.layers {
			at := ((own-row)*b.layers + channel) * b.stride
			sharp, before, seen := b.sharp[at:], b.before[at:], v.seen[(own*b.layers+channel)*a.stride:][met.lo:met.hi+1]
			sumPasses(v.sums[0], v.sums[1], len(seen), v.list.passes, sharp)
			addUp(seen, sumChords(v.list.chords, sharp, before), v.sums[0], v.sums[1][1:])
		}
	}
}

// cross lists how the discs around the first of some rows meet grid b. For each next row, the list holds one row
// further up. It returns the columns whose discs may meet any weight.
func (v *View) cross(row, rows int, b *Grid, d *Disc) (met span) {
	a, met := v.from, span{v.from.columns, -1}
	level, reach := a.row0+row-b.row0, len(d.sines)-1
	first, last := max(level-reach, 1-rows), min(level+reach, b.rows-1)
	own := a.spanOfRows(row, rows)
	if first > last || own.hi < 0 {
		return met
	}
	ends, held := d.endsFrom(a.row0+row, rows)[first-level+reach:][:last-first+1], b.heldBy(rows, first, last)
	// Only a disc around the columns in near, counted as b's, can hold any of b's weight.
	near := reached(ends, held)
	// Longitude goes round, so b may be met at several shifts.
	v.shifts = v.shifts[:0]
	for turn := -2; turn <= 2; turn++ {
		shift := a.column0 - b.column0 + turn*a.level.columns()
		if lo, hi := max(own.lo, near.lo-shift), min(own.hi, near.hi-shift); lo <= hi {
			v.shifts, met = append(v.shifts, shift), met.with(span{lo, hi})
		}
	}
	list := &v.list
	list.passes, list.chords, list.next, list.last = list.passes[:0], list.chords[:0], b.layers*b.stride, b.columns
	for _, shift := range v.shifts {
		list.add(ends, held, span{met.lo + shift, met.hi + shift}, b.margin()+first*list.next)
	}
	return met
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
