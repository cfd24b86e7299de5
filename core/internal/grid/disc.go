package grid

import (
	"math"

	"wtheta/core/sky"
)

// Disc is the rows that a circle covers on the grids of one level.
type Disc struct {
	level  Level
	radius float64
	// sines holds, by the number of rows from the centre, sin(W/2) √(cos φ₁ cos φ₂), where W is the
	// half width in longitude. By the haversine formula that depends on nothing else.
	sines []float64
	// turns holds the sine and cosine of the angle of that many rows.
	turns []struct{ sin, cos float64 }
	// ends holds for a row, or for the band that it starts, those in the rows around it, from south to north. Each is made on first use.
	ends map[int][]end
}

// end is W + ½ in spacings, as a whole number and the rest.
type end struct {
	whole int32
	part  float32
}

// NewDisc gives each row the mean width that a flat disc has in it, so that the rows add up to the disc's area.
func NewDisc(level Level, radius sky.Angle) Disc {
	h, r := float64(level.Spacing()), float64(radius)
	area := func(y float64) float64 { // of a half disc, from its centre up to y
		y = min(max(y, -r), r)
		return (y*math.Sqrt(r*r-y*y) + r*r*math.Asin(y/r)) / 2
	}
	d := Disc{level: level, radius: r, ends: map[int][]end{}}
	for y := 0.0; y-h/2 < r; y += h {
		width := (area(y+h/2) - area(y-h/2)) / h
		at := math.Sqrt(max(r*r-width*width, 0))
		d.sines = append(d.sines, math.Sqrt(max(math.Sin((r-at)/2)*math.Sin((r+at)/2), 0)))
		sin, cos := math.Sincos(y)
		d.turns = append(d.turns, struct{ sin, cos float64 }{sin, cos})
	}
	return d
}

// rowsAlike returns bandRows where the disc keeps its shape, to about a tenth of a spacing, over the band that starts
// at a row. Nearer the poles it returns 1. Rows are numbered from the equator.
func (d *Disc) rowsAlike(first int) int {
	const mostChange = 0.05 // of the half width, in spacings, from one row to the next
	lat := float64(max(first+bandRows, -first))*float64(d.level.Spacing()) + d.radius
	if sin, cos := math.Sincos(min(lat, math.Pi/2)); d.radius*sin > mostChange*cos*cos {
		return 1
	}
	return bandRows
}

// endsFrom returns the ends of the disc around the middle of some rows that are alike.
func (d *Disc) endsFrom(row, rows int) []end {
	if known := d.ends[row]; known != nil {
		return known
	}
	h, reach := float64(d.level.Spacing()), len(d.sines)-1
	// A row at a pole stands for a cap of half a spacing. This is max(cosine, h/4), which in WebAssembly would be a call.
	offPole := func(cosine float64) float64 { return (cosine + h/4 + math.Abs(cosine-h/4)) / 2 }
	sin, cos := math.Sincos((float64(row) + float64(rows-1)/2) * h)
	ends, own := make([]end, 2*reach+1), offPole(cos)
	for i := range ends {
		apart := max(i-reach, reach-i)
		other := cos*d.turns[apart].cos - math.Copysign(1, float64(i-reach))*sin*d.turns[apart].sin
		width := 2*arcsine(d.sines[apart]/math.Sqrt(own*offPole(other)))/h + 0.5
		ends[i] = end{int32(width), float32(width - math.Floor(width))}
	}
	d.ends[row] = ends
	return ends
}

// arcsine is good to 1e-10, and quick for the small values that most discs have. Above 1 it is π/2.
func arcsine(x float64) float64 {
	if x > 0.1 {
		return math.Asin(min(x, 1))
	}
	square := x * x
	return x + x*square*(1.0/6+square*(3.0/40+square*15/336))
}
