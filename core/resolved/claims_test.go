package resolved_test

import (
	"math"
	"testing"

	"wtheta/core/analysis"
	"wtheta/core/internal/validation"
	"wtheta/core/mock"
)

// survey analyses many fields, first with all their spectra and then with each variant. It returns
// a tally for each, of which the first is called "all spectra".
func survey(t *testing.T, o mock.Options, fields int, variants map[string]option) map[string]*tally {
	tallies := map[string]*tally{"all spectra": {}}
	for name := range variants {
		tallies[name] = &tally{}
	}
	// A quick run keeps the 70,000 galaxies, which the tests need, and spares itself the larger angles.
	largest := validation.Size(anglesUpTo(0.1, smallAngles), func(*analysis.Settings) {})
	bins := func(s *analysis.Settings) {
		largest(s)
		fromTheDefault(s)
	}
	var depth trial
	for seed := range fields {
		o.Seed = uint64(9000 + seed)
		f := generate(t, o)
		complete := f.analyze(t, bins, withCovariance)
		depth.add(t, f, complete)
		tallies["all spectra"].add(complete, complete)
		for name, variant := range variants {
			tallies[name].add(f.analyze(t, bins, variant), complete)
		}
	}
	for name, y := range tallies {
		t.Logf("%s: %v", name, y)
	}
	t.Log(&depth)
	return tallies
}

// wantUnbiased allows each Resolved auto some bias, and two standard errors.
func wantUnbiased(t *testing.T, y *tally, allowed float64) {
	t.Helper()
	for class := range autos {
		if ratio, _ := y.resolved.of(class); !(math.Abs(ratio-1) <= allowed+2*y.resolved.standardError(class)) {
			t.Errorf("Resolved / Truth is %v, want 1 ± %g", &y.resolved, allowed)
		}
	}
}

// wantShare wants a count of at least some share of the fields. The few fields of a quick run
// only have to give a majority.
func wantShare(t *testing.T, what string, count int, y *tally, share float64) {
	t.Helper()
	if float64(count) < validation.Size(0.51, share)*float64(y.fields) {
		t.Errorf("%s on %d of %d fields", what, count, y.fields)
	}
}

func wantHalvedErrorsCaught(t *testing.T, all map[string]*tally) {
	t.Helper()
	const code = "no-model-fits"
	wantShare(t, "halved errors are caught", all["halved errors"].warned[code], all["halved errors"], 0.9)
	for _, name := range []string{"all spectra", "right errors"} {
		wantShare(t, name+": there is no false alarm", all[name].fields-all[name].warned[code], all[name], 0.9)
	}
}

func TestOnThinStructuresResolvedIsUnbiasedAndRecommended(t *testing.T) {
	variants := map[string]option{"5% spectra": someSpectra, "right errors": stated(1), "halved errors": stated(0.5)}
	if validation.Size(false, true) {
		variants["errors 20% too small"], variants["from 0.01°"] = stated(0.8), anglesUpTo(math.Sqrt(0.1), smallAngles+2)
	}
	all := survey(t, mock.Options{Scenario: "optimistic"}, validation.Size(10, 40), variants)
	y := all["all spectra"]
	wantUnbiased(t, y, 0.05)
	wantUnbiased(t, all["5% spectra"], 0.05)
	wantShare(t, "Resolved is recommended", y.recommended["resolved"], y, 0.85)
	wantHalvedErrorsCaught(t, all)
	if ratio, _ := y.weighted.of(1); ratio < 1.2 {
		t.Errorf("Decontaminated Weighted / Truth is %.2f in the middle bin: these fields do not show the overshoot", ratio)
	}
}

func TestOnBinFillingStructuresDecontaminatedWeightedIsRecommended(t *testing.T) {
	variants := map[string]option{"right errors": stated(1), "halved errors": stated(0.5)}
	if validation.Size(false, true) {
		variants["from 0.01°"] = anglesUpTo(math.Sqrt(0.1), smallAngles+2)
	}
	all := survey(t, mock.Options{Scenario: "optimistic", FillBins: true}, validation.Size(3, 40), variants)
	y := all["all spectra"]
	wantShare(t, "Decontaminated Weighted is recommended", y.recommended["decontaminatedWeighted"], y, 0.85)
	wantHalvedErrorsCaught(t, all)
}

func TestWithPessimisticPDFsResolvedIsUnbiased(t *testing.T) {
	all := survey(t, mock.Options{Scenario: "pessimistic"}, validation.Size(3, 40), map[string]option{"given probabilities": givenColumns})
	wantUnbiased(t, all["all spectra"], 0.05)
	wantUnbiased(t, all["given probabilities"], 0.05)
}

func TestUnderAnEvolvingAmplitudeResolvedIsWithinATenth(t *testing.T) {
	wantUnbiased(t, survey(t, mock.Options{Scenario: "optimistic", Evolution: 0.5}, validation.Size(3, 40), nil)["all spectra"], 0.1)
}
