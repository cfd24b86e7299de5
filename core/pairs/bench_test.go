package pairs_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"wtheta/core/estimate"
	"wtheta/core/mock"
	"wtheta/core/pairs"
	"wtheta/core/patches"
	"wtheta/core/sky"
)

// BenchmarkCount times each count of the benchmark's field, trees included, beside the plan's estimate.
func BenchmarkCount(b *testing.B) {
	field, err := mock.Generate(mock.Options{Scenario: "optimistic", Galaxies: 70_000, Side: 10})
	if err != nil {
		b.Fatal(err)
	}
	positions, random := sky.Positions(field.RA, field.Dec), rand.New(rand.NewPCG(1, 1))
	uniform := make([]sky.Vec, 350_000)
	for i := range uniform {
		uniform[i] = sky.FromRADec(175+10*random.Float64(), 10*random.Float64()-5)
	}
	observed := make([]uint8, len(positions))
	for i, z := range field.ZPhot {
		observed[i] = uint8(min((z-0.7)*10, 2))
	}
	centers := patches.Fit(positions, 25, 0)
	channels := slices.Concat(estimate.Indicator(observed, 3, nil), field.Prob)
	objects := pairs.NewPoints(positions, channels, centers.Assign(positions), 25)
	randoms := pairs.NewPoints(uniform, nil, centers.Assign(uniform), 25)
	randoms.Uniform = true
	var edges []sky.Angle
	for k := range 16 {
		edges = append(edges, sky.Degrees(0.01*math.Pow(300, float64(k)/15)))
	}

	for _, accuracy := range []float64{0, 0.0005} {
		for kind, plan := range []func() *pairs.Plan{
			func() *pairs.Plan { return pairs.PlanAuto(objects, 3, edges, accuracy) },
			func() *pairs.Plan { return pairs.PlanCross(objects, randoms, edges, accuracy) },
			func() *pairs.Plan { return pairs.PlanAuto(randoms, 1, edges, accuracy) },
		} {
			b.Run(fmt.Sprint([]string{"DD", "DR", "RR"}[kind], "/accuracy=", accuracy), func(b *testing.B) {
				estimated := 0.0
				for b.Loop() {
					p := plan()
					p.Run()
					for _, cost := range p.Costs {
						estimated += cost
					}
				}
				b.ReportMetric(estimated/float64(b.N), "estimated-ms/op")
			})
		}
	}
}
