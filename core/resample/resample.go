// Package resample estimates errors by weighting the pairs of sky patches anew.
package resample

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"wtheta/core/pairs"
)

// Scheme is a set of resamples, whose scatter times Factor is a covariance.
type Scheme struct {
	Weightings []pairs.Weighting
	Factor     float64
}

// Jackknife leaves out each of n patches in turn. A pair with one end in that patch keeps the weight
//
//	1 − n / (2 + √2 (n − 1))
//
// which makes its share of the variance match that of a pair inside a patch (TreeCorr's
// cross_patch_weight="match"). One patch has no scatter, and gives no resample.
func Jackknife(patches int) Scheme {
	if patches < 2 {
		return Scheme{}
	}
	n := float64(patches)
	across := 1 - n/(2+math.Sqrt2*(n-1))
	s := Scheme{Factor: (n - 1) / n}
	for k := range patches {
		s.Weightings = append(s.Weightings, func(p, q int) float64 {
			switch {
			case p == k && q == k:
				return 0
			case p == k || q == k:
				return across
			}
			return 1
		})
	}
	return s
}

// Draws is the number of a bootstrap's resamples. They give σ to about 3%.
const Draws = 500

// Bootstrap draws n patches from n, with replacement. Where patch p is drawn m_p times, its own
// pairs weigh m_p, and those with patch q weigh √(m_p m_q) (TreeCorr's cross_patch_weight="geom").
func Bootstrap(patches int, seed uint64) Scheme {
	if patches < 2 {
		return Scheme{}
	}
	random := rand.New(rand.NewPCG(seed, 0x626f6f74))
	s := Scheme{Factor: 1.0 / (Draws - 1)}
	for range Draws {
		m := make([]float64, patches)
		for range patches {
			m[random.IntN(patches)]++
		}
		s.Weightings = append(s.Weightings, func(p, q int) float64 { return math.Sqrt(m[p] * m[q]) })
	}
	return s
}

// Scatter is a covariance in factored form, C = Σ_k d_k d_kᵀ, with each d_k shaped like the
// estimate. A linear map of the estimate is then the same map of each d_k.
type Scatter []*mat.Dense

// Scatter takes over the estimate's value in each resample, and returns d_k = √Factor (w_k − w̄).
func (s Scheme) Scatter(values []*mat.Dense) Scatter {
	if len(values) == 0 {
		return nil
	}
	mean := make([]float64, len(flat(values[0])))
	for _, w := range values {
		floats.AddScaled(mean, 1/float64(len(values)), flat(w))
	}
	for _, w := range values {
		floats.Sub(flat(w), mean)
		floats.Scale(math.Sqrt(s.Factor), flat(w))
	}
	return values
}

// Map returns the scatter of a linear function of the estimate: L C Lᵀ.
func (s Scatter) Map(linear func(*mat.Dense) *mat.Dense) Scatter {
	mapped := make(Scatter, len(s))
	for k, d := range s {
		mapped[k] = linear(d)
	}
	return mapped
}

// Variances returns the diagonal of C, for an estimate of n elements, numbered row by row. It is
// NaN without any resample.
func (s Scatter) Variances(n int) []float64 {
	sums := s.start(n)
	for _, d := range s {
		for i, value := range flat(d) {
			sums[i] += value * value
		}
	}
	return sums
}

// Covariances returns row i of C, up to its diagonal.
func (s Scatter) Covariances(i int) []float64 {
	sums := s.start(i + 1)
	for _, d := range s {
		floats.AddScaled(sums, flat(d)[i], flat(d)[:i+1])
	}
	return sums
}

func (s Scatter) start(n int) []float64 {
	sums := make([]float64, n)
	if len(s) == 0 {
		floats.AddConst(math.NaN(), sums)
	}
	return sums
}

func flat(m *mat.Dense) []float64 { return m.RawMatrix().Data }
