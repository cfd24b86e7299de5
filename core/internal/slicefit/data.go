package slicefit

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"wtheta/core/estimate"
	"wtheta/core/resample"
	"wtheta/core/sky"
)

// Measured holds the correlations of the slices, in the bins of a [Model].
type Measured struct {
	// W is [pair][bin], in the order of [estimate.Pairs]. A bin with a NaN is left out.
	W *mat.Dense
	// RR holds the share of all pairs of randoms that is in each bin.
	RR []float64
	// Scatter is the covariance of W, from a jackknife. Where it is missing, or from too few patches
	// to test anything by, shot noise stands in for it.
	Scatter resample.Scatter
}

// table holds a value for each bin and pair of slices, as [bin][pair].
type table [][]float64

func newTable(rows, columns int) table {
	t, store := make(table, rows), make([]float64, rows*columns)
	for k := range t {
		t[k] = store[k*columns:][:columns:columns]
	}
	return t
}

// data is the measurement, whitened: each correlation is multiplied by the root of its number of
// distinct pairs of objects, so that its shot noise is 1/√RR.
type data struct {
	pairs  []estimate.Pair
	theta  []sky.Angle
	whiten []float64 // of each pair
	y      table
	noise  []table // C = Σ d dᵀ
	// weight is 1 over the mean variance of each bin's y, and 0 for a bin that has no noise to go by.
	weight []float64
	// shot is the variance that shot noise gives each bin's y.
	shot []float64
	// precision weighs the residuals: it is the inverse of their covariance between bins.
	precision table
	// missing marks the bins without a measurement.
	missing []bool
	// resampled says that the noise is the jackknife's.
	resampled bool
}

func newData(m Measured, theta []sky.Angle, objects []float64) *data {
	const leastResamples = 8
	d := &data{pairs: estimate.Pairs(len(objects)), theta: theta, weight: make([]float64, len(theta))}
	for _, pair := range d.pairs {
		distinct := objects[pair.A] * objects[pair.B]
		if pair.A == pair.B {
			distinct /= 2
		}
		d.whiten = append(d.whiten, math.Sqrt(distinct))
	}
	d.y = d.whitened(m.W)
	for k, row := range d.y {
		d.missing = append(d.missing, !finite(floats.Sum(row)) || !(m.RR[k] > 0))
		d.shot = append(d.shot, 1/m.RR[k])
	}
	if len(m.Scatter) >= leastResamples {
		for _, deviation := range m.Scatter {
			d.noise = append(d.noise, d.whitened(deviation))
		}
		d.weigh()
	}
	if d.resampled = slices.Max(d.weight) > 0; !d.resampled {
		d.drawShotNoise()
		d.weigh()
	}
	for k, weight := range d.weight {
		if d.missing[k] {
			clear(d.y[k])
		}
		for _, deviation := range d.noise {
			if weight == 0 {
				clear(deviation[k])
			}
		}
	}
	d.correlate(len(objects))
	return d
}

func finite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

func (d *data) whitened(w *mat.Dense) table {
	t := newTable(len(d.theta), len(d.pairs))
	for p, factor := range d.whiten {
		for k, value := range w.RawRowView(p) {
			t[k][p] = factor * value
		}
	}
	return t
}

// weigh never takes a bin for less noisy than its shot noise, as a jackknife of a few pairs may.
func (d *data) weigh() {
	for k := range d.weight {
		variance := 0.0
		for _, deviation := range d.noise {
			variance += floats.Dot(deviation[k], deviation[k]) / float64(len(d.pairs))
		}
		if d.weight[k] = 0; finite(variance) && !d.missing[k] {
			d.weight[k] = 1 / max(variance, d.shot[k])
		}
	}
}

// drawShotNoise makes a scatter whose variances are those of shot noise, (1 + w)/RR, to about 10%.
func (d *data) drawShotNoise() {
	const draws = 200
	random := rand.New(rand.NewPCG(0, 0))
	d.noise = nil
	for range draws {
		t := newTable(len(d.theta), len(d.pairs))
		for k, row := range t {
			for p := range row {
				row[p] = random.NormFloat64() * math.Sqrt(max(1+d.y[k][p]/d.whiten[p], 1)*d.shot[k]/draws)
			}
		}
		d.noise = append(d.noise, t)
	}
}

