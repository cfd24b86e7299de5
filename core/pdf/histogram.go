package pdf

// Histogram is a density that is constant between edges which all objects share.
type Histogram struct {
	Edges   []float64 // strictly ascending
	Density []float64 // len(Edges) − 1 values for each object
}

func (h *Histogram) of(i int) []float64 { return row(h.Density, len(h.Edges)-1, i) }

// Len implements [Set].
func (h *Histogram) Len() int { return len(h.Density) / (len(h.Edges) - 1) }

// Valid implements [Set].
func (h *Histogram) Valid(i int) bool {
	area := 0.0
	for k, density := range h.of(i) {
		area += (h.Edges[k+1] - h.Edges[k]) * positive(density)
	}
	return area > 0 && finite(area) && isDensity(h.of(i))
}

// CDF implements [Set].
func (h *Histogram) CDF(i int, z, below []float64) {
	area, next := 0.0, 0
	for k, density := range h.of(i) {
		density = positive(density)
		for ; next < len(z) && z[next] < h.Edges[k+1]; next++ {
			below[next] = area + positive(z[next]-h.Edges[k])*density
		}
		area += (h.Edges[k+1] - h.Edges[k]) * density
	}
	normalise(below[:len(z)], next, area)
}

// Mode implements [Set]: the middle of the highest bar.
func (h *Histogram) Mode(i int) float64 {
	k := peak(h.of(i))
	return (h.Edges[k] + h.Edges[k+1]) / 2
}

// Span implements [Set].
func (h *Histogram) Span(i int) (lo, hi float64) {
	first, last := support(h.of(i))
	return h.Edges[first], h.Edges[last+1]
}
