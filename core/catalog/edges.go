package catalog

import (
	"math"
	"slices"
)

// proposeEdges returns the edges, in round numbers, of up to three bins that share the objects about
// evenly and take in nearly all. It gives fewer where a bin would be narrower than 1.7 times the
// redshifts' scatter, since decontamination then multiplies the noise severalfold.
func proposeEdges(z, zErr, zTrue []float64) []float64 {
	sorted := sortedSample(len(z), func(row int) float64 { return z[row] })
	if len(sorted) == 0 {
		return nil
	}
	scatter := 0.0
	if errs := sortedSample(len(zErr), func(row int) float64 { return zErr[row] }); len(errs) > 0 {
		scatter = quantile(errs, 0.5)
	}
	if misses := sortedSample(len(zTrue), func(row int) float64 { return math.Abs(z[row] - zTrue[row]) }); len(misses) >= 50 {
		scatter = quantile(misses, 0.68)
	}

	lo, hi := quantile(sorted, 0.005), quantile(sorted, 0.995)
	for bins := 3; bins > 1; bins-- {
		// The roundest numbers that still give each bin most of its share.
		for _, perUnit := range []float64{1, 2, 10, 20, 100, 200, 1000} {
			edges := []float64{math.Floor(lo*perUnit) / perUnit}
			for k := 1; k < bins; k++ {
				edges = append(edges, math.Round(quantile(sorted, float64(k)/float64(bins))*perUnit)/perUnit+0)
			}
			edges = append(edges, (math.Floor(hi*perUnit)+1)/perUnit)
			if 1/perUnit <= hi-lo && suits(edges, sorted, scatter) {
				return spanning(edges, zTrue, perUnit)
			}
		}
	}
	return spanning([]float64{math.Floor(lo*10) / 10, (math.Floor(hi*10) + 1) / 10}, zTrue, 10)
}

// spanning moves the outer edges out to take in every true redshift, which the Truth estimate needs.
// It leaves them where some object has none, or where one would move by more than the bins' whole
// range: the outer bins would then be named after a few catastrophic failures.
func spanning(edges, zTrue []float64, perUnit float64) []float64 {
	truth, _ := spreadWithout(zTrue, nil, math.NaN(), math.NaN())
	first, last := edges[0], edges[len(edges)-1]
	if truth.count == 0 || truth.count < len(zTrue) || max(first-truth.lo, truth.hi-last) > last-first {
		return edges
	}
	edges[0] = min(first, math.Floor(truth.lo*perUnit)/perUnit)
	edges[len(edges)-1] = max(last, (math.Floor(truth.hi*perUnit)+1)/perUnit)
	return edges
}

func suits(edges, sorted []float64, scatter float64) bool {
	bins := len(edges) - 1
	for k := range bins {
		from, _ := slices.BinarySearch(sorted, edges[k])
		to, _ := slices.BinarySearch(sorted, edges[k+1])
		if float64((to-from)*bins) < 0.7*float64(len(sorted)) || edges[k+1]-edges[k] < 1.7*scatter {
			return false
		}
	}
	return true
}

// sortedSample returns the values, but NaN, of evenly spaced rows. Sparse spectra need many.
func sortedSample(rows int, value func(row int) float64) []float64 {
	const most = 100_000
	var sample []float64
	for row := 0; row < rows; row += rows/most + 1 {
		if v := value(row); !math.IsNaN(v) {
			sample = append(sample, v)
		}
	}
	slices.Sort(sample)
	return sample
}

func quantile(sorted []float64, level float64) float64 {
	return sorted[int(level*float64(len(sorted)))]
}
