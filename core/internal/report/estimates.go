package report

import (
	"math"

	"gonum.org/v1/gonum/mat"

	"wtheta/core/classes"
	"wtheta/core/diagnose"
	"wtheta/core/internal/covariance"
	"wtheta/core/internal/physics"
	"wtheta/core/internal/sample"
	"wtheta/core/powerlaw"
	"wtheta/core/resample"
	"wtheta/core/result"
)

// estimates writes out each one. It also returns the measurements of those that can be recommended, by name.
func (a Analysis) estimates(fits *fitting) (all result.Estimates, candidates map[string]covariance.Measurement) {
	s, measured := a.Sample, a.Measured.Estimates
	written := func(m covariance.Measurement, band *result.Band, depths []*physics.Depth) *result.Estimate {
		e := m.Estimate(a.Settings.Covariance)
		e.Band = band
		fits.add(e, m, depths)
		return e
	}
	standard, ofWeighted, truly := a.Prepared.standard, a.Prepared.weighted, a.Prepared.truly
	weighted, band := a.corrected(s.Weighted)
	candidates = map[string]covariance.Measurement{diagnose.Standard: measured[s.Standard.Counted], diagnose.DecontaminatedWeighted: weighted}
	all.Standard, all.Weighted = written(measured[s.Standard.Counted], nil, standard), written(measured[s.Weighted.Counted], nil, ofWeighted)
	all.DecontaminatedWeighted = written(weighted, band, truly)
	decontaminated, band := a.corrected(s.Standard)
	all.Decontaminated = written(decontaminated, band, truly)
	if r := a.Resolved; r != nil && !s.AreTypes() {
		depths := truly
		// The same spectra give the classes an n(z) in finer steps than Resolved's, which follow the size of the errors.
		if n := s.Described[0].TrueNZ; r.Slices.Spectra == nil || n == nil || n.Source != classes.FromSpectra {
			depths = a.Prepared.resolvedDepths(r.Fit)
		}
		all.Resolved, candidates[diagnose.Resolved] = written(r.Measurement, r.Band(), depths), r.Measurement
	}
	if len(a.Settings.Purity.Purity) > 0 {
		candidates[diagnose.Purified] = a.purified(fits.Field)
		all.Purified = written(candidates[diagnose.Purified], nil, truly)
	}
	if s.Truth >= 0 {
		all.Truth = written(measured[s.Truth], nil, truly)
	}
	return all, candidates
}

// corrected returns one of the paper's corrections with its further errors, and its band or nil.
//
// The error from the size of the redshift errors is half of the band, for a size that is off by 20%.
// Where the pairs show that it is off by more, the error grows in proportion.
func (a Analysis) corrected(mixed sample.Mixed) (covariance.Measurement, *result.Band) {
	observed := a.Measured.Estimates[mixed.Counted]
	m := observed.Solve(mixed.Unmixing)
	m.Calibration = a.Sample.CalibrationScatter(mixed, observed.W)
	if mixed.Band == nil {
		return m, nil
	}
	narrower, wider, factor := mixed.Band[0].Solve(observed.W), mixed.Band[1].Solve(observed.W), 0.5
	if r := a.Resolved; r != nil && r.Size.Measured && r.Slices.Stated > 0 {
		factor = max(factor, math.Abs(math.Log(r.Size.Best/r.Slices.Stated))/math.Log(diagnose.Stretches[1]/diagnose.Stretches[0]))
	}
	var shift mat.Dense
	shift.Sub(wider, narrower)
	if shift.Scale(factor, &shift); !mixed.Band[0].At(0).Singular() && !mixed.Band[1].At(0).Singular() {
		m.Size = resample.Scatter{&shift}
	}
	return m, &result.Band{Narrower: result.Rows(narrower), Wider: result.Rows(wider)}
}

// separations returns those of the pairs over which this analysis makes w average to 0.
func (a Analysis) separations(edges []float64) powerlaw.Separations {
	if counts := a.Measured.Counts; counts.InRange {
		return powerlaw.InBins(edges, counts.RR.Sums(nil))
	}
	return a.Prepared.footprint
}
