//go:build js && wasm

package main

import (
	"iter"
	"syscall/js"

	"wtheta/core/analysis"
	"wtheta/core/count"
	"wtheta/core/fault"
)

// job is work of the lead's that needs pairs counted. It runs as a coroutine: whenever it has
// something for the pool, it returns that as a step, and the pool resumes it. Between two steps the
// lead is free to count, like any other worker. worker/src/protocol.ts describes the steps.
type job struct {
	next   func() (step, bool)
	stop   func()
	yield  func(step) bool
	err    error
	answer js.Value // what the pool last resumed it with

	orders map[int]count.Order // that are not delivered yet, by their ids
	lastID int
	sets   map[string]count.Set // that orders need trees of, by their keys
	packed []float64
}

type step = map[string]any

var errAbandoned = fault.New(fault.Cancelled, "The run was cancelled.")

// begin starts a job in place of any other, and returns its first step.
func (l *lead) begin(work func() (any, error)) (any, error) {
	l.endJob()
	j := &job{orders: map[int]count.Order{}, sets: map[string]count.Set{}}
	j.next, j.stop = iter.Pull(func(yield func(step) bool) {
		j.yield = yield
		var value any
		if value, j.err = work(); j.err == nil {
			yield(step{"value": value})
		}
	})
	l.job, l.session.Runner, l.session.ReadRandoms = j, j, j.randoms
	l.session.OnStage = func(stage analysis.Stage) error { return j.pause(step{"stage": string(stage)}) }
	return l.resume(nil)
}

func (l *lead) resume(args []js.Value) (any, error) {
	if len(args) > 0 {
		l.job.answer = args[0]
	}
	if s, more := l.job.next(); more {
		return s, nil
	}
	return nil, l.job.err
}

// end lets go of all that the job holds, whether or not it has come to its value.
func (l *lead) end([]js.Value) (any, error) {
	l.endJob()
	return nil, nil
}

func (l *lead) endJob() {
	if l.job != nil {
		l.job.stop()
	}
	l.job, l.session.Runner, l.session.OnStage, l.session.ReadRandoms = nil, nil, nil, nil
}

func (j *job) pause(s step) error {
	if !j.yield(s) {
		return errAbandoned
	}
	return nil
}

// Start hands orders to the pool.
func (j *job) Start(orders []count.Order) error { return j.pause(step{"orders": j.describe(orders)}) }

// Wait asks the pool to finish them.
func (j *job) Wait() error {
	if len(j.orders) == 0 {
		return nil
	}
	return j.pause(step{"wait": true})
}

func (j *job) describe(orders []count.Order) []any {
	described := []any{}
	for _, o := range orders {
		j.lastID++
		j.orders[j.lastID], j.sets[o.A.Key], j.sets[o.B.Key] = o, o.A, o.B
		described = append(described, map[string]any{
			"id": j.lastID, "name": o.Name(analysis.Version), "rule": toArray(o.Plan.Words()), "a": o.A.Key, "b": o.B.Key,
			"tasks": toArray(wordsOf(o.Plan)), "costs": toArray(o.Plan.Costs), "treeBytes": []any{largestTree(o.A), largestTree(o.B)},
		})
	}
	return described
}

// largestTree returns its size in bytes.
func largestTree(s count.Set) (most int) {
	for patch := range s.Patches {
		most = max(most, 8*s.TreeSize(patch))
	}
	return most
}

// pack takes (set, patches). Behind each array that it returns is room for the tree.
func (l *lead) pack(args []js.Value) (any, error) {
	j, set := l.job, l.job.sets[args[0].String()]
	var arrays []any
	for i := range args[1].Length() {
		patch := args[1].Index(i).Int()
		j.packed = set.Pack(patch, j.packed)
		arrays = append(arrays, intoBuffer(arrayBuffer.New(8*set.TreeSize(patch)), j.packed))
	}
	return arrays, nil
}

// deliver takes (id, outputs, saved), and returns the orders that follow.
func (l *lead) deliver(args []js.Value) (any, error) {
	o := l.job.orders[args[0].Int()]
	delete(l.job.orders, args[0].Int())
	return l.job.describe(o.Deliver(fromArray(args[1], nil), args[2].Bool())), nil
}
