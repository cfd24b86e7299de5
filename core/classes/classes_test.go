package classes_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"wtheta/core/catalog"
	"wtheta/core/classes"
	"wtheta/core/fault"
	"wtheta/core/pdf"
)

type (
	options = classes.Options
	values  = []float64
)

var (
	nan   = math.NaN()
	edges = values{0.7, 0.8, 0.9}
)

func phi(x float64) float64 { return math.Erfc(-x/math.Sqrt2) / 2 }

func repeat(v float64, n int) values { return slices.Repeat(values{v}, n) }

// placed gives a catalogue positions, with RA the row's number modulo 360.
func placed(c catalog.Catalog) *catalog.Catalog {
	n := len(c.Z)
	if c.Prob != nil {
		n = len(c.Prob[0])
	}
	c.RA, c.Dec = make(values, n), make(values, n)
	for row := range n {
		c.RA[row] = float64(row % 360)
	}
	return &c
}

// assign also checks what must hold of every assignment.
func assign(t *testing.T, c catalog.Catalog, o options) *classes.Assignment {
	t.Helper()
	objects := placed(c)
	a, err := classes.Assign(objects, o)
	if err != nil {
		t.Fatal(err)
	}
	for i := range a.Rows {
		total := 0.0
		for _, p := range q(a, i) {
			total += math.Abs(p)
		}
		if !(math.Abs(total-1) < 1e-12) {
			t.Fatalf("object %d has q = %v", i, q(a, i))
		}
	}
	rows := len(a.Rows)
	for _, d := range a.Dropped {
		rows += d.Count
	}
	if rows != len(objects.RA) {
		t.Fatalf("%d of %d rows are accounted for", rows, len(objects.RA))
	}
	return a
}

func q(a *classes.Assignment, i int) (p values) {
	for _, column := range a.Q {
		p = append(p, column[i])
	}
	return p
}

func wantNear(t *testing.T, what string, tolerance float64, got values, want ...float64) {
	t.Helper()
	if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) <= tolerance }) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func wantPrinted(t *testing.T, got any, want string) {
	t.Helper()
	if fmt.Sprint(got) != want {
		t.Errorf("got %v, want %s", got, want)
	}
}

// wantWarnings takes all the codes that there must be, in order.
func wantWarnings(t *testing.T, a *classes.Assignment, codes ...string) {
	t.Helper()
	if !slices.EqualFunc(a.Warnings, codes, func(w fault.Warning, code string) bool { return w.Code == code }) {
		t.Fatalf("got the warnings %v, want %v", a.Warnings, codes)
	}
}

func TestWithoutRedshiftsOrProbabilitiesThereIsOneClass(t *testing.T) {
	a, err := classes.Assign(&catalog.Catalog{RA: values{1, 2}, Dec: values{3, 4}}, options{})
	if err != nil {
		t.Fatal(err)
	}
	wantPrinted(t, []any{a.Classes, a.Q, a.Warnings}, "[[{all true 2 0}] [[1 1]] []]")
	wantWarnings(t, assign(t, catalog.Catalog{Z: values{0.5}}, options{}), "one-class")
}

func TestABinHoldsItsLowerEdgeAndNotItsUpper(t *testing.T) {
	a := assign(t, catalog.Catalog{Z: values{0.69, 0.7, 0.8, 0.9}}, options{ZEdges: edges})
	wantPrinted(t, []any{a.Rows, a.Observed, a.Q}, "[[1 2] [0 1] [[1 0] [0 1]]]")
	wantPrinted(t, a.Dropped, "[{their redshift is below 0.7 1 [0] [0]} {their redshift is 0.9 or more 1 [3] [0]}]")
	wantWarnings(t, a, "no-redshift-errors")
}

func TestAGaussianIsCutAtTheOuterEdgesAndRenormalised(t *testing.T) {
	low, high := phi(1)-phi(-1), phi(3)-phi(1)
	for _, c := range []struct {
		zErr  values
		sigma float64
	}{{values{0.05}, 0}, {nil, 0.05 / 1.75}} {
		a := assign(t, catalog.Catalog{Z: values{0.75}, ZErr: c.zErr}, options{ZEdges: edges, ZSigma: c.sigma})
		wantNear(t, "q", 1e-14, q(a, 0), low/(low+high), high/(low+high))
		wantWarnings(t, a, "truncated", "uncalibrated")
		if !strings.Contains(a.Warnings[0].Message, "16.0%") { // Φ(−1) + Φ(−3)
			t.Error(a.Warnings[0].Message)
		}
	}
}

