package analysis_test

import (
	"math"
	"testing"

	"wtheta/core/analysis"
	"wtheta/core/mock"
	"wtheta/core/sky"
)

func toyExample(t *testing.T, seed uint64) (*mock.Field, *analysis.Result) {
	field, c := mockColumns(t, mock.Options{Scenario: "toy", Seed: seed})
	s := boxed(0.01, 0.5, 10, "p1", "p2")
	s.Classes.ZEdges, s.Patches, s.Exact = field.ZEdges, 25, false
	return field, analyze(t, c, nil, s)
}

func TestOnTheToyExampleDecontaminationRecoversTruth(t *testing.T) {
	_, r := toyExample(t, 0)
	e := r.Estimates
	for name, found := range map[string]*analysis.Estimate{"Decontaminated": e.Decontaminated, "Decontaminated Weighted": e.DecontaminatedWeighted} {
		chi2, points := 0.0, 0.0
		for p, truth := range e.Truth.W {
			for k := range truth {
				pull := (found.W[p][k] - truth[k]) / found.Sigma[p][k]
				chi2, points = chi2+pull*pull, points+1
				if !(math.Abs(pull) < 3) {
					t.Errorf("%s[%d][%d] is %.1f σ from Truth", name, p, k, pull)
				}
			}
		}
		if chi2 > points {
			t.Errorf("%s: χ² = %.0f for %.0f points", name, chi2, points)
		}
	}
	for _, auto := range []int{0, 2} {
		for k := range 5 {
			if low := e.Truth.W[auto][k] - e.Standard.W[auto][k]; !(low > 2*e.Standard.Sigma[auto][k]) {
				t.Errorf("Standard[%d][%d] is only %.3f below Truth, with σ = %.3f", auto, k, low, e.Standard.Sigma[auto][k])
			}
		}
	}
}

// One field's jackknife errors are too small near a patch's size, so the scatter of several is the measure.
func TestOnToyFieldsTruthIsTheClosedForm(t *testing.T) {
	const fields = 12
	var sums, squares [3][10]float64
	for seed := range uint64(fields) {
		field, r := toyExample(t, seed)
		for p, pair := range r.Pairs {
			mean := field.IntegralConstraint(pair[0], pair[1])
			for k, w := range r.Estimates.Truth.W[p] {
				want := field.Expected(pair[0], pair[1], sky.Degrees(r.Theta.Edges[k]), sky.Degrees(r.Theta.Edges[k+1]))
				miss := w - (want-mean)/(1+mean)
				sums[p][k], squares[p][k] = sums[p][k]+miss, squares[p][k]+miss*miss
			}
		}
	}
	for p := range sums {
		for k, sum := range sums[p] {
			bias := sum / fields
			if standardError := math.Sqrt((squares[p][k]/fields - bias*bias) / (fields - 1)); !(math.Abs(bias) < 3*standardError) {
				t.Errorf("Truth[%d][%d] is off by %.4f ± %.4f", p, k, bias, standardError)
			}
		}
	}
}
