//go:build js && wasm

package main

import (
	"syscall/js"

	"wtheta/core/analysis"
	"wtheta/core/catalog"
	"wtheta/core/experiment"
	"wtheta/core/mock"
	"wtheta/core/pairs"
	"wtheta/core/table"
	"wtheta/wasm/plain"
)

// lead is the state of the one worker that reads files and makes the result.
type lead struct {
	tables  map[int]*table.Table
	session analysis.Session

	job    *analysis.Job
	counts map[string]*analysis.Count // that the job waits for, by kind
	sets   map[string]analysis.Set    // that those need trees of, by key
	packed []float64

	experiment *experiment.Experiment
}

func newLead() *lead { return &lead{tables: map[int]*table.Table{}} }

func (l *lead) open(args []js.Value) (any, error) {
	t, err := openTable(args[1].String(), args[2], args[3].String())
	if err == nil {
		l.tables[args[0].Int()] = t
	}
	return nil, err
}

func (l *lead) close(args []js.Value) (any, error) {
	delete(l.tables, args[0].Int())
	return nil, nil
}

// inputs looks up tables by their ids. No table has the id 0.
func (l *lead) inputs(from js.Value) analysis.Inputs {
	ids := plain.Decode[struct {
		Catalog int   `json:"catalog"`
		Joined  []int `json:"joined"`
		Randoms int   `json:"randoms"`
		Mask    int   `json:"mask"`
	}](from)
	in := analysis.Inputs{Catalog: l.tables[ids.Catalog], Randoms: l.tables[ids.Randoms], Mask: l.tables[ids.Mask]}
	for _, id := range ids.Joined {
		in.Joined = append(in.Joined, l.tables[id])
	}
	return in
}

func (l *lead) inspect(args []js.Value) (any, error) {
	in := l.inputs(args[0])
	inspection, err := catalog.Inspect(in.Catalog, in.Joined, plain.Decode[catalog.Options](args[1]))
	return toObject(inspection), err
}

func generate(args []js.Value) (any, error) {
	field, err := mock.Generate(plain.Decode[mock.Options](args[0]))
	if err != nil {
		return nil, err
	}
	return toColumns(field.Columns()), nil
}

func (l *lead) read(args []js.Value) (any, error) {
	return nil, l.start(l.inputs(args[0]), plain.Decode[analysis.Settings](args[1]), args[2].Float())
}

func (l *lead) start(in analysis.Inputs, settings analysis.Settings, memory float64) (err error) {
	l.job, l.counts, l.sets = nil, map[string]*analysis.Count{}, map[string]analysis.Set{}
	l.session.Memory = memory
	l.job, err = l.session.Read(in, settings)
	return err
}

func (l *lead) survey([]js.Value) (any, error)   { return l.order(l.job.Survey()) }
func (l *lead) classify([]js.Value) (any, error) { return l.order(l.job.Classify()) }

// order describes counts to the pool.
func (l *lead) order(counts []*analysis.Count, err error) (any, error) {
	if err != nil {
		return nil, err
	}
	orders := []any{}
	for _, c := range counts {
		l.counts[c.Kind], l.sets[c.A.Key], l.sets[c.B.Key] = c, c.A, c.B
		var tasks []float64
		for _, task := range c.Tasks {
			tasks = appendTask(tasks, task)
		}
		orders = append(orders, map[string]any{
			"kind": c.Kind, "name": c.Name(), "rule": toObject(c.Rule), "a": c.A.Key, "b": c.B.Key,
			"tasks": toArray(tasks), "costs": toArray(c.Costs),
		})
	}
	return orders, nil
}

// taskWords is the length of a task as numbers.
const taskWords = 6

func appendTask(words []float64, t pairs.Task) []float64 {
	return append(words, float64(t.A), float64(t.B), float64(t.Bins), float64(t.FirstBin), float64(t.Part), float64(t.Depth))
}

func readTask(w []float64) pairs.Task {
	return pairs.Task{A: int(w[0]), B: int(w[1]), Bins: int(w[2]), FirstBin: int(w[3]), Part: int(w[4]), Depth: int(w[5])}
}

func (l *lead) pack(args []js.Value) (any, error) {
	l.packed = l.sets[args[0].String()].Pack(args[1].Int(), l.packed)
	return toArray(l.packed), nil
}

func (l *lead) collect(args []js.Value) (any, error) {
	l.job.Collect(l.counts[args[0].String()], fromArray(args[1], nil))
	return nil, nil
}

func (l *lead) restore(args []js.Value) (any, error) {
	l.job.Restore(l.counts[args[0].String()], fromArray(args[1], nil))
	return nil, nil
}

// finish returns the result as JSON text, which crosses to the page faster than objects do.
func (l *lead) finish([]js.Value) (any, error) { return string(plain.Encode(l.job.Finish())), nil }
