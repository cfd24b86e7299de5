// Package grid approximates wide-angle pair counts, at a cost that follows the area and not the points.
//
// Each point's weight is shared among the four nearest nodes of a grid in longitude and latitude, so
// that its centroid stays where it is. A disc on the sphere covers the same run of columns from every
// node of a row, so the weight within the disc is a sum of shifted rows. The count is that of a disc
// whose edge is blurred over about one spacing. Nothing here bounds its error: the caller measures it.
package grid

import (
	"math"
	"slices"

	"wtheta/core/sky"
)

// Frame holds the axes of the grids' longitude and latitude: x, y and the pole.
type Frame [3][3]float64

// FrameFor returns the frame whose equator runs closest to some points, since cells narrow towards the poles.
func FrameFor(points []sky.Vec) Frame {
	// Power iteration finds the axis along which they lie most. It need not be exact.
	x := points[0]
	for range 8 {
		var sum sky.Vec
		for _, p := range points {
			sum = sum.Add(p.Scale(p.Dot(x)))
		}
		x = sum.Unit()
	}
	// The equator leaves that axis in the direction in which they spread most.
	east, north := x.Tangents()
	var difference, product float64
	for _, p := range points {
		u, v := p.Dot(east), p.Dot(north)
		difference, product = difference+u*u-v*v, product+2*u*v
	}
	sin, cos := math.Sincos(math.Atan2(product, difference) / 2)
	y := east.Scale(cos).Add(north.Scale(sin))
	pole := x.Cross(y)
	return Frame{{x.X, x.Y, x.Z}, {y.X, y.Y, y.Z}, {pole.X, pole.Y, pole.Z}}
}

// Axis returns one of the three.
func (f *Frame) Axis(i int) sky.Vec { return sky.Vec{X: f[i][0], Y: f[i][1], Z: f[i][2]} }

// Coordinates returns the longitude and latitude of a direction, in radians. The longitude lies within π of near.
func (f *Frame) Coordinates(v sky.Vec, near float64) (lon, lat float64) {
	x, y, z := v.Dot(f.Axis(0)), v.Dot(f.Axis(1)), v.Dot(f.Axis(2))
	lon = math.Atan2(y, x)
	return lon - 2*math.Pi*math.Round((lon-near)/(2*math.Pi)), math.Atan2(z, math.Sqrt(x*x+y*y))
}

// Level says how fine a grid is. Two levels up, the spacing is half as large.
type Level int

// LevelFor returns the coarsest level whose spacing is at most an angle.
func LevelFor(spacing sky.Angle) Level {
	level := Level(0)
	for level.Spacing() > spacing && level < Finest {
		level++
	}
	return level
}

// Finest is the last level, whose columns can still be numbered by an int32.
const Finest Level = 54

// columns returns the number of nodes round the equator: 2, 3, 4, 6, 8, …
func (l Level) columns() int { return int(2+l%2) << (l / 2) }

// Spacing returns the angle between nodes, in longitude and in latitude.
func (l Level) Spacing() sky.Angle { return 2 * math.Pi / sky.Angle(l.columns()) }

// ComesFrom reports whether halving a grid of a finer level, once or more, gives one of this level.
func (l Level) ComesFrom(finer Level) bool { return finer > l && (finer-l)%2 == 0 }

// Bounds is a range of longitude and of latitude, in radians.
type Bounds struct{ West, East, South, North float64 }

// lanes is the number of values that the kernels take at once. Rows end in at least as many zeros.
const lanes = 16

// bandRows is the number of rows that may share one shape of the disc, and with it the work of finding where
// the disc crosses another grid. It is a power of two.
const bandRows = 4

// Grid holds weights on the nodes of a box. Its first column stays empty.
type Grid struct {
	level          Level
	row0, column0  int // where the box starts, in spacings
	rows, columns  int
	stride, layers int

	values []float32 // [row][channel][stride]
	spans  []span    // by row: the columns that hold any weight, also once it is sharpened
	// sharp is the values as another grid sees them, and before the sum of those before each in its row. Both
	// have a margin of zeros at either end.
	sharp, before []float32
	// bands holds the span of each run of bandRows rows, from the first run that reaches into the grid.
	bands []span
}

// span is a range of columns, both ends included.
type span struct{ lo, hi int }

func (s span) with(other span) span { return span{min(s.lo, other.lo), max(s.hi, other.hi)} }

// New returns an empty grid that can take points within some bounds.
func New(level Level, b Bounds, channels int) *Grid {
	h := float64(level.Spacing())
	g := &Grid{level: level, layers: channels, row0: int(math.Floor(b.South/h)) - 2, column0: int(math.Floor(b.West/h)) - 3}
	g.rows, g.columns = int(math.Floor(b.North/h))-g.row0+4, int(math.Floor(b.East/h))-g.column0+4
	g.stride = g.columns + lanes + 1
	g.values = make([]float32, g.rows*channels*g.stride)
	return g
}

// Spacing returns that of the grid's level.
func (g *Grid) Spacing() sky.Angle { return g.level.Spacing() }

// Place returns where a position lies in the grid, in spacings from its corner.
func (g *Grid) Place(lon, lat float64) (x, y float64) {
	h := float64(g.level.Spacing())
	return lon/h - float64(g.column0), lat/h - float64(g.row0)
}

