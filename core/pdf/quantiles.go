package pdf

// Quantiles gives the redshifts at which each object's CDF reaches certain levels. The CDF is
// straight between them, and its first and last pieces go on until they meet 0 and 1.
type Quantiles struct {
	Levels []float64 // at least two, strictly ascending, in [0, 1]
	Z      []float64 // len(Levels) values for each object
}

func (q *Quantiles) of(i int) []float64 { return row(q.Z, len(q.Levels), i) }

// Len implements [Set].
func (q *Quantiles) Len() int { return len(q.Z) / len(q.Levels) }

// Valid implements [Set]. A run of one value is what codes write for a failed fit.
func (q *Quantiles) Valid(i int) bool {
	z := q.of(i)
	return ascending(z) && z[0] < z[len(z)-1]
}

// CDF implements [Set].
func (q *Quantiles) CDF(i int, z, below []float64) {
	nodes, k := q.of(i), 1
	for n, at := range z {
		for k < len(nodes)-1 && nodes[k] < at {
			k++
		}
		switch width := nodes[k] - nodes[k-1]; {
		case width > 0:
			below[n] = min(1, positive(q.Levels[k-1]+(q.Levels[k]-q.Levels[k-1])*(at-nodes[k-1])/width))
		case at > nodes[k]:
			below[n] = 1
		default:
			below[n] = 0
		}
	}
}

// Mode implements [Set]: the middle of the steepest piece.
func (q *Quantiles) Mode(i int) float64 {
	z, best := q.of(i), 1
	for k := 2; k < len(z); k++ {
		if q.slope(z, k) > q.slope(z, best) {
			best = k
		}
	}
	return (z[best-1] + z[best]) / 2
}

// Span implements [Set].
func (q *Quantiles) Span(i int) (lo, hi float64) {
	z, last := q.of(i), len(q.Levels)-1
	return z[0] - q.Levels[0]/q.slope(z, 1), z[last] + (1-q.Levels[last])/q.slope(z, last)
}

// slope returns the density between nodes k − 1 and k.
func (q *Quantiles) slope(z []float64, k int) float64 {
	return (q.Levels[k] - q.Levels[k-1]) / (z[k] - z[k-1])
}
