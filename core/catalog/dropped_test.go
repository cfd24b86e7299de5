package catalog_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"wtheta/core/catalog"
	"wtheta/core/table"
)

const header = "ra,dec,z,z_err,z_spec,w,patch"

// cleanRows returns rows in which RA is 150 + row/100, and z runs over 0.6–1.
func cleanRows() []string {
	random := rand.New(rand.NewPCG(3, 4))
	rows := make([]string, 200)
	for k := range rows {
		rows[k] = fmt.Sprintf("%v,%v,%v,%v,%v,%v,%d", 150+float64(k)/100, 30+random.Float64(), 0.6+0.4*random.Float64(),
			0.02+random.Float64()/50, 0.6+0.4*random.Float64(), 0.5+random.Float64(), k%3)
	}
	return rows
}

func loadRows(t *testing.T, rows []string) *catalog.Catalog {
	t.Helper()
	return load(t, csv(t, header+";"+strings.Join(rows, ";")), options{Columns: columns{Weight: "w", Patch: "patch"}})
}

// spoil writes a value into one column of rows 7 and 50.
func spoil(column, value string) []string {
	rows := cleanRows()
	for _, row := range []int{7, 50} {
		fields := strings.Split(rows[row], ",")
		fields[slices.Index(strings.Split(header, ","), column)] = value
		rows[row] = strings.Join(fields, ",")
	}
	return rows
}

func objects(c *catalog.Catalog) string {
	return fmt.Sprint(c.RA, c.Dec, c.Z, c.ZErr, c.ZTrue, c.Weight, c.Patch)
}

func TestABadRowIsReportedAndSpoilsNothingElse(t *testing.T) {
	want := objects(loadRows(t, slices.Delete(slices.Delete(cleanRows(), 50, 51), 7, 8)))
	for column, values := range map[string][]string{
		"ra":    {"NaN", "", "-99", "-999", "999", "1e30", "inf"},
		"dec":   {"NaN", "", "-99", "99", "-9999"},
		"z":     {"NaN", "", "-99", "-999", "99", "-1", "9.99", "9.989999771118164", "7", "0", "-0.5", "1e30", "inf"},
		"w":     {"NaN", "", "-99", "1e30", "inf"},
		"patch": {"", "-", "-99"},
	} {
		for _, value := range values {
			t.Run(column+"="+value, func(t *testing.T) {
				c := loadRows(t, spoil(column, value))
				if objects(c) != want || len(c.Dropped) != 1 || c.Dropped[0].Count != 2 || c.Rows != 200 {
					t.Fatalf("%d rows are left, not those of the file without the two: %+v", len(c.RA), c.Dropped)
				}
				wantWarnings(t, c.Warnings, "rows-dropped")
				if !strings.Contains(strings.ToLower(c.Dropped[0].Reason), column+" ") {
					t.Errorf("the reason is %q", c.Dropped[0].Reason)
				}
				if column == "ra" || column == "dec" {
					wantValues(t, "places", c.Dropped[0].RA)
				} else {
					wantValues(t, "places", c.Dropped[0].RA, 150.07, 150.5)
				}
			})
		}
	}
}

func TestEachSentinelIsCountedApart(t *testing.T) {
	c := loadRows(t, slices.Concat(spoil("z", "-99"), spoil("z", "9.99")[:9], spoil("z", "")[7:8]))
	want := "2 because z is the sentinel -99; 1 because z is the sentinel 9.99; 1 because z is missing or invalid"
	if got := catalog.Explain(c.Dropped); got != want {
		t.Error(got)
	}
}

func TestARepeatedValueThatIsPlausibleStays(t *testing.T) {
	for _, c := range [][2]string{{"z", "1.3"}, {"z", "0.3"}, {"ra", "99"}, {"dec", "-90"}, {"dec", "0"}, {"w", "-1"}, {"w", "20"}} {
		if got := loadRows(t, spoil(c[0], c[1])); len(got.RA) != 200 {
			t.Errorf("%s = %s: %v", c[0], c[1], got.Dropped)
		}
	}
}

func TestAMissingErrorOrSpectrumDropsNoRow(t *testing.T) {
	for _, value := range []string{"", "NaN", "-99", "-1", "99", "9.99"} {
		wantValues(t, "z_err "+value, loadRows(t, spoil("z_err", value)).ZErr[7:8], nan)
		wantValues(t, "z_spec "+value, loadRows(t, spoil("z_spec", value)).ZTrue[50:51], nan)
	}
}

