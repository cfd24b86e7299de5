//go:build !(wasm && goexperiment.simd)

package pairs

import "math/bits"

func (p *leafPair) within(_, edge2 float64, points pointSet) (found, open pointSet) {
	return p.withinExactly(edge2, points)
}

func (p *leafPair) face()     {}
func (p *leafPair) approach() {}

func (p *leafPair) tally(_, edge2 float64, points pointSet, into *tallies) (found pointSet) {
	return p.tallyExactly(edge2, points, into)
}

// column writes whole + gained − lost for each point, and clears lost.
func (b *block) column(whole int32, gained, lost *tallies) {
	for i := range b {
		b[i], lost[i] = float64(whole+gained[i]-lost[i]), 0
	}
}

// fill makes the sums for the points of a leaf, from the weights of each channel.
func (t *subsetSums) fill(weights *[bundleSize]*block) {
	for group := range t {
		sums := &t[group]
		for subset := 1; subset < len(sums); subset++ {
			last := bits.Len(uint(subset)) - 1
			for c := range bundleSize {
				sums[subset][c] = sums[subset-1<<last][c] + weights[c][4*group+last]
			}
		}
	}
}

func (t *subsetSums) sum(set pointSet) (sum bundle) {
	s0, s1, s2, s3 := &t[0][set&15], &t[1][set>>4&15], &t[2][set>>8&15], &t[3][set>>12&15]
	s4, s5, s6, s7 := &t[4][set>>16&15], &t[5][set>>20&15], &t[6][set>>24&15], &t[7][set>>28]
	for c := range sum {
		sum[c] = (s0[c] + s1[c] + (s2[c] + s3[c])) + (s4[c] + s5[c] + (s6[c] + s7[c]))
	}
	return sum
}

// start gives every point the sum over the whole leaf.
func (t *subsetSums) start(rest *bundles) {
	whole := t.sum(1<<leafSize - 1)
	for i := range rest {
		rest[i] = whole
	}
}

// peel cuts each given point's rest down to the sum over its set, and adds what it cut to into.
func (t *subsetSums) peel(points pointSet, sets *pointSets, rest, into *bundles) {
	for ; points != 0; points &= points - 1 {
		i := bits.TrailingZeros32(points)
		sum := t.sum(sets[i])
		for c := range sum {
			into[i][c] += rest[i][c] - sum[c]
		}
		rest[i] = sum
	}
}

// divide shares the leaf's sum between two slots. An open point's set goes to the lower and the rest to the
// upper. The points inside add all of it to the lower, and those outside to the upper.
func (t *subsetSums) divide(open pointSet, sets *pointSets, inside, outside pointSet, lower, upper *bundles) {
	var rest bundles
	t.start(&rest)
	t.peel(open, sets, &rest, upper)
	upper.add(outside, &rest)
	lower.add(open|inside, &rest)
}

// add adds the bundles of the given points.
func (b *bundles) add(points pointSet, other *bundles) {
	for ; points != 0; points &= points - 1 {
		i := bits.TrailingZeros32(points)
		for c := range bundleSize {
			b[i][c] += other[i][c]
		}
	}
}

// dot returns Σ b_i u_i, as the sum of the even terms and that of the odd ones.
func (b *block) dot(u *block) float64 {
	var sums [2]float64
	for i := 0; i < leafSize; i += 4 {
		sums[0] += float64(b[i]*u[i]) + float64(b[i+2]*u[i+2])
		sums[1] += float64(b[i+1]*u[i+1]) + float64(b[i+3]*u[i+3])
	}
	return sums[0] + sums[1]
}

// project writes start + scale × (offset · along) for each point.
func (s *sketch) project(start, scale float32, along *[3]float32, into *shortBlock) {
	x, y, z := scale*along[0], scale*along[1], scale*along[2]
	for i := range into {
		into[i] = start + (s.x[i]*x + s.y[i]*y + s.z[i]*z)
	}
}
