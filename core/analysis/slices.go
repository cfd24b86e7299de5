package analysis

import (
	"wtheta/core/count"
	"wtheta/core/fault"
	"wtheta/core/internal/cache"
	"wtheta/core/internal/covariance"
	"wtheta/core/internal/field"
	"wtheta/core/internal/sample"
	"wtheta/core/internal/slicing"
	"wtheta/core/settings"
)

// placedSlices is Resolved's slices on their field, as the cache holds them. Both parts are nil where none can be cut.
type placedSlices struct {
	*sample.Sliced
	points sample.Points
}

func (p *placedSlices) Bytes() int {
	if p.Sliced == nil {
		return 0
	}
	return (8*p.Len()+35)*len(p.Rows) + p.points.OwnBytes()
}

// slices returns Resolved's slices, or nil where they are not wanted or cannot be had. Where they
// would take too much memory the other estimates still come, and a warning says why.
func (s *Session) slices(in Inputs, f *field.Field, objects *sample.Sample, o Settings) (*placedSlices, fault.Warnings) {
	if o.Resolved == settings.Off || !objects.HasRedshifts() {
		return nil, nil
	}
	var warnings fault.Warnings
	for _, most := range []int{slicing.Many, slicing.Few} {
		if checkMemory(in, o, most, s.Memory) != nil {
			continue
		}
		p, _ := cache.Get(&s.cache, cache.Key{objects, most}, func() (*placedSlices, error) {
			p := &placedSlices{Sliced: objects.Slice(most)}
			if p.Sliced != nil {
				p.points = objects.WithOwnRandoms(p.Place(f), f, p.Rows, p.Edges[1:p.Len()], true)
			}
			return p, nil
		})
		if p.Sliced == nil {
			if len(o.Classes.ZEdges) > 0 {
				warnings.Warn(fault.AboutMixing, fault.NoResolved, "There is no Resolved estimate, because the objects or spectra are too few, "+
					"or their redshifts too much alike, to be cut into slices of redshift. Use more of them, over a wider range of redshift.")
			}
			return nil, warnings
		}
		if checkCountSize([]count.Order{{Plan: p.points.DD(o.Theta.Edges(), firstAccuracy(o)).Plan()}}, s.Memory) == nil {
			return p, nil
		}
	}
	warnings.Warn(fault.AboutMixing, fault.NoResolved, "There is no Resolved estimate, because its slices of redshift would need too much "+
		"memory. Use fewer randoms, patches or θ bins, raise the memory limit, or count the slices with another program.")
	return nil, warnings
}

// ofSlices starts the slices' counts. The function fits Resolved to them after wait, and gives nil without slices.
func (c *counting) ofSlices(p *placedSlices, objects *sample.Sample, rr *answer) func() *covariance.Resolved {
	if p == nil {
		return func() *covariance.Resolved { return nil }
	}
	// A class spans several slices, whose counting errors are independent and average out.
	const looser = 3
	counts := c.ofSampleWithin(p.points, rr, c.accuracy.Times(looser))
	resolve := covariance.Resolver(&c.session.cache, p.Slices, p.points, objects.FitOptions(), c.settings)
	return func() *covariance.Resolved { return resolve(counts()) }
}
