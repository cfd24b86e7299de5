package classes_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"wtheta/core/catalog"
	"wtheta/core/classes"
	"wtheta/core/internal/shareddata"
	"wtheta/core/pdf"
	"wtheta/core/table"
)

// survey draws true redshifts from N(0.85, 0.07²), and scatters them by 0.03 (1 + z) without a cut.
func survey(n int, seed uint64) (c catalog.Catalog) {
	random := rand.New(rand.NewPCG(seed, 1))
	for range n {
		z := 0.85 + 0.07*random.NormFloat64()
		c.ZTrue, c.Z = append(c.ZTrue, z), append(c.Z, z+0.03*(1+z)*random.NormFloat64())
	}
	return c
}

// fractions returns the mean q of each observed class, row by row.
func fractions(a *classes.Assignment) values {
	m := len(a.Classes)
	f := make(values, m*m)
	for i, observed := range a.Observed {
		row, share := f[int(observed)*m:], 1/float64(a.Classes[observed].Count)
		for class := range m {
			row[class] += share * a.Q[class][i]
		}
	}
	return f
}

func largestGap(a, b values) (gap float64) {
	for k := range a {
		gap = max(gap, math.Abs(a[k]-b[k]))
	}
	return gap
}

// add appends n objects that are observed at z and truly at zTrue.
func add(c *catalog.Catalog, n int, z, zTrue float64) {
	c.Z, c.ZTrue = append(c.Z, repeat(z, n)...), append(c.ZTrue, repeat(zTrue, n)...)
}

func TestSpecGivesEachIntervalTheFractionsOfItsSpectra(t *testing.T) {
	var c catalog.Catalog
	add(&c, 1, 0.705, nan)
	add(&c, 1, 0.795, nan)
	add(&c, 1, 0.805, nan)
	add(&c, 60, 0.71, 0.75) // too few, so joined by the next
	add(&c, 40, 0.73, 0.85)
	add(&c, 30, 0.75, 0.75)
	add(&c, 70, 0.75, 0.85)
	add(&c, 20, 0.79, 0.85) // left over, and not merged across the edge
	add(&c, 45, 0.81, 0.85)
	add(&c, 5, 0.89, 0.75)
	add(&c, 9, 0.89, 2) // in no class
	a := assign(t, c, options{ZEdges: edges})
	wantNear(t, "q", 1e-14, slices.Concat(q(a, 0), q(a, 1), q(a, 2)), 0.6, 0.4, 0.25, 0.75, 0.1, 0.9)
	var got values
	for _, in := range a.Calibration {
		got = append(got, in.ZMin, in.ZMax, float64(in.Spectra), in.Predicted[0], in.Observed[0])
	}
	wantNear(t, "intervals", 1e-14, got, 0.7, 0.74, 100, 1, 0.6, 0.74, 0.8, 120, 1, 0.25, 0.8, 0.9, 50, 0, 0.1)
	wantNear(t, "mean redshifts", 1e-14, values{a.Calibration[0].ZMean, a.Calibration[1].ZMean, a.Calibration[2].ZMean},
		(0.705+60*0.71+40*0.73)/101, (0.795+100*0.75+20*0.79)/121, (0.805+45*0.81+14*0.89)/60)
	wantPrinted(t, a.Classes, "[{0.7–0.8 true 222 220} {0.8–0.9 true 60 59}]")
	wantWarnings(t, a, "truncated", "spectra-assumed-representative")
	if !strings.Contains(a.Warnings[0].Message, "279 spectra, 3.2%") {
		t.Error(a.Warnings[0].Message)
	}
}

func TestAClassWithUnderFiftySpectraStaysUncalibrated(t *testing.T) {
	var c catalog.Catalog
	add(&c, 49, 0.75, 0.85)
	add(&c, 50, 0.85, 0.75)
	for _, method := range []string{classes.Spec, classes.SpecRescale} {
		a := assign(t, c, options{ZEdges: edges, Calibrate: method})
		wantNear(t, method, 1e-14, append(q(a, 0), q(a, 49)...), 1, 0, 1, 0)
		wantWarnings(t, a, "few-spectra")
		a = assign(t, c, options{ZEdges: edges, Calibrate: method, ZSigma: 0.05 / 1.75})
		wantNear(t, method, 1e-14, q(a, 0)[:1], (phi(1)-phi(-1))/(phi(3)-phi(-1)))
	}
}

func TestSpectraCountByTheirSurveyWeights(t *testing.T) {
	c := catalog.Catalog{Weight: append(repeat(3, 50), repeat(1, 50)...)}
	add(&c, 50, 0.75, 0.75)
	add(&c, 50, 0.75, 0.85)
	wantNear(t, "q", 1e-14, q(assign(t, c, options{ZEdges: edges}), 0), 0.75, 0.25)
}

func TestRescalingMultipliesEveryObjectsOddsAlike(t *testing.T) {
	// Odds of 1 and 1/3, tripled, are probabilities of 3/4 and 1/2, whose mean is 125/200.
	c := catalog.Catalog{Prob: []values{append(repeat(0.5, 100), repeat(0.25, 100)...)}}
	add(&c, 125, 0.75, 0.75)
	add(&c, 75, 0.75, 0.85)
	a := assign(t, c, options{ZEdges: edges, Calibrate: classes.SpecRescale})
	wantNear(t, "q", 1e-4, values{a.Q[0][0], a.Q[0][199]}, 0.75, 0.5) // where the iteration stops
}

