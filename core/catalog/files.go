package catalog

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"wtheta/core/fault"
	"wtheta/core/table"
)

// file is one of the tables that make a catalogue.
type file struct {
	*table.Table
	prefix   string // of its columns' names: "", "join1:" or "randoms:"
	columns  []*column
	ensemble *ensemble // where it is a qp file
	// partner gives, for each row of the first file, its row here or −1. It is nil where they are the same.
	partner []int32
}

// column is a column of a file and, between fetching and taking, its values.
type column struct {
	table.Column
	file  *file
	table *table.Table // the file's, or one beside it with the same rows
	index int
	parts []*column // of a coordinate whose fields stand apart; it is then no column of the table

	takers int // how many times its numbers will yet be taken
	values []float64
}

func newFile(t *table.Table, prefix string) (*file, error) {
	f := &file{Table: t, prefix: prefix}
	if isEnsemble(t) {
		return f, f.openEnsemble()
	}
	f.addColumns(t)
	return f, nil
}

func (f *file) addColumns(t *table.Table) {
	for index, c := range t.Columns {
		f.columns = append(f.columns, &column{Column: c, file: f, table: t, index: index})
	}
}

// label returns a name by which the column is found again: its own unless that is not enough.
func (c *column) label() string {
	if c.parts != nil {
		return c.parts[0].label() + ".." + c.parts[len(c.parts)-1].label()
	}
	if found, _ := c.file.find(c.Name, ""); found != c || isNone(c.Name) {
		return c.file.prefix + strconv.Itoa(slices.Index(c.file.columns, c)+1)
	}
	return c.file.prefix + c.Name
}

func isNone(name string) bool { return strings.EqualFold(name, "none") }

// named reports whether an option names a column.
func named(name string) bool { return name != "" && !isNone(name) }

// find returns the column with a name, in that letter case or else in any, or with a number. The
// purpose completes "no column x …" in a message.
func (f *file) find(name, purpose string) (*column, error) {
	name = strings.TrimSpace(name)
	for _, same := range []func(a, b string) bool{func(a, b string) bool { return a == b }, strings.EqualFold} {
		var found []*column
		var numbers []string
		for k, c := range f.columns {
			if same(c.Name, name) {
				found, numbers = append(found, c), append(numbers, strconv.Itoa(k+1))
			}
		}
		if len(found) == 1 {
			return found[0], nil
		}
		if len(found) > 1 {
			return nil, fault.New(fault.AmbiguousColumn, "%s: columns %s are all called %q. Choose the one %s by its number.",
				f.Name, list(numbers), name, purpose)
		}
	}
	number, err := strconv.Atoi(name)
	switch {
	case err != nil:
		return nil, fault.New(fault.MissingColumn, "%s has no column %q %s. %s", f.Name, name, purpose, f.suggest(name))
	case number < 1 || number > len(f.columns):
		return nil, fault.New(fault.MissingColumn, "%s has no column %d %s. Give a name, or a number from 1 to %d.",
			f.Name, number, purpose, len(f.columns))
	}
	return f.columns[number-1], nil
}

// suggest offers the names nearest to one that is not there.
func (f *file) suggest(name string) string {
	const offered = 5
	names, distances := f.names(), map[string]int{}
	if len(names) <= 1 {
		return "Its only column is " + list(names) + "."
	}
	for _, own := range names {
		distances[own] = editDistance(plain(name), plain(own))
	}
	slices.SortStableFunc(names, func(a, b string) int { return distances[a] - distances[b] })
	return "Choose one that it has: the nearest names are " + list(names[:min(len(names), offered)]) + "."
}

func (f *file) names() []string {
	names := make([]string, len(f.columns))
	for k, c := range f.columns {
		names[k] = c.Name
	}
	return names
}

// list joins names as a sentence does, and cuts a long run short.
func list(names []string) string {
	const most = 12
	switch n := len(names); {
	case n > most:
		return strings.Join(names[:most], ", ") + " and " + fault.Count(n-most) + " more"
	case n > 1:
		return strings.Join(names[:n-1], ", ") + " and " + names[n-1]
	}
	return strings.Join(names, "")
}

// editDistance counts the letters to add, remove or change, within the first 64.
func editDistance(a, b string) int {
	a, b = a[:min(len(a), 64)], b[:min(len(b), 64)]
	costs := make([]int, len(b)+1)
	for j := range costs {
		costs[j] = j
	}
	for i := range len(a) {
		diagonal := costs[0]
		costs[0]++
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, costs[j+1] = costs[j+1], min(diagonal, costs[j]+1, costs[j+1]+1)
		}
	}
	return costs[len(b)]
}

// fetch reads the columns that have takers, in one pass over each table.
func (f *file) fetch() error {
	for rest := f.columns; len(rest) > 0; {
		t := rest[0].table
		var wanted []*column
		var indices []int
		for ; len(rest) > 0 && rest[0].table == t; rest = rest[1:] {
			if c := rest[0]; c.takers > 0 && c.values == nil {
				wanted, indices = append(wanted, c), append(indices, c.index)
			}
		}
		if wanted == nil {
			continue
		}
		values, err := t.Numbers(indices...)
		if err != nil {
			return err
		}
		for k, c := range wanted {
			c.values = values[k]
		}
	}
	return nil
}

// want announces that the numbers of columns will be taken. Any may be nil.
func want(columns ...*column) {
	for _, c := range columns {
		if c != nil {
			c.takers++
		}
	}
}

// takeOwn hands over the fetched numbers, in the rows of the column's own file.
func (c *column) takeOwn() []float64 {
	values := c.values
	if c.takers--; c.takers > 0 {
		return slices.Clone(values)
	}
	c.values = nil
	return values
}

// take hands over the fetched numbers, in the rows of the first file. A nil column gives nil.
func (c *column) take() []float64 {
	if c == nil {
		return nil
	}
	return align(c.file, c.takeOwn(), math.NaN())
}

// align brings one value for each of a file's rows into the rows of the first file.
func align[T any](f *file, values []T, absent T) []T {
	if f.partner == nil {
		return values
	}
	aligned := make([]T, len(f.partner))
	for row, partner := range f.partner {
		if aligned[row] = absent; partner >= 0 {
			aligned[row] = values[partner]
		}
	}
	return aligned
}

// texts reads the column as text without surrounding spaces, in the rows of its own file.
func (c *column) texts() ([]string, error) {
	if c.parts != nil {
		return c.assemble()
	}
	texts, err := c.table.Strings(c.index)
	for row, text := range texts {
		texts[row] = strings.TrimSpace(text)
	}
	return texts, err
}

// place names the file and the line that give a column's value for a row of the first file.
func (c *column) place(row int) string {
	if c.file.partner != nil {
		row = int(c.file.partner[row])
	}
	return c.file.Name + ", " + c.table.Place(row)
}
