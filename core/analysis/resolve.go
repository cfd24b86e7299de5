package analysis

import (
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"wtheta/core/catalog"
	"wtheta/core/classes"
	"wtheta/core/diagnose"
	"wtheta/core/estimate"
	"wtheta/core/resample"
	"wtheta/core/resolved"
)

// resolution is the Resolved estimate of a sample.
type resolution struct {
	correction
	resolved.Fit
	// bySpectra says that spectra stand for some of the objects. Where they are a sample, the
	// scatter of the resampled fits, times the factor, is the variance that this brings.
	bySpectra bool
	resampled []resolved.Fit
	factor    float64
}

// resolve adds the Resolved estimate, and the bands, where the redshifts allow it.
func (s *sample) resolve(c *catalog.Catalog, survey []float64) {
	shells := s.Shells(c)
	if shells == nil {
		return
	}
	// K holds for any channels. Pair weights would make it differ by bin, so they leave it to Standard's.
	counted := s.weighted.counted
	if len(s.weighted.Weights) > 0 || s.weighted.singular() {
		counted = s.standard.counted
	}
	model := resolved.New(shells, s.Classes, s.estimators[counted].groups[0], survey)
	r := &resolution{correction: correction{counted: counted, unmixing: estimate.Unmixing{model.Fit.Solver}}, Fit: model.Fit}
	r.bySpectra = len(shells.Spectra) > 0
	r.resampled, r.factor = model.Jackknife()
	if s.resolved = r; !r.bySpectra && s.Calibrated == nil {
		s.addBands(shells, model)
	}
}

// addBands finds each correction for other redshift errors. The counted channels stay as they are.
func (s *sample) addBands(shells *classes.Shells, model *resolved.Model) {
	weights, first := slices.Clone(model.Weights()), make([]int, len(s.estimators))
	for e, own := range s.estimators {
		if e != s.resolved.counted && (e == s.standard.counted || e == s.weighted.counted) {
			first[e], weights = len(weights), append(weights, slices.Concat(own.groups...)...)
		}
	}
	stated := shells.Stack(weights, 1)
	for _, stretch := range diagnose.Stretches {
		change := shells.Stack(weights, stretch)
		for k := range change {
			floats.Sub(change[k], stated[k])
		}
		if !s.resolved.singular() {
			s.resolved.band = append(s.resolved.band, estimate.Unmixing{model.Changed(change).Solver})
		}
		for _, m := range []*mixed{&s.standard, &s.weighted} {
			if !m.singular() {
				m.band = append(m.band, m.Changed(func(group, a, class int) float64 {
					return floats.Sum(shells.Within(class, change[first[m.counted]+group*len(s.Classes)+a]))
				}))
			}
		}
	}
}

// calibrationScatter returns how some part of the fit varies with the sample of spectra.
func (r *resolution) calibrationScatter(part func(resolved.Fit) *mat.Dense) resample.Scatter {
	var values []*mat.Dense
	for _, fit := range r.resampled {
		if fit.Singular() {
			return nil
		}
		values = append(values, part(fit))
	}
	return resample.Scheme{Factor: r.factor}.Scatter(values)
}
