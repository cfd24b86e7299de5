package table

import (
	"errors"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"wtheta/core/fault"
)

func FuzzText(f *testing.F) {
	for _, c := range dialects {
		f.Add([]byte(c.text))
	}
	for _, text := range []string{vizierTSV, vizierFixed, sextractorText, ipacText, cdsText, spacedAnglesText, bracketsText} {
		f.Add([]byte(text))
	}
	fuzz(f, func([]byte) bool { return true }, "*.txt", "*.ecsv", "*.tbl")
}

func FuzzFITS(f *testing.F) {
	// Each image alone too: a change to a small file more often lands where it matters.
	tiled := fixture(f, "tiled.fits")
	for start := fitsBlock; start+2*fitsBlock <= len(tiled); start += 2 * fitsBlock {
		f.Add(tiled[start : start+2*fitsBlock])
	}
	fuzz(f, isFITS, "*.fits")
}

func FuzzVOTable(f *testing.F) {
	f.Add([]byte(handmadeVOTable))
	fuzz(f, isXML, "*.vot")
}

// FuzzNumber holds both the quick parser and the whole one to strconv, to the last bit.
func FuzzNumber(f *testing.F) {
	for _, text := range []string{"0", "-.5", "1.0D-3", "359.99999999999994", "9007199254740993", "1.234567890123456789e+02", "0.00000000000000000000001", "1e400", "−2"} {
		f.Add(text)
	}
	toGo := strings.NewReplacer("d", "e", "D", "e", "−", "-", "–", "-")
	f.Fuzz(func(t *testing.T, text string) {
		if got, end := scanNumber([]byte(text), 0, '.'); end >= 0 {
			if want, err := strconv.ParseFloat(toGo.Replace(text[:end]), 64); err != nil || math.Float64bits(got) != math.Float64bits(want) {
				t.Fatalf("%q gave %v quickly, want %v (%v)", text[:end], got, want, err)
			}
		}
		want, err := strconv.ParseFloat(toGo.Replace(text), 64)
		valid := (err == nil || errors.Is(err, strconv.ErrRange)) && !strings.ContainsAny(text, "xX_")
		got, ok := parseNumber([]byte(text), '.')
		if isNull([]byte(text)) {
			want, valid = nan, true
		}
		if ok != valid || ok && got != want && !(math.IsNaN(got) && math.IsNaN(want)) {
			t.Fatalf("%q gave %v, %v, want %v, %v", text, got, ok, want, valid)
		}
	})
}

// fuzz holds any bytes to this: they give a table of the promised shape or one of our errors.
func fuzz(f *testing.F, matches func([]byte) bool, patterns ...string) {
	for _, pattern := range patterns {
		paths, _ := filepath.Glob(filepath.Join("testdata", pattern))
		for _, path := range paths {
			data, err := os.ReadFile(path)
			if err != nil {
				f.Fatal(err)
			}
			f.Add(data)
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if !matches(data) {
			return // so that the search stays with one parser
		}
		first, err := Open(Bytes("f", data), "")
		if failed(t, err) {
			return
		}
		readAll(t, first)
		for _, name := range first.Tables[:min(len(first.Tables), 8)] {
			if other, err := first.Other(name); !failed(t, err) {
				readAll(t, other)
			}
		}
	})
}

func failed(t *testing.T, err error) bool {
	var ours *fault.Error
	if err != nil && !errors.As(err, &ours) {
		t.Fatalf("a foreign error: %v", err)
	}
	return err != nil
}

func readAll(t *testing.T, table *Table) {
	for i, c := range table.Columns[:min(len(table.Columns), 12)] {
		if c.Width < 1 || c.Name == "" || c.Kind != Number && c.Kind != Text {
			t.Fatalf("column %d is %+v", i, c)
		}
		got, err := table.Numbers(i)
		if !failed(t, err) && len(got[0]) != table.Rows*c.Width {
			t.Fatalf("column %d has %d values for %d rows of %d", i, len(got[0]), table.Rows, c.Width)
		}
		_, err = table.Strings(i)
		failed(t, err)
	}
	if text, ok := table.Reader.(reader).values.(*textTable); ok {
		checkQuickRows(t, text)
	}
	table.Place(table.Rows - 1)
}

// checkQuickRows holds the one-sweep reader to the plain one, with every other cell wanted.
func checkQuickRows(t *testing.T, text *textTable) {
	if !text.allowsQuickRows() {
		return
	}
	for s := text.scan(); text.nextRow(s, nil); {
		targets := make([]target, text.width)
		for k := s.number % 2; k < len(targets); k += 2 {
			targets[k] = target{make([]float64, 1), 1}
		}
		if !text.quickRow(s.text, 0, targets) {
			continue
		}
		cells, err := text.cells(nil, s.line)
		if err != nil {
			t.Fatalf("only the quick reader takes %q: %v", s.text, err)
		}
		for k, to := range targets {
			if x, ok := parseNumber(cells[k], text.point); to.out != nil && (!ok || x != to.out[0]) {
				t.Fatalf("cell %d of %q is %v read quickly, and %v plainly", k, s.text, to.out[0], x)
			}
		}
	}
}
