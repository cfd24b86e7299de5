package catalog_test

import (
	"math"
	"slices"
	"testing"

	"wtheta/core/catalog"
	"wtheta/core/fault"
	"wtheta/core/internal/shareddata"
	"wtheta/core/table"
)

func public(t *testing.T, name string) *table.Table {
	t.Helper()
	return open(t, name, shareddata.Read(t, "data/"+name))
}

func TestArchivesExportsGiveTheirPositionsWithoutOptions(t *testing.T) {
	for name, want := range map[string]struct {
		rows    int
		ra, dec float64
	}{
		"sdss_skyserver.txt":    {18, 2.02344282607, 14.8398204075},
		"gaia.ecsv":             {5, 280.0002534562, -60.0025955751},
		"gaia.vot":              {2, 268.0676646661, 26.5074860587},
		"irsa_gator.tbl":        {6, 330.347004, -2.774481},
		"irsa-nph-m31.xml":      {18, 10.683263, 41.267456},
		"vizier_b2_votable.xml": {20, 93.835, -0.4302777778},
		"sextractor3.dat":       {2, 265.1445228, 68.7507679},
	} {
		t.Run(name, func(t *testing.T) {
			c := load(t, public(t, "formats/"+name), options{})
			wantValues(t, "rows, RA and Dec", []float64{float64(len(c.RA)), c.RA[0], c.Dec[0]}, float64(want.rows), want.ra, want.dec)
		})
	}
}

func TestRedMaGiCNeedsNoOptions(t *testing.T) {
	c := load(t, public(t, "redmagic_gals.fit"), options{})
	if len(c.RA) != 12108 || c.Columns.Z != "ZRED_UNCORR" || c.Columns.ZErr != "ZRED_UNCORR_E" {
		t.Errorf("%d rows, with %+v", len(c.RA), c.Columns)
	}
}

func TestAMaskGivenAsACatalogueIsSaidToBeOne(t *testing.T) {
	_, err := catalog.Load(public(t, "redmagic_mask_healsparse.fit"), nil, options{})
	wantFault(t, err, fault.MissingColumn, "Give it as the footprint")
}

func Test2SLAQsFiveNamesAreNotPutOnItsSixColumns(t *testing.T) {
	text := public(t, "2slaq_phot.dat")
	_, err := catalog.Load(text, nil, options{})
	wantFault(t, err, fault.MissingColumn, "no column is recognised as RA or Dec, since its header")
	got := load(t, text, options{Columns: columns{RA: "2", Dec: "3", Z: "4", ZErr: "5"}})
	want := load(t, public(t, "2slaq_phot.fits"), options{})
	if len(got.RA) != 13133 || !slices.Equal(slices.Concat(got.RA, got.Dec, got.Z, got.ZErr), slices.Concat(want.RA, want.Dec, want.Z, want.ZErr)) {
		t.Errorf("the text's %d rows differ from the FITS table's", len(got.RA))
	}
}

// The expected values are numpy's argmax and scipy's cumulative_trapezoid.
func TestBPZsEnsembleGivesItsModesAndIntegrals(t *testing.T) {
	field := table.FromColumns("field", []string{"ra", "dec"}, [][]float64{slices.Repeat([]float64{100}, 10), make([]float64, 10)})
	c := load(t, field, options{}, public(t, "formats/qp_bpz.fits"))
	wantValues(t, "modes", c.Z, 0.18, 2.88, 0.12, 0.15, 2.97, 2.78, 0.11, 0.19, 2.98, 2.92)
	wantValues(t, "object 3", below(c, 2, 0.5, 1, math.Inf(1)), 0.747409554040965, 0.7628278794494296, 1)
	wantValues(t, "object 8", below(c, 7, 0.5, 1), 0.5215796440921694, 0.5327794446074603)
}
