package analysis_test

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"wtheta/core/analysis"
	"wtheta/core/fault"
)

func TestABadRowIsADeletedRow(t *testing.T) {
	c := uncertain(clumps(1500, 10, 6))
	s := boxed(0.02, 0.5, 5, "p1", "p2", "p3")
	s.Catalog.Columns.Weight = "weight"
	want := analyze(t, c.where(func(i int) bool { return i%100 != 7 }), nil, s)
	for _, spoilt := range []struct {
		column string
		value  float64
	}{{"ra", math.NaN()}, {"dec", math.NaN()}, {"weight", math.NaN()}, {"weight", 0}} {
		got := analyze(t, c.with(spoilt.column, func(i int) float64 {
			if i%100 == 7 {
				return spoilt.value
			}
			return c[spoilt.column][i]
		}), nil, s)
		for name, e := range fourEstimates(want) {
			agree(t, name, fourEstimates(got)[name].W, e.W, 0)
			agree(t, name+"'s σ", fourEstimates(got)[name].Sigma, e.Sigma, 0)
		}
		if dropped := got.Diagnostics.Dropped; got.Galaxies != 1485 || len(dropped) != 1 || dropped[0].Count != 15 {
			t.Errorf("%v: %d objects, and %+v left out", spoilt, got.Galaxies, dropped)
		}
	}
}

func TestAPatchOfRandomsAloneChangesNoValue(t *testing.T) {
	strip := func(c columns, width float64) columns {
		return c.with("patch", func(i int) float64 { return math.Floor((c["ra"][i] - 30) / width) })
	}
	objects, randoms := clumps(1500, 10, 7), clumps(5000, 1, 8)
	objects = objects.where(func(i int) bool { return objects["ra"][i] < 31.75 })
	s := boxed(0.02, 0.5, 5)
	s.Patches, s.Catalog.Columns.Patch = 0, "patch"
	got := analyze(t, strip(objects, 0.25), strip(randoms, 0.25), s)
	agree(t, "w", got.Estimates.Standard.W, analyze(t, strip(objects, 1), strip(randoms, 1), s).Estimates.Standard.W, 1e-12)
	if sigma := got.Estimates.Standard.Sigma[0]; !(slices.Min(sigma) > 0) || warningOf(got, "uneven-patches") == nil {
		t.Errorf("σ = %v, with the warnings %v", sigma, got.Warnings)
	}
}

func TestABinWithoutRandomPairsIsAGapWithAWarning(t *testing.T) {
	r := analyze(t, uncertain(clumps(600, 10, 9)), nil, boxed(0.1, 40, 3, "p1", "p2", "p3"))
	for name, e := range fourEstimates(r) {
		for _, w := range e.W {
			if math.IsNaN(w[0]+w[1]) || !math.IsNaN(w[2]) {
				t.Errorf("%s is %v, and only the last bin is wider than the field", name, w)
			}
		}
	}
	if messages := warningOf(r, "no-random-pairs"); len(messages) != 1 || !strings.Contains(messages[0], "14.7°") {
		t.Errorf("the warnings are %v", r.Warnings)
	}
}

func TestAnEmptyClassIsNamed(t *testing.T) {
	c := clumps(900, 10, 10)
	s := boxed(0.02, 0.5, 3)
	s.Classes.ZEdges, s.Classes.ZSigma = []float64{0.7, 0.8, 0.9, 1}, 0.03
	r := analyze(t, c.with("z", func(i int) float64 { return 0.71 + 0.0002*float64(i) }), nil, s)
	if messages := warningOf(r, "singular-matrix"); len(messages) == 0 || !strings.Contains(messages[0], "“0.9–1”") {
		t.Errorf("the warnings are %v", r.Warnings)
	}
	if !allNaN(r.Estimates.Decontaminated.W) || math.IsNaN(r.Estimates.Standard.W[0][0]) {
		t.Errorf("Decontaminated is %v, and Standard %v", r.Estimates.Decontaminated.W, r.Estimates.Standard.W)
	}
}

