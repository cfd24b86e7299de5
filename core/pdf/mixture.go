package pdf

import "math"

// Mixture is a weighted sum of Gaussians per object. A component of weight 0 is ignored, whatever
// its mean and width, since files pad short mixtures in that way.
type Mixture struct {
	Components int
	// Values holds, for each object, its means, then its widths, then its weights.
	Values []float64
}

func (m *Mixture) of(i int) (means, sigmas, weights []float64) {
	n := m.Components
	values := row(m.Values, 3*n, i)
	return values[:n], values[n : 2*n], values[2*n:]
}

// Len implements [Set].
func (m *Mixture) Len() int { return len(m.Values) / (3 * m.Components) }

// Valid implements [Set].
func (m *Mixture) Valid(i int) bool {
	means, sigmas, weights := m.of(i)
	total := 0.0
	for c, weight := range weights {
		usable := weight > 0 && finite(means[c]) && finite(sigmas[c]) && sigmas[c] > 0
		if weight != 0 && !usable {
			return false
		}
		total += weight
	}
	return total > 0 && finite(total)
}

// CDF implements [Set]: Σ w Φ((z − mean)/σ) / Σ w.
func (m *Mixture) CDF(i int, z, below []float64) {
	means, sigmas, weights := m.of(i)
	for k, at := range z {
		sum, total := 0.0, 0.0
		for c, weight := range weights {
			sum += weight * Normal((at-means[c])/sigmas[c])
			total += weight
		}
		below[k] = sum / total
	}
}

// Mode implements [Set]. It climbs from each component's mean, and takes the highest summit.
func (m *Mixture) Mode(i int) float64 {
	means, _, weights := m.of(i)
	mode, highest := math.NaN(), -1.0
	for c, start := range means {
		if weights[c] == 0 {
			continue
		}
		if z, density := m.climb(i, start); density > highest {
			mode, highest = z, density
		}
	}
	return mode
}

// climb iterates z ← Σ (p_c mean_c/σ_c²) / Σ (p_c/σ_c²), with p_c each component's density at z.
// No step lowers the density, and the iteration rests where its slope is 0.
func (m *Mixture) climb(i int, z float64) (summit, density float64) {
	const maxSteps, resolution = 200, 1e-7
	means, sigmas, weights := m.of(i)
	for range maxSteps {
		var pull, stiffness float64
		density = 0
		for c, weight := range weights {
			if weight == 0 {
				continue
			}
			x := (z - means[c]) / sigmas[c]
			p := weight / sigmas[c] * math.Exp(-x*x/2)
			density += p
			p /= sigmas[c] * sigmas[c]
			pull, stiffness = pull+p*(means[c]-z), stiffness+p
		}
		step := pull / stiffness
		if !(math.Abs(step) > resolution) {
			break
		}
		z += step
	}
	return z, density
}

// Span implements [Set].
func (m *Mixture) Span(i int) (lo, hi float64) {
	means, sigmas, weights := m.of(i)
	lo, hi = math.Inf(1), math.Inf(-1)
	for c, weight := range weights {
		if weight > 0 {
			lo, hi = min(lo, means[c]-Reach*sigmas[c]), max(hi, means[c]+Reach*sigmas[c])
		}
	}
	return lo, hi
}
