package classes

import (
	"math"
	"slices"

	"wtheta/core/catalog"
	"wtheta/core/pdf"
)

// widestScale bounds a factor on the redshift errors.
const widestScale = 10

// ErrorScales returns, in ascending order, a factor for each of an even sample of the spectra: that on
// its error or PDF by which half of all misses would be smaller than its own. So their median is how
// many times wider the scatter is than stated. They are nil where the spectra are too few.
//
// c is the catalogue that was assigned. All its rows count, in a class or not.
func (a *Assignment) ErrorScales(c *catalog.Catalog) (scales []float64) {
	const most = 4000
	if c.ZTrue == nil || c.Z == nil || a.PDFs == nil {
		return nil
	}
	rows, lo, hi := withBothRedshifts(c)
	for k := 0; k < len(rows); k += 1 + len(rows)/most {
		row := int(rows[k])
		if !a.PDFs.Valid(row) {
			continue
		}
		if from, to := a.PDFs.Span(row); from == to {
			continue
		}
		if g, ok := a.PDFs.(*pdf.Gaussian); ok && c.PDFs == nil {
			scales = append(scales, scaleOfError(g, row, c.ZTrue[row], lo, hi))
		} else {
			scales = append(scales, scaleOfPDF(a.PDFs, row, c.ZTrue[row]))
		}
	}
	if len(scales) < spectraPerClass {
		return nil
	}
	slices.Sort(scales)
	return scales
}

// withBothRedshifts returns those rows, and the range of their point redshifts.
func withBothRedshifts(c *catalog.Catalog) (rows []int32, lo, hi float64) {
	rows, lo, hi = make([]int32, 0, len(c.Z)), math.Inf(1), math.Inf(-1)
	for row, z := range c.Z {
		if !math.IsNaN(z + c.ZTrue[row]) {
			rows, lo, hi = append(rows, int32(row)), min(lo, z), max(hi, z)
		}
	}
	return rows, lo, hi
}

// scaleOfPDF takes a PDF to be a posterior, which no cut in point redshift changes. The true redshift
// lies at some quantile of it, and so at some number of a Gaussian's median deviations.
func scaleOfPDF(pdfs pdf.Set, row int, zTrue float64) float64 {
	var below [1]float64
	pdfs.CDF(row, []float64{zTrue}, below[:])
	return min(math.Erfinv(min(math.Abs(2*below[0]-1), 1))/math.Erfinv(0.5), widestScale)
}

// scaleOfError takes an error σ to be a likelihood, of a point redshift that was kept only from lo to
// hi. Such a cut removes the large misses, so with d this one's, the factor s solves
//
//	P(|z − z_true| < d and lo < z < hi) = ½ P(lo < z < hi),  for z ~ N(z_true, s²σ²).
//
// With a second mode, z has two centres, and its miss is from the nearer.
func scaleOfError(g *pdf.Gaussian, row int, zTrue, lo, hi float64) float64 {
	z, centers := g.Mean[row], []float64{zTrue}
	if g.Alt != nil && !math.IsNaN(g.Alt[row]) {
		centers = append(centers, zTrue+z-g.Alt[row])
	}
	first, last := slices.Min(centers), slices.Max(centers)
	miss := min(math.Abs(z-first), math.Abs(z-last))

	// The point redshifts that are kept: within the miss of a centre but not between the centres, and all.
	near, between, all := kept{first - miss, last + miss}.within(lo, hi), kept{first + miss, last - miss}.within(lo, hi), kept{lo, hi}

	const halvings = 16
	scale := widestScale / 2.0
	for k, step := 0, scale/2; k < halvings; k, step = k+1, step/2 {
		if sigma := scale * g.Sigma[row]; near.chance(centers, sigma)-between.chance(centers, sigma) < all.chance(centers, sigma)/2 {
			scale -= step
		} else {
			scale += step
		}
	}
	return scale
}

// kept is a range of point redshift.
type kept struct{ from, to float64 }

func (k kept) within(lo, hi float64) kept { return kept{max(k.from, lo), min(k.to, hi)} }

// chance sums that of the range over Gaussians around some centres.
func (k kept) chance(centers []float64, sigma float64) (sum float64) {
	if k.from < k.to {
		for _, center := range centers {
			sum += pdf.Normal((k.to-center)/sigma) - pdf.Normal((k.from-center)/sigma)
		}
	}
	return sum
}
