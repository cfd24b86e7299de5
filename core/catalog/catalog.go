// Package catalog turns tables into objects on the sky: it decides which column is what, converts
// units, joins files, applies the row filter, and leaves out the rows that cannot be used.
package catalog

import (
	"slices"

	"wtheta/core/fault"
	"wtheta/core/pdf"
)

// Columns names the column for each role. A name is a column's own in any letter case, or its
// number from 1; "join1:NAME" and "randoms:NAME" name another file's. An empty RA, Dec, Z, ZErr or
// ZTrue is guessed, and "none" turns that guess off. The other roles are used only when named.
type Columns struct {
	RA        string   `json:"ra,omitempty"`
	Dec       string   `json:"dec,omitempty"`
	Z         string   `json:"z,omitempty"`
	ZErr      string   `json:"zErr,omitempty"`
	ZTrue     string   `json:"zTrue,omitempty"`
	ZAlt      string   `json:"zAlt,omitempty"`
	PDF       []string `json:"pdf,omitempty"`
	Prob      []string `json:"prob,omitempty"`
	Weight    string   `json:"weight,omitempty"`
	Patch     string   `json:"patch,omitempty"`
	ClassTrue string   `json:"classTrue,omitempty"`

	// ClassWeights holds a weight for each class, and Group a number that pair weights look up.
	ClassWeights []string `json:"classWeights,omitempty"`
	Group        string   `json:"group,omitempty"`

	// The randoms' own coordinates, where they cannot be guessed.
	RandomsRA  string `json:"randomsRa,omitempty"`
	RandomsDec string `json:"randomsDec,omitempty"`
}

// Options says how to read a catalogue.
type Options struct {
	Columns Columns `json:"columns"`
	// RAUnit and DecUnit are "deg", "rad" or, for RA, "hour". They override the unit that the first
	// file declares, and apply to joined files and randoms that declare none.
	RAUnit  string `json:"raUnit,omitempty"`
	DecUnit string `json:"decUnit,omitempty"`
	// Where keeps only the rows that meet a condition, such as "mag_i<24 and flag==0".
	Where string `json:"where,omitempty"`
	// Join says how each further table is matched to the first.
	Join []Join `json:"join,omitempty"`
	// PDFKind says what Columns.PDF holds: "grid", "histogram", "quantiles" or "mixture".
	PDFKind string `json:"pdfKind,omitempty"`
	// PDFGrid gives the grid's redshifts, the histogram's edges or the quantiles' levels: all of
	// them, or the first and last of an even spacing.
	PDFGrid []float64 `json:"pdfGrid,omitempty"`
}

// Join matches rows by an id, by position, or, with neither, by their order.
type Join struct {
	// ID names the id column of both tables, or of each as "FIRST=JOINED".
	ID string `json:"id,omitempty"`
	// MatchRadius is in arcseconds.
	MatchRadius float64 `json:"matchRadius,omitempty"`
}

// Catalog holds the usable rows: those that pass the filter, and have a position and, where there
// are such columns, a weight, a patch and a point redshift. Errors, PDFs and probabilities do not
// decide that, so that a footprint outlives a change to them. A role that has no column is nil.
type Catalog struct {
	RA, Dec []float64 // degrees, RA in [0, 360)
	Weight  []float64 // finite and never 0: a row of weight 0 is left out, as if deleted
	Patch   Labels

	Z    []float64 // the point redshift: its column's, else the mode of the PDF, or NaN where that is not valid
	ZErr []float64 // at least 0; NaN where missing or invalid
	ZAlt []float64 // a second mode; NaN where there is none
	PDFs pdf.Set   // some may not be valid

	ZTrue     []float64 // NaN where unknown
	ClassTrue Labels

	Prob      [][]float64 // one slice per column, as given: NaN where missing, and not yet checked
	ProbNames []string

	// These are as given too.
	ClassWeights [][]float64
	Group        []float64

	// Columns names what was used, guesses included; "none" where a guess found nothing.
	Columns  Columns
	Rows     int // in the file
	Dropped  []Dropped
	Joins    []Matched
	Warnings fault.Warnings
}

// Labels is a column of categories.
type Labels struct {
	Names []string // the distinct values, sorted (as numbers, where all are)
	Index []int32  // into Names for each row, or −1 where the row has none; nil without a column
}

// Dropped describes the rows that were left out for one reason.
type Dropped struct {
	Reason string `json:"reason"` // completes "Left out because …"
	Count  int    `json:"count"`
	// RA and Dec place an even sample of at most 2,000 of them.
	RA  []float64 `json:"ra"`
	Dec []float64 `json:"dec"`
}

// Matched reports one join.
type Matched struct {
	File    string `json:"file"`
	By      string `json:"by"`      // "row", "id" or "position"
	Rows    int    `json:"rows"`    // in the joined file
	Matched int    `json:"matched"` // of those, how many found an object
	Objects int    `json:"objects"` // rows of the first file that have a partner
}

// Select returns a catalogue of the given rows, in that order. What describes the file stays as it is.
func (c *Catalog) Select(rows []int32) *Catalog {
	part := *c
	part.Prob, part.ClassWeights = slices.Clone(c.Prob), slices.Clone(c.ClassWeights)
	part.narrow(rows, pick[float64], pick[int32])
	return &part
}

// narrow applies a choice of rows to everything that has a value for each.
func (c *Catalog) narrow(rows []int32, numbers func([]float64, []int32) []float64, indices func([]int32, []int32) []int32) {
	for _, column := range []*[]float64{&c.RA, &c.Dec, &c.Weight, &c.Z, &c.ZErr, &c.ZAlt, &c.ZTrue, &c.Group} {
		*column = numbers(*column, rows)
	}
	for _, columns := range [][][]float64{c.Prob, c.ClassWeights} {
		for k := range columns {
			columns[k] = numbers(columns[k], rows)
		}
	}
	c.Patch.Index, c.ClassTrue.Index = indices(c.Patch.Index, rows), indices(c.ClassTrue.Index, rows)
	if c.PDFs != nil {
		c.PDFs = pdf.Select(c.PDFs, slices.Clone(rows))
	}
}

// pick copies the given rows.
func pick[T any](values []T, rows []int32) []T {
	if values == nil {
		return nil
	}
	picked := make([]T, len(rows))
	for i, row := range rows {
		picked[i] = values[row]
	}
	return picked
}

// compact is pick in place, for ascending rows.
func compact[T any](values []T, rows []int32) []T {
	if values == nil {
		return nil
	}
	for i, row := range rows {
		values[i] = values[row]
	}
	return values[:len(rows)]
}
