package catalog_test

import (
	"slices"
	"testing"

	"wtheta/core/catalog"
	"wtheta/core/fault"
	"wtheta/core/table"
)

// array is a table of one N × 5 vector: RA, Dec, z, and two probabilities.
func array() *table.Table {
	return new(vectors).table(3, "a", []float64{100, 1, 0.5, 0.1, 0.9, 101, 2, 0.6, 0.2, 0.8, 102, 3, 0.7, 0.3, 0.7})
}

func TestTheValuesOfAVectorServeAsColumns(t *testing.T) {
	names := columns{RA: "A[1]", Dec: "1[2]", Z: "a[3]", Prob: []string{"a[4]..a[5]"}, Weight: "a[2]"}
	c := load(t, array(), options{Columns: names, Where: "a[3] > 0.55"})
	wantValues(t, "RA, Dec, z and weight", slices.Concat(c.RA, c.Dec, c.Z, c.Weight), 101, 102, 2, 3, 0.6, 0.7, 2, 3)
	wantValues(t, "probabilities", slices.Concat(c.Prob...), 0.2, 0.3, 0.8, 0.7)
	if c.Columns.RA != "a[1]" || c.Columns.Dec != "a[2]" {
		t.Errorf("the names are %+v", c.Columns)
	}
	randoms, err := catalog.LoadRandoms(array(), options{Columns: columns{RA: "a[1]", Dec: "a[2]"}})
	if err != nil {
		t.Fatal(err)
	}
	wantValues(t, "the randoms", slices.Concat(randoms.RA, randoms.Dec), 100, 101, 102, 1, 2, 3)
}

func TestAValueOfAVectorMayBeAnId(t *testing.T) {
	o := options{Columns: columns{ZTrue: "join1:a[3]"}, Join: []catalog.Join{{ID: "id=a[2]"}}}
	wantValues(t, "true redshifts", load(t, csv(t, "id,ra,dec,zphot;3,100,1,0.5;1,101,2,0.5"), o, array()).ZTrue, 0.7, 0.5)
}

func TestAVectorThatIsNamedWronglySaysHowToNameIt(t *testing.T) {
	for _, c := range []struct {
		ra    string
		code  fault.Code
		words string
	}{
		{"", fault.MissingColumn, "is named as a[1]"},
		{"a", fault.BadValue, "as a[1]"},
		{"a[0]", fault.MissingColumn, "counted from 1 to 5"},
		{"a[6]", fault.MissingColumn, "counted from 1 to 5"},
		{"a[2]", fault.BadOption, "both RA and Dec"},
		{"a[3]..a[1]", fault.BadOption, "in the file's order"},
	} {
		_, err := catalog.Load(array(), nil, options{Columns: columns{RA: c.ra, Dec: "a[2]"}})
		wantFault(t, err, c.code, c.words)
	}
}

func TestInspectionOffersAVectorsValuesWhereThereAreNoCoordinates(t *testing.T) {
	for _, names := range []columns{{}, {RA: "a[1]", Dec: "a[2]"}} {
		in, err := catalog.Inspect(array(), nil, options{Columns: names})
		if err != nil || len(in.Columns) != 6 || in.Columns[3] != (catalog.ColumnSummary{Name: "a[3]", Min: 0.5, Max: 0.7}) {
			t.Errorf("got %+v, %v", in, err)
		}
	}
}
