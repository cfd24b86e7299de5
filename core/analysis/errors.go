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
		noises = append(noises, blocks(shot.Of(u.groups, u.weights, w[e])))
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

// blocks is noise that is known for each pair of bins.
type blocks estimate.Covariance

func (b blocks) solve(u estimate.Unmixing) noise { return blocks(u.Propagate(estimate.Covariance(b))) }

func (b blocks) variances(pairs, bins int) []float64 {
	variances := make([]float64, pairs*bins)
	for k := range bins {
		block := b(k, k)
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
			for p, row := range rows(b(k, l)) {
				for r, value := range row {
					c[p*bins+k][r*bins+l], c[r*bins+l][p*bins+k] = value, value
				}
			}
		}
	}
	return c
}
