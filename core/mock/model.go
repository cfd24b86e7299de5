package mock

import (
	"math"
	"slices"

	"wtheta/core/sky"
)

// The ladder of scales. A sum of Gaussians exp(−θ²/s²) with heights ∝ s^−γ and widths a constant
// ratio apart follows θ^−γ between the smallest width and the largest.
const (
	slope    = 0.8
	rungs    = 6
	ratio    = 3
	topScale = 1.2 * sky.Degree
)

// A rung is one level of clumps. The first holds the structures themselves.
type rung struct {
	// scale is s: two galaxies of one clump are θ apart with a density of exp(−θ²/s²)/(πs²).
	scale float64
	// clumps is ν, their number per steradian and unit of redshift where the amplitude is 1.
	clumps float64
}

// A model is the statistics of a field, from which both its galaxies and its closed form follow.
type model struct {
	ladder    [rungs]rung
	classes   []span
	side      sky.Angle
	depth     float64 // 0 where structures fill the bins
	evolution float64
}

// newModel sets each rung's height 1/(πs²ν) from
//
//	θ^−γ = 2/Γ(γ/2) ∫ s^−γ exp(−θ²/s²) d ln s.
//
// The first rung also takes the heights of all the wider ones, which are left out.
func newModel(s scenario, o Options) model {
	m := model{classes: s.classes, side: sky.Degrees(o.Side), depth: o.Depth, evolution: o.Evolution}
	scale := topScale
	for l := range m.ladder {
		height := s.strength * math.Pow(scale.Degrees(), -slope) * 2 * math.Log(ratio) / math.Gamma(slope/2)
		if l == 0 {
			height /= 1 - math.Pow(ratio, -slope)
		}
		m.ladder[l] = rung{float64(scale), 1 / (math.Pi * float64(scale*scale) * height)}
		scale /= ratio
	}
	return m
}

func (m *model) redshifts() span { return span{m.classes[0].lo, m.classes[len(m.classes)-1].hi} }

// amplitude returns g for a structure centred on z. Such structures are g times rarer and g times
// richer, which leaves n(z) flat.
func (m *model) amplitude(z float64) float64 {
	all := m.redshifts()
	return 1 + m.evolution*min(max(2*(z-all.lo)/all.width()-1, -1), 1)
}

// overlap returns what w between two classes is proportional to:
//
//	O_ab = ∫ g(z) p_a(z) p_b(z) dz / (Δ_a Δ_b),
//
// where p_a(z) is the share in class a of a structure centred on z, and Δ_a the class's width.
func (m *model) overlap(a, b span) float64 {
	if m.depth == 0 {
		if a != b {
			return 0
		}
		return m.amplitude((a.lo+a.hi)/2) / a.width()
	}
	half := m.depth / 2
	share := func(s span, z float64) float64 { return max(min(s.hi-z, half)-max(s.lo-z, -half), 0) / m.depth }
	f := func(z float64) float64 { return m.amplitude(z) * share(a, z) * share(b, z) }
	knots := []float64{m.redshifts().lo, m.redshifts().hi}
	for _, edge := range []float64{a.lo, a.hi, b.lo, b.hi} {
		knots = append(knots, edge-half, edge+half)
	}
	slices.Sort(knots)
	sum := 0.0
	for i, hi := range knots[1:] { // f is a cubic between knots, for which Simpson's rule is exact
		lo := knots[i]
		sum += (hi - lo) / 6 * (f(lo) + 4*f((lo+hi)/2) + f(hi))
	}
	return sum / (a.width() * b.width())
}

// correlation returns O_ab Σ_l mean(s_l) / (π s_l² ν_l), given a mean of exp(−θ²/s²) over pairs.
func (m *model) correlation(a, b int, mean func(scale float64) float64) float64 {
	if min(a, b) < 0 || max(a, b) >= len(m.classes) {
		return math.NaN()
	}
	sum := 0.0
	for _, r := range m.ladder {
		sum += mean(r.scale) / (math.Pi * r.scale * r.scale * r.clumps)
	}
	return sum * m.overlap(m.classes[a], m.classes[b])
}

// Expected returns the true correlation between true classes a and b, counted from 0,
//
//	w_ab(θ) = O_ab Σ_l exp(−θ²/s_l²) / (π s_l² ν_l),
//
// averaged over the annulus from lo to hi. The sky's curvature changes it by about s², under 0.05%.
// It is NaN for a class that does not exist.
func (f *Field) Expected(a, b int, lo, hi sky.Angle) float64 {
	return f.model.correlation(a, b, func(scale float64) float64 {
		inner, outer := float64(lo*lo)/(scale*scale), float64(hi*hi)/(scale*scale)
		if inner == outer {
			return math.Exp(-inner)
		}
		return -math.Exp(-inner) * math.Expm1(inner-outer) / (outer - inner)
	})
}

// IntegralConstraint returns w̄, the mean of w_ab over all pairs of positions in the field. An
// estimator takes the mean density from the field itself, and so measures about (w − w̄)/(1 + w̄).
// Over a flat square of side xs, the mean of exp(−θ²/s²) is (√π erf(x)/x − (1 − e^−x²)/x²)².
func (f *Field) IntegralConstraint(a, b int) float64 {
	return f.model.correlation(a, b, func(scale float64) float64 {
		x := float64(f.model.side) / scale
		along := math.SqrtPi*math.Erf(x)/x + math.Expm1(-x*x)/(x*x)
		return along * along
	})
}
