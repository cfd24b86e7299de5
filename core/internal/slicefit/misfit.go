package slicefit

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"wtheta/core/powerlaw"
)

// Misfit compares the slices' correlations with the model.
type Misfit struct {
	// Profile holds them against the slices' distance in redshift.
	Profile Profile
	// Residual holds what the fit leaves of each pair of slices, averaged as Profile is, and
	// Deviations the scatter of that, as [resample][pair]. Deviations is nil without a jackknife.
	Residual   []float64
	Deviations [][]float64
	// Fractions holds the share of each slice that truly is in each class, as [slice][class].
	Fractions [][]float64
	// Filling is the number of errors by which the paper's model, of structures that fill the classes,
	// fits better than Resolved's. It takes the redshift errors as they are stated, and has no S.
	Filling float64
}

// Profile holds the mean correlation of slices that are 0, 1, 2, … apart. It is a mean over the bins
// too, each of which counts by its signal over its variance.
type Profile struct {
	// Theta is the mean of the bins' angles with those weights, taken in the logarithm, in degrees.
	Theta float64
	// Distance is the mean difference of the slices' point redshifts.
	Distance, W, Sigma []float64
	// Model is the fit, and Shared the part of it that is S.
	Model  []float64
	Shared float64
	// Stated is the best fit with the stated errors and no S. It is nil where none are stated, or it is the fit.
	Stated []float64
}

// window returns weights for the bins that sum to 1: the variance's inverse, times a power law.
func (d *data) window() []float64 {
	weights := make([]float64, len(d.theta))
	for k, theta := range d.theta {
		weights[k] = d.weight[k] * math.Pow(float64(theta), -powerlaw.UsualSlope)
	}
	floats.Scale(1/floats.Sum(weights), weights)
	return weights
}

// mean returns Σ_k window_k t_k.
func mean(window []float64, t table) []float64 {
	sum := make([]float64, len(t[0]))
	for k, weight := range window {
		if weight != 0 {
			floats.AddScaled(sum, weight, t[k])
		}
	}
	return sum
}

func (e *evaluator) addMisfit(fit *Fit) {
	window := e.window()
	residual := mean(window, e.best.residual)
	signal := floats.SubTo(make([]float64, len(residual)), mean(window, e.y), residual)
	if e.shared {
		for k, weight := range window {
			fit.Profile.Shared += weight * (e.best.divisor(k) - 1)
		}
		floats.AddScaled(signal, -fit.Profile.Shared, e.whiten)
	}
	deviations, variance := e.residualNoise(window)

	fit.Fractions = newTable(len(e.shares), len(e.Options.Classes))
	for c, class := range e.Options.Classes {
		for j, n := range e.best.stack.N {
			fit.Fractions[j][c] = floats.Sum(shellsOf(e.shells, class).of(n))
		}
		fit.Classes[c].Misfit = e.misfitOf(c, fit.Fractions, signal, residual, deviations)
		shift := newTable(len(e.Options.Classes), len(e.theta))
		for k, w := range e.best.w[c] {
			shift[c][k] = max(fit.Classes[c].Misfit*math.Abs(w), e.binMisfit(c, k, variance[k]))
		}
		fit.ByMisfit = append(fit.ByMisfit, shift)
	}

	floats.Div(residual, e.whiten)
	for _, d := range deviations {
		floats.Div(d, e.whiten)
	}
	if fit.Residual = residual; e.resampled {
		fit.Deviations = deviations
	}
	stated := e.best
	if e.reference > 0 && (fit.Fitted || e.shared) {
		stated = e.refit(e.atSize(e.reference), false)
	}
	e.addProfile(&fit.Profile, window, stated)
	fit.Filling = e.worse(e.best.solution, e.filling(stated))
}

// residualNoise returns the scatter of the mean residual, as [resample][pair], and the variance of
// the residual in each bin.
func (e *evaluator) residualNoise(window []float64) (deviations [][]float64, variance table) {
	left, variance := newTable(len(e.theta), len(e.pairs)), newTable(len(e.theta), len(e.pairs))
	for _, d := range e.noise {
		for k, b := range e.best.bins {
			b.project(left[k], d[k])
			for p, value := range left[k] {
				variance[k][p] += value * value
			}
		}
		deviations = append(deviations, mean(window, left))
	}
	return deviations, variance
}

