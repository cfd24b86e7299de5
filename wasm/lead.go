//go:build js && wasm

package main

import (
	"syscall/js"

	"wtheta/core/analysis"
	"wtheta/core/catalog"
	"wtheta/core/experiment"
	"wtheta/core/mock"
	"wtheta/core/table"
	"wtheta/wasm/plain"
)

// lead is the state of the one worker that reads files and makes the result.
type lead struct {
	tables  map[int]*table.Table
	session analysis.Session

	job *job // the last that began

	experiment *experiment.Experiment
}

func newLead() *lead { return &lead{tables: map[int]*table.Table{}} }

func (l *lead) open(args []js.Value) (any, error) {
	t, err := openTable(args[1].String(), args[2], args[3].String(), len(args) > 4 && args[4].Truthy())
	if err != nil {
		return nil, err
	}
	l.tables[args[0].Int()] = t
	return t.Rows, nil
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
		Within  []int `json:"within"`
		Exclude []int `json:"exclude"`

		ClassRandoms []int `json:"classRandoms"`
	}](from)
	all := func(ids []int) (tables []*table.Table) {
		for _, id := range ids {
			tables = append(tables, l.tables[id])
		}
		return tables
	}
	return analysis.Inputs{
		Catalog: l.tables[ids.Catalog], Joined: all(ids.Joined), Randoms: l.tables[ids.Randoms],
		Mask: l.tables[ids.Mask], Within: all(ids.Within), Exclude: all(ids.Exclude), ClassRandoms: all(ids.ClassRandoms),
	}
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

// analysisOf reads the arguments (tables, settings, memory), and readies the session for them.
func (l *lead) analysisOf(args []js.Value) (analysis.Inputs, analysis.Settings) {
	l.endJob()
	l.session.Memory = args[2].Float()
	return l.inputs(args[0]), plain.Decode[analysis.Settings](args[1])
}

// cross is analyze for two catalogues. It takes two more arguments: the second's tables, and its options.
func (l *lead) cross(args []js.Value) (any, error) {
	in, settings := l.analysisOf(args)
	second, o := l.inputs(args[3]), plain.Decode[analysis.Second](args[4])
	return l.begin(func() (any, error) {
		l.session.ReadRandoms = nil // Both files of randoms are open here.
		return encoded(l.session.Cross(in, second, settings, o))
	})
}

func encoded(r *analysis.Result, err error) (any, error) {
	if err != nil {
		return nil, err
	}
	return string(plain.Encode(r)), nil
}

// largeCatalog is the number of rows from which counting takes long enough to be worth warming up for.
const largeCatalog = 30_000

// analyze begins a job that ends with the result as JSON text, which crosses to the page faster than objects do.
func (l *lead) analyze(args []js.Value) (any, error) {
	in, settings := l.analysisOf(args)
	return l.begin(func() (any, error) {
		if in.Catalog != nil && in.Catalog.Rows >= largeCatalog {
			if err := l.job.pause(step{"large": true}); err != nil {
				return nil, err
			}
		}
		return encoded(l.session.Run(in, settings))
	})
}
