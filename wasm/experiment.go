//go:build js && wasm

package main

import (
	"syscall/js"

	"wtheta/core/experiment"
	"wtheta/wasm/plain"
)

func (l *lead) newExperiment(args []js.Value) (_ any, err error) {
	if l.experiment, err = experiment.New(plain.Decode[experiment.Options](args[0])); err != nil {
		return nil, err
	}
	return l.experiment.Fields(), nil
}

func (l *lead) nextField(args []js.Value) (any, error) {
	in, settings, err := l.experiment.Next()
	if err != nil {
		return nil, err
	}
	return nil, l.start(in, settings, args[0].Float())
}

func (l *lead) summarize([]js.Value) (any, error) {
	l.experiment.Add(l.job.Finish())
	return string(plain.Encode(l.experiment.Summary())), nil
}