func TestWithEverySpectrumBothCalibrationsGiveTheTrueFractions(t *testing.T) {
	c := survey(5000, 1)
	for _, sigma := range []float64{0, 0.001, 0.015, 0.03, 0.3} { // right or wrong
		for _, method := range []string{classes.Spec, classes.SpecRescale} {
			a := assign(t, c, options{ZEdges: values{0.8, 0.85, 0.9}, ZSigma: sigma, Calibrate: method})
			wantNear(t, method, 1e-12, fractions(a), trueFractions(a, c.ZTrue)...)
		}
	}
}

func TestSelfFindsTheTrueFractionsWithoutSpectra(t *testing.T) {
	for seed, bins := range []values{{0.7, 0.8, 0.9, 1}, {0, 0.8, 0.9, 2}} {
		c := survey(70_000, uint64(seed))
		want := trueFractions(assign(t, c, options{ZEdges: bins}), c.ZTrue)
		c.ZTrue = nil
		self := largestGap(fractions(assign(t, c, options{ZEdges: bins, ZSigma: 0.03, Calibrate: classes.Self})), want)
		raw := largestGap(fractions(assign(t, c, options{ZEdges: bins, ZSigma: 0.03})), want)
		c.ZErr = make(values, len(c.Z))
		for row, z := range c.Z {
			c.ZErr[row] = math.Round(30*(1+z)) / 1000
		}
		column := largestGap(fractions(assign(t, c, options{ZEdges: bins, Calibrate: classes.Self})), want)
		t.Logf("edges %v: off by %.4f with σ0, %.4f with a column of errors, and %.4f uncalibrated", bins, self, column, raw)
		if !(self < 0.02 && column < 0.02 && raw > 0.05) {
			t.Fail()
		}
	}
}

// trueFractions counts the true redshifts of each observed class, among those that are in some class.
func trueFractions(a *classes.Assignment, zTrue values) values {
	m, bins := len(a.Classes), a.Options.ZEdges
	f, totals := make(values, m*m), make(values, m)
	for i, row := range a.Rows {
		for k, class := range a.Classes {
			z := zTrue[row]
			if class.Target && bins[k] <= z && z < bins[k+1] || class.Name == "below" && z < bins[0] || class.Name == "above" && z >= bins[len(bins)-1] {
				f[int(a.Observed[i])*m+k]++
				totals[a.Observed[i]]++
			}
		}
	}
	for k := range f {
		f[k] /= totals[k/m]
	}
	return f
}

func TestSelfApproachesTheGaussianPosterior(t *testing.T) {
	// With a prior N(0.85, 0.07²) and an error of 0.05, the posterior is a Gaussian too.
	const shrink = 0.07 * 0.07 / (0.07*0.07 + 0.05*0.05)
	random := rand.New(rand.NewPCG(7, 8))
	c := catalog.Catalog{Z: values{0.75, 0.82, 0.9}, ZErr: repeat(0.05, 40_000)}
	for len(c.Z) < len(c.ZErr) {
		c.Z = append(c.Z, 0.85+math.Hypot(0.07, 0.05)*random.NormFloat64())
	}
	a := assign(t, c, options{ZEdges: values{0, 0.8, 2}, Calibrate: classes.Self})
	for i, z := range c.Z[:3] {
		wantNear(t, "q", 0.02, q(a, i)[:1], phi((0.8-0.85-shrink*(z-0.85))/(0.05*math.Sqrt(shrink))))
	}
	wantWarnings(t, a, "self-calibrated")
}

func Test2SLAQJoinedWithItsSpectraHasItsKnownContamination(t *testing.T) {
	var tables []*table.Table
	for _, name := range []string{"2slaq_phot.fits", "2slaq_spec.dat"} {
		opened, err := table.Open(table.Bytes(name, shareddata.Read(t, "data/"+name)), "")
		if err != nil {
			t.Fatal(err)
		}
		tables = append(tables, opened)
	}
	for _, join := range []catalog.Join{{}, {ID: "id=1"}} {
		c, err := catalog.Load(tables[0], tables[1:], catalog.Options{Columns: catalog.Columns{ZTrue: "join1:4"}, Join: []catalog.Join{join}})
		if err != nil {
			t.Fatal(err)
		}
		f := fractions(assign(t, *c, options{ZEdges: values{0, 0.5, 0.57, 2}}))
		// 37%, 52% and 42% are in the wrong bin. The counts are numpy's.
		wantNear(t, "purity", 1e-12, values{f[0], f[4], f[8]}, 2658./4188, 2751./5720, 1857./3225)
	}
}

func TestSelfTakesGivenPDFsAsTheyAreWhateverSigma0Says(t *testing.T) {
	c := survey(500, 1)
	c.ZTrue, c.PDFs = nil, &pdf.Gaussian{Mean: c.Z, Sigma: repeat(0.02, len(c.Z))}
	o := options{ZEdges: edges, Calibrate: classes.Self}
	want := assign(t, c, o).Q[0]
	o.ZSigma = 0.03
	wantNear(t, "q", 0, assign(t, c, o).Q[0], want...)
}

func TestSelfCountsEveryObjectOfARoundedRedshift(t *testing.T) {
	rounded := catalog.Catalog{Z: survey(2000, 1).Z}
	apart := catalog.Catalog{Z: make(values, len(rounded.Z))}
	for row, z := range rounded.Z {
		rounded.Z[row], rounded.Weight = math.Round(100*z)/100+0.001, append(rounded.Weight, float64(1+row%3))
		apart.Z[row], apart.Weight = rounded.Z[row]+1e-14*float64(row), rounded.Weight
	}
	o := options{ZEdges: edges, ZSigma: 0.03, Calibrate: classes.Self}
	wantNear(t, "q", 1e-6, assign(t, rounded, o).Q[0], assign(t, apart, o).Q[0]...) // likelihoods are kept in float32
}