// Add shares the weights of some points among the nodes around their places.
func (g *Grid) Add(channel int, x, y, weights []float32) {
	values, next := g.values[channel*g.stride:], g.layers*g.stride
	y, weights = y[:len(x)], weights[:len(x)]
	for i, at := range x {
		column, row := int(at), int(y[i])
		right, upper := at-float32(column), (y[i]-float32(row))*weights[i]
		lower := weights[i] - upper
		below, above := (*[2]float32)(values[row*next+column:]), (*[2]float32)(values[(row+1)*next+column:])
		below[0], below[1] = below[0]+lower-lower*right, below[1]+lower*right
		above[0], above[1] = above[0]+upper-upper*right, above[1]+upper*right
	}
}

// Halved returns the closed grid of twice the spacing, for the same bounds. A node that is dropped shares its
// weight equally between its two neighbours, which gives just what [Grid.Add] would, but for rounding.
func (g *Grid) Halved(b Bounds) *Grid {
	half := New(g.level-2, b, g.layers)
	across := make([]float32, half.stride)
	for row, s := range g.spans {
		// The outermost rows and columns of a grid are empty.
		south, north := (g.row0+row)>>1-half.row0, (g.row0+row+1)>>1-half.row0
		first, last := (g.column0+s.lo+1)>>1, (g.column0+s.hi)>>1
		for channel := 0; channel < g.layers && s.lo <= s.hi; channel++ {
			n := last - first + 1
			halve(across[:n], g.values[(row*g.layers+channel)*g.stride+2*first-g.column0-1:])
			clear(across[n:])
			for _, into := range [2]int{south, north} {
				addBlend(half.values[(into*g.layers+channel)*half.stride+first-half.column0:], across, n, 0.5, 0)
			}
		}
	}
	half.Close()
	return half
}

// halve writes from[2i]/2 + from[2i+1] + from[2i+2]/2 to into[i].
func halve(into, from []float32) {
	for i := range into {
		v := (*[3]float32)(from[2*i:])
		into[i] = v[1] + (v[0]+v[2])/2
	}
}

// Close prepares the grid for counting, once all points are added.
func (g *Grid) Close() {
	g.spans = slices.Repeat([]span{{g.columns, -1}}, g.rows)
	for row := range g.rows {
		for channel := range g.layers {
			used := occupied(g.values[(row*g.layers+channel)*g.stride:][:g.columns])
			for near := row - 1; near <= row+1 && used.lo <= used.hi; near++ {
				g.spans[near] = g.spans[near].with(span{used.lo - 1, used.hi + 1})
			}
		}
	}
}

// spanOfRows joins those of some rows, which may lie outside the grid.
func (g *Grid) spanOfRows(first, rows int) span {
	s := span{g.columns, -1}
	for row := max(first, 0); row < min(first+rows, g.rows); row++ {
		s = s.with(g.spans[row])
	}
	return s
}

// heldBy returns the span of 1 or bandRows rows, starting at each row from first to last. The grid must be sharpened.
func (g *Grid) heldBy(rows, first, last int) []span {
	if rows == 1 {
		return g.spans[first : last+1]
	}
	return g.bands[first+bandRows-1 : last+bandRows]
}

// margin returns the length of those of sharp and before.
func (g *Grid) margin() int { return lanes + (bandRows-1)*g.layers*g.stride }

// occupied returns the span of the values that are not 0.
func occupied(values []float32) span {
	s := span{0, len(values) - 1}
	for s.lo <= s.hi && values[s.lo] == 0 {
		s.lo++
	}
	for s.lo <= s.hi && values[s.hi] == 0 {
		s.hi--
	}
	return s
}

// sharpening is the share of each neighbour that a node loses. Along either axis, sharing the points of
// both grids and spreading a node over its cell blur the disc with a variance of 5/12 spacings squared.
// Half of that undoes the blur where the density is smooth.
const sharpening = 5.0 / 24

// sharpen fills sharp, before and bands, unless they are there.
func (g *Grid) sharpen() {
	if g.sharp != nil {
		return
	}
	for first := 1 - bandRows; first < g.rows; first++ {
		g.bands = append(g.bands, g.spanOfRows(first, bandRows))
	}
	margin, next := g.margin(), g.layers*g.stride
	g.sharp, g.before = make([]float32, len(g.values)+2*margin), make([]float32, len(g.values)+2*margin)
	for row, s := range g.spans {
		for at := row * next; at < (row+1)*next && s.lo <= s.hi; at += g.stride {
			sharp, n := g.sharp[margin+at+s.lo:], s.hi-s.lo+1
			addBlend(sharp, g.values[at+s.lo-1:], n, -sharpening, 1+4*sharpening)
			addBlend(sharp, g.values[at+s.lo:], n, 0, -sharpening)
			if row > 0 {
				addBlend(sharp, g.values[at+s.lo-next:], n, -sharpening, 0)
			}
			if row+1 < g.rows {
				addBlend(sharp, g.values[at+s.lo+next:], n, -sharpening, 0)
			}
			before := g.before[margin+at:][s.lo+1 : g.columns+1]
			copy(before, sharp)
			integrate(before)
		}
	}
}

// integrate replaces each value by the sum up to it.
func integrate(values []float32) {
	sum := 0.0
	for i, value := range values {
		sum += float64(value)
		values[i] = float32(sum)
	}
}
