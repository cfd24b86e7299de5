//go:build js && wasm

package main

import (
	"iter"
	"runtime"
	"syscall/js"

	"wtheta/core/pairs"
	"wtheta/wasm/plain"
)

// counter is the state of every worker: the trees that the pool has given it.
type counter struct {
	trees   map[treeName]*pairs.Tree
	packed  []float64
	garbage int // in the trees that were dropped since the last collection

	// The last count's scratch space serves its next tasks too.
	walker   *pairs.Counter
	counting string

	practice func() (struct{}, bool) // the next step of warming up
}

type treeName struct {
	set   string
	patch int
}

func newCounter() *counter { return &counter{trees: map[treeName]*pairs.Tree{}} }

func nameOf(args []js.Value) treeName { return treeName{args[0].String(), args[1].Int()} }

// named yields the arrays of the arguments (set, patches, arrays), each with its tree's name.
func named(args []js.Value) iter.Seq2[treeName, js.Value] {
	return func(yield func(treeName, js.Value) bool) {
		set := args[0].String()
		for i := range args[1].Length() {
			if !yield(treeName{set, args[1].Index(i).Int()}, args[2].Index(i)) {
				return
			}
		}
	}
}

func (c *counter) buildTrees(args []js.Value) (any, error) {
	var copies []any
	for name, packed := range named(args) {
		c.packed = fromArray(packed, c.packed)
		c.trees[name] = pairs.NewTree(c.packed)
		copies = append(copies, intoBuffer(packed.Get("buffer"), c.trees[name].Buffer))
	}
	return copies, nil
}

func (c *counter) keepTrees(args []js.Value) (any, error) {
	for name, array := range named(args) {
		c.trees[name] = pairs.OpenTree(fromArray(array, nil))
	}
	return args[2], nil
}

func (c *counter) dropTree(args []js.Value) (any, error) {
	// Go would let the garbage grow in proportion to the lead's whole heap, and that memory is never
	// given back. Collecting is cheap, since trees hold no pointers.
	const mostGarbage = 1 << 20 // numbers
	if tree := c.trees[nameOf(args)]; tree != nil {
		c.garbage += len(tree.Buffer)
	}
	delete(c.trees, nameOf(args))
	if c.garbage > mostGarbage {
		c.garbage = 0
		runtime.GC()
	}
	return nil, nil
}

// count takes (rule, a, b, tasks), and returns the tasks' outputs end to end.
func (c *counter) count(args []js.Value) (any, error) {
	rule, a, b := args[0].String(), args[1].String(), args[2].String()
	if name := a + b + rule; name != c.counting {
		c.counting, c.walker = name, pairs.NewCounter(plain.Decode[pairs.Rule](js.Global().Get("JSON").Call("parse", rule)))
	}
	var outputs []float64
	for words := fromArray(args[3], nil); len(words) > 0; words = words[taskWords:] {
		task, size := readTask(words)
		start := len(outputs)
		outputs = append(outputs, make([]float64, size)...)
		c.walker.Count(task, c.trees[treeName{a, task.A}], c.trees[treeName{b, task.B}], outputs[start:])
	}
	return toArray(outputs), nil
}

// taskWords is the length of a task as numbers.
const taskWords = 7

// appendTask writes a task whose outputs are this many numbers.
func appendTask(words []float64, t pairs.Task, size int) []float64 {
	return append(words, float64(t.A), float64(t.B), float64(size), float64(t.FirstBin), float64(t.Bins), float64(t.Part), float64(t.Depth))
}

func readTask(w []float64) (t pairs.Task, size int) {
	return pairs.Task{A: int(w[0]), B: int(w[1]), FirstBin: int(w[3]), Bins: int(w[4]), Part: int(w[5]), Depth: int(w[6])}, int(w[2])
}
