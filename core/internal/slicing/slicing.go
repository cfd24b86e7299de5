// Package slicing cuts a catalogue into slices of point redshift with equal numbers of objects, and
// says where in true redshift the objects of each slice lie, for errors of any size.
//
// [Cut] reduces the catalogue to [Slices], a small value that is all that Resolved needs of it
// besides the slices' correlations.
package slicing

import (
	"math"
	"slices"

	"wtheta/core/pdf"
)

const (
	// Few is the usual number of slices, and Many that for a wide range of redshift.
	Few, Many = 12, 24
	// wideRange is the range of redshift, in errors, from which there are many slices.
	wideRange = 25
	// usualError is σ/(1+z) for that choice where nothing says how large the errors are.
	usualError = 0.03
	// perSlice is the least number of objects for which a slice is cut, and perManySlice the least
	// for which there are many.
	perSlice, perManySlice = 10, 2000
	leastSlices            = 3

	// cellWidth is that in ln(1+z) of the cells in which point redshifts are gathered.
	cellWidth = 0.0005
	// No point redshift outside lowest…highest is taken for one.
	lowest, highest = -0.5, 20
)

// Objects is what a catalogue says of its redshifts. Each list but Z may be nil.
type Objects struct {
	Z      []float64 // the point redshift, or NaN
	Weight []float64
	ZTrue  []float64 // NaN where there is no spectrum
	PDFs   pdf.Set
	// Posteriors says that the PDFs hold a prior already. Otherwise they are likelihoods.
	Posteriors bool
	// NeedsSpectra says that Z only sorts the objects, so that no error about it describes their redshifts.
	NeedsSpectra bool
}

func (o Objects) usableRows() []int32 {
	rows := make([]int32, 0, len(o.Z))
	for row, z := range o.Z {
		if z > lowest && z < highest && (o.PDFs == nil || o.PDFs.Valid(row)) {
			rows = append(rows, int32(row))
		}
	}
	return rows
}

// influence returns how much a row counts in a distribution: the size of its survey weight.
func (o Objects) influence(row int32) float64 {
	if o.Weight == nil {
		return 1
	}
	return math.Abs(o.Weight[row])
}

// Slices describes the redshifts of a catalogue's slices.
type Slices struct {
	// Edges bounds the slices in point redshift. The last slice includes its upper edge.
	Edges []float64 `json:"edges"`
	// Objects holds each slice's effective number of objects, (Σs)²/Σs².
	Objects []float64 `json:"objects"`
	// Cells is the histogram of the point redshifts. Its weights sum to 1.
	Cells Points `json:"cells"`

	// Stated is the typical σ/(1+z) of the stated errors or PDFs, or 0 where there are none.
	Stated float64 `json:"stated"`
	// Scatter is the same for the spectra's distances from their point redshifts, or 0 where there are few.
	Scatter float64 `json:"scatter"`

	// Spectra stand for all objects, where every slice has enough of them.
	Spectra *Draws `json:"spectra,omitempty"`
	// Unmeasured is the share of the objects that are not among Spectra.
	Unmeasured float64 `json:"unmeasured"`
	// Posteriors holds draws from PDFs that need no prior, where there are no Spectra.
	Posteriors *Draws `json:"posteriors,omitempty"`
	// Errors holds each slice's likelihood, where there are neither. Without it the errors are σ0 (1+z).
	Errors []Likelihood `json:"errors,omitempty"`
}

// Points lists point redshifts with their weights, slice by slice.
type Points struct {
	// Counts holds the number of points in each slice.
	Counts []int     `json:"counts"`
	Z      []float64 `json:"z"`
	Weight []float64 `json:"weight"`
}

// each visits the points of every slice in order.
func (p Points) each(visit func(slice, i int)) {
	i := 0
	for slice, n := range p.Counts {
		for range n {
			visit(slice, i)
			i++
		}
	}
}

// Len returns the number of slices.
func (s *Slices) Len() int { return len(s.Objects) }

// Shares returns each slice's share of the catalogue's weight, and its mean point redshift.
func (s *Slices) Shares() (shares, z []float64) {
	shares, z = make([]float64, s.Len()), make([]float64, s.Len())
	s.Cells.each(func(j, i int) {
		shares[j] += s.Cells.Weight[i]
		z[j] += s.Cells.Weight[i] * s.Cells.Z[i]
	})
	for j := range z {
		z[j] /= shares[j]
	}
	return shares, z
}

// Members says which rows of a catalogue are in which slice.
type Members struct {
	Rows  []int32 // ascending
	Slice []uint8 // of each of those
}

// Cut slices the objects that have a point redshift, and a valid PDF if there are PDFs, into at most
// some slices. It returns nil where they are too few, or their redshifts too much alike, to make three,
// or where they need spectra and have too few.
func Cut(o Objects, most int) (*Slices, Members) {
	m := Members{Rows: o.usableRows()}
	if len(m.Rows) < leastSlices*perSlice {
		return nil, Members{}
	}
	s := &Slices{Stated: statedError(o, m.Rows), Scatter: scatterOfSpectra(o, m.Rows)}
	h := newHistogram(o, m.Rows)
	m.Slice = h.cut(s, min(s.count(h, len(m.Rows)), most))
	if s.Len() < leastSlices {
		return nil, Members{}
	}
	bySlice := h.sorted(m, s.Len())
	if s.Spectra, s.Unmeasured = drawSpectra(o, bySlice); s.Spectra == nil && o.NeedsSpectra {
		return nil, Members{}
	}
	if s.Spectra != nil || s.Stated == 0 {
		return s, m
	}
	if o.Posteriors {
		s.Posteriors = drawPosteriors(o, bySlice)
		return s, m
	}
	for _, rows := range bySlice {
		s.Errors = append(s.Errors, newLikelihood(o, rows, s.Stated))
	}
	return s, m
}

