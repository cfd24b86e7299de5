package catalog

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"wtheta/core/fault"
	"wtheta/core/table"
)

// maxLabels is well over any limit, which applies only after the row filter.
const maxLabels = 100_000

// wantLabels is want for columns of categories.
func wantLabels(columns ...*column) {
	for _, c := range columns {
		if c != nil && c.Kind != table.Text {
			want(c)
		}
	}
}

// labels reads a column of categories, in the rows of the first file. Its names are not yet sorted.
// Numbers are named alike whether they come as numbers or as text, so that two files agree.
func (c *column) labels() (l Labels, err error) {
	if c == nil {
		return l, nil
	}
	if c.Kind != table.Text {
		values := c.takeOwn()
		if !slices.ContainsFunc(values, func(v float64) bool { return math.Abs(v) >= 1<<53 }) {
			l = categorise(values, func(v float64) string { return canonical(strconv.FormatFloat(v, 'f', -1, 64)) })
		}
	}
	if l.Index == nil {
		texts, err := c.texts()
		if err != nil {
			return l, err
		}
		l = categorise(texts, canonical)
	}
	if len(l.Names) > maxLabels {
		return l, fault.New(fault.OverLimit, "%s: column %s has over %s different values, far over the limits of %d patches and %d classes. "+
			"Name a column of labels.", c.file.Name, c.Name, fault.Count(maxLabels), fault.MaxPatches, fault.MaxClasses)
	}
	l.Index = align(c.file, l.Index, -1)
	return l, nil
}

// categorise numbers the distinct names of values, naming each value once. It stops past maxLabels.
func categorise[T comparable](values []T, nameOf func(T) string) Labels {
	l := Labels{Index: make([]int32, len(values))}
	byValue, byName := map[T]int32{}, map[string]int32{}
	for row, v := range values {
		if row > 0 && v == values[row-1] {
			l.Index[row] = l.Index[row-1]
			continue
		}
		index, known := byValue[v]
		if !known {
			name := nameOf(v)
			if isNoLabel(name) {
				l.Index[row] = -1
				continue
			}
			if index, known = byName[name]; !known {
				index, l.Names = int32(len(l.Names)), append(l.Names, name)
			}
			if byValue[v], byName[name] = index, index; len(l.Names) > maxLabels {
				break
			}
		}
		l.Index[row] = index
	}
	return l
}

func isNoLabel(name string) bool {
	return name == "" || among("NaN nan NULL null - – -- -99 -999 -9999", name)
}

// canonical writes an integer without a plus sign, leading zeros or a fraction of zeros, and leaves
// other text alone. It never goes through a float64, so that long ids stay exact.
func canonical(text string) string {
	whole, fraction, _ := strings.Cut(text, ".")
	digits := strings.TrimLeft(whole, "+-")
	if digits == "" || len(whole) > len(digits)+1 || strings.TrimLeft(digits, "0123456789") != "" || strings.TrimLeft(fraction, "0") != "" {
		return text
	}
	switch digits = strings.TrimLeft(digits, "0"); {
	case digits == "":
		return "0"
	case whole[0] == '-':
		return "-" + digits
	}
	return digits
}

// forget makes the rows that have a name unlabelled.
func (l *Labels) forget(name string) {
	if k := int32(slices.Index(l.Names, name)); k >= 0 {
		for row, index := range l.Index {
			if index == k {
				l.Index[row] = -1
			}
		}
	}
}

// prune keeps the names that some row has, and sorts them.
func (l *Labels) prune() {
	used := make([]bool, len(l.Names))
	for _, index := range l.Index {
		if index >= 0 {
			used[index] = true
		}
	}
	var order []int
	numbers, numeric := make([]float64, len(l.Names)), true
	for k, name := range l.Names {
		if used[k] {
			number, err := strconv.ParseFloat(name, 64)
			order, numbers[k], numeric = append(order, k), number, numeric && err == nil
		}
	}
	slices.SortFunc(order, func(a, b int) int {
		if numeric && numbers[a] != numbers[b] {
			return cmp.Compare(numbers[a], numbers[b])
		}
		return strings.Compare(l.Names[a], l.Names[b])
	})
	var names []string
	moved := make([]int32, len(l.Names))
	for to, from := range order {
		names, moved[from] = append(names, l.Names[from]), int32(to)
	}
	for row, index := range l.Index {
		if index >= 0 {
			l.Index[row] = moved[index]
		}
	}
	l.Names = names
}
