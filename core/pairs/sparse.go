package pairs

// sparseLeaf holds the weights of a leaf whose points each weigh in one channel only, as in slices of redshift.
// With many channels, its products take a fraction of the time of all channels with all.
type sparseLeaf struct {
	channel [leafSize]int
	weight  block
}

// takes reports whether it can stand for a leaf's weights, each of whose channels multiplies some of B's.
func (s *sparseLeaf) takes(weights []block, partners, ofB int) bool {
	if partners != ofB || ofB < 2*bundleSize || ofB%bundleSize != 0 {
		return false
	}
	*s = sparseLeaf{}
	for channel := range weights {
		if !s.add(channel, &weights[channel]) {
			return false
		}
	}
	return true
}

// add reports false where a point of the channel has a weight already.
func (s *sparseLeaf) add(channel int, weights *block) bool {
	for i, u := range weights {
		if u == 0 {
			continue
		}
		if s.weight[i] != 0 {
			return false
		}
		s.channel[i], s.weight[i] = channel, u
	}
	return true
}

// flush adds what the points have seen in one slot, times their weights, to the slot's products, and clears it.
func (s *sparseLeaf) flush(seen []bundles, products []float64) {
	for b := range seen {
		for i, u := range &s.weight {
			p, x := (*bundle)(products[(s.channel[i]*len(seen)+b)*bundleSize:]), &seen[b][i]
			p[0], p[1], p[2], p[3], p[4], p[5] = p[0]+u*x[0], p[1]+u*x[1], p[2]+u*x[2], p[3]+u*x[3], p[4]+u*x[4], p[5]+u*x[5]
		}
		seen[b] = bundles{}
	}
}
