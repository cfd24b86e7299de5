package analysis

import (
	"math"

	"wtheta/core/catalog"
	"wtheta/core/classes"
)

// Class describes a class, and where there are redshifts, the objects that are observed in it.
type Class struct {
	classes.Class `json:",inline"`
	NZ            *NZ `json:"nz,omitempty"`
}

// NZ counts objects, without their weights, in even steps of redshift. A far tail may lie outside.
type NZ struct {
	Edges []float64 `json:"edges"`
	Point []float64 `json:"point"`
	// True counts only the objects that have a true redshift.
	True []float64 `json:"true,omitempty"`
	// Stacked is the sum of the PDFs as they were given, from a sample of the objects.
	Stacked []float64 `json:"stacked,omitempty"`
}

// Redshifts describes the redshifts of all the objects.
type Redshifts struct {
	NZ NZ `json:"nz"`
	// Spectra is an even sample of the objects that have both redshifts.
	Spectra *Spectra `json:"spectra,omitempty"`
	// PDFs are those of a few objects, on the steps of NZ.
	PDFs []ExamplePDF `json:"pdfs,omitempty"`
}

// Spectra pairs point redshifts with true ones.
type Spectra struct {
	Z     []float64 `json:"z"`
	ZTrue []float64 `json:"zTrue"`
}

// ExamplePDF is one object's PDF, as a mean density in each step of redshift.
type ExamplePDF struct {
	Z       float64   `json:"z"`
	ZTrue   float64   `json:"zTrue"`
	Class   int       `json:"class"`
	Density []float64 `json:"density"`
}

// describeRedshifts returns the classes with their n(z), and the redshifts of the whole sample.
func describeRedshifts(c *catalog.Catalog, a *classes.Assignment) ([]Class, *Redshifts) {
	described := make([]Class, len(a.Classes))
	for class := range described {
		described[class].Class = a.Classes[class]
	}
	z := c.Z
	if z == nil {
		z = c.ZTrue
	}
	grid, ok := newZGrid(a, z, c.ZTrue)
	if !ok {
		return described, nil
	}
	r := &Redshifts{Spectra: newSpectra(c, a)}
	const stackedPDFs = 1000
	every := 1 + len(a.Rows)/stackedPDFs
	point, delegates := grid.count(a, z, every)
	truth, _ := grid.count(a, c.ZTrue, len(a.Rows))
	var stacked [][]float64
	if a.PDFs != nil {
		stacked, r.PDFs = grid.stack(a.PDFs, point, delegates, every), grid.examples(c, a, z)
	}
	of := func(class int) *NZ {
		return &NZ{grid.edges, grid.total(point, class), grid.total(truth, class), grid.total(stacked, class)}
	}
	for class := range described {
		described[class].NZ = of(class)
	}
	r.NZ = *of(allClasses)
	return described, r
}

func newSpectra(c *catalog.Catalog, a *classes.Assignment) *Spectra {
	const most = 2000
	if c.Z == nil || c.ZTrue == nil {
		return nil
	}
	known := make([]int32, 0, len(a.Rows))
	for _, row := range a.Rows {
		if !math.IsNaN(c.Z[row] + c.ZTrue[row]) {
			known = append(known, row)
		}
	}
	s := &Spectra{}
	thin(len(known), most, func(i int) {
		s.Z, s.ZTrue = append(s.Z, rounded(c.Z[known[i]], 1e4)), append(s.ZTrue, rounded(c.ZTrue[known[i]], 1e4))
	})
	return s
}
