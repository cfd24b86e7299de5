package count

import (
	"wtheta/core/internal/fingerprint"
	"wtheta/core/pairs"
)

// Order is a plan, with the sets whose trees its tasks need.
type Order struct {
	Plan *pairs.Plan
	A, B Set
	// Deliver takes over the tasks' outputs, laid end to end in the plan's order, and returns any
	// orders that follow from them. saved says that they are those of an earlier order of this Name.
	Deliver func(outputs []float64, saved bool) []Order
}

// Name identifies the outputs of an order, in any run of one version of wtheta.
func (o Order) Name(version string) string {
	f := fingerprint.Add(fingerprint.Of([]byte(version+" "+o.A.Key+" "+o.B.Key)), o.Plan.Words())
	return fingerprint.Add(f, o.Plan.Tasks).String()
}

// Runner does the tasks of orders, in any order and anywhere. It calls one Deliver at a time, and
// only while its caller is in Start or Wait, or waits for the runner in some other way.
type Runner interface {
	// Start takes orders, and may begin on them.
	Start(orders []Order) error
	// Wait returns when every order is delivered, those that followed from others too.
	Wait() error
}

// Local is a [Runner] that counts in the goroutine that waits. The zero value is ready for use.
type Local struct{ waiting []Order }

// Start notes the orders. It never fails.
func (l *Local) Start(orders []Order) error {
	l.waiting = append(l.waiting, orders...)
	return nil
}

// Wait does the orders, and builds each set's trees once. It never fails.
func (l *Local) Wait() error {
	trees := map[string][]*pairs.Tree{}
	for ; len(l.waiting) > 0; l.waiting = l.waiting[1:] {
		o := l.waiting[0]
		for _, s := range []Set{o.A, o.B} {
			if trees[s.Key] == nil {
				trees[s.Key] = s.Trees()
			}
		}
		l.waiting = append(l.waiting, o.Deliver(o.Plan.RunOn(trees[o.A.Key], trees[o.B.Key]), false)...)
	}
	l.waiting = nil
	return nil
}

// Run returns the counts of some requests, or the runner's error.
func Run(runner Runner, requests ...Request) ([]*pairs.Counts, error) {
	all := make([]*pairs.Counts, len(requests))
	for i, r := range requests {
		if err := runner.Start(r.Orders(func(counts *pairs.Counts, _ bool) { all[i] = counts })); err != nil {
			return nil, err
		}
	}
	return all, runner.Wait()
}