// count returns how many slices to cut.
func (s *Slices) count(h histogram, objects int) int {
	sigma := max(s.Stated, s.Scatter)
	if sigma == 0 {
		sigma = usualError
	}
	if objects >= Many*perManySlice && float64(h.quantile(0.975)-h.quantile(0.025))*cellWidth > wideRange*sigma {
		return Many
	}
	return min(Few, objects/perSlice)
}

// histogram gathers objects in cells of point redshift.
type histogram struct {
	cells []cell
	of    []uint16 // the cell of each object
}

type cell struct {
	objects                      int
	least, most                  float64 // point redshift
	influence, moment, sum, sum2 float64 // Σ|s|, Σ|s| z, Σs and Σs²
}

func cellOf(z float64) int { return int((math.Log1p(z) - math.Log1p(lowest)) / cellWidth) }

func newHistogram(o Objects, rows []int32) histogram {
	h := histogram{make([]cell, cellOf(highest)+1), make([]uint16, len(rows))}
	for i, row := range rows {
		z, weight := o.Z[row], 1.0
		if o.Weight != nil {
			weight = o.Weight[row]
		}
		h.of[i] = uint16(cellOf(z))
		c := &h.cells[h.of[i]]
		if c.objects++; c.objects == 1 {
			c.least, c.most = z, z
		}
		c.least, c.most = min(c.least, z), max(c.most, z)
		c.influence, c.moment = c.influence+math.Abs(weight), c.moment+math.Abs(weight)*z
		c.sum, c.sum2 = c.sum+weight, c.sum2+weight*weight
	}
	return h
}

// quantile returns the cell in which a share of the objects is reached.
func (h histogram) quantile(share float64) int {
	left := share * float64(len(h.of))
	return slices.IndexFunc(h.cells, func(c cell) bool {
		left -= float64(c.objects)
		return left <= 0
	})
}

// cut sets the edges and cells of at most n slices, and returns the slice of each object. No cell is
// split, so that objects of one redshift stay together; a crowded cell leaves fewer slices.
func (h histogram) cut(s *Slices, n int) []uint8 {
	occupied, total := h.occupied()
	left, top := len(h.of), 0.0
	var open cell
	sliceOf, wanted := make([]uint8, len(h.cells)), 0
	finish := func() { s.Objects = append(s.Objects, open.sum*open.sum/open.sum2) }
	for _, k := range occupied {
		c := h.cells[k]
		full := open.objects >= perSlice && open.objects+c.objects/2 >= wanted && left >= perSlice && len(s.Edges) < n
		if full {
			finish()
		}
		if full || s.Edges == nil {
			open, wanted = cell{}, left/(n-len(s.Edges))
			s.Edges, s.Cells.Counts = append(s.Edges, c.least), append(s.Cells.Counts, 0)
		}
		open.objects, open.sum, open.sum2 = open.objects+c.objects, open.sum+c.sum, open.sum2+c.sum2
		left, top, sliceOf[k] = left-c.objects, c.most, uint8(len(s.Edges)-1)
		s.Cells.Counts[sliceOf[k]]++
		s.Cells.Z, s.Cells.Weight = append(s.Cells.Z, min(max(c.moment/c.influence, c.least), c.most)), append(s.Cells.Weight, c.influence/total)
	}
	finish()
	s.Edges = append(s.Edges, top)
	return h.byObject(sliceOf)
}

// occupied returns the cells that hold any object, and the influence of all.
func (h histogram) occupied() (cells []int, influence float64) {
	for k := range h.cells {
		if h.cells[k].objects > 0 {
			cells, influence = append(cells, k), influence+h.cells[k].influence
		}
	}
	return cells, influence
}

// byObject returns for each object the value of its cell.
func (h histogram) byObject(ofCell []uint8) []uint8 {
	values := make([]uint8, len(h.of))
	for i, k := range h.of {
		values[i] = ofCell[k]
	}
	return values
}

// sorted returns the rows of each slice, in the order of their cells.
func (h histogram) sorted(m Members, n int) [][]int32 {
	next, rows := make([]int, len(h.cells)), make([]int32, len(m.Rows))
	for k := 1; k < len(next); k++ {
		next[k] = next[k-1] + h.cells[k-1].objects
	}
	sizes := make([]int, n)
	for i, k := range h.of {
		rows[next[k]] = m.Rows[i]
		next[k]++
		sizes[m.Slice[i]]++
	}
	bySlice := make([][]int32, n)
	for j, size := range sizes {
		bySlice[j], rows = rows[:size], rows[size:]
	}
	return bySlice
}

// evenly returns at most some of the rows, evenly spaced.
func evenly(rows []int32, most int) []int32 {
	if len(rows) <= most {
		return rows
	}
	taken := make([]int32, most)
	for i := range taken {
		taken[i] = rows[int((float64(i)+0.5)*float64(len(rows))/float64(most))]
	}
	return taken
}