func TestZeroMeansNoSpectrumWhereMostRowsHaveIt(t *testing.T) {
	c := load(t, csv(t, "ra,dec,zphot,zspec;100,1,0.5,0;101,2,0.6,0.61;102,3,0.7,0"), options{})
	wantValues(t, "true redshifts", c.ZTrue, nan, 0.61, nan)
	wantWarnings(t, c.Warnings, "spectra-sentinel")
}

func TestUsableRowsDoNotDependOnErrorsProbabilitiesOrPDFs(t *testing.T) {
	field := csv(t, "ra,dec,z,e,p,q;100,1,0.5,-99,,0;101,2,0.6,0.1,0.5,0.5;102,3,0.7,,-99,7")
	for _, o := range []options{
		{Columns: columns{ZErr: "e"}},
		{Columns: columns{Prob: []string{"p", "q"}}},
		{Columns: columns{PDF: []string{"p..q"}}, PDFGrid: []float64{0, 1}},
		{Columns: columns{PDF: []string{"p..q"}, Z: "none"}, PDFGrid: []float64{0, 1}},
	} {
		wantValues(t, fmt.Sprint(o), load(t, field, o).RA, 100, 101, 102)
	}
}

func TestWeightZeroEqualsADeletedRow(t *testing.T) {
	// Each would be an error, a warning or another patch, or would hide the sentinel 9.99.
	rows := append([]string{"400,148,0.8,0.1,0.8,0,1", "150,30,,,,0,77", "150,30,9.98,0.1,0.8,-0.0,1"}, spoil("z", "9.99")...)
	got, want := loadRows(t, rows), loadRows(t, rows[3:])
	if objects(got) != objects(want) || got.Dropped[0].Count != 3 || len(got.RA) != 198 {
		t.Errorf("%d rows are left: %v", len(got.RA), got.Dropped)
	}
	wantWarnings(t, loadRows(t, append(cleanRows(), rows[:3]...)).Warnings)
}

func TestRowsAtTheOriginFarFromTheFieldHaveNoPosition(t *testing.T) {
	if c := loadRows(t, append(cleanRows(), "0,0,0.8,0.03,0.8,1,1", "0,0,0.8,0.03,0.8,1,1")); len(c.RA) != 200 {
		t.Errorf("%d rows are left", len(c.RA))
	}
}

func TestTheFilterSeesNumbersTextAndJoinedColumns(t *testing.T) {
	field := csv(t, "ra,dec,mag,type;100,1,22,GAL;101,2,25,GAL;102,3,22,STAR;103,4,,GAL;104,5,23,GAL")
	c := load(t, field, options{Where: "MAG<24 and type=='GAL' and join1:flag==0 and ra>0"}, csv(t, "flag,other;0,1;0,1;0,1;0,1;1,1"))
	wantValues(t, "kept, then left out", slices.Concat(c.RA, c.Dropped[0].RA), 100, 101, 102, 103, 104)
	wantValues(t, "kept", c.RA, 100)
	wantWarnings(t, c.Warnings)
}

func TestAFilterThatKeepsASentinelSaysSo(t *testing.T) {
	field := csv(t, "ra,dec,mag;100,1,22;101,2,-99;102,3,25")
	wantWarnings(t, load(t, field, options{Where: "mag<24"}).Warnings, "filter-sentinel")
	wantWarnings(t, load(t, field, options{Where: "0<mag<24"}).Warnings)
}

func TestManyDroppedRowsArePlacedByAnEvenSample(t *testing.T) {
	const n = 10_001
	ra, z := make([]float64, n), slices.Repeat([]float64{-99}, n)
	for row := range ra {
		ra[row] = 100 + float64(row)/1000
	}
	z[n-1] = 0.5
	d := load(t, table.FromColumns("field", []string{"ra", "dec", "z"}, [][]float64{ra, make([]float64, n), z}), options{}).Dropped[0]
	if d.Count != n-1 || len(d.RA) != 2000 || d.Reason != "z is the sentinel -99" {
		t.Fatalf("%d rows, %d placed, because %s", d.Count, len(d.RA), d.Reason)
	}
	wantValues(t, "the middle place", d.RA[1000:1001], 105)
}
