package resolved_test

import (
	"fmt"
	"math"
	"testing"

	"wtheta/core/analysis"
	"wtheta/core/catalog"
	"wtheta/core/internal/shareddata"
	"wtheta/core/table"
)

func TestOn2SLAQTheUnderstatedErrorsAreFound(t *testing.T) {
	open := func(name string) *table.Table {
		opened, err := table.Open(table.Bytes(name, shareddata.Read(t, "data/"+name)), "")
		if err != nil {
			t.Fatal(err)
		}
		return opened
	}
	in := analysis.Inputs{Catalog: open("2slaq_phot.dat"), Joined: []*table.Table{open("2slaq_spec.dat")}}
	var session analysis.Session
	run := func(zTrue string) *analysis.Result {
		var s analysis.Settings
		s.Catalog = catalog.Options{Columns: catalog.Columns{RA: "2", Dec: "3", Z: "4", ZErr: "5", ZTrue: zTrue}, Join: []catalog.Join{{ID: "1"}}}
		s.Classes.ZEdges = []float64{0, 0.5, 0.57, 2}
		anglesUpTo(1, 6)(&s)
		r, err := session.Run(in, s)
		if err != nil {
			t.Fatal(err)
		}
		d := r.Diagnostics
		t.Logf("with the spectra %s: %s\n%s\n%s\n%s", zTrue, r.Recommendation.Reason, d.Models.Summary, d.Crosses.Summary, d.Noise.Summary)
		for class, p := range autos {
			text := ""
			for _, e := range append(estimatesOf(r), named{"Truth", r.Estimates.Truth}) {
				if e.Estimate == nil {
					continue
				}
				text += "\n| " + e.name + " |"
				for k, w := range e.W[p] {
					text += fmt.Sprintf(" %.2f ± %.2f |", w, e.Sigma[p][k])
				}
				text += fmt.Sprintf(" %.4f ± %.4f |", e.PowerLaw[class].Fixed.Amplitude, e.PowerLaw[class].Fixed.AmplitudeSigma)
			}
			t.Logf("%s at %.2g°, and the amplitude for a slope of 0.8:%s", r.Classes[class].Name, r.Theta.Centers, text)
		}
		return r
	}
	// The stated errors are about half of the scatter.
	if r := run("join1:4"); !warns(r, "misstated-errors") || math.Abs(r.Diagnostics.ErrorScale.Scale-2) > 0.5 {
		t.Errorf("got %+v, want a warning of a scale near 2", r.Diagnostics.ErrorScale)
	} else {
		t.Log(r.Diagnostics.ErrorScale.Summary)
	}
	t.Log(run("none").Diagnostics.Band.Summary)
}
