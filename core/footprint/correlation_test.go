package footprint_test

import (
	"math"
	"slices"
	"testing"

	"wtheta/core/analysis"
	"wtheta/core/footprint"
	"wtheta/core/mock"
	"wtheta/core/sky"
	"wtheta/core/table"
)

func tableOf(points []sky.Vec) *table.Table {
	ra, dec := make([]float64, len(points)), make([]float64, len(points))
	for i, p := range points {
		ra[i], dec[i] = p.RADec()
	}
	return table.FromColumns("points", []string{"ra", "dec"}, [][]float64{ra, dec})
}

// The field is a square of 6° with a gap that parts it in two, a corner cut off at a slant, and holes.
func TestAutoGivesTheCorrelationOfTheTrueRandomsAndABoxDoesNot(t *testing.T) {
	const seeds, bins, smallestHole = 5, 10, 0.24
	shapes := []shape{
		func(ra, _ float64) bool { return ra < 180.4 || ra > 181.1 },
		func(ra, dec float64) bool { return dec < 0.5+1.2*(ra-177) },
		hole(178, -2, smallestHole), hole(179.6, 2, smallestHole), hole(182, -1.8, smallestHole),
		hole(179.5, -1.7, 0.35), hole(182.1, 1.5, 0.45), hole(178.9, 0, 0.6),
	}
	least, most := 0.01, 3.0
	var sigma [bins]float64
	mean := map[string]*[bins]float64{"true": {}, "auto": {}, "box": {}}
	for seed := range uint64(seeds) {
		objects, r := clustered(t, mock.Options{Scenario: "toy", Galaxies: 26_000, Side: 6, Seed: seed})
		objects = slices.DeleteFunc(objects, func(p sky.Vec) bool {
			return slices.ContainsFunc(shapes, func(s shape) bool { return !s(p.RADec()) })
		})
		radius := build(t, objects, footprint.Given{}, footprint.Options{}).Resolution.Degrees()
		wantNear(t, "the smallest hole's radius over R", smallestHole/radius, 2.1, 0.1)
		for kind, w := range mean {
			in := analysis.Inputs{Catalog: tableOf(objects)}
			settings := analysis.Settings{Theta: analysis.Theta{Min: &least, Max: &most, Bins: bins}, Seed: seed}
			if kind == "true" {
				in.Randoms = tableOf(r.points(5*len(objects), seed, shapes...))
			} else {
				settings.Footprint.Footprint = kind
			}
			result, err := analysis.Run(in, settings)
			if err != nil {
				t.Fatal(err)
			}
			for k := range w {
				w[k] += result.Estimates.Standard.W[0][k] / seeds
				if kind == "true" { // the error of the mean, not the larger one of a single field
					sigma[k] = math.Hypot(sigma[k], result.Estimates.Standard.Sigma[0][k]/seeds)
				}
			}
		}
	}
	boxFails := 0
	for k, want := range mean["true"] {
		t.Logf("bin %d: w = %.4f ± %.4f, auto %+.4f, box %+.4f", k, want, sigma[k], mean["auto"][k]-want, mean["box"][k]-want)
		wantNear(t, "auto's w", mean["auto"][k], want, 0.02+sigma[k])
		if math.Abs(mean["box"][k]-want) > 0.02+sigma[k] {
			boxFails++
		}
	}
	if boxFails < bins/2 {
		t.Errorf("the box fails in only %d bins", boxFails)
	}
}
