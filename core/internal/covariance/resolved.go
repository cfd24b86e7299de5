package covariance

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"wtheta/core/estimate"
	"wtheta/core/internal/cache"
	"wtheta/core/internal/sample"
	"wtheta/core/internal/slicefit"
	"wtheta/core/internal/slicing"
	"wtheta/core/resample"
	"wtheta/core/result"
	"wtheta/core/settings"
	"wtheta/core/sky"
)

// Resolved is the fit to the slices' correlations, as a measurement of the classes.
type Resolved struct {
	*slicefit.Fit
	Slices  *slicing.Slices
	Options slicefit.Options
	// Measurement has the errors that the settings ask for, and Jackknife the jackknife's, which the verdict goes by.
	Measurement Measurement
	Jackknife   resample.Scatter
}

// Resolver prepares the fit to some slices, and returns the function that fits their counts. That gives nil
// where no bin has a measurement.
func Resolver(kept *cache.Cache, slices *slicing.Slices, points sample.Points, o slicefit.Options, s settings.Settings) func(estimate.Counts) *Resolved {
	var angles []sky.Angle
	_, centers := s.Theta.Degrees()
	for _, theta := range centers {
		angles = append(angles, sky.Degrees(theta))
	}
	model, patches := slicefit.NewModel(slices, angles, o), len(points.Objects.Patches)
	return func(counts estimate.Counts) *Resolved {
		m := slicefit.Measured{W: counts.Correlations(nil)[0], RR: counts.RR.Normalized(nil), Scatter: Resample(counts, resample.Jackknife(patches))[0]}
		r := Fit(model, m)
		switch {
		case r == nil:
		case s.Errors == settings.Shot:
			r.Measurement.noise = blocks{counted: newShotNoise(kept, points, counts, s).OfDisjoint(slices.Objects, m.W, r.gradient)}
		case s.Errors == settings.Bootstrap:
			r.Measurement.noise = resampled{Resample(counts, resample.Bootstrap(patches, s.Seed))[0].Map(r.change)}
		}
		return r
	}
}

// Fit fits correlations whose errors are given by their scatter. It returns nil where no bin has a measurement.
func Fit(model *slicefit.Model, m slicefit.Measured) *Resolved {
	fit := model.Fit(m)
	if fit == nil {
		return nil
	}
	r := &Resolved{Fit: fit, Slices: model.Slices, Options: model.Options}
	r.Jackknife = m.Scatter.Map(r.change)
	r.Measurement = Measurement{W: r.Correlations(fit.W), noise: resampled{r.Jackknife}}
	r.Measurement.Further = Further{
		Calibration: r.scatter(fit.Calibration), Size: r.scatter(fit.BySize),
		Assumptions: r.scatter(fit.ByAssumptions), Misfit: r.scatter(fit.ByMisfit),
	}
	return r
}

// Band returns Resolved for smaller and larger redshift errors, or nil where spectra give those.
func (r *Resolved) Band() *result.Band {
	if r.Narrower == nil {
		return nil
	}
	return &result.Band{Narrower: result.Rows(r.Correlations(r.Narrower)), Wider: result.Rows(r.Correlations(r.Wider))}
}

// Correlations returns [pair][bin] from the autos. A cross is 0, or NaN where one of its classes has no value.
func (r *Resolved) Correlations(autos slicefit.Curves) *mat.Dense {
	list := estimate.Pairs(len(autos))
	return estimate.Tabulate(len(list), len(autos[0]), func(p, k int) float64 {
		switch a, b := list[p].A, list[p].B; {
		case math.IsNaN(r.W[a][k] + r.W[b][k]):
			return math.NaN()
		case a == b:
			return autos[a][k]
		}
		return 0
	})
}

// scatter takes shifts of the autos. One that has no value, where the estimate has one, counts as the whole of it.
func (r *Resolved) scatter(shifts []slicefit.Curves) (scatter resample.Scatter) {
	for _, shift := range shifts {
		for c, row := range shift {
			for k, value := range row {
				if math.IsNaN(value) {
					row[k] = r.W[c][k]
				}
			}
		}
		scatter = append(scatter, r.Correlations(shift))
	}
	return scatter
}

// change returns how Resolved changes with the slices' correlations, to first order.
func (r *Resolved) change(slices *mat.Dense) *mat.Dense {
	autos := result.Rows(mat.NewDense(len(r.W), len(r.W[0]), nil))
	var column []float64
	for k := range r.W[0] {
		column = mat.Col(column, k, slices)
		for c := range autos {
			autos[c][k] = floats.Dot(r.Gradient[c][k], column)
		}
	}
	return r.Correlations(autos)
}

// gradient returns the matrix that takes the slices' correlations in a bin to the classes'.
func (r *Resolved) gradient(k int) *mat.Dense {
	g := mat.NewDense(len(estimate.Pairs(len(r.W))), len(r.Gradient[0][k]), nil)
	for c, p := range estimate.Autos(len(r.W)) {
		g.SetRow(p, r.Gradient[c][k])
	}
	return g
}
