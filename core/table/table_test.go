package table

import (
	"errors"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"wtheta/core/fault"
	"wtheta/core/internal/shareddata"
)

var nan = math.NaN()

func fixture(t testing.TB, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func open[T string | []byte](t testing.TB, data T, which string) *Table {
	t.Helper()
	table, err := Open(Bytes("f", []byte(data)), which)
	if err != nil {
		t.Fatal(err)
	}
	return table
}

func names(table *Table) string {
	var all []string
	for _, c := range table.Columns {
		all = append(all, c.Name)
	}
	return strings.Join(all, " ")
}

func warnings(table *Table) string {
	var codes []string
	for _, w := range table.Warnings {
		codes = append(codes, w.Code)
	}
	return strings.Join(codes, " ")
}

func column(t *testing.T, table *Table, name string) int {
	t.Helper()
	at := slices.IndexFunc(table.Columns, func(c Column) bool { return c.Name == name })
	if at < 0 {
		t.Fatalf("no column %s among %s", name, names(table))
	}
	return at
}

func numbers(t *testing.T, table *Table, name string) []float64 {
	t.Helper()
	got, err := table.Numbers(column(t, table, name))
	if err != nil {
		t.Fatal(err)
	}
	return got[0]
}

func wantNumbers(t *testing.T, table *Table, name string, want ...float64) {
	t.Helper()
	got := numbers(t, table, name)
	if !slices.EqualFunc(got, want, func(a, b float64) bool { return a == b || math.IsNaN(a) && math.IsNaN(b) }) {
		t.Errorf("%s is %v, want %v", name, got, want)
	}
	if kind := table.Columns[column(t, table, name)].Kind; kind != Number {
		t.Errorf("%s is of kind %s", name, kind)
	}
}

func wantStrings(t *testing.T, table *Table, name string, want ...string) {
	t.Helper()
	got, err := table.Strings(column(t, table, name))
	if err != nil || !slices.Equal(got, want) {
		t.Errorf("%s is %q (%v), want %q", name, got, err, want)
	}
}

func wantEqual[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func wantFault(t *testing.T, err error, code fault.Code, parts ...string) {
	t.Helper()
	var ours *fault.Error
	if !errors.As(err, &ours) || ours.Code != code {
		t.Fatalf("got %v, want an error %s", err, code)
	}
	for _, part := range parts {
		if !strings.Contains(ours.Message, part) {
			t.Errorf("%q lacks %q", ours.Message, part)
		}
	}
}

// firstFault opens a file and reads each column of numbers by itself.
func firstFault[T string | []byte](data T) error {
	table, err := Open(Bytes("f", []byte(data)), "")
	for i := 0; err == nil && i < len(table.Columns); i++ {
		if table.Columns[i].Kind == Number {
			_, err = table.Numbers(i)
		}
	}
	return err
}

func TestOneTableReadsTheSameInEveryFormatThatAstropyWrites(t *testing.T) {
	for _, c := range []struct {
		file, format string
		unit, whole  bool
	}{
		{"sample.fits", "fits", true, true},
		{"sample.ecsv", "ecsv", true, true},
		{"sample_comma.ecsv", "ecsv", true, true},
		{"sample_tabledata.vot", "votable", true, true},
		{"sample_binary.vot", "votable", true, true},
		{"sample_binary2.vot", "votable", true, true},
		{"sample.tbl", "ipac", true, false},
		{"sample_mrt.txt", "cds", true, false},
		{"sample_fixed_width.txt", "text", false, false},
		{"sample_fixed_width_two_line.txt", "text", false, false},
		{"sample_rst.txt", "text", false, false},
	} {
		t.Run(c.file, func(t *testing.T) {
			table := open(t, fixture(t, c.file), "")
			wantEqual(t, "format", table.Format, c.format)
			wantEqual(t, "warnings", warnings(table), "")
			wantStrings(t, table, "id", "9007199254740993", "-5", "3")
			wantNumbers(t, table, "ra", 10.5, 200.25, 359.875)
			wantNumbers(t, table, "dec", -1.5, 0.25, nan)
			wantStrings(t, table, "name", "NGC 1", "a<b&c", "x")
			wantEqual(t, "kind of name", table.Columns[3].Kind, Text)
			wantNumbers(t, table, "n", 7, nan, -9)
			wantStrings(t, table, "n", "7", "", "-9")
			if c.unit {
				wantEqual(t, "unit", table.Columns[1].Unit, "deg")
			}
			if c.whole {
				wantNumbers(t, table, "ok", 1, 0, 1)
				wantNumbers(t, table, "pdf", 0.5, 0.25, 1, 2, 3, 4)
			}
			if c.format == "ecsv" || c.format == "votable" {
				wantEqual(t, "UCD", table.Columns[1].UCD, "pos.eq.ra")
			}
			if c.format == "ecsv" || c.format == "fits" {
				wantEqual(t, "keyword", table.Meta["SURVEY"], "it's ours")
			}
		})
	}
}

func TestPublicFilesGiveTheirKnownRowsAndFirstPositions(t *testing.T) {
	for _, c := range []struct {
		file     string
		rows     int
		ra, dec  string
		position [2]float64
		within   float64 // half of the last digit given, or the rounding of a float32
	}{
		{"mr19-mock.fits", 84383, "RA", "DEC", [2]float64{178.4508748, 67.0111177}, 0},
		{"2slaq_phot.dat", 13133, "col2", "col3", [2]float64{222.1629, 0.57967454}, 0},
		{"2slaq_spec.dat", 13133, "col2", "col3", [2]float64{222.1629, 0.57967454}, 0},
		{"2slaq_phot.fits", 13133, "ra", "dec", [2]float64{222.1629, 0.57967454}, 0},
		{"redmagic_gals.fit", 12108, "RA", "DEC", [2]float64{116.50763555754034, 37.393602097448365}, 0},
		{"formats/sdss_skyserver.txt", 18, "ra", "dec", [2]float64{2.02344282607, 14.8398204075}, 0},
		{"formats/gaia.ecsv", 5, "ra", "dec", [2]float64{280.0002534562, -60.0025955751}, 5e-11},
		{"formats/gaia.vot", 2, "ra", "dec", [2]float64{268.0676646661, 26.5074860587}, 5e-11},
		{"formats/irsa_gator.tbl", 6, "ra", "dec", [2]float64{330.347004, -2.774481}, 0},
		{"formats/irsa-nph-m31.xml", 18, "ra", "dec", [2]float64{10.683263, 41.267456}, 0},
		{"formats/vizier_b2_votable.xml", 20, "RAJ2000", "DEJ2000", [2]float64{93.835, -0.4302777778}, 5e-11},
		{"formats/sextractor3.dat", 2, "ALPHA_J2000", "DELTA_J2000", [2]float64{265.1445228, 68.7507679}, 0},
	} {
		t.Run(c.file, func(t *testing.T) {
			data := shareddata.Read(t, "data/"+c.file)
			table := open(t, data, "")
			wantEqual(t, "rows", table.Rows, c.rows)
			for i, name := range []string{c.ra, c.dec} {
				if got := numbers(t, table, name)[0]; !(math.Abs(got-c.position[i]) <= c.within) {
					t.Errorf("%s starts with %v, want %v", name, got, c.position[i])
				}
			}
			if err := firstFault(data); err != nil {
				t.Error(err)
			}
		})
	}
}

func TestAQPFileShowsItsTablesByName(t *testing.T) {
	first := open(t, shareddata.Read(t, "data/formats/qp_bpz.fits"), "ancil")
	meta, err := first.Other("meta")
	if err != nil {
		t.Fatal(err)
	}
	wantStrings(t, meta, "pdf_name", "interp")
	wantEqual(t, "last grid point", numbers(t, meta, "xvals")[300], 3)
	data, err := first.Other("Data")
	if err != nil {
		t.Fatal(err)
	}
	wantEqual(t, "values", len(numbers(t, data, "yvals")), 10*301)
}

func TestNumbersGivesEachRequestASliceOfItsOwn(t *testing.T) {
	given := [][]float64{{1, 2}, {3, nan}}
	table := FromColumns("m", []string{"a", "b"}, given)
	got, err := table.Numbers(0, 0)
	if err != nil {
		t.Fatal(err)
	}
	got[0][0] = 9
	wantEqual(t, "the second request", got[1][0], 1)
	wantNumbers(t, table, "a", 1, 2)
	wantStrings(t, table, "b", "3", "")
	wantEqual(t, "place", table.Place(1), "row 2")
	_, err = table.Numbers(2)
	wantFault(t, err, fault.MissingColumn, "no column 3")
}

func TestAFileOverTheLimitIsRefusedUnread(t *testing.T) {
	_, err := Open(Source{Name: "big", Size: fault.MaxFileBytes + 1}, "")
	wantFault(t, err, fault.OverLimit, "big", "1 GB")
}

func TestWhatIsNoTableIsNamed(t *testing.T) {
	for data, want := range map[string]string{
		"":                            "empty",
		" \n\n":                       "blank",
		"# nothing\n":                 "only comments",
		"ra,dec\n":                    "no rows",
		"PK\x03\x04\x14\x00":          "spreadsheet",
		"\x00\x01\x02\x03\x04":        "not known",
		`{"ra": [1, 2]}`:              "JSON",
		"<!DOCTYPE html><html>…":      "web page",
		"Dear all,\nhere it is.\nBye": "no table",
	} {
		wantFault(t, firstFault(data), fault.UnreadableFile, want)
	}
}

type failingReader struct{}

func (failingReader) ReadAt([]byte, int64) (int, error) { return 0, errors.New("the disk is gone") }

func TestAFailedReadIsReported(t *testing.T) {
	_, err := Open(Source{"f", 10, failingReader{}}, "")
	wantFault(t, err, fault.UnreadableFile, "the disk is gone")
}