func TestASecondModeTakesHalfTheProbability(t *testing.T) {
	a := assign(t, catalog.Catalog{Z: values{0.75, 0.75}, ZErr: values{0.001, 0.001}, ZAlt: values{0.88, nan}}, options{ZEdges: edges})
	wantPrinted(t, []any{a.Observed, a.Q}, "[[0 0] [[0.5 1] [0.5 0]]]")
}

func TestAnInvalidErrorOrPDFCostsOnlyItsOwnRow(t *testing.T) {
	histogram := &pdf.Histogram{Edges: edges, Density: values{0, 0, 3, 1}}
	for _, c := range []catalog.Catalog{
		{Z: values{0.75, 0.75}, ZErr: values{nan, 0.001}},
		{Z: values{nan, 0.75}, PDFs: histogram},
		{Z: values{nan, 0.75}, PDFs: histogram, Prob: []values{{0.5, 0.5}}},
	} {
		a := assign(t, c, options{ZEdges: edges})
		wantPrinted(t, []any{a.Rows, a.Warnings[0].Code}, "[[1] invalid-probabilities]")
	}
	wantNear(t, "q", 1e-14, q(assign(t, catalog.Catalog{Z: values{nan, 0.75}, PDFs: histogram}, options{ZEdges: edges}), 0), 0.75, 0.25)
}

func TestAnOutsideClassNeedsFiftyObjectsAndFivePercent(t *testing.T) {
	for _, c := range []struct {
		below, inside, above int
		outside, want        string
	}{
		{50, 900, 50, "", "[{0.7–0.8 true 900 0} {below false 50 0} {above false 50 0}]"},
		{50, 901, 50, "", "[{0.7–0.8 true 901 0}]"},
		{49, 100, 50, "", "[{0.7–0.8 true 100 0} {above false 50 0}]"},
		{500, 100, 500, "truncate", "[{0.7–0.8 true 100 0}]"},
	} {
		z := slices.Concat(repeat(0.6, c.below), repeat(0.75, c.inside), repeat(0.9, c.above))
		wantPrinted(t, assign(t, catalog.Catalog{Z: z}, options{ZEdges: edges[:2], Outside: c.outside}).Classes, c.want)
	}
}

func TestTwelveBinsAndBothOutsideClassesShareEachGaussian(t *testing.T) {
	var z, twelve values
	for k := range 13 {
		twelve = append(twelve, 0.4+0.05*float64(k))
	}
	for row := range 1000 {
		z = append(z, 0.2005+float64(row)/1000)
	}
	a := assign(t, catalog.Catalog{Z: z, ZErr: repeat(0.2, len(z))}, options{ZEdges: twelve})
	for row, own := range z {
		var want values
		for k := range 12 {
			want = append(want, phi((twelve[k+1]-own)/0.2)-phi((twelve[k]-own)/0.2))
		}
		wantNear(t, "q", 1e-14, q(a, row), append(want, phi((0.4-own)/0.2), phi((own-1)/0.2))...)
	}
	wantPrinted(t, a.Classes[11:], "[{0.95–1 true 50 0} {below false 200 0} {above false 200 0}]")
}

func TestOneProbabilityColumnMakesTwoClasses(t *testing.T) {
	labels := catalog.Labels{Names: []string{"galaxy", "star"}, Index: []int32{1, 0, 0, 0}}
	a := assign(t, catalog.Catalog{Prob: []values{{0.75, -99, 0.125, 1.5}}, ProbNames: []string{"p_star"}, ClassTrue: labels}, options{})
	wantPrinted(t, a.Classes, "[{p_star true 1 1} {not p_star true 1 1}]")
	wantPrinted(t, []any{a.Rows, a.Observed, a.True, a.Q}, "[[0 2] [0 1] [0 1] [[0.75 0.125] [0.25 0.875]]]")
	wantWarnings(t, a, "invalid-probabilities", "labels-matched")
}

