package analysis

import (
	"cmp"
	"slices"

	"wtheta/core/count"
	"wtheta/core/estimate"
	"wtheta/core/internal/cache"
	"wtheta/core/internal/field"
	"wtheta/core/internal/sample"
	"wtheta/core/pairs"
	"wtheta/core/result"
	"wtheta/core/sky"
)

// counting answers the requests of one analysis, from the session's cache or through its runner.
type counting struct {
	session  *Session
	runner   count.Runner
	settings Settings
	edges    []sky.Angle
	accuracy pairs.Accuracy // that the requests ask for

	// counted lists the kinds of pairs that were not known already, in alphabetical order.
	counted []string
	// err is the first failure. No request starts after it.
	err error
}

// answer holds the counts of a request, once [counting.wait] has returned.
type answer struct{ counts *pairs.Counts }

func (s *Session) newCounting(settings Settings) *counting {
	c := &counting{
		session: s, runner: cmp.Or[count.Runner](s.Runner, new(count.Local)),
		settings: settings, edges: settings.Theta.Edges(), accuracy: firstAccuracy(settings),
	}
	if !settings.Exact {
		c.runner = &count.Replay{Runner: c.runner}
	}
	return c
}

// leastGain is the milliseconds that grids must be expected to save. It is a chosen threshold: a first count
// on grids also waits for their code to be compiled.
const leastGain = 20

// firstAccuracy lets one count pass its share of the error, since the others rarely use up theirs at the same angle.
func firstAccuracy(settings Settings) pairs.Accuracy {
	return pairs.Accuracy{Aim: 0.92, Limit: 1.5, LeastGain: leastGain}.Times(settings.Tolerance())
}

// ofRandoms starts RR.
func (c *counting) ofRandoms(f *field.Field) *answer {
	return c.start("rr", sample.RR(f, c.edges, c.accuracy))
}

// ofSample starts DD, and DR where the estimator uses it. The function gives all three counts, after wait.
func (c *counting) ofSample(p sample.Points, rr *answer) func() estimate.Counts {
	return c.ofSampleWithin(p, rr, c.accuracy)
}

func (c *counting) ofSampleWithin(p sample.Points, rr *answer, accuracy pairs.Accuracy) func() estimate.Counts {
	dr := new(answer)
	if c.settings.Estimator == LandySzalay {
		dr = c.start("dr", p.DR(c.edges, accuracy))
	}
	dd, own := c.start("dd", p.DD(c.edges, accuracy)), new(answer)
	if p.Own.Points != nil {
		own = c.start("rr", p.OwnRR(c.edges, accuracy))
	}
	return func() estimate.Counts {
		counts := p.Counts(dd.counts, dr.counts, rr.counts, c.settings.Normalize == InRange)
		counts.OwnRR = own.counts
		return counts
	}
}

// accurate returns a sample's counts, and the error that they may have made in w. Where that is too large,
// it tightens the counts' limit, and in the end counts exactly.
func (c *counting) accurate(p sample.Points, counts estimate.Counts) (estimate.Counts, *result.Accuracy, error) {
	for tries := 1; ; tries++ {
		a := &result.Accuracy{Asked: c.settings.Tolerance(), Measured: counts.CountingError()}
		if a.Measured <= a.Asked {
			return counts, a, nil
		}
		switch tries {
		case 1: // which is enough unless w is large, or weights cancel
			c.accuracy.Limit = a.Asked * min(0.9, 1.2*a.Asked/a.Measured)
		case 2:
			c.accuracy.Limit *= 0.6 * a.Asked / a.Measured
		default:
			c.accuracy = pairs.Accuracy{}
		}
		again := c.ofSample(p, c.start("rr", p.RR(c.edges, c.accuracy)))
		if err := c.wait(); err != nil {
			return counts, nil, err
		}
		counts = again()
	}
}

// start begins a request. Its kind is the name that it has in the result's diagnostics.
func (c *counting) start(kind string, r count.Request) *answer {
	a, key, found := new(answer), cache.Key{r.Key()}, false
	if a.counts, found = cache.Find[*pairs.Counts](&c.session.cache, key); found || c.err != nil {
		return a
	}
	orders := r.Orders(func(counts *pairs.Counts, counted bool) {
		a.counts = counts
		cache.Put(&c.session.cache, key, counts)
		if at, listed := slices.BinarySearch(c.counted, kind); counted && !listed {
			c.counted = slices.Insert(c.counted, at, kind)
		}
	})
	if c.err = checkCountSize(orders, c.session.Memory); c.err == nil {
		c.err = c.runner.Start(orders)
	}
	return a
}

// wait returns when every request is answered, or with the first failure.
func (c *counting) wait() error {
	if c.err != nil {
		return c.err
	}
	return c.runner.Wait()
}
