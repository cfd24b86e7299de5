//go:build js && wasm

package main

import (
	"syscall/js"
	"unsafe"

	"wtheta/core/fault"
	"wtheta/wasm/plain"
)

var (
	arrayBuffer  = js.Global().Get("ArrayBuffer")
	uint8Array   = js.Global().Get("Uint8Array")
	float64Array = js.Global().Get("Float64Array")
)

func bytesOf[T any](values []T) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(values))), int(unsafe.Sizeof(values[0]))*len(values))
}

// toBytes copies values that hold no pointers into a new Uint8Array. Nil becomes null.
func toBytes[T any](values []T) js.Value {
	if values == nil {
		return js.Null()
	}
	array := uint8Array.New(len(bytesOf(values)))
	js.CopyBytesToJS(array, bytesOf(values))
	return array
}

// fromBytes is the inverse of toBytes.
func fromBytes[T any](array js.Value) []T {
	if array.IsNull() {
		return nil
	}
	values := make([]T, array.Length()/int(unsafe.Sizeof(*new(T))))
	js.CopyBytesToGo(bytesOf(values), array)
	return values
}

// toArray copies numbers into a new Float64Array.
func toArray(values []float64) js.Value { return intoBuffer(arrayBuffer.New(8*len(values)), values) }

// intoBuffer copies numbers to the start of an ArrayBuffer, and returns them as a Float64Array.
func intoBuffer(buffer js.Value, values []float64) js.Value {
	js.CopyBytesToJS(uint8Array.New(buffer), bytesOf(values))
	return float64Array.New(buffer, 0, len(values))
}

// fromArray copies a Float64Array, into the given buffer where that is large enough.
func fromArray(array js.Value, buffer []float64) []float64 {
	n := array.Length()
	if cap(buffer) < n {
		buffer = make([]float64, n)
	}
	js.CopyBytesToGo(bytesOf(buffer[:n]), uint8Array.New(array.Get("buffer"), array.Get("byteOffset"), 8*n))
	return buffer[:n]
}

// toObject returns a value as plain JavaScript objects and arrays.
func toObject(value any) js.Value {
	return js.Global().Get("JSON").Call("parse", string(plain.Encode(value)))
}

// await waits for a promise. One that is rejected with a code and a message gives that fault.
func await(promise js.Value) (js.Value, error) {
	var value js.Value
	done := make(chan error, 1)
	resolved := js.FuncOf(func(_ js.Value, args []js.Value) any {
		value = args[0]
		done <- nil
		return nil
	})
	rejected := js.FuncOf(func(_ js.Value, args []js.Value) any {
		done <- &fault.Error{Code: fault.Code(args[0].Get("code").String()), Message: args[0].Get("message").String()}
		return nil
	})
	defer resolved.Release()
	defer rejected.Release()
	promise.Call("then", resolved, rejected)
	err := <-done
	return value, err
}
