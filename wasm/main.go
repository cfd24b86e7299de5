//go:build js && wasm

// The WebAssembly module: a thin bridge between a worker and core. worker/src/protocol.ts
// describes its functions from the other side.
package main

import (
	"errors"
	"fmt"
	"runtime"
	"runtime/debug"
	"syscall/js"

	"wtheta/core/analysis"
	"wtheta/core/fault"
)

// function is one call that a worker can make.
type function func(args []js.Value) (any, error)

func main() {
	// The heap is almost all numbers, so collecting often is cheap, and memory that WebAssembly has
	// taken is never given back.
	debug.SetGCPercent(collectAt)

	l, c := newLead(), newCounter()
	exports := map[string]any{"version": analysis.Version}
	for name, f := range map[string]function{
		"limitMemory": limitMemory, "collectLate": collectLate,

		"open": l.open, "close": l.close, "placeholder": l.placeholder, "readRandoms": l.readRandoms, "inspect": l.inspect, "mock": generate,
		"weights": l.weights, "patches": l.patches, "decontaminate": decontaminate, "experiment": l.newExperiment,
		"slices": l.slices, "resolve": resolve,

		"analyze": l.analyze, "cross": l.cross, "nextField": l.nextField, "countPairs": l.countPairs,
		"resume": l.resume, "end": l.end, "pack": l.pack, "deliver": l.deliver,

		"buildTrees": c.buildTrees, "keepTrees": c.keepTrees, "dropTree": c.dropTree, "count": c.count, "warmUp": c.warmUp,
	} {
		exports[name] = export(f)
	}
	js.Global().Call("wthetaStarted", exports)
	select {}
}

// collectAt is the growth of the heap, in per cent, at which its garbage is collected.
const collectAt = 40

var ballast []byte //nolint:unused // only its size matters

// collectLate puts off the first collection until the heap has some bytes, so that a small analysis
// needs none: a browser takes a quarter of a second to compile the collector. After it, a ballast makes
// a small heap look larger, so that it is not collected dozens of times on its way up.
func collectLate(args []js.Value) (any, error) {
	const leastHeap = 4 << 20 // which Go scales by the percentage
	debug.SetGCPercent(100 * args[0].Int() / leastHeap)
	runtime.AddCleanup(new([32]byte), func(size int) {
		ballast = make([]byte, size)
		debug.SetGCPercent(collectAt)
	}, 16<<20)
	return nil, nil
}

func limitMemory(args []js.Value) (any, error) {
	debug.SetMemoryLimit(int64(args[0].Float()))
	return nil, nil
}

// export makes f callable as (resolve, reject, ...args). It runs in a goroutine of its own, because
// it may wait for a reader in JavaScript, and a callback must not block.
func export(f function) js.Func {
	return js.FuncOf(func(_ js.Value, args []js.Value) any {
		aside(func() {
			value, err := guard(f, args[2:])
			if err == nil {
				args[0].Invoke(value)
				return
			}
			known := &fault.Error{Code: fault.Internal, Message: fmt.Sprintf("wtheta failed by a fault of its own (%v). Please report it.", err)}
			errors.As(err, &known)
			args[1].Invoke(map[string]any{"code": string(known.Code), "message": known.Message, "option": known.Option})
		})
		return nil
	})
}

var tasks = make(chan func())

// aside runs a task in another goroutine. It takes an idle one if it can, whose stack has grown already.
func aside(task func()) {
	select {
	case tasks <- task:
	default:
		go func() {
			for next := task; ; next = <-tasks {
				next()
			}
		}()
	}
}

func guard(f function, args []js.Value) (value any, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%v", cause)
		}
	}()
	return f(args)
}
