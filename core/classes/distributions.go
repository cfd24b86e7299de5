package classes

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"wtheta/core/catalog"
	"wtheta/core/internal/subset"
	"wtheta/core/pdf"
)

// What stands for the true redshifts in [Distributions].
const (
	FromSpectra = "true"
	FromPDFs    = "stacked"
	FromPoints  = "point"
)

// Distributions says where in true redshift some weighted samples of the objects lie.
type Distributions struct {
	Source string
	// Edges bound shells of redshift. None crosses the edge of a bin.
	Edges []float64
	// Class is that of each shell, or a number that no class has. It is nil where the classes are not redshift bins.
	Class []int
	// Sums holds Σ_i u_i p_i(x), as [sample][shell].
	Sums [][]float64
}

// Distributions returns those of some samples, each a weight u for every kept row. Spectra, PDFs and
// point redshifts are used as the probabilities use them. It is nil without redshifts.
//
// c is the catalogue that was assigned, and shells is the result of [Assignment.Shells]. Where raw errors
// are all that is known, findPrior is asked for the n(z) that turns them into distributions. It may return nil.
func (a *Assignment) Distributions(c *catalog.Catalog, shells *Shells, samples [][]float64, findPrior func() Prior) *Distributions {
	raw := c.PDFs == nil && a.likelihoods == nil
	stack := func(s *Shells) [][]float64 {
		if raw {
			s = a.under(s, findPrior())
		}
		return s.Stack(samples, 1)
	}
	if shells != nil && len(shells.Spectra)+len(c.Prob) == 0 && a.Calibrated == nil {
		// The probabilities know no more than the PDFs, and lack their tails beyond the outer edges.
		open := a.opened().Shells(c)
		return &Distributions{Source: FromPDFs, Edges: open.Edges, Class: open.Class, Sums: stack(open)}
	}
	if shells != nil {
		d := &Distributions{Source: FromPDFs, Edges: shells.Edges, Class: shells.Class, Sums: shells.Profile(samples)}
		if len(shells.Spectra) > 0 {
			d.Source = FromSpectra
			shells.addSpectra(d.Sums, samples)
		}
		return d
	}
	z, source := c.Z, FromPoints
	if c.ZTrue != nil && !slices.ContainsFunc(a.Rows, func(row int32) bool { return math.IsNaN(c.ZTrue[row]) }) {
		z, source = c.ZTrue, FromSpectra
	}
	lo, hi := bulk(z, a.Rows)
	if !(lo < hi) {
		return nil
	}
	if len(a.Options.ZEdges) == 0 && source == FromPoints && a.PDFs != nil {
		if whole := a.shellsAsOne(c, lo, hi); whole != nil {
			return &Distributions{Source: FromPDFs, Edges: whole.Edges, Sums: stack(whole)}
		}
	}
	return a.histograms(z, source, lo, hi, samples)
}

// bulk returns the range of some rows' redshifts, without strays that lie far from all the others.
func bulk(z []float64, rows []int32) (lo, hi float64) {
	const probes, tail = 2000, 500
	var sample []float64
	subset.Thin(min(len(rows), len(z)), probes, func(i int) {
		if value := z[rows[i]]; math.Abs(value) < farthest {
			sample = append(sample, value)
		}
	})
	if len(sample) == 0 {
		return 0, 0
	}
	slices.Sort(sample)
	from, to := sample[len(sample)/tail], sample[len(sample)-1-len(sample)/tail]
	lo, hi = from, to
	for _, row := range rows {
		if value := z[row]; (value < lo || value > hi) && value >= from-(to-from) && value <= to+(to-from) {
			lo, hi = min(lo, value), max(hi, value)
		}
	}
	return lo, hi
}

// opened returns the same assignment with both outside classes, which may hold no object.
func (a *Assignment) opened() *Assignment {
	open := *a
	for _, name := range outsideNames {
		if !slices.ContainsFunc(a.Classes, func(class Class) bool { return !class.Target && class.Name == name }) {
			open.Classes = append(slices.Clip(open.Classes), Class{Name: name})
		}
	}
	return &open
}

// Prior is a density of true redshift, up to a factor.
type Prior func(z float64) float64

// under returns the same shells with a prior, or as they are for nil.
func (a *Assignment) under(s *Shells, prior Prior) *Shells {
	const samples = 4 // in a shell
	if prior == nil {
		return s
	}
	own := *s
	own.prior = make([]float64, len(s.Class))
	for x := range own.prior {
		for k := range samples {
			own.prior[x] += prior(s.Edges[x] + (s.Edges[x+1]-s.Edges[x])*(float64(k)+0.5)/samples)
		}
	}
	own.likelihoods = s.likelihoods.of(s.likelihoods.pdfs, a.Options.ZSigma*cmp.Or(a.Options.ErrorScale, 1))
	return &own
}

