package analysis

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"wtheta/core/estimate"
	"wtheta/core/resample"
)

// Finish turns the counts into the result.
func (j *Job) Finish() *Result {
	s := j.sample
	standard, weighted := s.standardMixing.Factorize(), s.weightedMixing.Factorize()
	measured := j.measure()
	r := &Result{
		Format: Format, Version: Version, Mode: "fast", Theta: j.bins,
		Galaxies: len(s.Rows), Randoms: len(j.field.Randoms), Classes: s.Classes,

		Fractions: rows(s.fractions.Dense),
		Mixing:    ByMixing[Matrix]{rows(s.standardMixing.Dense), rows(s.weightedMixing.Dense)},
		Inverse:   ByMixing[Matrix]{rows(standard.Inverse()), rows(weighted.Inverse())},
		Condition: ByMixing[float64]{standard.Condition, weighted.Condition},
		Estimates: Estimates{
			Standard:               j.report(measured[s.standard]),
			Weighted:               j.report(measured[s.weighted]),
			Decontaminated:         j.report(measured[s.standard].solve(standard)),
			DecontaminatedWeighted: j.report(measured[s.weighted].solve(weighted)),
		},

		Sky: j.sky(),
		Diagnostics: Diagnostics{
			Rows: j.catalog.Rows, Dropped: slices.Concat(j.catalog.Dropped, s.Dropped), Joins: j.catalog.Joins,
			Calibration: s.Calibration, Counted: slices.Sorted(slices.Values(j.counted)),
		},
		Settings: j.usedSettings(),
		Warnings: slices.Concat(j.catalog.Warnings, j.field.warnings, s.Warnings),
	}
	if j.settings.Exact {
		r.Mode = "exact"
	}
	if s.truth >= 0 {
		r.Estimates.Truth = j.report(measured[s.truth])
	}
	for _, pair := range estimate.Pairs(len(s.Classes)) {
		r.Pairs = append(r.Pairs, [2]int{pair.A, pair.B})
	}
	r.explainSingular("D_S", "Decontaminated", s.standardMixing, standard)
	r.explainSingular("D_W", "Decontaminated Weighted", s.weightedMixing, weighted)
	r.explainGaps(j.counts.RR.Sums(nil), j.field.patches)
	return r
}

// measurement is an estimate with its covariance, before it is written out.
type measurement struct {
	w, dd   *mat.Dense
	scatter resample.Scatter
}

// measure returns the measurement of each group of channels.
func (j *Job) measure() []measurement {
	scheme := resample.Jackknife(j.field.patches)
	w, dd := j.counts.Correlations(nil), j.counts.OrderedPairs()
	resampled := make([][]*mat.Dense, len(w))
	for _, v := range scheme.Weightings {
		for group, values := range j.counts.Correlations(v) {
			resampled[group] = append(resampled[group], values)
		}
	}
	measured := make([]measurement, len(w))
	for group := range measured {
		measured[group] = measurement{w[group], dd[group], scheme.Scatter(resampled[group])}
	}
	return measured
}

// solve decontaminates a measurement: w becomes D⁻¹ w, and C becomes D⁻¹ C D⁻ᵀ.
func (m measurement) solve(s estimate.Solver) measurement {
	return measurement{w: s.Solve(m.w), scatter: m.scatter.Map(s.Solve)}
}

func (j *Job) report(m measurement) *Estimate {
	pairs, bins := m.w.Dims()
	sigma := mat.NewDense(pairs, bins, nil)
	for i := range pairs * bins {
		sigma.Set(i/bins, i%bins, math.Sqrt(m.scatter.Covariance(i, i)))
	}
	e := &Estimate{W: rows(m.w), Sigma: rows(sigma)}
	if m.dd != nil {
		e.DD = rows(m.dd)
	}
	if j.settings.Covariance {
		e.Covariance = rows(mat.NewDense(pairs*bins, pairs*bins, nil))
		for row := range e.Covariance {
			for column := range row + 1 {
				c := m.scatter.Covariance(row, column)
				e.Covariance[row][column], e.Covariance[column][row] = c, c
			}
		}
	}
	return e
}

// usedSettings returns the settings with every guess and default filled in.
func (j *Job) usedSettings() Settings {
	s := j.settings
	s.Catalog.Columns, s.Classes = j.catalog.Columns, j.sample.Options
	s.Catalog.Columns.RandomsRA, s.Catalog.Columns.RandomsDec = j.field.columns.RandomsRA, j.field.columns.RandomsDec
	if j.inputs.Randoms == nil {
		s.Footprint.Footprint, s.Footprint.RandomRatio = j.field.Source, s.randomRatio()
	}
	if j.inputs.Randoms != nil || j.inputs.Mask != nil {
		s.Footprint.Footprint = ""
	}
	return s
}
