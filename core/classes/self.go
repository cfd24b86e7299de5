package classes

import (
	"math"
	"slices"

	"wtheta/core/catalog"
	"wtheta/core/pdf"
)

const (
	shellWidth = 0.01
	farthest   = 20 // no shell lies much past this redshift, whatever a stray row says
	selfRounds = 50
	// maxLikelihoods bounds the values that the fit of n(z) stores and visits in each round. Past
	// it, n(z) comes from an even sample of the objects: about 140,000 at σ = 0.03 (1 + z).
	maxLikelihoods = 8_000_000
)

// shells are thin slices of redshift, none of which crosses a bin's edge.
type shells struct {
	edges []float64
	zone  []int // of each shell

	pdfs pdf.Set
	// With an error σ0 (1 + z), the width belongs to the true redshift, and so to the shell.
	sigma0   float64
	gaussian *pdf.Gaussian
	scale    []float64 // 1/σ of each shell
	buffer   []float64
}

// cutShells covers lo…hi, with at least some shells in each zone. Further than a distance from both
// ends of their zone, they widen in proportion.
func cutShells(b bins, lo, hi, least, fine float64) *shells {
	distance := func(steps float64) float64 {
		if steps <= fine {
			return steps
		}
		return fine * math.Exp(steps/fine-1)
	}
	s := &shells{edges: []float64{lo}}
	for zone, end := range append(slices.Clone(b.edges), hi) {
		start := s.edges[len(s.edges)-1]
		if end = min(end, hi); end <= start {
			continue
		}
		half := (end - start) / 2 // in units in which the shells are even
		if half > fine {
			half = fine * (1 + math.Log(half/fine))
		}
		n := max(math.Round(2*half/shellWidth), least)
		for k := n - 1; k >= 0; k-- {
			edge := end - distance(2*half*k/n)
			if 2*k > n {
				edge = start + distance(2*half*(n-k)/n)
			}
			s.edges, s.zone = append(s.edges, edge), append(s.zone, zone)
		}
	}
	return s
}

// of returns the same shells, ready to give the likelihoods of some PDFs.
func (s *shells) of(pdfs pdf.Set, sigma0 float64) *shells {
	s = &shells{edges: s.edges, zone: s.zone, pdfs: pdfs, buffer: make([]float64, len(s.edges))}
	if gaussian, ok := pdfs.(*pdf.Gaussian); ok && sigma0 > 0 {
		s.sigma0, s.gaussian = sigma0, gaussian
		for x := range s.zone {
			s.scale = append(s.scale, 1/(sigma0*(1+(s.edges[x]+s.edges[x+1])/2)))
		}
	}
	return s
}

// reach returns the shells first…end−1 in which a row has some likelihood.
func (s *shells) reach(row int) (first, end int) {
	lo, hi := s.pdfs.Span(row)
	if s.gaussian != nil {
		// Solve |z − z_phot| = Reach σ0 (1 + z) for z, on each side.
		own, stretch := pdf.Reach*s.gaussian.Sigma[row], pdf.Reach*s.sigma0
		lo, hi = (1+lo+own)/(1+stretch)-1, (1+hi-own)/max(1-stretch, 1e-9)-1
	}
	first, _ = slices.BinarySearch(s.edges, lo)
	end, _ = slices.BinarySearch(s.edges, hi)
	return max(first-1, 0), min(end+1, len(s.zone))
}

// likelihood returns a row's likelihood, integrated over each shell from first on. The next call
// overwrites it.
func (s *shells) likelihood(row int) (first int, values []float64) {
	first, end := s.reach(row)
	if first >= end {
		return 0, nil
	}
	values = s.buffer[:end-first]
	if s.gaussian == nil {
		s.pdfs.CDF(row, s.edges[first:end+1], s.buffer)
		for x := range values {
			values[x] = math.Abs(s.buffer[x+1] - s.buffer[x]) // rounding may make it −1e-16
		}
		return first, values
	}
	clear(values)
	s.addMode(s.gaussian.Mean[row], first, values)
	if alt := s.gaussian.Alt; alt != nil && !math.IsNaN(alt[row]) {
		s.addMode(alt[row], first, values)
	}
	return first, values
}

func (s *shells) addMode(z float64, first int, values []float64) {
	edges, scale := s.edges[first:], s.scale[first:]
	for x := range values {
		values[x] += math.Abs(pdf.Normal((edges[x+1]-z)*scale[x]) - pdf.Normal((edges[x]-z)*scale[x]))
	}
}

