package slicing

import (
	"math"
	"slices"

	"wtheta/core/pdf"
)

const (
	// Spectra stand for the objects where each slice has leastSpectra, or a spectrum for every object.
	leastSpectra = 20
	// mostSpectra are kept of a slice. More would change its distribution by under 1%.
	mostSpectra = 20_000
	// A stratum is a run of point redshifts whose spectra stand for its objects. It holds this many.
	spectraPerStratum = 50

	// Of each slice's PDFs, delegates are taken, and each gives drawsPerPDF redshifts.
	delegates, drawsPerPDF = 400, 12
	// smallestError is the σ/(1+z) below which errors count as none.
	smallestError = 1e-4
)

// Draws pairs point redshifts with true ones, which are spectra or come from PDFs.
type Draws struct {
	Points `json:",inline"`
	// Miss is the true redshift less the point redshift.
	Miss []float64 `json:"miss"`
}

func (d *Draws) add(slice int, z, zTrue, weight float64) {
	d.Counts[slice]++
	d.Z, d.Miss, d.Weight = append(d.Z, z), append(d.Miss, zTrue-z), append(d.Weight, weight)
}

// Thinned returns an even sample of about some of the draws, or all where they are no more.
func (d *Draws) Thinned(most int) *Draws {
	every := 1 + (len(d.Z)-1)/most
	if every == 1 {
		return d
	}
	return d.keep(func(i int) bool { return i%every == 0 })
}

// Without returns the draws that are not in one of some groups. A group is a random sample, and not
// every n-th draw, which would be too fair a sample of a catalogue that is sorted by redshift.
func (d *Draws) Without(group, groups int) *Draws {
	return d.keep(func(i int) bool {
		mixed := uint64(i+1) * 0x9e3779b97f4a7c15
		mixed = (mixed ^ mixed>>31) * 0xbf58476d1ce4e5b9
		return int(mixed>>33)%groups != group
	})
}

func (d *Draws) keep(kept func(i int) bool) *Draws {
	part := &Draws{Points: Points{Counts: make([]int, len(d.Counts))}}
	d.each(func(slice, i int) {
		if kept(i) || d.Counts[slice] < leastSpectra {
			part.add(slice, d.Z[i], d.Z[i]+d.Miss[i], d.Weight[i])
		}
	})
	return part
}

func (o Objects) hasSpectrum(row int32) bool {
	return o.ZTrue != nil && o.ZTrue[row] > lowest && o.ZTrue[row] < highest
}

// withSpectra returns those of some rows that have one. It reuses a buffer where that is large enough.
func (o Objects) withSpectra(rows, buffer []int32) []int32 {
	known := slices.Grow(buffer[:0], len(rows))
	for _, row := range rows {
		if o.hasSpectrum(row) {
			known = append(known, row)
		}
	}
	return known
}

// drawSpectra weighs each spectrum by the objects that it stands for. It returns nil where some
// slice has too few, since the spectra then cannot represent the sample.
func drawSpectra(o Objects, bySlice [][]int32) (d *Draws, unmeasured float64) {
	d = &Draws{Points: Points{Counts: make([]int, len(bySlice))}}
	var known []int32
	objects := 0
	for j, rows := range bySlice {
		known = o.withSpectra(rows, known)
		if objects += len(rows); len(known) < min(leastSpectra, len(rows)) {
			return nil, 0
		}
		d.addStrata(o, j, rows, min(len(known), mostSpectra))
	}
	return d, 1 - float64(len(d.Z))/float64(objects)
}

// addStrata draws about some spectra from the rows of a slice. Strata are equal runs of the rows, and one
// without a spectrum joins the next.
func (d *Draws) addStrata(o Objects, slice int, rows []int32, spectra int) {
	strata, from, waiting := max(spectra/spectraPerStratum, 1), 0, 0.0
	var known []int32
	for k := 1; k <= strata; k++ {
		run := rows[from : k*len(rows)/strata]
		known = evenly(o.withSpectra(run, known), max(mostSpectra/strata, 1)+1)
		if from, waiting = from+len(run), waiting+o.totalInfluence(run); len(known) > 0 {
			d.addSpectra(o, slice, known, waiting/o.totalInfluence(known))
			waiting = 0
		}
	}
}

// addSpectra adds those of some rows, each of which stands for a multiple of its weight.
func (d *Draws) addSpectra(o Objects, slice int, rows []int32, standing float64) {
	for _, row := range rows {
		d.add(slice, o.Z[row], o.ZTrue[row], standing*o.influence(row))
	}
}

