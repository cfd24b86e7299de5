// Package diagnose says how far an analysis can be trusted, and which of its estimates to quote.
//
// Each diagnostic has numbers, and a summary that says them in words. Where they give cause for
// concern, the summary is also a warning.
package diagnose

import (
	"math"
	"slices"

	"wtheta/core/classes"
	"wtheta/core/estimate"
	"wtheta/core/fault"
	"wtheta/core/powerlaw"
)

// The names of the estimates in a result.
const (
	Standard               = "standard"
	DecontaminatedWeighted = "decontaminatedWeighted"
	Resolved               = "resolved"
)

// Report holds the diagnostics that apply to one analysis.
type Report struct {
	Noise              *Noise              `json:"noise,omitempty"`
	Crosses            *Crosses            `json:"crosses,omitempty"`
	Models             *Models             `json:"models,omitempty"`
	Band               *Band               `json:"band,omitempty"`
	ErrorScale         *ErrorScale         `json:"errorScale,omitempty"`
	IntegralConstraint *IntegralConstraint `json:"integralConstraint,omitempty"`
}

// Examiner makes the diagnostics of an analysis, and collects their warnings.
type Examiner struct {
	Report
	Warnings fault.Warnings

	Classes []classes.Class
	// ZEdges is nil where the classes are not redshift bins.
	ZEdges []float64
	// BySpectra says that spectra calibrate the estimates.
	BySpectra bool
	Window    Window
}

// say returns a summary, which is also a warning unless the code is empty.
func (e *Examiner) say(code, format string, args ...any) string {
	summary := fault.Sprintf(format, args...)
	if code != "" {
		e.Warnings.Add(fault.AboutEstimates, code, "%s", summary)
	}
	return summary
}

func when(condition bool, text string) string {
	if condition {
		return text
	}
	return ""
}

// Autos returns where each class's auto-correlation stands among the pairs.
func Autos(classes int) (places []int) {
	for p, pair := range estimate.Pairs(classes) {
		if pair.A == pair.B {
			places = append(places, p)
		}
	}
	return places
}

// targets returns the number of classes that the user asked for, which come first.
func (e *Examiner) targets() (n int) {
	for _, class := range e.Classes {
		if class.Target {
			n++
		}
	}
	return n
}

func (e *Examiner) name(class int) string { return "“" + e.Classes[class].Name + "”" }

// IntegralConstraint says how much w is lowered by taking the mean density from the field itself.
type IntegralConstraint struct {
	// PerAmplitude is the mean of (θ/1°)^−0.8 over the pairs of positions in the footprint.
	PerAmplitude float64 `json:"perAmplitude"`
	// Share holds, for each bin, the part of such a power law that is lost.
	Share   []float64 `json:"share"`
	Summary string    `json:"summary"`
}

// IntegralConstraint warns where over half of w is lost in some bin.
func (e *Examiner) IntegralConstraint(separations powerlaw.Separations, centers []float64) {
	c := &IntegralConstraint{PerAmplitude: separations.Mean(powerlaw.UsualSlope)}
	if math.IsNaN(c.PerAmplitude) {
		return
	}
	for _, theta := range centers {
		c.Share = append(c.Share, c.PerAmplitude*math.Pow(theta, powerlaw.UsualSlope))
	}
	last := len(centers) - 1
	c.Summary = e.say(when(slices.Max(c.Share) > 0.5, "integral-constraint"),
		"The mean density comes from this field, which lowers every w by a constant: for a slope of 0.8, by %.1f%% at %.2g° and "+
			"%.0f%% at %.2g°. The power-law fits allow for this integral constraint, and the curves do not.",
		100*c.Share[0], centers[0], 100*c.Share[last], centers[last])
	e.Report.IntegralConstraint = c
}
