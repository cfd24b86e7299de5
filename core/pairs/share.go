package pairs

import "math"

// share divides the pairs between cell a and cell b of B among slots, without looking at a point.
//
// With Δ the vector between the centroids and C the sum of the two covariances, the squared chords
// have mean |Δ|² + tr C and, to leading order, variance 4 ΔᵀCΔ. Each slot gets its part of a
// triangular distribution with those moments. Over a uniform field, any symmetric distribution of
// the squared chord gives the right count on average. The triangle is also the true one for equal
// cells in a row, where a regular lattice of cells would otherwise add up its errors.
func (w *walker) share(a *cell, index int32, slots span) {
	b := &w.b.cells[index]
	dx, dy, dz := b.x-a.x, b.y-a.y, b.z-a.z
	xx, yy, zz := a.xx+b.xx, a.yy+b.yy, a.zz+b.zz
	mean := dx*dx + dy*dy + dz*dz + xx + yy + zz
	variance := 4 * (dx*dx*xx + dy*dy*yy + dz*dz*zz + 2*(dx*dy*(a.xy+b.xy)+dx*dz*(a.xz+b.xz)+dy*dz*(a.yz+b.yz)))
	// A triangle of half-width h has variance h²/6. The constant keeps a width of 0 from dividing.
	scale := 1 / math.Sqrt(6*math.Abs(variance)+1e-300)
	upper := 1.0
	for slot := slots.hi; slot > slots.lo; slot-- {
		t := (w.edges2[slot] - mean) * scale
		inside := 1 - math.Abs(t)
		inside += math.Abs(inside) // twice the positive part, without a branch
		lower := 0.5 + math.Copysign(0.5-inside*inside/8, t)
		w.addCell(index, slot, upper-lower)
		upper = lower
	}
	w.addCell(index, slots.lo, upper)
}
