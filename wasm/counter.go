//go:build js && wasm

package main

import (
	"runtime"
	"slices"
	"syscall/js"

	"wtheta/core/pairs"
	"wtheta/wasm/plain"
)

// counter is the state of every worker: the trees that the pool has given it.
type counter struct {
	trees  map[treeName]*pairs.Tree
	packed []float64
	// spare holds the buffers of the trees that were dropped last, for those that come next.
	spare   [][]float64
	garbage int // in those that were given up since the last collection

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

func (c *counter) buildTree(args []js.Value) (any, error) {
	c.packed = fromArray(args[2], c.packed)
	tree := pairs.NewTree(c.packed)
	c.trees[nameOf(args)] = tree
	return intoBuffer(args[2].Get("buffer"), tree.Buffer), nil
}

func (c *counter) keepTree(args []js.Value) (any, error) {
	// Trees of one set differ in size, so a buffer may be this much larger than its tree.
	n := args[2].Length()
	fits := func(buffer []float64) bool { return cap(buffer) >= n && cap(buffer) <= n+n/4 }
	var buffer []float64
	if i := slices.IndexFunc(c.spare, fits); i >= 0 {
		buffer, c.spare = c.spare[i], slices.Delete(c.spare, i, i+1)
	}
	c.trees[nameOf(args)] = pairs.OpenTree(fromArray(args[2], buffer))
	return args[2], nil
}

func (c *counter) dropTree(args []js.Value) (any, error) {
	const mostSpare, mostGarbage = 2, 1 << 20 // buffers, and numbers
	if tree := c.trees[nameOf(args)]; tree != nil {
		c.spare = append(c.spare, tree.Buffer)
	}
	delete(c.trees, nameOf(args))
	if len(c.spare) > mostSpare {
		c.garbage, c.spare = c.garbage+len(c.spare[0]), slices.Delete(c.spare, 0, 1)
	}
	// Go would let the garbage grow in proportion to the lead's whole heap, and that memory is never
	// given back. Collecting is cheap, since trees hold no pointers.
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
