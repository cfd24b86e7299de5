//go:build js && wasm

package store

import (
	"os"
	"syscall/js"
	"testing"

	"wtheta/core/fault"
)

// firstFormat returns the analysis in the stored fixture of format 1.
func firstFormat(t *testing.T) js.Value {
	t.Helper()
	text, err := os.ReadFile("../../worker/test/testdata/store-1.json")
	if err != nil {
		t.Fatal(err)
	}
	stored := js.Global().Get("JSON").Call("parse", string(text)).Get(analyses)
	record := js.Global().Get("Object").Call("values", stored).Index(0)
	record.Set("body", js.Global().Get("Blob").New([]any{record.Get("body").Get("text")}))
	return record
}

func TestMigrationsRunInOrderFromTheRecordsFormat(t *testing.T) {
	appending := func(word string) func(js.Value) {
		return func(r js.Value) { r.Set("name", r.Get("name").String()+word) }
	}
	third := kind{[]func(js.Value){appending(" two"), appending(" three")}, analysisKind.sound}
	for format, want := range map[int]string{1: "First two three", 2: "First three", 3: "First"} {
		record := firstFormat(t)
		record.Set("format", format)
		problem := third.read(record)
		if got := record.Get("name").String(); problem != "" || got != want || record.Get("format").Int() != 3 {
			t.Errorf("format %d became %q with problem %q, want %q in format 3", format, got, problem, want)
		}
	}
}

func TestAFailingMigrationMeansDamage(t *testing.T) {
	second := kind{[]func(js.Value){func(r js.Value) { r.Get("absent").Get("field") }}, analysisKind.sound}
	if got := second.read(firstFormat(t)); got != Damaged {
		t.Errorf("got %q", got)
	}
}

func TestEveryFieldOfAnAnalysisIsChecked(t *testing.T) {
	for _, c := range []struct {
		field string
		value any
		want  fault.Code
	}{
		{"unknown", 1, ""},
		{"format", 2, Newer},
		{"format", 0, Damaged},
		{"format", "1", Damaged},
		{"name", nil, Damaged},
		{"time", "today", Damaged},
		{"checksum", nil, Damaged},
		{"body", "text", Damaged},
		{"files", []any{1}, Damaged},
		{"files", map[string]any{"length": 0}, Damaged},
	} {
		record := firstFormat(t)
		record.Set(c.field, c.value)
		if got := analysisKind.read(record); got != c.want {
			t.Errorf("%s = %v: got %q, want %q", c.field, c.value, got, c.want)
		}
	}
}
