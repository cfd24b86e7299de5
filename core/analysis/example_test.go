package analysis_test

import (
	"fmt"
	"log"

	"wtheta/core/analysis"
	"wtheta/core/catalog"
	"wtheta/core/mock"
	"wtheta/core/table"
)

// Half of this field's objects are stars, which do not cluster. The probabilities of the two classes
// give back the w that the galaxies have alone.
func ExampleRun() {
	field, err := mock.Generate(mock.Options{Scenario: "toy", Galaxies: 40_000, Stars: 0.5})
	if err != nil {
		log.Fatal(err)
	}
	names, values := field.Columns()
	in := analysis.Inputs{Catalog: table.FromColumns("field", names, values)}
	result, err := analysis.Run(in, analysis.Settings{
		Catalog: catalog.Options{Columns: catalog.Columns{Prob: []string{"galaxy", "star"}, ClassTrue: "class_true"}},
		Theta:   analysis.Theta{Min: new(0.01), Max: new(0.1), Bins: 1},
	})
	if err != nil {
		log.Fatal(err)
	}
	e := result.Estimates
	fmt.Printf("%.1f of the galaxies' own w\n", e.DecontaminatedWeighted.W[0][0]/e.Truth.W[0][0])
	// Output: 1.0 of the galaxies' own w
}

// Two bins of true w = 1 that swap a fifth of their objects show 0.8² + 0.2² each, and a
// cross-correlation of 2 × 0.8 × 0.2.
func ExampleDecontaminate() {
	found, err := analysis.Decontaminate(analysis.Measured{
		W:         analysis.Matrix{{0.68}, {0.32}, {0.68}},
		Fractions: analysis.Matrix{{0.8, 0.2}, {0.2, 0.8}},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("autos %.2f and %.2f\n", found.W[0][0], found.W[2][0])
	// Output: autos 1.00 and 1.00
}
