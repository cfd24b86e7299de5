package analysis_test

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"wtheta/core/analysis"
	"wtheta/core/mock"
)

func TestTheHistogramsCountEveryObjectAndTheStackIsNearTheSumOfAllPDFs(t *testing.T) {
	field, objects := mockColumns(t, mock.Options{Scenario: "pessimistic", Galaxies: 20_000})
	s := boxed(0.001, 0.002, 1, "p1", "p2", "p3")
	s.Catalog.Columns.ZErr, s.Catalog.Columns.ZAlt, s.Classes.ZEdges = "z_err", "z_alt", field.ZEdges
	r := analyze(t, objects, nil, s)
	got := r.Classes[1].NZ
	want := analysis.Matrix{make([]float64, len(got.Point)), make([]float64, len(got.Point)), make([]float64, len(got.Point))}
	var q [25]int
	for i, z := range field.ZPhot {
		if z < 0.8 || z >= 0.9 {
			continue
		}
		q[int(25*field.Prob[0][i])]++
		modes := slices.DeleteFunc([]float64{z, field.ZAlt[i]}, math.IsNaN)
		for k, hi := range got.Edges[1:] {
			for kind, value := range []float64{z, field.ZTrue[i]} {
				if got.Edges[k] <= value && value < hi {
					want[kind][k]++
				}
			}
			for _, mode := range modes {
				width := math.Sqrt2 * field.ZErr[i]
				want[2][k] += (math.Erf((hi-mode)/width) - math.Erf((got.Edges[k]-mode)/width)) / float64(2*len(modes))
			}
		}
	}
	agree(t, "the histograms", analysis.Matrix{got.Point, got.True}, want[:2], 0)
	// About 330 objects stand for this class, and half of them have a second mode.
	if off := floats.Distance(got.Stacked, want[2], math.Inf(1)) / slices.Max(want[2]); off > 0.05 {
		t.Errorf("the stack is off by %.3f of its peak", off)
	}
	if counts := r.Diagnostics.Probabilities.Counts[1][0]; !slices.Equal(counts, q[:]) {
		t.Errorf("the counts of q are %v, want %v", counts, q)
	}
	for _, example := range r.Diagnostics.Redshifts.PDFs {
		i := slices.Index(field.ZPhot, example.Z)
		peak := got.Edges[floats.MaxIdx(example.Density)]
		if example.ZTrue != field.ZTrue[i] || !(math.Abs(peak-example.Z) < 0.03 || math.Abs(peak-field.ZAlt[i]) < 0.03) {
			t.Errorf("the PDF of the object at z = %v peaks at %v", example.Z, peak)
		}
	}
}

func TestAnOpenBinDoesNotCoarsenTheHistograms(t *testing.T) {
	objects := clumps(500, 5, 1).with("z", func(i int) float64 { return 0.4 + float64(i)/2500 })
	s := boxed(0.05, 0.1, 1)
	s.Classes.ZEdges = []float64{0, 0.5, 99}
	redshifts := analyze(t, objects, nil, s).Diagnostics.Redshifts
	if nz := redshifts.NZ; floats.Sum(nz.Point) != 500 || nz.Edges[1]-nz.Edges[0] > 0.01 || nz.True != nil || nz.Stacked != nil || redshifts.Spectra != nil {
		t.Errorf("the redshifts are %+v", redshifts)
	}
}