func TestBadSettingsAreRefusedByName(t *testing.T) {
	in := analysis.Inputs{Catalog: clumps(300, 10, 11).with("z", func(i int) float64 { return float64(i) / 300 }).table()}
	edges := func(n int) (e []float64) {
		for i := range n + 1 {
			e = append(e, float64(i)/float64(n))
		}
		return e
	}
	for _, test := range []struct {
		change func(*analysis.Settings)
		code   fault.Code
		says   string
	}{
		{func(s *analysis.Settings) { *s.Theta.Min = 2 }, fault.BadBins, "smaller angle first"},
		{func(s *analysis.Settings) { *s.Theta.Min = 0 }, fault.BadBins, "linear bins"},
		{func(s *analysis.Settings) { *s.Theta.Max = 181 }, fault.BadBins, "180°"},
		{func(s *analysis.Settings) { s.Classes.ZEdges = []float64{0.8, 0.7} }, fault.BadBins, "0.7"},
		{func(s *analysis.Settings) { s.Catalog.Columns.Weight = "mass" }, fault.MissingColumn, "mass"},
		{func(s *analysis.Settings) { s.Theta.Bins = 101 }, fault.OverLimit, "100"},
		{func(s *analysis.Settings) { s.Patches = 201 }, fault.OverLimit, "200"},
		{func(s *analysis.Settings) { s.Classes.ZEdges = edges(13) }, fault.OverLimit, "12"},
		{func(s *analysis.Settings) { s.Footprint.RandomRatio = 60_000 }, fault.OverLimit, "15,000,000"},
		{func(s *analysis.Settings) { s.Footprint.RandomRatio = 40_000 }, fault.OverLimit, "300 objects with 12,000,000 randoms need about 2.3 GB, over the memory limit of 0.1 GB"},
	} {
		s := boxed(0.02, 0.5, 3)
		test.change(&s)
		_, err := (&analysis.Session{Memory: 1e8}).Run(in, s)
		if known := new(fault.Error); !errors.As(err, &known) || known.Code != test.code || !strings.Contains(known.Message, test.says) {
			t.Errorf("got %v, want a %s that says %q", err, test.code, test.says)
		}
	}
}

func TestASessionCountsOnlyWhatChangedAndRemembersNothingElse(t *testing.T) {
	c := clumps(1500, 10, 12)
	c = c.with("z", func(i int) float64 { return 0.701 + 0.1*c["kind"][i] + 0.0009*float64(i%100) })
	in := analysis.Inputs{Catalog: c.with("ra", func(i int) float64 { return c["ra"][i] - 29 }).table()}
	s := boxed(0.02, 0.5, 3)
	s.Classes.ZEdges, s.Classes.ZSigma, s.Estimator = []float64{0.7, 0.8, 1}, 0.02, analysis.Natural
	var session analysis.Session
	for i, step := range []struct {
		change  func()
		counted string
	}{
		{func() {}, "dd rr"},
		{func() { s.Estimator = analysis.LandySzalay }, "dr"},
		{func() { s.Estimator, s.Covariance = analysis.Natural, true }, ""},
		{func() { s.Estimator, s.Classes.ZEdges = analysis.LandySzalay, []float64{0.7, 0.9, 1} }, "dd dr"},
		{func() { s.Classes.ZSigma = 0.03 }, "dd dr"},
		{func() { s.Catalog.RAUnit = "hour" }, "dd dr rr"},
		{func() { s.Catalog.RAUnit = "" }, ""},
		{func() { s.Exact = false }, "dd dr rr"},
	} {
		step.change()
		got, err := session.Run(in, s)
		if err != nil {
			t.Fatal(err)
		}
		if counted := strings.Join(got.Diagnostics.Counted, " "); counted != step.counted {
			t.Errorf("step %d counted %q, want %q", i, counted, step.counted)
		}
		fresh, _ := analysis.Run(in, s)
		agree(t, "w", got.Estimates.DecontaminatedWeighted.W, fresh.Estimates.DecontaminatedWeighted.W, 0)
	}
}

func TestAColumnCalledNoneIsNoColumn(t *testing.T) {
	c, s := uncertain(clumps(600, 10, 3)), boxed(0.02, 0.5, 3, "p1", "p2", "p3")
	s.Patches = 0
	want := analyze(t, c, nil, s)
	named := &s.Catalog.Columns
	named.ZAlt, named.Weight, named.Patch, named.ClassTrue, named.Group = "none", "none", "None", "none", "none"
	named.PDF, named.ClassWeights = []string{"none"}, []string{"none"}
	got := analyze(t, c, nil, s)
	if got.Settings.Patches != 25 {
		t.Errorf("%d patches, and not the default", got.Settings.Patches)
	}
	for name, e := range fourEstimates(want) {
		agree(t, name, fourEstimates(got)[name].W, e.W, 0)
		agree(t, name+"'s σ", fourEstimates(got)[name].Sigma, e.Sigma, 0)
	}
}