func TestProbabilitiesWithinOnePercentAreRenormalisedAndOthersReported(t *testing.T) {
	a := assign(t, catalog.Catalog{Prob: []values{{0.33, 0.2, 0.5, nan}, {0.33, 0.3, 0.3, 0.5}, {0.33, 0.509, 0.189, 0.5}}}, options{})
	wantNear(t, "q", 1e-15, append(q(a, 0), q(a, 1)...), 1./3, 1./3, 1./3, 0.2/1.009, 0.3/1.009, 0.509/1.009)
	wantPrinted(t, []any{a.Observed, a.Dropped[0].RA, a.Dropped[1].RA}, "[[0 2] [3] [2]]")
}

func TestThePointRedshiftDecidesTheObservedClassAndGivenProbabilitiesStay(t *testing.T) {
	a := assign(t, catalog.Catalog{Z: repeat(0.75, 60), ZTrue: repeat(0.75, 60), Prob: []values{repeat(0.25, 60), repeat(0.75, 60)}}, options{ZEdges: edges})
	wantPrinted(t, []any{a.Observed[0], q(a, 0), a.Options.Calibrate}, "[0 [0.25 0.75] none]")
}

func TestTrueClassesAreMatchedByNameOrByNumber(t *testing.T) {
	for _, names := range [][]string{{"QSO", "star"}, {"0", "2"}, {"1", "3"}} {
		c := catalog.Catalog{Prob: []values{{1, 1}, {0, 0}, {0, 0}}, ProbNames: []string{"p_qso", "p_galaxy", "PROB_STAR"}}
		c.ClassTrue = catalog.Labels{Names: names, Index: []int32{1, 0}}
		wantPrinted(t, assign(t, c, options{}).True, "[2 0]")
	}
}

func TestTruthNeedsEveryObjectsClass(t *testing.T) {
	for last, want := range map[float64]string{0.71: "[1 0]", 0.95: "[]", nan: "[]"} {
		wantPrinted(t, assign(t, catalog.Catalog{Z: values{0.75, 0.85}, ZTrue: values{0.81, last}}, options{ZEdges: edges}).True, want)
	}
}

func TestWhatCannotBeClassifiedIsRefusedWithItsCause(t *testing.T) {
	z, p := catalog.Catalog{Z: values{0.75}}, catalog.Catalog{Prob: []values{{0.5}, {0.25}, {0.25}}}
	unclear := p
	unclear.ClassTrue = catalog.Labels{Names: []string{"1", "2"}, Index: []int32{0}}
	for _, c := range []struct {
		catalog.Catalog
		options
		code  fault.Code
		words string
	}{
		{z, options{ZEdges: values{0.7}}, fault.BadBins, "makes no bin"},
		{z, options{ZEdges: values{0.8, 0.7}}, fault.BadBins, "must increase"},
		{z, options{ZEdges: values{0.7, nan}}, fault.BadBins, "finite"},
		{z, options{ZEdges: values{2, 3}}, fault.BadBins, "run from 0.75 to 0.75"},
		{z, options{ZEdges: make(values, 14)}, fault.OverLimit, "12 classes"},
		{z, options{ZEdges: edges, ZSigma: -1}, fault.BadOption, "between 0 and 1"},
		{z, options{ZEdges: edges, Outside: "drop"}, fault.BadOption, "auto or truncate"},
		{z, options{ZEdges: edges, Calibrate: "spec"}, fault.MissingColumn, "spectroscopic redshifts"},
		{z, options{ZEdges: edges, Calibrate: "self"}, fault.BadOption, "needs redshift likelihoods"},
		{p, options{ZEdges: edges}, fault.BadBins, "need 4 redshift edges"},
		{unclear, options{}, fault.BadValue, "cannot be matched"},
		{catalog.Catalog{Prob: []values{{50}}}, options{}, fault.EmptySample, "outside 0…1"},
	} {
		_, err := classes.Assign(placed(c.Catalog), c.options)
		if own := (*fault.Error)(nil); !errors.As(err, &own) || own.Code != c.code || !strings.Contains(own.Message, c.words) {
			t.Errorf("got %v, want %s with %q", err, c.code, c.words)
		}
	}
}
