//go:build js && wasm

package main

import (
	"iter"
	"runtime"
	"slices"
	"syscall/js"

	"wtheta/core/pairs"
)

// counter is the state of every worker: the trees that the pool has given it.
type counter struct {
	trees   map[treeName]*pairs.Tree
	packed  []float64
	outputs []float64
	garbage int // in the trees that were dropped since the last collection

	// The last count's scratch space serves its next tasks too.
	walker *pairs.Counter
	rule   []float64
	sets   [2]string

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
	rule, sets := fromArray(args[0], nil), [2]string{args[1].String(), args[2].String()}
	if sets != c.sets || !slices.Equal(rule, c.rule) {
		c.rule, c.sets, c.walker = rule, sets, pairs.NewCounter(pairs.RuleOf(rule))
	}
	return toArray(c.run(fromArray(args[3], nil))), nil
}

func (c *counter) run(tasks []float64) []float64 {
	outputs := c.outputs[:0]
	for words := range slices.Chunk(tasks, taskWords) {
		task, size := readTask(words)
		outputs = slices.Grow(outputs, size)[:len(outputs)+size]
		c.walker.Count(task, c.trees[treeName{c.sets[0], task.A}], c.trees[treeName{c.sets[1], task.B}], outputs[len(outputs)-size:])
	}
	c.outputs = outputs
	return outputs
}

// taskWords is the length of a task as numbers.
const taskWords = 7

// wordsOf returns a plan's tasks as numbers. The third of each is the length of its outputs.
func wordsOf(plan *pairs.Plan) []float64 {
	words := make([]float64, 0, taskWords*len(plan.Tasks))
	for _, t := range plan.Tasks {
		words = append(words, float64(t.A), float64(t.B), float64(t.Bins*plan.Width), float64(t.FirstBin), float64(t.Bins), float64(t.Part), float64(t.Depth))
	}
	return words
}

func readTask(w []float64) (t pairs.Task, size int) {
	return pairs.Task{A: int(w[0]), B: int(w[1]), FirstBin: int(w[3]), Bins: int(w[4]), Part: int(w[5]), Depth: int(w[6])}, int(w[2])
}
