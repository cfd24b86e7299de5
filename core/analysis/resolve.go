package analysis

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"wtheta/core/diagnose"
	"wtheta/core/estimate"
	"wtheta/core/fault"
	"wtheta/core/internal/covariance"
	"wtheta/core/internal/report"
	"wtheta/core/internal/sample"
	"wtheta/core/internal/slicefit"
	"wtheta/core/internal/verdict"
	"wtheta/core/resample"
	"wtheta/core/sky"
)

// Slices returns the slices that an analysis would count for Resolved, for another program to count.
// [Resolve] takes their correlations.
func (s *Session) Slices(in Inputs, settings Settings) (*ObjectSlices, error) {
	c, settings, err := s.read(in, settings)
	if err != nil {
		return nil, err
	}
	kept, err := s.keptRows(c, in, settings)
	if err != nil {
		return nil, err
	}
	return sample.ObjectSlices(c, kept, settings.Classes)
}

// MeasuredSlices holds the correlations of Resolved's slices, as another program measured them.
type MeasuredSlices struct {
	Slices Slicing // as [Session.Slices] gave it
	// Theta holds the edges of the θ bins in degrees, and RR the share of all pairs of randoms that is in each.
	Theta, RR []float64
	W         Matrix // [pair of slices][bin]; NaN where there is none
	// Jackknife holds W with each patch left out in turn, as [patch][pair × bins + bin]. It is optional.
	Jackknife Matrix
}

// Resolve returns the Resolved estimate, with its errors, grades and diagnostics. A fault in the input
// is a [*fault.Error].
func Resolve(in MeasuredSlices) (*Resolved, error) {
	if err := in.checkSlices(); err != nil {
		return nil, err
	}
	if err := in.checkCorrelations(); err != nil {
		return nil, err
	}
	s, bins := in.Slices, Bins{Edges: in.Theta, Unit: "deg"}
	m := slicefit.Measured{W: dense(in.W), RR: in.RR}
	var angles []sky.Angle
	for k, hi := range in.Theta[1:] {
		center := math.Sqrt(in.Theta[k] * hi)
		if center == 0 {
			center = hi / 2
		}
		bins.Centers, angles = append(bins.Centers, center), append(angles, sky.Degrees(center))
	}
	var resamples []*mat.Dense
	for _, w := range in.Jackknife {
		resamples = append(resamples, mat.NewDense(len(in.W), len(in.RR), slices.Clone(w)))
	}
	m.Scatter = resample.Jackknife(len(resamples)).Scatter(resamples)
	fit := covariance.Fit(slicefit.NewModel(&s.Slices, angles, sample.FitOptions(s.Classes, s.ZEdges, s.BelieveErrors)), m)
	if fit == nil {
		return nil, fault.New(fault.BadValue, "No θ bin has both pairs of randoms and a value of w for every pair of slices. Use wider θ bins.")
	}

	r := &Resolved{Estimate: *fit.Measurement.Estimate(resamples != nil), Theta: bins, Classes: s.Classes, Pairs: report.Pairs(len(s.Classes))}
	r.Band = fit.Band()
	var found diagnose.Report
	pairs := &verdict.Pairs{Resolved: fit, Centers: bins.Centers}
	r.Warnings = append(pairs.Describe(&found), pairs.EmptyClasses(s.Classes)...)
	r.Diagnostics.Slices, r.Diagnostics.Shared, r.Diagnostics.PairScale = *found.Slices, *found.Shared, *found.PairScale
	r.Grades = *verdict.Case{
		Name: diagnose.Resolved, Measurement: fit.Measurement, Written: &r.Estimate, Theta: bins, Classes: len(s.Classes), Pairs: pairs,
		Largest: math.Inf(1), Binned: len(s.ZEdges) > 0, Certain: s.Stated == 0,
	}.Grades()
	return r, nil
}

func (in MeasuredSlices) checkSlices() error {
	s := in.Slices
	flaw, bins := s.Flaw(), max(len(s.ZEdges)-1, 1)
	switch {
	case len(s.ZEdges) == 1 || bins > fault.MaxClasses || !ascends(s.ZEdges):
		flaw = "zEdges"
	case len(s.Classes) < bins || len(s.Classes) > bins+min(len(s.ZEdges), 2):
		flaw = "classes"
	}
	if flaw == "" {
		return nil
	}
	return fault.New(fault.BadValue, "slices.%s is missing or damaged. Give slices as weights wrote it.", flaw)
}

func (in MeasuredSlices) checkCorrelations() error {
	n, bins := in.Slices.Len(), len(in.Theta)-1
	pairs := n * (n + 1) / 2
	total := 0.0
	for _, share := range in.RR {
		total += math.Abs(share)
	}
	switch {
	case bins < 1 || !ascends(in.Theta) || in.Theta[0] < 0 || in.Theta[bins] > 180:
		return fault.New(fault.BadValue, "theta must list the edges of the θ bins in degrees, ascending from 0 to 180 at most.")
	case !estimate.IsShaped(in.W, pairs, bins):
		return fault.New(fault.BadValue, "w must have %d rows for %d slices, in the order 11, 12, …, 22, …, and in each a value for "+
			"each of the %d θ bins between the edges in theta.", pairs, n, bins)
	case len(in.RR) != bins || !(total <= 1+1e-6) || slices.Min(in.RR) < 0:
		return fault.New(fault.BadValue, "rr must hold a share from 0 to 1 for each of the %d θ bins. Divide the bins' pairs of randoms "+
			"by the number of all pairs of randoms.", bins)
	case len(in.Jackknife) == 1 || !estimate.IsShaped(in.Jackknife, len(in.Jackknife), pairs*bins):
		return fault.New(fault.BadValue, "jackknife must have a row for each of two or more patches, with the %d values of w without that "+
			"patch: all θ bins of the first correlation, then those of the next.", pairs*bins)
	}
	return nil
}

// ascends reports whether each number is larger than the one before.
func ascends(values []float64) bool {
	for i := 1; i < len(values); i++ {
		if !(values[i] > values[i-1]) {
			return false
		}
	}
	return true
}
