//go:build js && wasm

package store

import (
	"syscall/js"

	"github.com/hack-pad/go-indexeddb/idb"

	"wtheta/core/fault"
)

const (
	placeKey   = "last"
	placeLabel = "The note of where you left off"
)

// SetPlace notes which analysis is open, and the page's state.
func (s *Store) SetPlace(record js.Value) (any, error) {
	return nil, s.transact(idb.TransactionReadWrite, []string{places}, func(t *transaction) {
		key := js.ValueOf(placeKey)
		if placeKind.read(t.get(places, key)) == Newer {
			t.fail(unreadable(placeLabel, Newer))
		}
		t.put(places, key, placeKind.stamp(record))
	})
}

// GetPlace returns that note, if there is one. Its id is empty where the analysis is gone.
func (s *Store) GetPlace(js.Value) (any, error) {
	var record js.Value
	err := s.transact(idb.TransactionReadOnly, []string{places, analyses}, func(t *transaction) {
		record = t.get(places, js.ValueOf(placeKey))
		if problem := placeKind.read(record); problem == Newer {
			t.fail(unreadable(placeLabel, Newer))
		} else if problem == Damaged {
			t.fail(&fault.Error{Code: Damaged, Message: placeLabel + " is damaged. Open your analysis from the list of saved ones."})
		} else if problem == "" && t.get(analyses, record.Get("id")).IsUndefined() {
			record.Set("id", "")
		}
	})
	return record, err
}
