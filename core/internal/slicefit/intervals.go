package slicefit

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"wtheta/core/internal/slicing"
)

// An interval is split only into parts that are wideInterval errors wide, and hold fullInterval slices.
const wideInterval, fullInterval = 3, 2

// split cuts some shells into as many parts as the errors and the slices can tell apart, so that
// clustering may change with redshift. n is the true redshift distribution.
func (f *fitter) split(shells slicing.Shells, n []float64, whole span, size float64) []span {
	const tail = 0.02 // of a part, which does not count towards its width
	least := fullInterval * 0.9 / float64(f.Slices.Len())
	quantile := func(s span, share float64) int {
		left, x := share*floats.Sum(s.of(n)), s.from
		for ; x < s.to-1 && left > n[x]/2; x++ {
			left -= n[x]
		}
		return x
	}
	enough := func(s span) bool {
		return !s.empty() && floats.Sum(s.of(n)) >= least &&
			math.Log((1+shells[quantile(s, 1-tail)+1])/(1+shells[quantile(s, tail)])) >= wideInterval*size
	}
	for count := int(floats.Sum(whole.of(n)) / least); count > 1; count-- {
		parts := make([]span, count)
		for i := range parts {
			parts[i] = span{quantile(whole, float64(i)/float64(count)), quantile(whole, float64(i+1)/float64(count))}
		}
		parts[0].from, parts[count-1].to = whole.from, whole.to
		if !slices.ContainsFunc(parts, func(s span) bool { return !enough(s) }) {
			return parts
		}
	}
	return []span{whole}
}

// ownIntervals are those on which the errors' size is fitted. They do not depend on the classes.
func (f *fitter) ownIntervals(g geometry, stack slicing.Stack, size float64) []span {
	n, _ := f.total(stack)
	return f.split(g.shells, n, span{0, len(n)}, size)
}

// classIntervals gives each class an interval, or a wide one several. What lies in no class has
// intervals too. One that holds few objects, or whose amplitude would be all noise, joins a neighbour.
func (f *fitter) classIntervals(g geometry, stack slicing.Stack, size float64, classes []Range) []span {
	n, _ := f.total(stack)
	var intervals []span
	for _, zone := range zones(g.shells, classes) {
		intervals = append(intervals, f.split(g.shells, n, zone, size)...)
	}
	share := func(e int) float64 { return floats.Sum(intervals[e].of(n)) }
	for len(intervals) > 1 {
		e := f.weakest(g, stack, intervals, share)
		if e < 0 {
			break
		}
		if e == len(intervals)-1 || e > 0 && share(e-1) < share(e+1) && share(e-1) > share(e) {
			e--
		}
		intervals = slices.Replace(intervals, e, e+2, span{intervals[e].from, intervals[e+1].to})
	}
	return intervals
}

// weakest returns the interval that most needs to join a neighbour, or −1.
func (f *fitter) weakest(g geometry, stack slicing.Stack, intervals []span, share func(int) float64) int {
	const (
		leastSlices = 0.3
		// mostNoise is the shot noise that an interval's w may have, over that of perfectly sorted objects.
		mostNoise = 8
	)
	shares := make([]float64, len(intervals))
	ranges := make([]Range, len(intervals))
	for e, s := range intervals {
		shares[e], ranges[e] = share(e), Range{g.shells[s.from], g.shells[s.to]}
	}
	if e := floats.MinIdx(shares); shares[e] < leastSlices/float64(f.Slices.Len()) {
		return e
	}
	one := geometry{g.shells, g.r[f.typicalBin():][:1]}
	b := factorize(f.design(one, stack, intervals)[0])
	t, _ := f.trueClasses(g, stack, ranges)
	truth, noise := one.overlaps(t, intervals, false)[0], make([]float64, len(intervals))
	for e := range intervals {
		noise[e] = f.amplification(b.gradient(columnOf(truth, e, len(intervals))), shares[e])
	}
	if e := floats.MaxIdx(noise); noise[e] > mostNoise {
		return e
	}
	return -1
}

// amplification returns the shot noise of g · y over that of the auto-correlation of a share of the objects.
func (f *fitter) amplification(g []float64, share float64) float64 {
	return floats.Norm(g, 2) * share * floats.Sum(f.Slices.Objects) / math.Sqrt2
}

// typicalBin stands for all where only the shape of the model matters. It is the middle one.
func (f *fitter) typicalBin() int { return len(f.theta) / 2 }

// columnOf returns a column of a table, padded with 0 to some length.
func columnOf(t table, column, length int) []float64 {
	values := make([]float64, length)
	for e, row := range t {
		values[e] = row[column]
	}
	return values
}

// zones cuts the shells at the edges of the classes.
func zones(shells slicing.Shells, classes []Range) (zones []span) {
	ends := []int{0, shells.Len()}
	for _, class := range classes {
		s := shellsOf(shells, class)
		ends = append(ends, s.from, s.to)
	}
	slices.Sort(ends)
	ends = slices.Compact(ends)
	for i, to := range ends[1:] {
		zones = append(zones, span{ends[i], to})
	}
	return zones
}
