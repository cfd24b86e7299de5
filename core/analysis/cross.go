package analysis

import (
	"errors"
	"math"

	"wtheta/core/count"
	"wtheta/core/estimate"
	"wtheta/core/fault"
	"wtheta/core/internal/cache"
	"wtheta/core/internal/covariance"
	"wtheta/core/internal/field"
	"wtheta/core/internal/report"
	"wtheta/core/internal/sample"
	"wtheta/core/pairs"
	"wtheta/core/settings"
	"wtheta/core/sky"
)

// Second holds the options of a cross-correlation's second catalogue.
type Second = settings.Second

// Cross correlates two catalogues, each with its own footprint. The first may have classes, and the second
// is the result's last class. There is no Resolved estimate. A fault in the input is a [*fault.Error].
func (s *Session) Cross(first, second Inputs, given Settings, o Second) (*Result, error) {
	if err := o.Check(given); err != nil {
		return nil, err
	}
	given.Resolved = settings.Off
	inputs, both := [2]Inputs{first, second}, [2]report.Analysis{}
	s.cache.Release()
	for i, own := range [2]Settings{given, o.Of(given)} {
		c, own, err := s.load(inputs[i], own)
		if err == nil {
			both[i] = report.Analysis{Version: Version, Settings: own, Catalog: c, Crossed: true}
			both[i].Field, err = s.field(c, inputs[i], own)
		}
		if err != nil {
			return nil, ofCatalog(i, err)
		}
	}
	a, b := &both[0], &both[1]
	fields, err := cache.Get(&s.cache, cache.Key{a.Field, b.Field}, func() (*field.Pair, error) {
		return field.NewPair(a.Field, b.Field, a.Catalog.Patch.Index != nil, a.Settings)
	})
	if err != nil {
		return nil, err
	}
	a.Field, b.Field = fields.First, fields.Second
	// The bins suit one catalogue that has as many pairs on the common sky as these two have between them.
	objects := math.Sqrt(2 * fields.Overlap[0] * float64(a.Field.Size()) * fields.Overlap[1] * float64(b.Field.Size()))
	if a.Settings, err = a.Settings.Fitted(int(objects), fields.Area(), a.Field.Patches); err != nil {
		return nil, err
	}
	b.Settings.Theta, b.Settings.Seed = a.Settings.Theta, a.Settings.Seed
	if edges := a.Settings.Theta.Edges(); o.Same() >= edges[1] {
		return nil, fault.OfOption("sameWithin", fault.BadBins, "Rows within %g″ are to be one object, which leaves no pair in the first θ bin. "+
			"Give a smaller angle, or start the bins beyond it.", float64(o.Same()/sky.Arcsecond))
	}
	for i := range both {
		if both[i].Sample, err = s.sample(both[i].Catalog, both[i].Field, both[i].Settings); err != nil {
			return nil, ofCatalog(i, err)
		}
	}
	if err := covariance.CheckSize(len(a.Sample.Classes)+1, a.Settings); err != nil {
		return nil, err
	}
	crossed, err := s.countCrossed(a, b, o.Same())
	if err != nil {
		return nil, err
	}
	if err := s.enter(Estimating); err != nil {
		return nil, err
	}
	return report.Crossing{
		First: *a, Second: *b, FirstName: first.Catalog.Name, SecondName: second.Catalog.Name, Options: o, Fields: fields, Counts: crossed,
	}.Result(), nil
}

// ofCatalog says in an error that it concerns the second catalogue, where it does.
func ofCatalog(which int, err error) error {
	var own *fault.Error
	if which == 0 || !errors.As(err, &own) || own.Code == fault.Cancelled {
		return err
	}
	return fault.OfOption(settings.SecondOption(own.Option), own.Code, "In the second catalogue: %s", own.Message)
}

// countCrossed measures each of two analyses, and returns the counts between them.
func (s *Session) countCrossed(a, b *report.Analysis, same sky.Angle) (estimate.Crossed, error) {
	c := s.newCounting(a.Settings)
	own := [2]func() estimate.Counts{c.ofSample(a.Sample.Points, c.ofRandoms(a.Field)), c.ofSample(b.Sample.Points, c.ofRandoms(b.Field))}
	between := c.between(a.Sample.Points, b.Sample.Points, same)
	a.Prepared, b.Prepared = report.Prepare(a.Sample, a.Field, a.Settings), report.Prepare(b.Sample, b.Field, b.Settings)
	if err := c.wait(); err != nil {
		return estimate.Crossed{}, err
	}
	crossed := between()
	for i, one := range []*report.Analysis{a, b} {
		c.accuracy = firstAccuracy(a.Settings)
		counts, accuracy, err := c.accurate(one.Sample.Points, own[i]())
		if err != nil {
			return crossed, err
		}
		one.Measured, one.Accuracy = covariance.Measure(&s.cache, one.Sample, counts, one.Settings), accuracy
	}
	if crossed.CountingError() > a.Accuracy.Asked {
		c.accuracy = pairs.Accuracy{}
		between = c.between(a.Sample.Points, b.Sample.Points, same)
		if err := c.wait(); err != nil {
			return crossed, err
		}
		crossed = between()
	}
	a.Counted, a.Accuracy.Measured = c.counted, max(a.Accuracy.Measured, b.Accuracy.Measured, crossed.CountingError())
	return crossed, nil
}

// between starts the counts between two samples. The function gives them after wait.
func (c *counting) between(a, b sample.Points, same sky.Angle) func() estimate.Crossed {
	accuracy := c.accuracy.Times(0.5) // for each of four independent errors
	// distinct leaves out the pairs that are one point, from the bins and from the totals.
	distinct := func(kind string, a, b count.Set, same sky.Angle) func() *pairs.Counts {
		edges := append([]sky.Angle{max(c.edges[0], same)}, c.edges[1:]...)
		all, close := c.start(kind, count.Between(a, b, edges, accuracy)), c.start(kind, count.Between(a, b, []sky.Angle{0, same}, pairs.Accuracy{}))
		return func() *pairs.Counts { return all.counts.Without(close.counts) }
	}
	dd, rr := distinct("dd", a.Objects, b.Objects, same), distinct("rr", a.Partners(), b.Randoms, min(same, settings.OnePosition))
	dr, rd := new(answer), new(answer)
	if c.settings.Estimator == LandySzalay {
		dr, rd = c.start("dr", count.Between(a.Objects, b.Randoms, c.edges, accuracy)), c.start("dr", count.Between(a.Partners(), b.Objects, c.edges, accuracy))
	}
	return func() estimate.Crossed {
		return estimate.Crossed{DD: dd(), DR: dr.counts, RD: rd.counts, RR: rr(), InRange: c.settings.Normalize == InRange}
	}
}
