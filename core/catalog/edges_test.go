package catalog_test

import (
	"testing"

	"wtheta/core/catalog"
	"wtheta/core/table"
)

func proposed(t *testing.T, first *table.Table, o options, joined ...*table.Table) []float64 {
	t.Helper()
	in, err := catalog.Inspect(first, joined, o)
	if err != nil {
		t.Fatal(err)
	}
	return in.ZEdges
}

// The observed redshifts fill 0.6–0.9 evenly, and the true ones are the same but for the first two.
func TestProposedEdgesSpanTheTrueRedshiftsWhereThatGivesATruth(t *testing.T) {
	for name, c := range map[string]struct{ first, second, lo, hi float64 }{
		"all inside":             {0.6, 0.7, 0.6, 0.9},
		"some outside":           {0.45, 1, 0.4, 1.1},
		"one unknown":            {0.45, nan, 0.6, 0.9},
		"a catastrophic failure": {0.45, 3, 0.6, 0.9},
	} {
		var ra, z, zTrue []float64
		for row := range 300 {
			observed := 0.6005 + float64(row)/1000
			ra, z, zTrue = append(ra, 50+observed), append(z, observed), append(zTrue, observed)
		}
		zTrue[0], zTrue[1] = c.first, c.second
		field := table.FromColumns("field", []string{"ra", "dec", "z_phot", "z_true"}, [][]float64{ra, ra, z, zTrue})
		wantValues(t, name, proposed(t, field, options{}), c.lo, 0.7, 0.8, c.hi)
	}
}

// Its spectra run from 0.2012 to 0.8833.
func TestTheEdgesProposedFor2SLAQSpanItsSpectra(t *testing.T) {
	edges := proposed(t, public(t, "2slaq_phot.fits"), options{Columns: columns{ZTrue: "join1:4"}}, public(t, "2slaq_spec.dat"))
	wantValues(t, "edges", edges, 0.2, 0.55, 0.9)
}

func TestEdgesAreProposedBeforeTheCoordinatesAreChosen(t *testing.T) {
	wantValues(t, "edges", proposed(t, csv(t, "x,y,zphot;1,2,0.51;3,4,-99"), options{}), 0.5, 0.6)
}
