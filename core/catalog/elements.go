package catalog

import (
	"math"
	"strconv"
	"strings"

	"wtheta/core/fault"
	"wtheta/core/table"
)

// findElement returns the column that a name such as pos[2] stands for: one of the values of a
// vector column, counted from 1. It returns nil where the name is not of that kind.
func (f *file) findElement(name, purpose string) (*column, error) {
	open := strings.LastIndexByte(name, '[')
	if open < 1 || !strings.HasSuffix(name, "]") {
		return nil, nil
	}
	number, _ := strconv.Atoi(name[open+1 : len(name)-1]) // 0 for what is no number
	vector, _ := f.find(name[:open], purpose)
	switch {
	case vector == nil || vector.Width == 1:
		return nil, nil
	case number < 1 || number > vector.Width:
		return nil, fault.New(fault.MissingColumn, "%s has no column %q %s. The values of %s are counted from 1 to %d.",
			f.Name, name, purpose, vector.Name, vector.Width)
	}
	return vector.element(number - 1), nil
}

// isShortVector reports whether a column may be a table of its own, as an N × 3 array is, and not a PDF.
func isShortVector(c *column) bool { return c.Width > 1 && c.Width <= 16 }

// element returns one of a vector's values as a column, the same each time.
func (c *column) element(index int) *column {
	f := c.file
	e := &column{Column: c.Column, file: f, index: index, vector: c}
	e.Name, e.Width = c.ownLabel()+"["+strconv.Itoa(index+1)+"]", 1
	for _, known := range f.elements {
		if known.vector == c && known.index == index {
			return known
		}
		if known.vector == c {
			e.table = known.table // so that one pass reads both
		}
	}
	if e.table == nil {
		e.table = &table.Table{Name: f.Name, Rows: f.Rows, Reader: &elementReader{c.table.Reader, c}}
	}
	f.elements = append(f.elements, e)
	return e
}

// elementReader reads a vector column as a table with a column for each of its values.
type elementReader struct {
	table.Reader
	vector *column
}

func (r *elementReader) Numbers(columns ...int) ([][]float64, error) {
	all, err := r.Reader.Numbers(r.vector.index)
	if err != nil {
		return nil, err
	}
	values := make([][]float64, len(columns))
	for i, index := range columns {
		values[i] = r.vector.elementOf(all[0], index)
	}
	return values, nil
}

func (r *elementReader) Strings(column int) ([]string, error) {
	values, err := r.Numbers(column)
	if err != nil {
		return nil, err
	}
	texts := make([]string, len(values[0]))
	for row, v := range values[0] {
		if math.Abs(v) >= 1<<53 {
			return nil, fault.New(fault.BadValue, "%s, %s: %s holds a number too long to be read exactly from a vector. Give it a column of its own.",
				r.vector.file.Name, r.Place(row), r.vector.Name)
		}
		if !math.IsNaN(v) {
			texts[row] = strconv.FormatFloat(v, 'f', -1, 64)
		}
	}
	return texts, nil
}

// elementOf copies one value of each row from all of a column's numbers.
func (c *column) elementOf(all []float64, index int) []float64 {
	values := make([]float64, c.file.Rows)
	for row := range values {
		values[row] = all[row*c.Width+index]
	}
	return values
}