// fitPrior returns the density n(z) in each shell, up to a factor, by expectation–maximisation from
// a flat start. With L_i the likelihoods integrated over shells of width Δ, each round sets
//
//	n(x) ← n(x)/Δ(x) Σ_i s_i L_i(x) / Σ_y L_i(y) n(y).
func (s *shells) fitPrior(c *catalog.Catalog, rows []int32) []float64 {
	type band struct {
		first  int
		weight float64
		values []float32
	}
	size := 0.0
	for _, row := range rows {
		first, end := s.reach(int(row))
		size += float64(max(end-first, 0))
	}
	stride := max(size/maxLikelihoods, 1)
	bands := make([]band, 0, int(float64(len(rows))/stride)+1)
	var store []float32
	for at := 0.0; int(at) < len(rows); at += stride {
		row := rows[int(at)]
		first, values := s.likelihood(int(row))
		if len(store) < len(values) {
			store = make([]float32, 64*len(s.edges))
		}
		for x, v := range values {
			store[x] = float32(v)
		}
		bands, store = append(bands, band{first, influence(c, row), store[:len(values)]}), store[len(values):]
	}

	prior, gain := slices.Repeat([]float64{1}, len(s.zone)), make([]float64, len(s.zone))
	for range selfRounds {
		clear(gain)
		for _, b := range bands {
			n, g := prior[b.first:][:len(b.values)], gain[b.first:][:len(b.values)]
			evidence := 0.0
			for x, v := range b.values {
				evidence += float64(v) * n[x]
			}
			if evidence > 0 {
				share := b.weight / evidence
				for x, v := range b.values {
					g[x] += float64(v) * share
				}
			}
		}
		for x := range prior {
			prior[x] *= gain[x] / (s.edges[x+1] - s.edges[x])
		}
		normalise(prior)
	}
	return prior
}

// impliedSigma0 returns σ0 where a column of errors is σ0 (1 + z) written out, and else 0. Taking
// such errors at z_phot and not at the shell would triple the error in the fractions.
func impliedSigma0(z, zErr []float64, rows []int32) float64 {
	const rounding = 0.02 // of an error that is written with two figures
	ratio, constant := [2]float64{math.Inf(1), 0}, true
	for _, row := range rows {
		r := zErr[row] / (1 + z[row])
		ratio, constant = [2]float64{min(ratio[0], r), max(ratio[1], r)}, constant && zErr[row] == zErr[rows[0]]
	}
	if sigma0 := (ratio[0] + ratio[1]) / 2; !constant && ratio[1]-sigma0 <= rounding*sigma0 {
		return sigma0
	}
	return 0
}

// posteriors multiplies each object's likelihood by the n(z) of all the objects still in.
func (a *Assignment) posteriors(c *catalog.Catalog, pdfs pdf.Set, b bins, z []float64, observed []uint8) zoneModel {
	var rows []int32
	lo, hi := 0.0, 0.0
	for row, class := range observed {
		if class != unknown {
			rows, lo, hi = append(rows, int32(row)), min(lo, z[row]), max(hi, z[row])
		}
	}
	// Errors scatter objects to below z = 0, but none truly is there.
	if b.edges[0] < 0 {
		lo = max(lo, -0.5)
	} else {
		lo = 0
	}
	sigma0 := a.Options.ZSigma
	if c.PDFs != nil {
		sigma0 = 0
	} else if sigma0 == 0 && c.ZErr != nil {
		sigma0 = impliedSigma0(z, c.ZErr, rows)
	}
	s := cutShells(b, lo, min(hi, farthest)+1, 1, math.Inf(1)).of(pdfs, sigma0)
	prior := s.fitPrior(c, rows)
	a.likelihoods, a.prior = s, prior
	a.warn("self-calibrated", "The probabilities use the catalogue's own n(z) as their prior. That is right only if the catalogue "+
		"was not cut in photometric redshift, and if its errors or PDFs are likelihoods of the right width, with no prior in them yet.")

	raw := integrals(pdfs, b, z)
	return func(row int, p []float64) {
		clear(p)
		first, values := s.likelihood(row)
		evidence := 0.0
		for x, v := range values {
			v *= prior[first+x]
			p[s.zone[first+x]] += v
			evidence += v
		}
		if normalise(p); evidence == 0 { // a stray that the sample missed
			raw(row, p)
		}
	}
}
