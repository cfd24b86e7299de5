package catalog_test

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"wtheta/core/catalog"
	"wtheta/core/fault"
	"wtheta/core/table"
)

type (
	options = catalog.Options
	columns = catalog.Columns
)

var nan = math.NaN()

// csv opens a table whose lines are parted by semicolons. A name may end in [unit] or {ucd}.
func csv(t testing.TB, text string) *table.Table {
	t.Helper()
	header, rows, _ := strings.Cut(text, ";")
	var declared []table.Column
	var placeholders []string
	for k, name := range strings.Split(header, ",") {
		name, ucd, _ := strings.Cut(strings.TrimSuffix(name, "}"), "{")
		name, unit, _ := strings.Cut(strings.TrimSuffix(name, "]"), "[")
		declared = append(declared, table.Column{Name: name, Unit: unit, UCD: strings.ReplaceAll(ucd, "+", ";")})
		placeholders = append(placeholders, "c"+strconv.Itoa(k))
	}
	opened := open(t, "field.csv", []byte(strings.Join(placeholders, ",")+"\n"+strings.ReplaceAll(rows, ";", "\n")+"\n"))
	for k, c := range declared {
		own := &opened.Columns[k]
		own.Name, own.Unit, own.UCD = c.Name, c.Unit, c.UCD
	}
	return opened
}

func open(t testing.TB, name string, data []byte) *table.Table {
	t.Helper()
	opened, err := table.Open(table.Bytes(name, data), "")
	if err != nil {
		t.Fatal(err)
	}
	return opened
}

// vectors is a table in memory whose columns may hold several values a row.
type vectors struct {
	values [][]float64
	text   string // of every text column
	others map[string]*table.Table
}

func (v *vectors) table(rows int, names string, values ...[]float64) *table.Table {
	t := &table.Table{Name: "pdfs.hdf5", Rows: rows, Reader: &vectors{values, v.text, v.others}}
	for k, name := range strings.Fields(names) {
		t.Columns = append(t.Columns, table.Column{Name: name, Kind: table.Number, Width: len(values[k]) / rows})
	}
	for name := range v.others {
		t.Tables = append(t.Tables, name)
	}
	return t
}

func (v *vectors) Numbers(columns ...int) (values [][]float64, err error) {
	for _, k := range columns {
		values = append(values, slices.Clone(v.values[k]))
	}
	return values, nil
}
func (v *vectors) Strings(int) ([]string, error)            { return []string{v.text}, nil }
func (v *vectors) Place(row int) string                     { return "row " + strconv.Itoa(row+1) }
func (v *vectors) Other(which string) (*table.Table, error) { return v.others[which], nil }

func load(t testing.TB, first *table.Table, o options, joined ...*table.Table) *catalog.Catalog {
	t.Helper()
	c, err := catalog.Load(first, joined, o)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func wantValues(t *testing.T, what string, got []float64, want ...float64) {
	t.Helper()
	if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-9 || math.IsNaN(a) && math.IsNaN(b) }) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func wantFault(t *testing.T, err error, code fault.Code, words string) {
	t.Helper()
	if own := (*fault.Error)(nil); !errors.As(err, &own) || own.Code != code || !strings.Contains(own.Message, words) {
		t.Errorf("got %v, want %s with %q", err, code, words)
	}
}

// wantWarnings takes all the codes that there must be, in order.
func wantWarnings(t *testing.T, warnings fault.Warnings, codes ...string) {
	t.Helper()
	if !slices.EqualFunc(warnings, codes, func(w fault.Warning, code string) bool { return w.Code == code }) {
		t.Errorf("got the warnings %v, want %v", warnings, codes)
	}
}
