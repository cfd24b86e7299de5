package pdf

// Grid is a density given at Points redshifts, straight between them and 0 beyond.
type Grid struct {
	Points  int
	Z       []float64 // ascending: one run for all objects, or one for each
	Density []float64 // one run for each object
}

func (g *Grid) of(i int) (z, density []float64) {
	if z = g.Z; len(z) > g.Points {
		z = row(z, g.Points, i)
	}
	return z, row(g.Density, g.Points, i)
}

// Len implements [Set].
func (g *Grid) Len() int { return len(g.Density) / g.Points }

// Valid implements [Set].
func (g *Grid) Valid(i int) bool {
	z, density := g.of(i)
	if !isDensity(density) || !ascending(z) {
		return false
	}
	area := 0.0
	for k := 1; k < len(z); k++ {
		area += trapezoid(z[k]-z[k-1], density[k-1], density[k])
	}
	return area > 0 && finite(area)
}

// CDF implements [Set], by the trapezoid rule, which is exact here.
func (g *Grid) CDF(i int, z, below []float64) {
	nodes, density := g.of(i)
	area, next := 0.0, 0
	for ; next < len(z) && z[next] <= nodes[0]; next++ {
		below[next] = 0
	}
	for k := 1; k < len(nodes); k++ {
		width, left, right := nodes[k]-nodes[k-1], positive(density[k-1]), positive(density[k])
		for ; next < len(z) && z[next] < nodes[k]; next++ {
			part := z[next] - nodes[k-1]
			below[next] = area + trapezoid(part, left, left+(right-left)*part/width)
		}
		area += trapezoid(width, left, right)
	}
	normalise(below[:len(z)], next, area)
}

// Mode implements [Set].
func (g *Grid) Mode(i int) float64 {
	z, density := g.of(i)
	return z[peak(density)]
}

// Span implements [Set].
func (g *Grid) Span(i int) (lo, hi float64) {
	z, density := g.of(i)
	first, last := support(density)
	return z[max(first-1, 0)], z[min(last+1, len(z)-1)]
}

func trapezoid(width, left, right float64) float64 {
	return width * (positive(left) + positive(right)) / 2
}

func positive(x float64) float64 {
	if x > 0 {
		return x
	}
	return 0
}

// isDensity reports whether values are finite, not all 0, and not negative. Dips of under 1% of the
// peak pass, and count as 0: codes that expand a PDF in a basis leave them.
func isDensity(values []float64) bool {
	highest := values[peak(values)]
	for _, v := range values {
		if !finite(v) || v < -0.01*highest {
			return false
		}
	}
	return highest > 0
}

// peak returns the place of the first of the largest values.
func peak(values []float64) int {
	best := 0
	for k, v := range values {
		if v > values[best] {
			best = k
		}
	}
	return best
}

// support returns the places of the first and last positive value.
func support(values []float64) (first, last int) {
	for last = len(values) - 1; last > 0 && values[last] <= 0; {
		last--
	}
	for first < last && values[first] <= 0 {
		first++
	}
	return first, last
}

// normalise turns the first n areas into probabilities. The others lie past the PDF's end.
func normalise(below []float64, n int, total float64) {
	for k := range below {
		if k < n {
			below[k] /= total
		} else {
			below[k] = 1
		}
	}
}
