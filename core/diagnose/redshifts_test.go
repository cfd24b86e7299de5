package diagnose

import (
	"strings"
	"testing"

	"wtheta/core/classes"
)

func TestTheBandWarnsOfAnyClassThatMovesByMoreThanItsError(t *testing.T) {
	// One auto moves by 0.3 ± 1, and the other by 0.1 ± 0.05.
	for sensitive, c := range map[string]struct{ sigma, wider []float64 }{
		"“a”": {[]float64{0.05, 1, 1}, []float64{1.1, 0, 1.3}},
		"“b”": {[]float64{1, 1, 0.05}, []float64{1.3, 0, 1.1}},
	} {
		e := Examiner{Classes: []classes.Class{{Name: "a", Target: true}, {Name: "b", Target: true}}}
		e.Band(Resolved, "Resolved", Amplitudes{Values: []float64{1, 0, 1}, Sky: [][]float64{c.sigma}}, []float64{0.95, 0, 0.95}, c.wider)
		if summary := e.Report.Band.Summary; len(e.Warnings) != 1 || !strings.Contains(summary, sensitive) || !strings.Contains(summary, "−5% or +10%") {
			t.Errorf("want a warning of %s, got %d: %s", sensitive, len(e.Warnings), summary)
		}
	}
}

func TestAnErrorScaleThatTheSpectraHardlyFixIsNoWarning(t *testing.T) {
	// The median of 100 is the 50th ± 5.
	for step, rough := range map[float64]bool{0.001: false, 0.04: true} {
		var scales []float64
		for k := range 100 {
			scales = append(scales, max(1.5+step*float64(k-50), 0))
		}
		var e Examiner
		e.ErrorScale(scales)
		if got := e.Report.ErrorScale; got.Scale != 1.5 || (e.Warnings == nil) != rough || strings.Contains(got.Summary, "1.10 to 1.90") != rough {
			t.Errorf("got %+v, with the warnings %v", got, e.Warnings)
		}
	}
}
