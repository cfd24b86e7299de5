package analysis

import (
	"slices"

	"wtheta/core/estimate"
)

// Finish turns the counts into the result.
func (j *Job) Finish() *Result {
	s := j.sample
	measured := j.measure()
	r := &Result{
		Format: Format, Version: Version, Mode: "fast", Theta: j.bins,
		Galaxies: len(s.Rows), Randoms: len(j.field.Randoms), Classes: s.described, Pairs: pairsOf(len(s.Classes)),

		Fractions: rows(s.fractions.Dense),
		Mixing:    ByMixing[Matrix]{rows(s.standard.mixings[0].Dense), rows(s.weighted.mixings[0].Dense)},
		Inverse:   ByMixing[Matrix]{rows(s.standard.unmixing[0].Inverse()), rows(s.weighted.unmixing[0].Inverse())},
		Condition: ByMixing[float64]{s.standard.condition(), s.weighted.condition()},
		Estimates: Estimates{
			Standard:               measured[s.standard.counted].report(j.settings.Covariance),
			Weighted:               measured[s.weighted.counted].report(j.settings.Covariance),
			Decontaminated:         j.decontaminate(s.standard, measured),
			DecontaminatedWeighted: j.decontaminate(s.weighted, measured),
		},

		Sky: j.sky(),
		Diagnostics: Diagnostics{
			Rows: j.catalog.Rows, Dropped: slices.Concat(j.catalog.Dropped, s.Dropped), Joins: j.catalog.Joins,
			Calibration: s.Calibration, Counted: slices.Sorted(slices.Values(j.counted)),
			Redshifts: s.redshifts, Probabilities: s.probabilities,
		},
		Settings: j.usedSettings(),
		Warnings: slices.Concat(j.catalog.Warnings, j.field.warnings, s.Warnings),
	}
	if j.settings.Exact {
		r.Mode = "exact"
	}
	if s.truth >= 0 {
		r.Estimates.Truth = measured[s.truth].report(j.settings.Covariance)
	}
	if len(s.weighted.mixings) > 1 {
		for _, mixing := range s.weighted.mixings {
			r.MixingByTheta = append(r.MixingByTheta, rows(mixing.Dense))
		}
	}
	s.standard.explain(&r.Warnings, "D_S", "Decontaminated", s.Classes)
	s.weighted.explain(&r.Warnings, "D_W", "Decontaminated Weighted", s.Classes)
	r.explainGaps(j.counts.RR.Sums(nil), s.Classes)
	r.explainErrors(j.field.patches, j.field.Area)
	return r
}

func pairsOf(classes int) (list [][2]int) {
	for _, pair := range estimate.Pairs(classes) {
		list = append(list, [2]int{pair.A, pair.B})
	}
	return list
}

func (j *Job) decontaminate(m mixed, measured []measurement) *Estimate {
	solved := measured[m.counted].solve(m.unmixing)
	e := solved.report(j.settings.Covariance)
	if scatter := j.sample.calibrationScatter(m, measured[m.counted].w, solved.w); scatter != nil {
		e.Calibration = measurement{w: solved.w, noise: resampled{scatter}}.errors(j.settings.Covariance)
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
