package slicing

// Density returns the true n(z) for the stated errors, up to a factor. It needs [Slices.Errors].
//
// Many rounds recover a sharp end of n(z). But real photometric redshifts have bumps that are narrower than
// their errors, and of those they make ever higher spikes: on COSMOS, 50 rounds give a bin up to 1.6 times
// the ∫n² of 10. So the many are taken only where n(z) has settled.
func (s *Slices) Density() func(z float64) float64 {
	const few, many, settled = 10, 50, 1.05
	shells := s.Shells(ShellWidth(s.Stated), nil)
	bands, index := s.bands(shells, s.Stated), shells.index()
	density := s.fitDensity(shells, bands, s.Stated, Prior{Rounds: few, Free: true})
	if later := s.fitDensity(shells, bands, s.Stated, Prior{Rounds: many, Free: true}); s.squares(shells, later) < settled*s.squares(shells, density) {
		density = later
	}
	return func(z float64) float64 {
		if z < shells[0] {
			return 0
		}
		return density[index.locate(z)]
	}
}

// squares returns ∫n²/(∫n)² over the range of the point redshifts.
func (s *Slices) squares(shells Shells, density []float64) float64 {
	var sum, squares float64
	for x, n := range density {
		if z, width := shells.Middle(x), shells[x+1]-shells[x]; z >= s.Edges[0] && z <= s.Edges[s.Len()] {
			sum, squares = sum+n*width, squares+n*n*width
		}
	}
	return squares / (sum * sum)
}
