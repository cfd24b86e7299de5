package sample

import (
	"wtheta/core/classes"
	"wtheta/core/internal/subset"
	"wtheta/core/result"
)

func newProbabilities(a *classes.Assignment) *result.Probabilities {
	const steps = 25
	if len(a.Q) < 2 {
		return nil
	}
	p := &result.Probabilities{Counts: make([][][]int, len(a.Q))}
	for k := range steps + 1 {
		p.Edges = append(p.Edges, float64(k)/steps)
	}
	counts := make([][steps]int, len(a.Q)*len(a.Q))
	for c, q := range a.Q {
		ofClass := counts[c*len(a.Q):][:len(a.Q)]
		subset.InPieces(len(q), func(from, to int) {
			for i := from; i < to; i++ {
				ofClass[a.Observed[i]][min(int(q[i]*steps), steps-1)]++
			}
		})
		for observed := range ofClass {
			p.Counts[observed] = append(p.Counts[observed], ofClass[observed][:])
		}
	}
	return p
}
