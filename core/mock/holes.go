package mock

import (
	"math"
	"math/rand/v2"

	"wtheta/core/sky"
)

// cells is the number of holes along each side of the field.
const cells = 6

// holes are discs, one at a random place within each cell of a grid in RA and sin Dec. None overlaps
// another or the field's edge, so they hide exactly their share. Lengths are in cells.
type holes struct {
	radius  float64
	centers [cells][cells]struct{ x, y float64 }
}

// newHoles has draws of its own, so that only the seed and the share decide where the holes lie.
func newHoles(o Options) *holes {
	random := rand.New(rand.NewPCG(o.Seed, 0x686f6c65))
	h := &holes{radius: math.Sqrt(o.Holes / math.Pi)}
	within := func(cell int) float64 { return float64(cell) + h.radius + random.Float64()*(1-2*h.radius) }
	for i := range cells {
		for j := range cells {
			h.centers[i][j].x, h.centers[i][j].y = within(i), within(j)
		}
	}
	return h
}

// cover reports whether a place is hidden. Its coordinates run from −1 to 1 across the field.
func (h *holes) cover(east, north float64) bool {
	x, y := cells*(east+1)/2, cells*(north+1)/2
	center := h.centers[min(int(x), cells-1)][min(int(y), cells-1)]
	return math.Hypot(x-center.x, y-center.y) < h.radius
}

// hide removes the objects that lie in the holes.
func (f *Field) hide(h *holes) {
	half := f.model.side / 2
	var seen []int
	for i, ra := range f.RA {
		if !h.cover((ra-180)/half.Degrees(), math.Sin(float64(sky.Degrees(f.Dec[i])))/math.Sin(float64(half))) {
			seen = append(seen, i)
		}
	}
	columns := []*[]float64{&f.RA, &f.Dec, &f.ZTrue, &f.ZPhot, &f.ZErr, &f.ZAlt, &f.ClassTrue}
	for a := range f.Prob {
		columns = append(columns, &f.Prob[a])
	}
	for _, column := range columns {
		if values := *column; len(values) > 0 {
			for to, from := range seen {
				values[to] = values[from]
			}
			*column = values[:len(seen)]
		}
	}
}
