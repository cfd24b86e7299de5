package classes

import (
	"math"
	"slices"

	"wtheta/core/pdf"
)

const shellWidth = 0.01

// likelihoods gives those of some PDFs in shells: thin slices of redshift that cross no bin's edge.
type likelihoods struct {
	edges []float64
	zone  []int // of each shell

	pdfs pdf.Set
	// With an error σ0 (1 + z), the width belongs to the true redshift, and so to the shell.
	sigma0   float64
	gaussian *pdf.Gaussian
	scale    []float64 // 1/σ of each shell
	buffer   []float64
}

// cutShells covers lo…hi, with at least some shells in each zone. Further than a distance from both
// ends of their zone, they widen in proportion.
func cutShells(b bins, lo, hi, least, fine float64) *likelihoods {
	distance := func(steps float64) float64 {
		if steps <= fine {
			return steps
		}
		return fine * math.Exp(steps/fine-1)
	}
	l := &likelihoods{edges: []float64{lo}}
	for zone, end := range append(slices.Clone(b.edges), hi) {
		start := l.edges[len(l.edges)-1]
		if end = min(end, hi); end <= start {
			continue
		}
		half := (end - start) / 2 // in units in which the shells are even
		if half > fine {
			half = fine * (1 + math.Log(half/fine))
		}
		n := max(math.Round(2*half/shellWidth), least)
		for k := n - 1; k >= 0; k-- {
			edge := end - distance(2*half*k/n)
			if 2*k > n {
				edge = start + distance(2*half*(n-k)/n)
			}
			l.edges, l.zone = append(l.edges, edge), append(l.zone, zone)
		}
	}
	return l
}

// of returns the same shells, ready to give the likelihoods of some PDFs.
func (l *likelihoods) of(pdfs pdf.Set, sigma0 float64) *likelihoods {
	l = &likelihoods{edges: l.edges, zone: l.zone, pdfs: pdfs, buffer: make([]float64, len(l.edges))}
	if gaussian, ok := pdfs.(*pdf.Gaussian); ok && sigma0 > 0 {
		l.sigma0, l.gaussian = sigma0, gaussian
		for x := range l.zone {
			l.scale = append(l.scale, 1/(sigma0*(1+(l.edges[x]+l.edges[x+1])/2)))
		}
	}
	return l
}

// reach returns the shells first…end−1 in which a row has some likelihood.
func (l *likelihoods) reach(row int) (first, end int) {
	lo, hi := l.pdfs.Span(row)
	if l.gaussian != nil {
		// Solve |z − z_phot| = Reach σ0 (1 + z) for z, on each side.
		own, stretch := pdf.Reach*l.gaussian.Sigma[row], pdf.Reach*l.sigma0
		lo, hi = (1+lo+own)/(1+stretch)-1, (1+hi-own)/max(1-stretch, 1e-9)-1
	}
	first, _ = slices.BinarySearch(l.edges, lo)
	end, _ = slices.BinarySearch(l.edges, hi)
	return max(first-1, 0), min(end+1, len(l.zone))
}

// inShells returns a row's likelihood, integrated over each shell from first on. The next call
// overwrites it.
func (l *likelihoods) inShells(row int) (first int, values []float64) {
	first, end := l.reach(row)
	if first >= end {
		return 0, nil
	}
	values = l.buffer[:end-first]
	if l.gaussian == nil {
		l.pdfs.CDF(row, l.edges[first:end+1], l.buffer)
		for x := range values {
			values[x] = math.Abs(l.buffer[x+1] - l.buffer[x]) // rounding may make it −1e-16
		}
		return first, values
	}
	clear(values)
	l.addMode(l.gaussian.Mean[row], first, values)
	if alt := l.gaussian.Alt; alt != nil && !math.IsNaN(alt[row]) {
		l.addMode(alt[row], first, values)
	}
	return first, values
}

func (l *likelihoods) addMode(z float64, first int, values []float64) {
	edges, scale := l.edges[first:], l.scale[first:]
	for x := range values {
		values[x] += math.Abs(pdf.Normal((edges[x+1]-z)*scale[x]) - pdf.Normal((edges[x]-z)*scale[x]))
	}
}
