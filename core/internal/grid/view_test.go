package grid

import (
	"math"
	"math/rand/v2"
	"testing"

	"wtheta/core/sky"
)

// cloud is points in a slanted box, so that every row of its grid holds other columns.
type cloud struct {
	points []sky.Vec
	grid   *Grid
}

func newCloud(random *rand.Rand, level Level, lon, lat, side float64) cloud {
	stretch := 1 / math.Cos(lat) // keeps it many spacings wide near a pole too
	c := cloud{grid: New(level, Bounds{lon, lon + 2*side*stretch, lat, lat + side}, 2)}
	for range 800 {
		up := side * random.Float64()
		lon, lat := lon+stretch*(up+side*random.Float64()), lat+up
		x, y := c.grid.Place(lon, lat)
		for channel, weight := range []float32{1, 3} {
			c.grid.Add(channel, []float32{float32(x)}, []float32{float32(y)}, []float32{weight})
		}
		c.points = append(c.points, sky.FromRADec(sky.Angle(lon).Degrees(), sky.Angle(lat).Degrees()))
	}
	c.grid.Close()
	return c
}

func TestAViewCountsAboutAsADoubleLoopDoes(t *testing.T) {
	const radius, side, level = 0.03, 0.04, Level(21)
	random, disc, alike := rand.New(rand.NewPCG(1, 0)), NewDisc(level, radius), map[int]bool{}
	for _, lat := range []float64{-1.2, -0.5, -0.02, 0.3, 0.75, 1.3} {
		for _, north := range []float64{-0.05, 0, 0.013, 0.05} {
			a, b := newCloud(random, level, 1, lat, side), newCloud(random, level, 1+north+0.01, lat+north, side)
			// A grid blurs the edge by about a spacing, and so errs by about the root of the pairs that near to it.
			var want, near float64
			for _, p := range a.points {
				for _, q := range b.points {
					beyond := p.Sub(q).Norm() - sky.Angle(radius).Chord()
					if beyond < 0 {
						want++
					}
					if math.Abs(beyond) < float64(level.Spacing()) {
						near++
					}
				}
			}
			var v View
			v.Look(a.grid, b.grid, &disc)
			if got := v.Total(1, 1) / 9; !(math.Abs(got-want) < 3*math.Sqrt(near)) || math.Abs(v.Total(0, 1)/3/got-1) > 1e-5 {
				t.Errorf("at %g, with b %g further north: got %.0f and %.0f, want %.0f ± %.0f", lat, north, got, v.Total(0, 1)/3, want, math.Sqrt(near))
			}
			alike[disc.rowsAlike(a.grid.row0&^(bandRows-1))] = true
		}
	}
	if !alike[1] || !alike[bandRows] {
		t.Errorf("the rows went only in runs of %v", alike)
	}
}
