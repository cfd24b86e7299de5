package pdf

// Stretch returns PDFs that are wider by a factor. Each mode of a [Gaussian] stays where it is. Any
// other PDF is stretched about its object's centre.
func Stretch(set Set, centers []float64, factor float64) Set {
	g, ok := set.(*Gaussian)
	if !ok {
		return &stretched{Set: set, centers: centers, factor: factor}
	}
	sigma := make([]float64, len(g.Sigma))
	for i := range sigma {
		sigma[i] = factor * g.Sigma[i]
	}
	return &Gaussian{Mean: g.Mean, Sigma: sigma, Alt: g.Alt}
}

type stretched struct {
	Set
	centers, buffer []float64
	factor          float64
}

func (s *stretched) moved(i int, z, factor float64) float64 {
	return s.centers[i] + (z-s.centers[i])*factor
}

func (s *stretched) CDF(i int, z, below []float64) {
	s.buffer = s.buffer[:0]
	for _, at := range z {
		s.buffer = append(s.buffer, s.moved(i, at, 1/s.factor))
	}
	s.Set.CDF(i, s.buffer, below)
}

func (s *stretched) Mode(i int) float64 { return s.moved(i, s.Set.Mode(i), s.factor) }

func (s *stretched) Span(i int) (lo, hi float64) {
	lo, hi = s.Set.Span(i)
	return s.moved(i, lo, s.factor), s.moved(i, hi, s.factor)
}
