//go:build js && wasm

package store

import (
	"context"
	"syscall/js"

	"github.com/hack-pad/go-indexeddb/idb"
)

// transaction remembers its first error. After one its methods do nothing, and nothing is committed.
type transaction struct {
	txn *idb.Transaction
	err error
}

// transact runs work in one transaction, and returns once that is committed. The transaction ends
// as soon as it is idle, so work may wait for nothing else.
func (s *Store) transact(mode idb.TransactionMode, scope []string, work func(*transaction)) error {
	t := &transaction{}
	// The connection closes when another tab upgrades or deletes the database. A new one tells which.
	for range 2 {
		db, err := s.connect()
		if err != nil {
			return err
		}
		if t.txn, t.err = db.Transaction(mode, scope[0], scope[1:]...); t.err == nil {
			return explain(t.run(work))
		}
		_ = db.Close()
		s.current = nil
	}
	return explain(t.err)
}

func (t *transaction) run(work func(*transaction)) error {
	whole := false
	defer func() {
		if !whole {
			_ = t.txn.Abort() // It fails only where the browser has aborted already.
		}
	}()
	work(t)
	if whole = t.err == nil; whole {
		return t.txn.Await(context.Background())
	}
	// When a write fails, the requests behind it say only that they were aborted.
	if cause := t.txn.Err(); cause != nil {
		return cause
	}
	return t.err
}

// in returns an object store, or nil after an error.
func (t *transaction) in(name string) (store *idb.ObjectStore) {
	if t.err == nil {
		store, t.err = t.txn.ObjectStore(name)
	}
	return store
}

func (t *transaction) fail(err error) {
	if t.err == nil {
		t.err = err
	}
}

// get returns undefined where there is no record.
func (t *transaction) get(name string, key js.Value) js.Value {
	return t.getAll(name, []js.Value{key})[0]
}

func (t *transaction) getAll(name string, keys []js.Value) []js.Value {
	requests, values := make([]*idb.Request, len(keys)), make([]js.Value, len(keys))
	for i, key := range keys {
		if store := t.in(name); store != nil {
			requests[i], t.err = store.Get(key)
		}
	}
	// Requests are answered in order and one event at a time, so no answer is missed.
	for i, request := range requests {
		if t.err == nil {
			values[i], t.err = request.Await(context.Background())
		}
	}
	return values
}

func (t *transaction) keys(name string) (keys []js.Value) {
	if store := t.in(name); store != nil {
		var request *idb.ArrayRequest
		if request, t.err = store.GetAllKeys(); t.err == nil {
			keys, t.err = request.Await(context.Background())
		}
	}
	return keys
}

func (t *transaction) put(name string, key, value js.Value) {
	if store := t.in(name); store != nil {
		_, t.err = store.PutKey(key, value)
	}
}

func (t *transaction) delete(name string, key js.Value) {
	if store := t.in(name); store != nil {
		_, t.err = store.Delete(key)
	}
}
