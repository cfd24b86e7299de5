package classes

import (
	"math"
	"slices"

	"wtheta/core/catalog"
)

const (
	leastShells = 5   // in a zone, however narrow
	fineShells  = 0.5 // the distance from a zone's ends up to which shells are shellWidth wide
	widestPDF   = 1e6 // beyond which an absurd error is cut
)

// Shells says where in redshift the objects are, more finely than their classes do. Spectra stand
// for the objects of their calibration interval, and the other objects' PDFs for themselves.
type Shells struct {
	Edges []float64
	// Class is that of each shell, or −1 beyond a truncated edge, where only spectra lie.
	Class   []int
	Spectra []Spectrum
	// Unmeasured is the share without a spectrum of the objects that the spectra stand for.
	Unmeasured float64

	q         [][]float64
	strata    []float64 // the weight of each one's objects
	byPDF     []bool    // of each object: no spectra stand for it
	delegates []delegate
	spread    bool // some delegate's PDF has a width

	z           []float64
	likelihoods *likelihoods
	prior       []float64 // nil for a flat one
}

// Spectrum is an object whose shell is known.
type Spectrum struct {
	Object, Shell int32
	stratum       int32
	influence     float64
}

// Shells returns nil unless the classes are redshift bins, and there are PDFs, errors or enough
// spectra. Spectra are used where they calibrate, and beside probability columns. c is the
// catalogue that was assigned.
func (a *Assignment) Shells(c *catalog.Catalog) *Shells {
	if len(a.Options.ZEdges) == 0 || a.PDFs == nil && c.ZTrue == nil {
		return nil
	}
	s := &Shells{q: a.Q, z: c.Z, byPDF: slices.Repeat([]bool{true}, len(a.Rows)), likelihoods: a.likelihoods, prior: a.prior}
	if s.z == nil {
		s.z = c.ZTrue
	}
	if c.ZTrue != nil && (a.Calibrated != nil || len(c.Prob) > 0) {
		s.findSpectra(a, c)
	}
	pdfs := a.PDFs
	if pdfs == nil {
		pdfs = exactly(s.z)
	}
	s.delegate(a, pdfs)
	if len(s.Spectra) == 0 && !s.spread {
		return nil
	}

	b := a.bins()
	if s.likelihoods == nil {
		lo, hi := s.span(a, c, b)
		s.likelihoods = cutShells(b, lo, hi, leastShells, fineShells).of(pdfs, 0)
	}
	s.Edges = s.likelihoods.edges
	s.Class = b.classesOf(s.likelihoods.zone)
	s.placeSpectra(a.Rows, c.ZTrue)
	return s
}

// placeSpectra gives each its shell, or the nearest.
func (s *Shells) placeSpectra(rows []int32, zTrue []float64) {
	for k := range s.Spectra {
		spectrum := &s.Spectra[k]
		spectrum.Shell = int32(min(max(shellOf(s.Edges, zTrue[rows[spectrum.Object]]), 0), len(s.Class)-1))
	}
}

// shellOf returns the last of some ascending edges that is at most z, or −1.
func shellOf(edges []float64, z float64) int {
	shell, atEdge := slices.BinarySearch(edges, z)
	if !atEdge {
		shell--
	}
	return shell
}

// bins returns the redshift bins with the outside classes that there are.
func (a *Assignment) bins() bins {
	b, _ := newBins(a.Options.ZEdges)
	for class, outside := range a.Classes {
		if !outside.Target {
			b.class[slices.Index(outsideNames, outside.Name)*len(b.edges)] = uint8(class)
		}
	}
	return b
}

// classesOf returns the class of each of some zones, or −1.
func (b bins) classesOf(zones []int) []int {
	classes := make([]int, len(zones))
	for x, zone := range zones {
		if classes[x] = int(b.class[zone]); b.class[zone] == nowhere {
			classes[x] = -1
		}
	}
	return classes
}

// findSpectra takes those of the calibration intervals, or else observed classes, that have enough.
func (s *Shells) findSpectra(a *Assignment, c *catalog.Catalog) {
	stratum := func(i int) int32 {
		if a.Calibrated != nil && a.Calibrated[i] >= 0 {
			return int32(len(a.Classes)) + a.Calibrated[i]
		}
		return int32(a.Observed[i])
	}
	s.strata = make([]float64, len(a.Classes)+len(a.Calibration))
	objects, spectra, known := make([]int, len(s.strata)), make([]int, len(s.strata)), 0
	for i, row := range a.Rows {
		k := stratum(i)
		s.strata[k] += influence(c, row)
		if objects[k]++; !math.IsNaN(c.ZTrue[row]) {
			spectra[k]++
			known++
		}
	}
	covered := 0
	s.Spectra = make([]Spectrum, 0, known)
	for i, row := range a.Rows {
		if k := stratum(i); spectra[k] >= min(spectraPerClass, objects[k]) {
			s.byPDF[i] = false
			if covered++; !math.IsNaN(c.ZTrue[row]) {
				s.Spectra = append(s.Spectra, Spectrum{Object: int32(i), stratum: k, influence: influence(c, row)})
			}
		}
	}
	s.Unmeasured = float64(covered-len(s.Spectra)) / float64(max(covered, 1))
}

// span returns a range of redshift that holds the spectra, the PDFs wherever there is a class, and
// a part of every class.
func (s *Shells) span(a *Assignment, c *catalog.Catalog, b bins) (lo, hi float64) {
	last := len(b.edges) - 1
	lo, hi = b.edges[1]-shellWidth, b.edges[last-1]+shellWidth
	for _, d := range s.delegates {
		lo, hi = min(lo, max(d.lo, -widestPDF)), max(hi, min(d.hi, widestPDF))
	}
	if b.class[0] == nowhere {
		lo = max(lo, b.edges[0])
	}
	if b.class[last+1] == nowhere {
		hi = min(hi, b.edges[last])
	}
	for _, spectrum := range s.Spectra {
		z := c.ZTrue[a.Rows[spectrum.Object]]
		lo, hi = min(lo, z), max(hi, z+shellWidth/1e3)
	}
	return lo, hi
}

// Standing returns how many objects each spectrum stands for. It is 0 for those that are left out.
func (s *Shells) Standing(leftOut func(spectrum int) bool) []float64 {
	kept, standing := make([]float64, len(s.strata)), make([]float64, len(s.Spectra))
	for k, spectrum := range s.Spectra {
		if !leftOut(k) {
			kept[spectrum.stratum] += spectrum.influence
		}
	}
	for k, spectrum := range s.Spectra {
		if !leftOut(k) {
			standing[k] = s.strata[spectrum.stratum] / kept[spectrum.stratum]
		}
	}
	return standing
}
