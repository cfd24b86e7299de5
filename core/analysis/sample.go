package analysis

import (
	"slices"

	"wtheta/core/catalog"
	"wtheta/core/classes"
	"wtheta/core/estimate"
	"wtheta/core/fault"
	"wtheta/core/pairs"
)

// sample is the objects that are counted, with their classes and channels.
type sample struct {
	*classes.Assignment
	objects Set
	patch   []uint8

	// The group of channels that each estimate is counted from. truth is −1 where there is none.
	standard, weighted, truth int

	fractions                      estimate.Fractions
	standardMixing, weightedMixing estimate.Mixing
}

func newSample(c *catalog.Catalog, f *field, o classes.Options) (*sample, error) {
	if f.KeptObjects != nil {
		c = c.Select(f.KeptObjects)
	}
	assignment, err := classes.Assign(c, o)
	if err != nil {
		return nil, err
	}
	if len(assignment.Rows) < 2 {
		return nil, fault.New(fault.EmptySample,
			"%d of the catalogue's %s rows are left, and a pair needs two. Check the redshift edges, the columns and the filter.",
			len(assignment.Rows), fault.Count(c.Rows))
	}
	s := &sample{Assignment: assignment, patch: pick(f.patch, assignment.Rows), truth: -1}
	weights, m := pick(c.Weight, s.Rows), len(s.Classes)

	// Estimates with the same channels, as all have with one class, are counted once.
	var groups []estimate.Channels
	group := func(u estimate.Channels) int {
		same := func(other estimate.Channels) bool { return slices.EqualFunc(u, other, slices.Equal) }
		if i := slices.IndexFunc(groups, same); i >= 0 {
			return i
		}
		groups = append(groups, u)
		return len(groups) - 1
	}
	s.standard = group(estimate.Indicator(s.Observed, m, weights))
	s.weighted = group(estimate.Weighted(s.Q, weights))
	if s.True != nil {
		s.truth = group(estimate.Indicator(s.True, m, weights))
	}
	channels := slices.Concat(groups...)
	if len(channels) == 1 && weights == nil {
		channels = nil
	}
	s.objects = newSet(pairs.NewPoints(pick(f.objects, s.Rows), channels, s.patch, f.patches))

	s.fractions = groups[s.standard].Fractions(s.Q)
	s.standardMixing, s.weightedMixing = s.fractions.Mixing(), estimate.WeightedMixing(s.Q, weights)
	return s, nil
}