func (o Objects) totalInfluence(rows []int32) (sum float64) {
	for _, row := range rows {
		sum += o.influence(row)
	}
	return sum
}

// drawPosteriors takes evenly spaced quantiles of each delegate's PDF. Their levels are staggered
// from one delegate to the next, so that together they reach into the tails.
func drawPosteriors(o Objects, bySlice [][]int32) *Draws {
	d := &Draws{Points: Points{Counts: make([]int, len(bySlice))}}
	var q quantiles
	for j, rows := range bySlice {
		for i, row := range evenly(rows, delegates) {
			q.of(o.PDFs, int(row))
			_, stagger := math.Modf((float64(i) + 0.5) * math.Phi)
			for k := range drawsPerPDF {
				d.add(j, o.Z[row], q.at((float64(k)+stagger)/drawsPerPDF), o.influence(row))
			}
		}
	}
	return d
}

// quantiles inverts one object's CDF.
type quantiles struct{ z, below [257]float64 }

// of tabulates the CDF twice, the second time without the empty ends that a grid's span may have.
func (q *quantiles) of(pdfs pdf.Set, row int) {
	const tail = 1e-4
	lo, hi := pdfs.Span(row)
	for range 2 {
		for k := range q.z {
			q.z[k] = lo + (hi-lo)*float64(k)/float64(len(q.z)-1)
		}
		pdfs.CDF(row, q.z[:], q.below[:])
		lo, hi = q.at(tail), q.at(1-tail)
	}
}

func (q *quantiles) at(level float64) float64 {
	k, _ := slices.BinarySearch(q.below[:], level)
	if k == 0 || k == len(q.z) {
		return q.z[min(k, len(q.z)-1)]
	}
	return q.z[k-1] + (q.z[k]-q.z[k-1])*(level-q.below[k-1])/(q.below[k]-q.below[k-1])
}

// oneSigma is the share of a Gaussian that lies more than σ below its mean.
const oneSigma = 0.158655

// statedError returns the median σ/(1+z) of the objects that have an error. A PDF's σ is half the
// range that holds its central 68%.
func statedError(o Objects, rows []int32) float64 {
	const sample = 500
	if o.PDFs == nil {
		return 0
	}
	var errors []float64
	var q quantiles
	for _, row := range evenly(rows, sample) {
		var sigma float64
		if g, ok := o.PDFs.(*pdf.Gaussian); ok {
			sigma = g.Sigma[row]
		} else {
			q.of(o.PDFs, int(row))
			sigma = (q.at(1-oneSigma) - q.at(oneSigma)) / 2
		}
		if sigma /= 1 + o.Z[row]; sigma > smallestError {
			errors = append(errors, sigma)
		}
	}
	if errors == nil {
		return 0
	}
	slices.Sort(errors)
	return errors[len(errors)/2]
}

// scatterOfSpectra returns half the range that holds the central 68% of (z_true − z)/(1+z).
func scatterOfSpectra(o Objects, rows []int32) float64 {
	const sample = 5000
	var misses []float64
	for _, row := range evenly(o.withSpectra(rows, nil), sample) {
		misses = append(misses, (o.ZTrue[row]-o.Z[row])/(1+o.Z[row]))
	}
	if len(misses) < leastSpectra {
		return 0
	}
	slices.Sort(misses)
	tail := int(oneSigma * float64(len(misses)))
	return max((misses[len(misses)-1-tail]-misses[tail])/2, smallestError)
}

// Stack returns the true redshifts of each slice, with every miss multiplied by a factor.
func (d *Draws) Stack(shells Shells, scale float64) Stack {
	s, index := newStack(len(d.Counts), shells.Len()), shells.index()
	s.Self = newStack(len(d.Counts), shells.Len()).N
	from := 0
	for j, n := range d.Counts {
		d.stack(from, from+n, scale, &index, s.N[j], s.Self[j])
		from += n
	}
	s.normalise()
	return s
}

// stack adds the weights of some draws to their shells, and their squares to self.
func (d *Draws) stack(from, to int, scale float64, shells *shellIndex, n, self []float64) {
	for i := from; i < to; i++ {
		x, weight := shells.locate(d.Z[i]+scale*d.Miss[i]), d.Weight[i]
		n[x] += weight
		self[x] += weight * weight
	}
}

// span widens a range to hold the true redshifts of the draws, of which there may be none.
func (d *Draws) span(from, to float64) (_, _ float64) {
	for i := 0; d != nil && i < len(d.Z); i++ {
		if z := d.Z[i] + d.Miss[i]; z < from || z > to {
			from, to = min(from, z), max(to, z)
		}
	}
	return from, to
}
