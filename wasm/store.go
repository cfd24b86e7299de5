//go:build js && wasm

package main

import (
	"runtime"
	"syscall/js"

	"wtheta/wasm/store"
)

// The store's calls each take a database's name and one value. worker/src/store/calls.ts describes
// them from the other side. A worker serves one database.
func init() {
	s := &store.Store{}
	exports := map[string]any{}
	add := func(name string, call func(js.Value) (any, error)) {
		exports[name] = export(func(args []js.Value) (any, error) {
			// JavaScript frees a Blob only once Go has dropped its handle, and this heap hardly grows.
			runtime.GC()
			s.Name = args[0].String()
			return call(args[1])
		})
	}
	add("save", s.Save)
	add("load", s.Load)
	add("list", s.List)
	add("rename", s.Rename)
	add("remove", s.Remove)
	add("getCount", s.GetCount)
	add("putCount", s.PutCount)
	add("getPlace", s.GetPlace)
	add("setPlace", s.SetPlace)
	js.Global().Set("wthetaStoreCalls", exports)
}
