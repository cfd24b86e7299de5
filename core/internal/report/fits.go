package report

import (
	"slices"

	"wtheta/core/estimate"
	"wtheta/core/internal/covariance"
	"wtheta/core/internal/physics"
	"wtheta/core/powerlaw"
	"wtheta/core/result"
	"wtheta/core/settings"
)

// fitting gives the estimates of one result their power laws and their physics.
type fitting struct {
	powerlaw.Fitter
	footprint powerlaw.Separations
	pairs     []estimate.Pair
	centers   []float64
	cosmology settings.Cosmology
	// physical lists the estimates that have physics.
	physical []*result.Estimate
}

func newFitting(s settings.Settings, classes int, bins result.Bins, separations, footprint powerlaw.Separations) *fitting {
	return &fitting{
		Fitter: powerlaw.Fitter{
			Field: powerlaw.Field{Edges: bins.Edges, Separations: separations}, Skipped: s.Unfitted(), Slope: s.Fit.FitSlope, Pivot: s.Pivot(),
		},
		footprint: footprint, pairs: estimate.Pairs(classes), centers: bins.Centers, cosmology: s.Fit.Cosmology.WithDefaults(),
	}
}

// add fits an estimate, which was written out from a measurement. depths holds each class's, or nil.
//
// Bins are weighted by their errors from the sky. The further errors mostly scale all bins alike, so as
// weights they would favour the bins that happen to be low. They enter the errors of the fits.
func (f *fitting) add(e *result.Estimate, m covariance.Measurement, depths []*physics.Depth) {
	crosses, classes := make([]*powerlaw.Fit, len(f.pairs)), make([]*result.Physics, len(depths))
	for p, total := range m.Totals() {
		fit, class := f.Fit(e.W[p], e.Sigma[p]), f.pairs[p].A
		if fit != nil {
			fit.SetErrors(total)
		}
		if class != f.pairs[p].B {
			crosses[p], e.CrossPowerLaw = fit, crosses
			continue
		}
		if e.PowerLaw = append(e.PowerLaw, fit); fit != nil && depths[class] != nil {
			classes[class] = depths[class].Of(physics.Correlation{W: e.W[p], Sigma: e.Sigma[p], Covariance: total, Fit: fit}, f.Fitter, f.footprint, f.centers)
		}
	}
	if slices.ContainsFunc(depths, func(d *physics.Depth) bool { return d != nil }) {
		e.Physics, f.physical = classes, append(f.physical, e)
	}
}

// finish grades the physics of a result that has its recommendation, and states the cosmology.
func (f *fitting) finish(r *result.Result) {
	for _, e := range f.physical {
		physics.Judge(r, e)
		r.Settings.Fit.Cosmology = f.cosmology
	}
}
