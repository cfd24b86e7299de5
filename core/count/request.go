// Package count turns requests for pair counts into work that can run anywhere.
//
// A [Request] is two sets of points and the bins. Its [Order] is a list of tasks for a [Runner]:
// [Local] does them in this goroutine, and the WebAssembly build hands them to a pool of workers.
package count

import (
	"wtheta/core/internal/fingerprint"
	"wtheta/core/pairs"
	"wtheta/core/sky"
)

// Set is points that are ready to be counted. Sets with one Key have the same trees.
type Set struct {
	*pairs.Points
	Key string
}

// NewSet names points by a fingerprint of their positions, patches and channels.
func NewSet(points *pairs.Points) Set {
	f := fingerprint.Add(fingerprint.Of(points.Positions), points.Patch).With(uint64(len(points.Patches)))
	for _, channel := range points.Channels {
		f = fingerprint.Add(f, channel)
	}
	return Set{points, f.String()}
}

// Request asks for the pairs between two sets, each with any number of channels.
type Request struct {
	A, B Set
	// Together is 0 for every channel of A with every channel of B. Otherwise B is A, no point pairs
	// with itself, and each run of this many channels is counted with itself.
	Together int
	Edges    []sky.Angle
	Accuracy pairs.Accuracy
}

// Within returns the request for the pairs within a set whose channels come in runs of together.
func Within(s Set, together int, edges []sky.Angle, accuracy pairs.Accuracy) Request {
	return Request{s, s, together, edges, accuracy}
}

// Between returns the request for the pairs between two sets.
func Between(a, b Set, edges []sky.Angle, accuracy pairs.Accuracy) Request {
	return Request{a, b, 0, edges, accuracy}
}

// Key is the same for requests that have the same counts.
func (r Request) Key() string {
	f := fingerprint.Add(fingerprint.Of(r.Edges), r.Accuracy.Words()).With(uint64(r.Together))
	return r.A.Key + " " + r.B.Key + " " + f.String()
}

// Plan cuts the request into the tasks of an exact count.
func (r Request) Plan() *pairs.Plan {
	if r.Together > 0 {
		return pairs.PlanAuto(r.A.Points, r.Together, r.Edges, 0)
	}
	return pairs.PlanCross(r.A.Points, r.B.Points, r.Edges, 0)
}

// Orders returns the first work of the request. done gets the counts when all its work is delivered,
// and whether any had to be counted, rather than come from saved outputs.
func (r Request) Orders(done func(counts *pairs.Counts, counted bool)) []Order {
	if r.Together > 0 {
		return r.round(pairs.FastAuto(r.A.Points, r.Together, r.Edges, r.Accuracy), false, done)
	}
	return r.round(pairs.FastCross(r.A.Points, r.B.Points, r.Edges, r.Accuracy), false, done)
}

// round returns the orders of one round. The last of them to be delivered starts the next.
func (r Request) round(f pairs.Fast, counted bool, done func(*pairs.Counts, bool)) (orders []Order) {
	if len(f.Plans) == 0 {
		done(f.Counts(), counted)
	}
	all, missing := make([][]float64, len(f.Plans)), len(f.Plans)
	for i, plan := range f.Plans {
		orders = append(orders, Order{plan, r.A, r.B, func(outputs []float64, saved bool) []Order {
			all[i], counted, missing = outputs, counted || !saved, missing-1
			if missing > 0 {
				return nil
			}
			return r.round(f.Next(all), counted, done)
		}})
	}
	return orders
}
