package diagnose

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"wtheta/core/estimate"
	"wtheta/core/powerlaw"
)

// Window takes a correlation to one number: its amplitude at 1°, for a slope of 0.8.
type Window struct {
	// Range holds the edges of the bins that it spans, in degrees.
	Range   [2]float64
	weights []float64
}

// NewWindow spans the bins from 0.003°, below which images blend, to 0.3°, or where there are none,
// all. It is the least-squares fit under the noise of the decontaminated cross-correlations, which
// tell the models apart, and whose jackknife scatter is given.
//
// That noise has a part that all angles share, from large structures that overlap by chance. So the
// covariance is taken to be diag(σ²) + 2e, with e the mean covariance between bins: doubled, since
// a jackknife misses the structures that are larger than a patch. Under shot noise alone, or with no
// scatter, the weights are RR θ^−0.8.
func NewWindow(edges, centers, rr []float64, classes int, scatter []*mat.Dense) Window {
	var crosses []int
	for p, pair := range estimate.Pairs(classes) {
		if pair.A != pair.B {
			crosses = append(crosses, p)
		}
	}
	precision := precisions(scatter, crosses, len(centers))
	if !slices.ContainsFunc(precision, positive) {
		precision, scatter = rr, nil
	}
	w, shape := Window{weights: make([]float64, len(centers))}, make([]float64, len(centers))
	for _, limits := range [][2]float64{{0.003, 0.3}, {0, 180}} {
		for k, theta := range centers {
			if theta >= limits[0] && theta <= limits[1] && positive(precision[k]) {
				if w.Range[1] == 0 {
					w.Range[0] = edges[k]
				}
				w.Range[1], w.weights[k], shape[k] = edges[k+1], precision[k], math.Pow(theta, -powerlaw.UsualSlope)
			}
		}
		if w.Range[1] > 0 {
			break
		}
	}
	shared := 2 * w.shared(scatter, crosses)
	offset := shared * floats.Dot(w.weights, shape) / (1 + shared*floats.Sum(w.weights))
	for k := range shape {
		w.weights[k] *= shape[k] - offset
	}
	floats.Scale(1/floats.Dot(w.weights, shape), w.weights)
	return w
}

func positive(x float64) bool { return x > 0 && !math.IsInf(x, 0) }

// precisions returns 1/σ² in each bin, as a geometric mean over some correlations.
func precisions(scatter []*mat.Dense, chosen []int, bins int) []float64 {
	values := make([]float64, bins)
	for k := range values {
		for _, p := range chosen {
			variance := 0.0
			for _, d := range scatter {
				variance += d.At(p, k) * d.At(p, k)
			}
			values[k] -= math.Log(variance)
		}
		values[k] = math.Exp(values[k] / float64(len(chosen)))
	}
	return values
}

// shared returns e, given weights of 1/σ². Each correlation counts in units of its own noise.
func (w Window) shared(scatter []*mat.Dense, chosen []int) float64 {
	total, own := floats.Sum(w.weights), floats.Dot(w.weights, w.weights)
	excess := 0.0 // of a weighted sum's variance over that for independent bins
	for _, p := range chosen {
		together, apart := 0.0, 0.0
		for _, d := range scatter {
			sum := 0.0
			for k, weight := range w.weights {
				if weight != 0 {
					term := weight * d.At(p, k)
					sum, apart = sum+term, apart+term*term
				}
			}
			together += sum * sum
		}
		excess += (together/apart - 1) / float64(len(chosen))
	}
	if e := excess * total / (total*total - own); positive(e) && total*total > (1+1e-6)*own {
		return e
	}
	return 0
}

// Of returns the amplitudes of correlations that are given as [pair][bin].
func (w Window) Of(correlations *mat.Dense) []float64 {
	pairs, _ := correlations.Dims()
	amplitudes := make([]float64, pairs)
	for p := range amplitudes {
		for k, value := range correlations.RawRowView(p) {
			if w.weights[k] != 0 {
				amplitudes[p] += w.weights[k] * value
			}
		}
	}
	return amplitudes
}

// Amplitudes returns those of some correlations, and of their scatter.
func (w Window) Amplitudes(correlations *mat.Dense, sky, spectra []*mat.Dense) Amplitudes {
	a := Amplitudes{Values: w.Of(correlations)}
	for _, d := range sky {
		a.Sky = append(a.Sky, w.Of(d))
	}
	for _, d := range spectra {
		a.Spectra = append(a.Spectra, w.Of(d))
	}
	return a
}
