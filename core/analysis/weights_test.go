package analysis_test

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"wtheta/core/analysis"
	"wtheta/core/estimate"
	"wtheta/core/fault"
	"wtheta/core/mock"
)

// agreeWithLoops checks Weighted, its counts, its mixing and Decontaminated Weighted.
func agreeWithLoops(t *testing.T, l loops, s analysis.Settings) *analysis.Result {
	t.Helper()
	r := analyze(t, l.objects, l.randoms, s)
	l.edges, l.natural, l.inRange = r.Theta.Edges, s.Estimator == analysis.Natural, s.Normalize == analysis.InRange
	w, dd := l.correlations()
	agree(t, "dd", r.Estimates.Weighted.DD, dd, 1e-10)
	agree(t, "Weighted", r.Estimates.Weighted.W, w, 1e-10)
	agree(t, "D_W", r.Mixing.Weighted, l.mixing(0), 1e-10)
	agree(t, "Decontaminated Weighted", r.Estimates.DecontaminatedWeighted.W, unmixed(l.mixing, w), 1e-9)
	return r
}

func TestPowerWeightsMatchADoubleLoop(t *testing.T) {
	objects, randoms := smallField()
	s := smallSettings()
	s.Weights.Power = 2.5
	agreeWithLoops(t, loops{objects: objects, randoms: randoms, u: probabilityWeights(objects, 2.5)}, s)
}

func TestInRangeNormalisationMatchesADoubleLoop(t *testing.T) {
	objects, randoms := smallField()
	for _, estimator := range []string{analysis.Natural, analysis.LandySzalay} {
		s := smallSettings()
		s.Estimator, s.Normalize = estimator, analysis.InRange
		agreeWithLoops(t, loops{objects: objects, randoms: randoms, u: probabilityWeights(objects, 1)}, s)
	}
}

func TestDirectWeightsGiveDecontaminatedWeightedUpToOneOverN(t *testing.T) {
	for _, galaxies := range []int{2000, 8000} {
		_, objects := mockColumns(t, mock.Options{Scenario: "toy", Galaxies: galaxies, Side: 4})
		objects = objects.with("s", func(i int) float64 { return 1 + float64(i%3) })
		s := boxed(0.02, 0.3, 4, "p1", "p2")
		s.Catalog.Columns.Weight = "s"
		want := analyze(t, objects, nil, s).Estimates.DecontaminatedWeighted.W
		s.Weights.Weighting = analysis.Direct
		r := analyze(t, objects, nil, s)
		// The terms i = j, by which the two differ, are a few times 1/N of a total.
		bound, worst := 3/float64(r.Galaxies), 0.0
		agree(t, "direct Weighted", r.Estimates.Weighted.W, want, bound)
		agree(t, "D_W", r.Mixing.Weighted, analysis.Matrix{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, bound)
		for i, w := range slices.Concat(r.Estimates.Weighted.W...) {
			worst = max(worst, math.Abs(w-want[i/4][i%4]))
		}
		t.Logf("N = %d: the largest difference is %.2g, or %.2f/N", r.Galaxies, worst, worst*float64(r.Galaxies))
	}
}

func TestWithOneProbabilityForAllThereAreNoDirectWeights(t *testing.T) {
	objects := clumps(200, 5, 1).with("p", func(int) float64 { return 0.7 })
	s := boxed(0.05, 0.5, 3, "p")
	s.Weights.Weighting = analysis.Direct
	r := analyze(t, objects, nil, s)
	if e := r.Estimates; !allNaN(e.Weighted.W) || !allNaN(e.DecontaminatedWeighted.W) || allNaN(e.Standard.W) || warningOf(r, "no-direct-weights") == nil {
		t.Errorf("Weighted is %v and Standard %v, with the warnings %v", e.Weighted.W, e.Standard.W, r.Warnings)
	}
}

func TestBadWeightsAreRefusedWithTheirCause(t *testing.T) {
	objects, _ := smallField()
	for cause, change := range map[string]func(*analysis.Settings){
		"no weighting called": func(s *analysis.Settings) { s.Weights.Weighting = "best" },
		"needs the p":         func(s *analysis.Settings) { s.Weights.Weighting = analysis.ByPower },
		"up to 50":            func(s *analysis.Settings) { s.Weights.Power = 500 },
		"There is a power":    func(s *analysis.Settings) { s.Weights.Power, s.Weights.Weighting = 2, analysis.Direct },
		"needs class weights": func(s *analysis.Settings) { s.Weights.Weighting = analysis.ByColumns },
		"need both":           func(s *analysis.Settings) { s.Weights.PairWeights = estimate.PairWeights{{{1}}} },
	} {
		s := smallSettings()
		change(&s)
		_, err := analysis.Run(analysis.Inputs{Catalog: objects.table()}, s)
		refused(t, err, cause)
	}
}

func refused(t *testing.T, err error, cause string) {
	t.Helper()
	if own := new(fault.Error); !errors.As(err, &own) || !strings.Contains(own.Message, cause) {
		t.Errorf("got %v, want a fault that says %q", err, cause)
	}
}
