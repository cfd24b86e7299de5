package pairs_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"wtheta/core/estimate"
	"wtheta/core/mock"
	"wtheta/core/pairs"
	"wtheta/core/patches"
	"wtheta/core/sky"
)

// BenchmarkCount times each count of the benchmark's field, without its trees, beside the plans' estimate.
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
	var edges []sky.Angle
	for k := range 16 {
		edges = append(edges, sky.Degrees(0.01*math.Pow(300, float64(k)/15)))
	}

	trees := map[*sky.Vec][]*pairs.Tree{&positions[0]: objects.Trees(), &uniform[0]: randoms.Trees()}
	for _, accuracy := range []pairs.Accuracy{{}, {Aim: 0.0002, Limit: 0.0003}} {
		for kind, first := range []pairs.Fast{
			pairs.FastAuto(objects, 3, edges, accuracy),
			pairs.FastCross(objects, randoms, edges, accuracy),
			pairs.FastAuto(randoms, 1, edges, accuracy),
		} {
			b.Run(fmt.Sprint([]string{"DD", "DR", "RR"}[kind], "/accuracy=", accuracy.Aim), func(b *testing.B) {
				estimated := 0.0
				for b.Loop() {
					for round := first; len(round.Plans) > 0; {
						var outputs [][]float64
						for _, p := range round.Plans {
							outputs, estimated = append(outputs, p.RunOn(trees[&p.A.Positions[0]], trees[&p.B.Positions[0]])), estimated+floats.Sum(p.Costs)
						}
						round = round.Next(outputs)
					}
				}
				b.ReportMetric(estimated/float64(b.N), "estimated-ms/op")
			})
		}
	}
}