// binMisfit returns the error of a class in a bin whose residual is far over its noise, and else 0.
// That happens at some angles only, where uneven depth differs from one redshift to the next.
func (e *evaluator) binMisfit(c, k int, variance []float64) float64 {
	const farOver = 2 // in variance
	if e.weight[k] == 0 || floats.Dot(e.best.residual[k], e.best.residual[k]) < farOver*max(floats.Sum(variance), e.shot[k]*float64(len(variance))) {
		return 0
	}
	excess := 0.0
	for p, g := range e.whitenedGradient(c, k) {
		excess += g * g * (e.best.residual[k][p]*e.best.residual[k][p] - variance[p])
	}
	return math.Sqrt(max(excess, 0))
}

func (e *evaluator) addProfile(profile *Profile, window []float64, stated outcome) {
	byDistance := func(whitened []float64) []float64 { return e.byDistance(whitened, len(e.shares)) }
	model := func(s *solution) []float64 { return byDistance(mean(window, difference(e.y, s.residual))) }
	profile.W, profile.Model = byDistance(mean(window, e.y)), model(e.best.solution)
	if e.reference > 0 && stated.solution != e.best.solution {
		profile.Stated = model(stated.solution)
	}
	distances := make([]float64, len(e.pairs))
	for p, pair := range e.pairs {
		distances[p] = e.whiten[p] * (e.z[pair.B] - e.z[pair.A])
	}
	profile.Distance, profile.Sigma = byDistance(distances), make([]float64, len(e.shares))
	for _, d := range e.noise {
		for apart, value := range byDistance(mean(window, d)) {
			profile.Sigma[apart] = math.Hypot(profile.Sigma[apart], value)
		}
	}
	for k, weight := range window {
		profile.Theta += weight * math.Log(e.theta[k].Degrees())
	}
	profile.Theta = math.Exp(profile.Theta)
}

// filling fits the paper's model, K[jk,c] = f_jc f_kc, with a class for each stretch between two edges.
func (e *evaluator) filling(stated outcome) *solution {
	var columns table
	for _, zone := range zones(e.shells, e.Options.Classes) {
		column := make([]float64, len(e.pairs))
		for p, pair := range e.pairs {
			column[p] = e.whiten[p] * floats.Sum(zone.of(stated.stack.N[pair.A])) * floats.Sum(zone.of(stated.stack.N[pair.B]))
		}
		columns = append(columns, column)
	}
	design := make([]table, len(e.theta))
	for k := range design {
		design[k] = columns
	}
	return e.solve(design, false)
}

// misfitOf returns the relative error of a class that the residual beyond noise implies. The
// residual counts twice: as further noise in each pair of slices, and by its sum over all the pairs
// that the class's objects are in, which is clustering that the model has missed.
func (e *evaluator) misfitOf(c int, fractions table, signal, residual []float64, deviations [][]float64) float64 {
	b := e.best.bins[e.typicalBin()]
	g, all := b.gradient(columnOf(e.best.truth[e.typicalBin()], c, len(b.values))), make([]float64, len(e.pairs))
	var apart float64
	for p, pair := range e.pairs {
		all[p] = e.shares[pair.A] * e.shares[pair.B] * fractions[pair.A][c] * fractions[pair.B][c] / e.whiten[p]
		if pair.A != pair.B {
			all[p] *= 2
		}
		apart += g[p] * g[p] * residual[p] * residual[p]
	}
	together := math.Pow(floats.Dot(all, residual), 2)
	for _, d := range deviations {
		together -= math.Pow(floats.Dot(all, d), 2)
		for p, value := range d {
			apart -= g[p] * g[p] * value * value
		}
	}
	// Where the signal is no larger than the misfit, the class is simply unknown.
	relative := func(excess float64, weights []float64) float64 {
		if !(excess > 0) {
			return 0
		}
		return min(math.Sqrt(excess)/math.Abs(floats.Dot(weights, signal)), 1)
	}
	return math.Hypot(relative(apart, g), relative(together, all))
}
