package classes_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"wtheta/core/catalog"
	"wtheta/core/pdf"
)

// twoShells scatters redshifts of 0.75 and 0.85 by 0.06, and keeps those that land from lo to hi.
// Unless gap is NaN, each has a second mode that far away, and comes from either.
func twoShells(lo, hi, gap float64) (c catalog.Catalog) {
	random := rand.New(rand.NewPCG(9, 9))
	for len(c.Z) < 3900 {
		zTrue, toOther := 0.75+0.1*float64(random.IntN(2)), gap*float64(2*random.IntN(2)-1)
		z := zTrue + 0.06*random.NormFloat64()
		if !math.IsNaN(gap) && random.IntN(2) == 0 {
			z -= toOther
		}
		if lo <= z && z < hi {
			c.ZTrue, c.Z, c.ZAlt = append(c.ZTrue, zTrue), append(c.Z, z), append(c.ZAlt, z+toOther)
		}
	}
	return c
}

// wantScale wants a factor within three standard errors of the median, where the share of the
// scales below it is ½ ± 1.5/√n, and wants that to decide it to 25%.
func wantScale(t *testing.T, name string, c catalog.Catalog, want float64) {
	t.Helper()
	scales := assign(t, c, options{ZEdges: edges}).ErrorScales(placed(c))
	middle, reach := len(scales)/2, int(1.5*math.Sqrt(float64(len(scales))))
	if lo, hi := scales[middle-reach], scales[middle+reach]; !(0.75*want < lo && lo < want && want < hi && hi < 1.25*want) {
		t.Errorf("%s: the scale is %.3f, from %.3f to %.3f, want %g", name, scales[middle], lo, hi, want)
	}
}

func TestTheErrorScaleIsTheSameWithAndWithoutACutInPointRedshift(t *testing.T) {
	for name, c := range map[string]catalog.Catalog{
		"uncut":            twoShells(-9, 9, nan),
		"cut":              twoShells(0.7, 0.9, nan),
		"cut on one side":  twoShells(0.77, 9, nan),
		"two modes, uncut": twoShells(-9, 9, 0.3),
		"two modes, cut":   twoShells(0.5, 0.9, 0.3),
	} {
		for _, want := range []float64{0.5, 1, 2} {
			c.ZErr = repeat(0.06/want, len(c.Z))
			wantScale(t, name, c, want)
		}
	}
}

func TestPDFsAreJudgedAsPosteriors(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 9))
	var c catalog.Catalog
	for range 3900 {
		z := 0.7 + 0.2*random.Float64()
		c.Z, c.ZTrue = append(c.Z, z), append(c.ZTrue, z+0.06*random.NormFloat64())
	}
	for _, want := range []float64{1, 2} {
		c.PDFs = &pdf.Gaussian{Mean: c.Z, Sigma: repeat(0.06/want, len(c.Z))}
		wantScale(t, "posteriors", c, want)
	}
}
