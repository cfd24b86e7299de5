package verdict

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"wtheta/core/estimate"
	"wtheta/core/fault"
	"wtheta/core/pairs"
	"wtheta/core/powerlaw"
	"wtheta/core/sky"
)

// byPatch holds a weight's sum, and the sum of its squares, in each patch.
type byPatch struct{ sums, squares []float64 }

// split sums each class's Standard channel, and the other classes', by patch.
func (in Evidence) split(p *pairs.Points) (own, rest []byPatch) {
	n, s := in.Field.Patches, in.Sample
	for _, channel := range p.Channels[s.Standard.Counted*s.Run:][:s.Run] {
		own = append(own, sumByPatch(channel, p.Patch, n))
	}
	for class := range own {
		others := byPatch{make([]float64, n), make([]float64, n)}
		for c, other := range own {
			if c != class {
				floats.Add(others.sums, other.sums)
				floats.Add(others.squares, other.squares)
			}
		}
		rest = append(rest, others)
	}
	return own, rest
}

func sumByPatch(channel []float64, patch []uint8, patches int) byPatch {
	b := byPatch{make([]float64, patches), make([]float64, patches)}
	for i, u := range channel {
		if u != 0 {
			b.sums[patch[i]] += u
			b.squares[patch[i]] += u * u
		}
	}
	return b
}

// checkFractions warns where a class's share of the objects varies from patch to patch by more than its
// randoms, chance and clustering allow. It reports whether one does.
func (in Evidence) checkFractions(warnings *fault.Warnings) bool {
	s, hasOwn := in.Sample, in.Sample.Own.Points != nil
	if len(s.Classes) < 2 || in.Field.Patches < 4 {
		return false
	}
	ofClass, ofOthers := in.split(s.Objects.Points)
	totals := make([]float64, len(s.Classes))
	for class := range totals {
		totals[class] = floats.Sum(ofClass[class].sums)
	}
	var randomsOfClass, randomsOfOthers []byPatch
	if hasOwn {
		randomsOfClass, randomsOfOthers = in.split(s.Own.Points)
	}
	uneven := false
	for class := range targets(s.Classes) {
		own, rest, mean := ofClass[class], ofOthers[class], totals[class]/floats.Sum(totals)
		// The class's own randoms, scaled to the objects' totals, say what share to expect.
		var ownRandoms, restRandoms byPatch
		if hasOwn {
			ownRandoms, restRandoms = randomsOfClass[class], randomsOfOthers[class]
		}
		clustering, chi2, patches, lowest, highest := in.contrastVariance(class, totals), 0.0, 0.0, 1.0, 0.0
		for p, sum := range own.sums {
			const fewest = 20 // objects in a patch
			all, squares, expected := sum+rest.sums[p], own.squares[p]+rest.squares[p], mean
			if !(all*all > fewest*squares) {
				continue
			}
			noise := squares / (all * all)
			if hasOwn {
				a, b := ownRandoms.sums[p], restRandoms.sums[p]
				noise += (ownRandoms.squares[p] + restRandoms.squares[p]) / ((a + b) * (a + b))
				a, b = mean*a/floats.Sum(ownRandoms.sums), (1-mean)*b/floats.Sum(restRandoms.sums)
				expected = a / (a + b)
				uneven = uneven || math.Abs(expected-mean) > 0.2*mean+4*math.Sqrt(mean*noise) && s.Fractions.At(class, class) < 0.98
			}
			share, spread := sum/all, max(expected*(1-expected), mean*(1-mean))
			chi2, patches = chi2+(share-expected)*(share-expected)/(spread*noise+spread*spread*clustering), patches+1
			lowest, highest = min(lowest, share), max(highest, share)
		}
		// Twice the variance is allowed, since the clustering is extrapolated, and then three standard deviations of χ².
		if freedom := patches - 1; freedom >= 3 && chi2 > 2*(freedom+3*math.Sqrt(2*freedom)) {
			allows, cure := "chance and clustering", "If the classes were selected differently, give each its own randoms, or randoms with redshifts."
			if hasOwn {
				allows, cure = "its randoms, chance and clustering", "Check that each class has the right randoms, in the classes' order."
			}
			warnings.Warn(fault.AboutFootprint, fault.FractionsVary, "The share of %s runs from %.0f%% to %.0f%% between the sky patches, more than %s allow. "+
				"That makes its w(θ) too high. %s", s.Classes[class].Quoted(), 100*lowest, 100*highest, allows, cure)
			return true
		}
	}
	if uneven {
		warnings.Warn(fault.AboutMixing, fault.UnevenMixing, "The classes' shares vary over the sky, as their randoms show, but the corrections assume "+
			"the same contamination everywhere. If it varies too, they are only approximate. To check, analyse each uniform part of the sky on its own.")
	}
	return false
}

// contrastVariance returns the variance that clustering gives to a class's overdensity in a patch, less that of the other classes.
//
// That is the mean, over a patch, of the contrast's correlation. Uneven fractions would add a constant to it, so it is
// fitted as A θ^−0.8 plus a constant, and only A is used, at the top of its error.
func (in Evidence) contrastVariance(class int, totals []float64) float64 {
	const overSquare = 2.2 // the mean of θ^−0.8 over a square of side 1
	share := func(c int) float64 {
		if c == class {
			return 1
		}
		return -totals[c] / (floats.Sum(totals) - totals[class])
	}
	r, rr := in.Result, in.Measured.Counts.RR.Sums(nil)
	var shape, w, weights []float64
	for k, theta := range r.Theta.Centers {
		sum := 0.0
		for p, pair := range estimate.Pairs(len(totals)) {
			if factor := share(pair.A) * share(pair.B); factor != 0 {
				sum += factor * r.Estimates.Standard.W[p][k] * float64(1+min(pair.B-pair.A, 1))
			}
		}
		if !math.IsNaN(sum) {
			// These weights lie between those of shot noise and those of sample variance.
			shape, w, weights = append(shape, math.Pow(theta, -powerlaw.UsualSlope)), append(w, sum), append(weights, rr[k]/theta)
		}
	}
	if len(w) < 3 {
		return math.Inf(1)
	}
	floats.Scale(1e6/floats.Sum(weights), weights) // gonum takes them for numbers of observations
	constant, amplitude := stat.LinearRegression(shape, w, weights, false)
	residual := 0.0
	for k := range w {
		miss := w[k] - constant - amplitude*shape[k]
		residual += weights[k] / 1e6 * miss * miss
	}
	sigma := math.Sqrt(residual / float64(len(w)-2) / stat.Variance(shape, weights))
	side := (in.Field.Area / sky.Area(in.Field.Patches)).Side().Degrees()
	return (max(amplitude, 0) + sigma) * overSquare * math.Pow(side, -powerlaw.UsualSlope)
}
