package table

// FromColumns returns a table of numbers in memory. The columns must be of one length.
func FromColumns(name string, names []string, values [][]float64) *Table {
	t, _ := file{name, []entry{memory(values).entry(names)}}.open("") // which cannot fail
	return t
}

type memory [][]float64

func (m memory) entry(names []string) entry {
	return entry{open: func() (*Table, values, error) {
		t := &Table{Format: "arrays"}
		for i, name := range names {
			t.Columns = append(t.Columns, Column{Name: name, Kind: Number, Width: 1})
			t.Rows = len(m[i])
		}
		return t, m, nil
	}}
}

func (m memory) numbers(columns []int, out [][]float64) error {
	for i, c := range columns {
		copy(out[i], m[c])
	}
	return nil
}

func (m memory) strings(column int, out []string) error {
	for i, v := range m[column] {
		out[i] = formatNumber(v, 64)
	}
	return nil
}

func (memory) place(row int) string { return byRow{}.place(row) }
