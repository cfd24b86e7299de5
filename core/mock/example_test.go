package mock_test

import (
	"fmt"
	"log"

	"wtheta/core/mock"
	"wtheta/core/sky"
)

// A bin of the optimistic scenario has w ≈ 0.008 (θ/1°)^−0.8, which is 0.05 at 0.1°.
func ExampleGenerate() {
	field, err := mock.Generate(mock.Options{Scenario: "optimistic", Galaxies: 1000, Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	names, _ := field.Columns()
	fmt.Println(names)
	fmt.Printf("%.2f\n", field.Expected(1, 1, 0.099*sky.Degree, 0.101*sky.Degree))
	// Output:
	// [ra dec z_true z_phot z_err z_alt p1 p2 p3]
	// 0.05
}
