//go:build js && wasm

package store

import (
	"syscall/js"

	"wtheta/core/fault"
)

// kind describes one kind of record.
type kind struct {
	// migrations[i] changes a record of format i+1 into one of format i+2. They run on the copy that
	// was read, so what is stored changes only when it is next written.
	migrations []func(record js.Value)
	// sound checks a record of the present format. It may panic on one that is not.
	sound func(record js.Value) bool
}

var (
	analysisKind = kind{sound: func(r js.Value) bool {
		listed := r.Get("files")
		for i := range listed.Get("length").Int() {
			if !isText(listed.Index(i)) {
				return false
			}
		}
		return listed.InstanceOf(js.Global().Get("Array")) && isText(r.Get("name")) && hasBody(r)
	}}
	countKind = kind{sound: hasBody}
	placeKind = kind{sound: func(r js.Value) bool { return isText(r.Get("id")) && isText(r.Get("state")) }}
)

func (k kind) format() int { return len(k.migrations) + 1 }

// read brings a record to the present format, or says why it cannot: Missing, Newer or Damaged.
func (k kind) read(record js.Value) (problem fault.Code) {
	if record.IsUndefined() {
		return Missing
	}
	defer func() {
		if recover() != nil {
			problem = Damaged
		}
	}()
	format := record.Get("format").Int()
	if format > k.format() {
		return Newer
	}
	for _, migrate := range k.migrations[format-1:] {
		migrate(record)
	}
	if !k.sound(k.stamp(record)) {
		return Damaged
	}
	return ""
}

func (k kind) stamp(record js.Value) js.Value {
	record.Set("format", k.format())
	return record
}

func hasBody(r js.Value) bool {
	return isBlob(r.Get("body")) && r.Get("checksum").Float() >= 0 && r.Get("time").Float() >= 0
}

func isText(v js.Value) bool { return v.Type() == js.TypeString }
func isBlob(v js.Value) bool { return v.InstanceOf(js.Global().Get("Blob")) }

// field is undefined where the record is no object.
func field(record js.Value, name string) js.Value {
	return js.Global().Call("Object", record).Get(name)
}

// size is 0 for anything but a Blob.
func size(blob js.Value) float64 {
	if !isBlob(blob) {
		return 0
	}
	return blob.Get("size").Float()
}

func now() js.Value { return js.Global().Get("Date").Call("now") }

// label names an analysis in a message, as far as its record allows.
func label(record js.Value) string {
	if name := field(record, "name"); isText(name) {
		return "The saved analysis “" + name.String() + "”"
	}
	return "A saved analysis"
}

// unreadable is the error for a problem that [kind.read] found.
func unreadable(what string, problem fault.Code) error {
	cause := " is damaged. It was left as it is; analyse the catalogue again, and then delete it."
	if problem == Missing {
		cause = " is no longer there. It may have been deleted in another tab."
	}
	if problem == Newer {
		cause = " was written by a newer wtheta. It was left as it is; reload the page to update."
	}
	return &fault.Error{Code: problem, Message: what + cause}
}
