// Package where parses and applies a row filter such as "mag_i < 24 and flag == 0". A filter is
// arithmetic, comparisons and logic on columns, and can do nothing else.
//
// A comparison with a missing value is neither true nor false, as in SQL, and only the rows for
// which the whole filter is true are kept.
package where

import (
	"math"
	"unicode/utf8"

	"wtheta/core/fault"
)

const (
	maxLength = 4000 // characters
	maxDepth  = 40   // of brackets, signs and nots inside one another
)

// Filter is a parsed condition.
type Filter struct {
	// Operands lists the columns that it reads. The caller fills in their values.
	Operands []*Operand
	test     formula
}

// Operand is a column of a filter.
type Operand struct {
	Name string
	// AsText says that Strings is wanted, with "" where a value is missing, and not Numbers, with NaN.
	AsText  bool
	Numbers []float64
	Strings []string
}

// formula gives a row's value. A condition's is 1, 0, or NaN where it cannot be told.
type formula func(row int) float64

// Parse reads a filter.
func Parse(text string) (*Filter, error) {
	if n := utf8.RuneCountInString(text); n > maxLength {
		return nil, fault.New(fault.OverLimit, "The row filter has %s characters, over the limit of %s. Shorten it.",
			fault.Count(n), fault.Count(maxLength))
	}
	p := &parser{text: text, filter: &Filter{}}
	p.advance()
	whole := p.either()
	if p.token.kind != end {
		p.fail(p.token.at, "%q is out of place. Join conditions with and or or", p.token.text)
	}
	p.filter.test = p.condition(whole)
	if p.err != nil {
		return nil, p.err
	}
	return p.filter, nil
}

// Keeps reports whether a row meets the condition.
func (f *Filter) Keeps(row int) bool { return f.test(row) == 1 }

func truth(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}

// connect joins two conditions with "and", which 0 settles, or with "or", which 1 settles.
func connect(left, right formula, settles float64) formula {
	return func(row int) float64 {
		a := left(row)
		if a == settles {
			return a
		}
		if b := right(row); b == settles || math.IsNaN(b) {
			return b
		}
		return a
	}
}

// comparisons gives, for each operator, its outcome where the left side is less, equal and greater.
var comparisons = map[string][3]float64{
	"<": {1, 0, 0}, "<=": {1, 1, 0}, "==": {0, 1, 0}, "!=": {1, 0, 1}, ">=": {0, 1, 1}, ">": {0, 0, 1},
}

func compare(left, right formula, outcome [3]float64) formula {
	return func(row int) float64 {
		switch a, b := left(row), right(row); {
		case a < b:
			return outcome[0]
		case a == b:
			return outcome[1]
		case a > b:
			return outcome[2]
		}
		return math.NaN()
	}
}

// snap reads a value as the given number where it is that number in single precision. A file's
// 3.1 is then equal to the filter's, though it was stored as 3.0999999.
func snap(value formula, number float64) formula {
	stored := float64(float32(number))
	if stored == number || number == math.Trunc(number) {
		return value
	}
	return func(row int) float64 {
		if v := value(row); v != stored {
			return v
		}
		return number
	}
}

func calculate(operator string, a, b formula) formula {
	switch operator {
	case "+":
		return func(row int) float64 { return a(row) + b(row) }
	case "-":
		return func(row int) float64 { return a(row) - b(row) }
	case "*":
		return func(row int) float64 { return a(row) * b(row) }
	}
	return func(row int) float64 { return a(row) / b(row) }
}
