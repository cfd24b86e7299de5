package catalog

import (
	"math"
	"strconv"
	"strings"

	"wtheta/core/fault"
)

// maxPlaced is how many of the rows that are left out for one reason are placed on the sky.
const maxPlaced = 2000

// Describe reports rows of c that are left out.
func (c *Catalog) Describe(reason string, rows []int32) Dropped {
	d := Dropped{Reason: reason, Count: len(rows), RA: []float64{}, Dec: []float64{}}
	n := min(len(rows), maxPlaced)
	for k := range n {
		row := rows[int64(k)*int64(len(rows))/int64(n)]
		if ra, dec := c.RA[row], c.Dec[row]; onSky(ra, dec) {
			d.RA, d.Dec = append(d.RA, wrap(ra)), append(d.Dec, dec)
		}
	}
	return d
}

// Explain lists the counts and the reasons, as part of a sentence.
func Explain(dropped []Dropped) string {
	parts := make([]string, len(dropped))
	for k, d := range dropped {
		parts[k] = fault.Count(d.Count) + " because " + d.Reason
	}
	return strings.Join(parts, "; ")
}

// mask marks the rows that are out. Nothing about such a row may matter any more: not to an error,
// and not to what counts as a sentinel. A nil mask has none.
type mask []bool

func (m mask) out(row int) bool { return m != nil && m[row] }

// leaveOut drops the rows that are still in and meet a condition.
func (l *loader) leaveOut(reason string, out func(row int) bool) {
	var rows []int32
	for row, gone := range l.gone {
		if !gone && out(row) {
			rows = append(rows, int32(row))
		}
	}
	l.drop(reason, rows)
}

func (l *loader) drop(reason string, rows []int32) {
	for _, row := range rows {
		l.gone[row] = true
	}
	if rows != nil {
		l.Dropped = append(l.Dropped, l.Describe(reason, rows))
	}
}

// require leaves out the rows that have no value in a column, if there is one. Each sentinel is a
// reason of its own: one may mark masked areas, and another failed fits.
func (l *loader) require(c *column, values []float64, q quantity) {
	if c == nil {
		return
	}
	for _, s := range q.blank(values, l.gone) {
		l.drop(c.label()+" is the sentinel "+strconv.FormatFloat(s.value, 'g', 6, 64), s.rows)
	}
	l.leaveOut(missing(c), func(row int) bool { return math.IsNaN(values[row]) })
}

// missing words why a column has no value.
func missing(c *column) string {
	if c.file.partner != nil {
		return c.label() + " is unmatched, missing or invalid"
	}
	return c.label() + " is missing or invalid"
}

// finish removes the rows that are out. The first intended reasons are the user's own doing, and
// need no warning.
func (l *loader) finish(intended int) error {
	name, left := l.files[0].Name, l.Rows
	for _, d := range l.Dropped {
		left -= d.Count
	}
	if left == 0 {
		return fault.New(fault.EmptySample, "%s: every row is left out, %s. Check the columns that were chosen, and the row filter if there is one.",
			name, Explain(l.Dropped))
	}
	if faulty := l.Dropped[intended:]; len(faulty) > 0 {
		l.warn(fault.RowsDropped, "%s: of %s rows, some are left out: %s. If that is too many, check those columns.",
			name, fault.Count(l.Rows), Explain(faulty))
	}
	if left < l.Rows {
		rows := make([]int32, 0, left)
		for row, gone := range l.gone {
			if !gone {
				rows = append(rows, int32(row))
			}
		}
		l.narrow(rows, compact[float64], compact[int32])
	}
	wrapAll(l.RA)
	l.Patch.prune()
	l.ClassTrue.prune()
	return nil
}

func wrapAll(ra []float64) {
	for row, value := range ra {
		if value < 0 || value >= 360 {
			ra[row] = wrap(value)
		}
	}
}
