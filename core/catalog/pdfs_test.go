package catalog_test

import (
	"slices"
	"testing"

	"wtheta/core/catalog"
	"wtheta/core/fault"
	"wtheta/core/table"
)

func below(c *catalog.Catalog, row int, z ...float64) []float64 {
	p := make([]float64, len(z))
	c.PDFs.CDF(row, z, p)
	return p
}

func TestPDFsComeFromARunOfColumnsOrAVector(t *testing.T) {
	// The first row is left out, so the PDFs must move up with the rest.
	const run = "ra,dec,a,b,c;,1,9,9,9;100,1,1,2,4"
	vector := new(vectors).table(2, "ra dec pz", []float64{nan, 100}, []float64{1, 1}, []float64{9, 9, 9, 1, 2, 4})
	for _, c := range []struct {
		kind        string
		grid        []float64
		below, mode float64
	}{
		{"", []float64{1, 3}, 1.5 / 4.5, 3},
		{"grid", []float64{0, 2, 3}, 3. / 6, 3},
		{"", []float64{0, 1, 2, 3}, 3. / 7, 2.5},
		{"histogram", []float64{1, 4}, 1. / 7, 3.5},
		{"quantiles", []float64{0.1, 0.3, 0.9}, 0.3, 3},
		{"mixture", nil, 0.6914624612740131, 1},
	} {
		for name, field := range map[string]*table.Table{"a..c": csv(t, run), "pz": vector} {
			got := load(t, field, options{Columns: columns{PDF: []string{name}}, PDFKind: c.kind, PDFGrid: c.grid})
			wantValues(t, c.kind+" in "+name, append(below(got, 0, 2), got.Z...), c.below, c.mode)
		}
	}
}

// ensemble lays out two objects as qp does.
func ensemble(kind, gridName string, grid []float64, names string, values ...[]float64) *table.Table {
	file := &vectors{text: kind, others: map[string]*table.Table{"meta": nil, "data": nil}}
	file.others["meta"] = file.table(1, "pdf_name "+gridName, []float64{0}, grid)
	file.others["data"] = file.table(2, names, values...)
	return file.others["meta"]
}

func TestEachKindOfQPEnsembleIsReadWithoutOptions(t *testing.T) {
	type v = []float64
	field := csv(t, "ra,dec;100,1;101,2")
	for want, pdfs := range map[float64]*table.Table{
		0.125:              ensemble("interp", "xvals", v{0, 2, 4}, "yvals", v{1, 1, 1, 0, 1, 0}),
		0.25:               ensemble("interp_irregular", "", nil, "xvals yvals", v{5, 6, 0, 2}, v{1, 1, 0, 1}),
		0.2:                ensemble("hist", "bins", v{0, 1, 3}, "pdfs", v{1, 1, 1, 2}),
		0.3:                ensemble("quant", "quants", v{0.1, 0.5, 0.9}, "locs", v{5, 6, 7, 0, 2, 3}),
		0.375:              ensemble("mixmod", "", nil, "weights stds means", v{1, 1, 0.75, 0.25}, v{1, 1, 0.2, 0.1}, v{0, 0, 1, 3}),
		0.8413447460685429: ensemble("norm", "", nil, "loc scale", v{3, 0.9}, v{1, 0.1}),
	} {
		wantValues(t, "below z = 1", below(load(t, field, options{}, pdfs), 1, 1), want)
	}
	spline := ensemble("spline", "", nil, "splx", v{1, 2})
	_, err := catalog.Load(field, []*table.Table{spline}, options{})
	wantFault(t, err, fault.UnreadableFile, "Convert them to interp")
	_, err = catalog.Load(spline, nil, options{})
	wantFault(t, err, fault.MissingColumn, "Join it to the catalogue")
}

func TestAnUnmatchedRowHasNoPDF(t *testing.T) {
	o := options{Columns: columns{PDF: []string{"a..b"}}, PDFGrid: []float64{0, 2}, Join: []catalog.Join{{ID: "id"}}}
	c := load(t, csv(t, "id,ra,dec;1,100,1;2,101,2;3,102,3"), o, csv(t, "id,a,b;3,1,0;1,0,1"))
	wantValues(t, "modes", c.Z, 2, nan, 0)
	part := c.Select([]int32{2, 1})
	wantValues(t, "a selection", append(below(part, 0, 1), part.RA...), 0.75, 102, 101)
	if part.PDFs.Valid(1) || len(c.RA) != 3 {
		t.Error("the unmatched row has a PDF, or selecting changed the catalogue")
	}
}

func TestAVectorOfProbabilitiesIsOneClassForEachValue(t *testing.T) {
	field := new(vectors).table(2, "ra dec p", []float64{100, 101}, []float64{1, 2}, []float64{0.1, 0.9, 0.3, 0.7})
	c := load(t, field, options{Columns: columns{Prob: []string{"p"}}})
	wantValues(t, "probabilities", slices.Concat(c.Prob...), 0.1, 0.3, 0.9, 0.7)
	if !slices.Equal(c.ProbNames, []string{"p[1]", "p[2]"}) {
		t.Errorf("the names are %v", c.ProbNames)
	}
}