// correlate sets the precision from the covariance between bins, which it averages over the pairs.
//
// Large structures that overlap by chance shift a correlation at all angles alike. So the contrast
// between small and large angles tells more of the model than the weights of single bins would.
// The part of the noise that depends only on the slices' distance is left out: it changes the
// amplitudes and S, and not the residual.
func (d *data) correlate(n int) {
	bins := len(d.weight)
	covariance, left := make([]float64, bins*bins), newTable(bins, len(d.pairs)) // its upper triangle
	for _, deviation := range d.noise {
		for k, row := range deviation {
			d.lessByDistance(left[k], row, n)
			addDots(covariance[k:], left[:k+1], bins, 1/float64(len(d.pairs)-n))
		}
	}
	inverse := make([]float64, bins*bins)
	for k := range bins {
		own := &covariance[k*bins+k]
		if *own = max(*own, d.shot[k]); d.weight[k] == 0 {
			*own = 1
		}
		// A little more noise of its own keeps a bin from being cancelled by its neighbours.
		*own, inverse[k*bins+k] = 1.02**own, 1
	}
	definite := routines.Dpotf2(blas.Upper, bins, covariance, bins)
	if definite {
		routines.Dpotrs(blas.Upper, bins, bins, covariance, bins, inverse, bins)
	}
	d.precision = newTable(bins, bins)
	for k, row := range d.precision {
		row[k] = d.weight[k]
		for l := range row {
			if definite && d.weight[k] > 0 && d.weight[l] > 0 {
				row[l] = inverse[k*bins+l]
			}
		}
	}
}

// addDots adds to a column of a matrix some multiple of each row's product with the last.
func addDots(column []float64, rows table, stride int, factor float64) {
	for l, row := range rows {
		column[l*stride] += factor * floats.Dot(row, rows[len(rows)-1])
	}
}

// byDistance returns the mean correlation of the pairs of n slices that are 0, 1, 2, … apart.
func (d *data) byDistance(whitened []float64, n int) []float64 {
	means := make([]float64, n)
	for p, pair := range d.pairs {
		apart := pair.B - pair.A
		means[apart] += whitened[p] / d.whiten[p] / float64(n-apart)
	}
	return means
}

// lessByDistance writes some whitened correlations, less those means.
func (d *data) lessByDistance(into, whitened []float64, n int) {
	means := d.byDistance(whitened, n)
	for p, pair := range d.pairs {
		into[p] = whitened[p] - means[pair.B-pair.A]*d.whiten[p]
	}
}

// weighted returns Σ_l precision_kl t_l.
func (d *data) weighted(t table) table {
	out := newTable(len(t), len(t[0]))
	for k, row := range d.precision {
		for l, factor := range row {
			if factor != 0 {
				floats.AddScaled(out[k], factor, t[l])
			}
		}
	}
	return out
}

// dot returns Σ_k a_k · b_k.
func dot(a, b table) (sum float64) {
	for k := range a {
		sum += floats.Dot(a[k], b[k])
	}
	return sum
}

// deviations returns the scatter of the linear function g · y.
func (d *data) deviations(g table) []float64 {
	values := make([]float64, len(d.noise))
	for i, deviation := range d.noise {
		values[i] = dot(g, deviation)
	}
	return values
}

// sigma returns the error of that function.
func (d *data) sigma(g table) float64 { return floats.Norm(d.deviations(g), 2) }

// binDeviations returns the scatter of g · y_k.
func (d *data) binDeviations(k int, g []float64) []float64 {
	values := make([]float64, len(d.noise))
	for i, deviation := range d.noise {
		values[i] = floats.Dot(g, deviation[k])
	}
	return values
}

// difference returns a − b.
func difference(a, b table) table {
	t := newTable(len(a), len(a[0]))
	for k := range t {
		floats.SubTo(t[k], a[k], b[k])
	}
	return t
}
