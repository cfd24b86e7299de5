package analysis

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"wtheta/core/catalog"
	"wtheta/core/classes"
	"wtheta/core/pdf"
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

// Probabilities counts objects by their q, in even steps from 0 to 1.
type Probabilities struct {
	Edges []float64 `json:"edges"`
	// Counts is [observed class a][class c][step of q^c].
	Counts [][][]int `json:"counts"`
}

func newProbabilities(a *classes.Assignment) *Probabilities {
	const steps = 25
	if len(a.Q) < 2 {
		return nil
	}
	p := &Probabilities{Counts: make([][][]int, len(a.Q))}
	for k := range steps + 1 {
		p.Edges = append(p.Edges, float64(k)/steps)
	}
	counts := make([][steps]int, len(a.Q)*len(a.Q))
	for c, q := range a.Q {
		ofClass := counts[c*len(a.Q):][:len(a.Q)]
		for i, observed := range a.Observed {
			ofClass[observed][min(int(q[i]*steps), steps-1)]++
		}
		for observed := range ofClass {
			p.Counts[observed] = append(p.Counts[observed], ofClass[observed][:])
		}
	}
	return p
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

func rounded(x, perUnit float64) float64 { return math.Round(x*perUnit) / perUnit }

// zGrid is even steps of redshift. Its histograms are [class][step], with one more step for all
// that lies outside.
type zGrid struct {
	edges   []float64
	perUnit float64 // steps
}

// newZGrid spans the bins and all but the far tails of the redshifts, with a margin for the PDFs'
// wings, in at most about 80 steps of a round width.
func newZGrid(a *classes.Assignment, columns ...[]float64) (g zGrid, ok bool) {
	const probes, tail, mostSteps, farthest = 1000, 500, 80, 1e6
	lo, hi := math.Inf(1), math.Inf(-1)
	for _, z := range columns {
		var values []float64
		thin(min(len(a.Rows), len(z)), probes, func(i int) {
			if value := z[a.Rows[i]]; math.Abs(value) < farthest {
				values = append(values, value)
			}
		})
		if slices.Sort(values); len(values) > 0 {
			lo, hi = min(lo, values[len(values)/tail]), max(hi, values[len(values)-1-len(values)/tail])
		}
	}
	if lo > hi {
		return g, false
	}
	// An edge far beyond the objects, which leaves a bin open, must not coarsen the steps.
	near := max(hi-lo, 0.1) / 2
	for _, edge := range a.Options.ZEdges {
		if edge > lo-near && edge < hi+near {
			lo, hi = min(lo, edge), max(hi, edge)
		}
	}
	margin := max(0.15*(hi-lo), 0.01)
	lo, hi = max(lo-margin, min(lo, 0)), hi+margin
	g.perUnit = math.Pow(10, math.Floor(math.Log10(mostSteps/(hi-lo))))
	for _, finer := range []float64{5, 2} {
		if (hi-lo)*g.perUnit*finer <= mostSteps {
			g.perUnit *= finer
			break
		}
	}
	for k := math.Floor(lo * g.perUnit); k <= math.Floor(hi*g.perUnit)+1; k++ {
		g.edges = append(g.edges, k/g.perUnit)
	}
	return g, true
}

func (g zGrid) steps() int { return len(g.edges) - 1 }

func (g zGrid) empty(classes int) [][]float64 { return rows(mat.NewDense(classes, len(g.edges), nil)) }

// A delegate is an object that stands for the next ones of its class and step.
type delegate struct{ row, class, step, before int }

// count returns the histograms of z, and as a delegate the first of every few objects in each cell.
func (g zGrid) count(a *classes.Assignment, z []float64, every int) (counts [][]float64, delegates []delegate) {
	if z == nil {
		return nil, nil
	}
	type cell struct{ count, next int }
	steps, lo := g.steps(), g.edges[0]
	cells := make([]cell, len(a.Classes)*(steps+1))
	for i, row := range a.Rows {
		class, step := int(a.Observed[i]), steps
		// The small term keeps a rounded redshift in the step that starts there.
		if x := (z[row]-lo)*g.perUnit + 1e-9; x >= 0 && x < float64(steps) {
			step = int(x)
		}
		c := &cells[class*(steps+1)+step]
		if c.count == c.next {
			delegates, c.next = append(delegates, delegate{int(row), class, step, c.count}), c.next+every
		}
		c.count++
	}
	counts = g.empty(len(a.Classes))
	for i, c := range cells {
		counts[i/(steps+1)][i%(steps+1)] = float64(c.count)
	}
	return counts, delegates
}

const allClasses = -1

// total returns the histogram of one class, or of all, to a hundredth of an object.
func (g zGrid) total(counts [][]float64, class int) []float64 {
	if counts == nil {
		return nil
	}
	if class != allClasses {
		counts = counts[class : class+1]
	}
	sums := make([]float64, g.steps())
	for k := range sums {
		for _, own := range counts {
			sums[k] += own[k]
		}
		sums[k] = rounded(sums[k], 100)
	}
	return sums
}

// stack sums the PDFs of the delegates, each for those that it stands for. So the point redshifts
// are all there, and only the PDFs' shapes are sampled.
func (g zGrid) stack(pdfs pdf.Set, point [][]float64, delegates []delegate, every int) [][]float64 {
	stacked, below := g.empty(len(point)), make([]float64, len(g.edges))
	for _, d := range delegates {
		if pdfs.Valid(d.row) {
			pdfs.CDF(d.row, g.edges, below)
			stands, into := min(float64(every), point[d.class][d.step]-float64(d.before)), stacked[d.class]
			for k, upper := range below[1:] {
				into[k] += stands * (upper - below[k])
			}
		}
	}
	return stacked
}

func (g zGrid) examples(c *catalog.Catalog, a *classes.Assignment, z []float64) (examples []ExamplePDF) {
	const most = 8
	below := make([]float64, len(g.edges))
	thin(len(a.Rows), most, func(i int) {
		row := int(a.Rows[i])
		if !a.PDFs.Valid(row) {
			return
		}
		e := ExamplePDF{Z: z[row], ZTrue: math.NaN(), Class: int(a.Observed[i])}
		if c.ZTrue != nil {
			e.ZTrue = c.ZTrue[row]
		}
		a.PDFs.CDF(row, g.edges, below)
		for k := range g.steps() {
			e.Density = append(e.Density, rounded((below[k+1]-below[k])*g.perUnit, 1e3))
		}
		examples = append(examples, e)
	})
	return examples
}