// shellsAsOne returns those of one bin that holds every object, or nil where the PDFs have no width.
func (a *Assignment) shellsAsOne(c *catalog.Catalog, lo, hi float64) *Shells {
	const probes = 200
	from, to := lo, hi
	subset.Thin(len(a.Rows), probes, func(i int) {
		if row := int(a.Rows[i]); a.PDFs.Valid(row) {
			first, last := a.PDFs.Span(row)
			from, to = min(from, lo+first-c.Z[row]), max(to, hi+last-c.Z[row])
		}
	})
	one := Assignment{
		Classes: []Class{{Target: true}}, Rows: a.Rows, Observed: make([]uint8, len(a.Rows)), PDFs: a.PDFs,
		Options: Options{ZEdges: []float64{max(from, min(lo, 0)), min(to, farthest)}},
	}
	return one.Shells(&catalog.Catalog{Z: c.Z})
}

// histograms takes each object to lie at z.
func (a *Assignment) histograms(z []float64, source string, lo, hi float64, samples [][]float64) *Distributions {
	const least = 20 // shells in a zone
	b := bins{edges: a.Options.ZEdges}
	if len(b.edges) > 0 {
		b = a.bins()
		lo, hi = min(lo, b.edges[1]-shellWidth), max(hi, b.edges[len(b.edges)-2]+shellWidth)
	}
	cut := cutShells(b, lo, math.Nextafter(hi, math.Inf(1)), least, fineShells)
	d := &Distributions{Source: source, Edges: cut.edges, Sums: make([][]float64, len(samples))}
	if len(b.edges) > 0 {
		d.Class = b.classesOf(cut.zone)
	}
	for k := range d.Sums {
		d.Sums[k] = make([]float64, len(cut.zone))
	}
	subset.InPieces(len(a.Rows), func(from, to int) {
		for i := from; i < to; i++ {
			shell := shellOf(d.Edges, z[a.Rows[i]])
			for k := 0; k < len(samples) && shell >= 0 && shell < len(cut.zone); k++ {
				d.Sums[k][shell] += samples[k][i]
			}
		}
	})
	return d
}

// addSpectra adds to each sample's sums those of the objects that spectra stand for.
func (s *Shells) addSpectra(sums, samples [][]float64) {
	standing := s.Standing(func(int) bool { return false })
	own := make([][]float64, len(samples))
	for k, u := range samples {
		own[k] = s.histogramOfSpectra(standing, u)
	}
	sum, squares := s.weightOfSpectra(standing)
	for first, end := 0, 0; first < len(s.Class); first = end {
		for end < len(s.Class) && s.likelihoods.zone[end] == s.likelihoods.zone[first] {
			end++
		}
		edges := s.Edges[first : end+1]
		width := s.Unmeasured * smoothing(edges, sum[first:end], floats.Sum(squares[first:end]))
		for x := first; x < end; x++ {
			if sum[x] == 0 {
				continue
			}
			shares := spread(edges, x-first, width)
			for k := range sums {
				floats.AddScaled(sums[k][first:end], own[k][x], shares)
			}
		}
	}
}

// histogramOfSpectra sums u in each shell, over the objects that the spectra stand for.
func (s *Shells) histogramOfSpectra(standing, u []float64) []float64 {
	sums := make([]float64, len(s.Class))
	for j := range s.Spectra {
		sums[s.Spectra[j].Shell] += standing[j] * u[s.Spectra[j].Object]
	}
	return sums
}

// weightOfSpectra returns that in each shell, and the sum of its squares.
func (s *Shells) weightOfSpectra(standing []float64) (sum, squares []float64) {
	sum, squares = make([]float64, len(s.Class)), make([]float64, len(s.Class))
	for j := range s.Spectra {
		shell, w := s.Spectra[j].Shell, standing[j]*s.Spectra[j].influence
		sum[shell] += w
		squares[shell] += w * w
	}
	return sum, squares
}

// smoothing returns the width h of the Gaussian that keeps the noise of a histogram from raising its ∫n² by
// over 1%. That rise is W/(2√π h N), for N spectra and W = 1/∫n².
func smoothing(edges, sums []float64, squares float64) float64 {
	const rise, widest = 0.01, 0.2
	total, integral := floats.Sum(sums), 0.0
	for x, sum := range sums {
		integral += sum * sum / (edges[x+1] - edges[x])
	}
	if total == 0 {
		return 0
	}
	spectra := total * total / squares
	return total * total / integral * min(1/(2*math.SqrtPi*rise*spectra), widest)
}

// spread returns the share of each shell in a Gaussian about the middle of one, mirrored at the outer
// edges so that nothing leaves them.
func spread(edges []float64, shell int, width float64) []float64 {
	shares, middle := make([]float64, len(edges)-1), (edges[shell]+edges[shell+1])/2
	for _, center := range []float64{middle, 2*edges[0] - middle, 2*edges[len(shares)] - middle} {
		for x := range shares {
			shares[x] += pdf.Normal((edges[x+1]-center)/width) - pdf.Normal((edges[x]-center)/width)
		}
	}
	normalise(shares)
	return shares
}
