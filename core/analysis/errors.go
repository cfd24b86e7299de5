package analysis

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/mat"

	"wtheta/core/estimate"
	"wtheta/core/resample"
)

// measurement is an estimate with its errors, before it is written out.
type measurement struct {
	w, dd *mat.Dense
	noise noise
}

// noise is the covariance of an estimate, whose elements are numbered pair by pair, then bin by bin.
type noise interface {
	variances(pairs, bins int) []float64
	covariance(pairs, bins int) Matrix
	// within returns, for each of some pairs, the covariance of two weighted sums over its bins.
	// A bin of weight 0 may be NaN.
	within(chosen []int, bins int) []func(g, h []float64) float64
	// solve returns D⁻¹ C D⁻ᵀ.
	solve(estimate.Unmixing) noise
}

// measure returns the measurement of each estimate that was counted.
func (j *Job) measure() []measurement {
	w, dd := j.counts.Correlations(nil), j.counts.OrderedPairs()
	var noises []noise
	switch j.settings.Errors {
	case Shot:
		noises = j.shotNoise(w)
	case Bootstrap:
		noises = j.resample(resample.Bootstrap(j.field.patches, j.settings.Seed))
	default:
		noises = j.resample(resample.Jackknife(j.field.patches))
	}
	measured := make([]measurement, len(w))
	for e := range measured {
		measured[e] = measurement{w[e], dd[e], noises[e]}
	}
	return measured
}

func (j *Job) resample(scheme resample.Scheme) (noises []noise) {
	values := make([][]*mat.Dense, len(j.sample.estimators))
	for _, v := range scheme.Weightings {
		for e, w := range j.counts.Correlations(v) {
			values[e] = append(values[e], w)
		}
	}
	for _, w := range values {
		noises = append(noises, resampled{scheme.Scatter(w)})
	}
	return noises
}

func (j *Job) shotNoise(w []*mat.Dense) (noises []noise) {
	var edges *mat.Dense
	if randoms := j.field.randoms; j.settings.Estimator == Natural {
		edges, _ = j.session.edges.get([]any{randoms.Key, fmt.Sprint(j.bins.Edges)}, func() (*mat.Dense, error) {
			return estimate.EdgeEffects(randoms.Points, j.bins.angles()), nil
		})
	}
	shot := j.counts.ShotNoise(j.field.randoms.Points, edges)
	for e, u := range j.sample.estimators {
		noises = append(noises, blocks{counted: shot.Of(u.groups, u.weights, w[e])})
	}
	return noises
}

// solve decontaminates a measurement.
func (m measurement) solve(u estimate.Unmixing) measurement {
	return measurement{w: u.Solve(m.w), noise: m.noise.solve(u)}
}

func (m measurement) report(covariance bool) *Estimate {
	errors := m.errors(covariance)
	e := &Estimate{W: rows(m.w), Sigma: errors.Sigma, Covariance: errors.Covariance}
	if m.dd != nil {
		e.DD = rows(m.dd)
	}
	return e
}

func (m measurement) errors(covariance bool) *Errors {
	pairs, bins := m.w.Dims()
	sigma := m.noise.variances(pairs, bins)
	for i, variance := range sigma {
		sigma[i] = math.Sqrt(variance)
	}
	e := &Errors{Sigma: rows(mat.NewDense(pairs, bins, sigma))}
	if covariance {
		e.Covariance = m.noise.covariance(pairs, bins)
	}
	return e
}

// resampled is noise that is known by the scatter of resamples.
type resampled struct{ resample.Scatter }

func (r resampled) variances(pairs, bins int) []float64 { return r.Variances(pairs * bins) }
func (r resampled) solve(u estimate.Unmixing) noise     { return resampled{r.Map(u.Solve)} }

func (r resampled) covariance(pairs, bins int) Matrix {
	c := rows(mat.NewDense(pairs*bins, pairs*bins, nil))
	for i := range c {
		for j, value := range r.Covariances(i) {
			c[i][j], c[j][i] = value, value
		}
	}
	return c
}

func (r resampled) within(chosen []int, _ int) (covariances []func(g, h []float64) float64) {
	for _, p := range chosen {
		covariances = append(covariances, func(g, h []float64) (sum float64) {
			for _, d := range r.Scatter {
				sum += weightedSum(g, d.RawRowView(p)) * weightedSum(h, d.RawRowView(p))
			}
			return sum
		})
	}
	return covariances
}

func weightedSum(weights, values []float64) (sum float64) {
	for k, weight := range weights {
		if weight != 0 {
			sum += weight * values[k]
		}
	}
	return sum
}

// blocks is noise that is known for each pair of bins.
type blocks struct {
	counted  estimate.Covariance
	unmixing estimate.Unmixing // or nil
}

func (b blocks) solve(u estimate.Unmixing) noise { return blocks{b.counted, u} }

func (b blocks) at(k, l int) *mat.Dense {
	if b.unmixing == nil {
		return b.counted(k, l)
	}
	return b.unmixing.Propagate(b.counted)(k, l)
}

// within takes single rows of D⁻¹, since propagating every block whole is slow for many classes.
func (b blocks) within(chosen []int, bins int) (covariances []func(g, h []float64) float64) {
	var inverses []*mat.Dense
	for _, solver := range b.unmixing {
		inverses = append(inverses, solver.Inverse())
	}
	own := make([]Matrix, len(chosen))
	for i := range own {
		own[i] = rows(mat.NewDense(bins, bins, nil))
		covariances = append(covariances, func(g, h []float64) float64 { return bilinear(g, own[i], h) })
	}
	for k := range bins {
		for l := range k + 1 {
			block := rows(b.counted(k, l))
			for i, p := range chosen {
				value := block[p][p]
				if last := len(inverses) - 1; last >= 0 {
					value = bilinear(inverses[min(k, last)].RawRowView(p), block, inverses[min(l, last)].RawRowView(p))
				}
				own[i][k][l], own[i][l][k] = value, value
			}
		}
	}
	return covariances
}

// bilinear returns gᵀ M h.
func bilinear(g []float64, m Matrix, h []float64) (sum float64) {
	for k, weight := range g {
		if weight != 0 {
			sum += weight * weightedSum(h, m[k])
		}
	}
	return sum
}

func (b blocks) variances(pairs, bins int) []float64 {
	variances := make([]float64, pairs*bins)
	for k := range bins {
		block := b.at(k, k)
		for p := range pairs {
			variances[p*bins+k] = block.At(p, p)
		}
	}
	return variances
}

func (b blocks) covariance(pairs, bins int) Matrix {
	c := rows(mat.NewDense(pairs*bins, pairs*bins, nil))
	for k := range bins {
		for l := range k + 1 {
			for p, row := range rows(b.at(k, l)) {
				for r, value := range row {
					c[p*bins+k][r*bins+l], c[r*bins+l][p*bins+k] = value, value
				}
			}
		}
	}
	return c
}
