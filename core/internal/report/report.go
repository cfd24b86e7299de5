// Package report writes out the values of an analysis as its result.
package report

import (
	"cmp"
	"slices"

	"wtheta/core/catalog"
	"wtheta/core/estimate"
	"wtheta/core/fault"
	"wtheta/core/footprint"
	"wtheta/core/internal/covariance"
	"wtheta/core/internal/field"
	"wtheta/core/internal/sample"
	"wtheta/core/internal/verdict"
	"wtheta/core/result"
	"wtheta/core/settings"
)

// Analysis holds the values of every stage.
type Analysis struct {
	Version string
	// Settings have their defaults, and are fitted to the field.
	Settings settings.Settings
	Catalog  *catalog.Catalog
	Field    *field.Field
	Sample   *sample.Sample
	Prepared *Prepared
	Measured covariance.Measured
	// Resolved is nil without slices, and Warnings then say why, where that needs saying.
	Resolved *covariance.Resolved
	Warnings fault.Warnings
	// Counted lists the kinds of pairs that were not known already.
	Counted  []string
	Accuracy *result.Accuracy
	// Crossed says that the analysis is part of a cross-correlation.
	Crossed bool
}

// New returns the result, with its verdict.
func New(a Analysis) *result.Result {
	s, bins := a.Sample, result.Bins{Unit: "deg"}
	bins.Edges, bins.Centers = a.Settings.Theta.Degrees()
	separations := a.separations(bins.Edges)
	fits := newFitting(a.Settings, len(s.Classes), bins, separations, a.Prepared.footprint)
	estimates, candidates := a.estimates(fits)
	r := &result.Result{
		Format: result.Format, Version: a.Version, Mode: "fast", Theta: bins,
		Galaxies: len(s.Rows), Randoms: len(a.Field.Randoms), Classes: s.Described, Pairs: Pairs(len(s.Classes)),

		Fractions: result.Rows(s.Fractions.Dense),
		Mixing:    byMixing(s, func(m sample.Mixed) result.Matrix { return result.Rows(m.Matrices[0].Dense) }),
		Inverse:   byMixing(s, func(m sample.Mixed) result.Matrix { return result.Rows(m.Unmixing[0].Inverse()) }),
		Condition: byMixing(s, sample.Mixed.Condition),
		Estimates: estimates,

		Sky: a.Prepared.sky,
		Diagnostics: result.Diagnostics{
			Rows: a.Catalog.Rows, Dropped: slices.Concat(a.Catalog.Dropped, a.Field.Dropped(a.Catalog), a.Field.Unchosen, s.Dropped), Joins: a.Catalog.Joins,
			Calibration: s.Calibration, Counted: a.Counted, Accuracy: a.Accuracy, Redshifts: s.Redshifts, Probabilities: s.Probabilities,
		},
		Settings: a.usedSettings(),
	}
	if a.Settings.Exact {
		r.Mode = "exact"
	}
	if len(s.Weighted.Matrices) > 1 {
		for _, mixing := range s.Weighted.Matrices {
			r.MixingByTheta = append(r.MixingByTheta, result.Rows(mixing.Dense))
		}
	}
	v := verdict.Judge(verdict.Evidence{
		Result: r, Field: a.Field, Sample: s, Measured: a.Measured, Resolved: a.Resolved, Candidates: candidates, Separations: separations,
		Crossed: a.Crossed,
	})
	r.Recommendation, r.Diagnostics.Report = v.Recommendation, v.Report
	r.Warnings = slices.Concat(a.Catalog.Warnings, a.Field.Warnings, s.Warnings, a.Warnings, v.Warnings)
	fits.finish(r)
	return r
}

func byMixing[T any](s *sample.Sample, of func(sample.Mixed) T) result.ByMixing[T] {
	return result.ByMixing[T]{Standard: of(s.Standard), Weighted: of(s.Weighted)}
}

// Pairs lists the classes of each correlation.
func Pairs(classes int) (list [][2]int) {
	for _, pair := range estimate.Pairs(classes) {
		list = append(list, [2]int{pair.A, pair.B})
	}
	return list
}

// usedSettings returns the settings with every guess and default filled in.
func (a Analysis) usedSettings() settings.Settings {
	s := a.Settings
	s.Catalog.Columns, s.Classes = usedColumns(a.Catalog, a.Field), a.Sample.Options
	s.Catalog.ZLevel = a.Catalog.ZLevel
	source := a.Field.Source
	if source != "randoms" {
		s.Footprint.RandomRatio = cmp.Or(s.Footprint.RandomRatio, footprint.DefaultRatio)
	}
	if s.Footprint.Footprint = source; source == "randoms" || source == "mask" {
		s.Footprint.Footprint = ""
	}
	return s
}

func usedColumns(c *catalog.Catalog, f *field.Field) catalog.Columns {
	columns := c.Columns
	columns.RandomsRA, columns.RandomsDec = f.RandomsColumns.RandomsRA, f.RandomsColumns.RandomsDec
	return columns
}
