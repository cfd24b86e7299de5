//go:build !(wasm && goexperiment.simd)

package pairs

func (s step) at(a *sketch, i int) (share, slope float32) {
	t := s.base + s.gain*(a.half[i]-(a.x[i]*s.dx+a.y[i]*s.dy+a.z[i]*s.dz))
	if t < -1 {
		t = -1
	} else if t > 1 {
		t = 1
	}
	return 0.5 + t*(0.75-0.25*t*t), 0.75 - 0.75*t*t
}

// move takes each point's share of a cell's points, rounded, from one tally and adds it to another.
func (s step) move(a *sketch, points float32, from, to *tallies) {
	for i := range leafSize {
		share, _ := s.at(a, i)
		n := int32(share*points + 0.5)
		from[i] -= n
		to[i] += n
	}
}

// weigh sums the step over the points of a leaf, for each channel of their weights.
func (s step) weigh(a *sketch, weights []shortBlock, scales []float64, sums []stepSum) {
	var shares, slopes shortBlock
	for i := range leafSize {
		shares[i], slopes[i] = s.at(a, i)
	}
	for c := range weights {
		var share, slope float32
		for i, u := range &weights[c] {
			share, slope = share+u*shares[i], slope+u*slopes[i]
		}
		sums[c] = stepSum{scales[c] * float64(share), scales[c] * float64(slope)}
	}
}
