package pairs_test

import (
	"fmt"

	"wtheta/core/pairs"
	"wtheta/core/sky"
)

// Four points, 1° apart along the equator, make three pairs at 1°, two at 2° and one at 3°. Each
// counts in both orders.
func ExamplePlanAuto() {
	positions := sky.Positions([]float64{0, 1, 2, 3}, []float64{0, 0, 0, 0})
	points := pairs.NewPoints(positions, nil, make([]uint8, len(positions)), 1) // no weights, and one patch
	edges := []sky.Angle{0.5 * sky.Degree, 1.5 * sky.Degree, 2.5 * sky.Degree, 3.5 * sky.Degree}

	plan := pairs.PlanAuto(points, 1, edges, 0) // one class, counted exactly
	fmt.Println(plan.Collect(plan.Run()).Sums(nil))
	// Output: [6 4 2]
}
