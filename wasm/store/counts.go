//go:build js && wasm

package store

import (
	"syscall/js"

	"github.com/hack-pad/go-indexeddb/idb"
)

// mostCounts bounds the number of records, all of which a write reads.
const mostCounts = 300

// GetCount returns a count's record, or nothing where there is none that can be read.
func (s *Store) GetCount(name js.Value) (any, error) {
	var found any
	err := s.transact(idb.TransactionReadOnly, []string{counts}, func(t *transaction) {
		if record := t.get(counts, name); countKind.read(record) == "" {
			found = record
		}
	})
	return found, err
}

// PutCount takes a name, a record and a limit in bytes. It deletes the oldest other counts until all
// fit. Without a record, it only deletes.
func (s *Store) PutCount(request js.Value) (any, error) {
	name, record := request.Get("name"), request.Get("record")
	return nil, s.transact(idb.TransactionReadWrite, []string{counts}, func(t *transaction) {
		room, slots := request.Get("limit").Float(), 0
		if record.Truthy() {
			record.Set("time", now())
			t.put(counts, name, countKind.stamp(record))
			slots = mostCounts
		}
		keys := t.keys(counts)
		times, sizes := make([]float64, len(keys)), make([]float64, len(keys))
		for i, other := range t.getAll(counts, keys) {
			sizes[i] = size(field(other, "body"))
			if room -= sizes[i]; keys[i].Equal(name) {
				times[i] = never
			} else if countKind.read(other) != Damaged && field(other, "time").Type() == js.TypeNumber {
				times[i] = other.Get("time").Float()
			}
		}
		for left := len(keys); left > slots || room < 0 && left > 0; left-- {
			oldest := 0
			for i := range times {
				if times[i] < times[oldest] {
					oldest = i
				}
			}
			t.delete(counts, keys[oldest])
			room, times[oldest] = room+sizes[oldest], 2*never
		}
	})
}

// never is later than any time in milliseconds.
const never = 1e300
