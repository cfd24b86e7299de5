package table

import "strings"

func listText(src Source) ([]entry, error) {
	data := make([]byte, src.Size)
	if err := src.read(data, 0); err != nil {
		return nil, err
	}
	var names []string
	var m memory
	for _, line := range strings.Split(string(data), "\n") {
		cells := strings.Fields(strings.ReplaceAll(line, ",", " "))
		if len(cells) == 0 || line[0] == '#' {
			continue
		}
		if m == nil {
			m = make(memory, len(cells))
			if _, ok := parseNumber([]byte(cells[0]), '.'); !ok {
				names = cells
				continue
			}
			for i := range cells {
				names = append(names, columnName(i))
			}
		}
		if len(cells) != len(m) {
			return nil, src.unreadable("rows differ in length.")
		}
		for i, cell := range cells {
			x, ok := parseNumber([]byte(cell), '.')
			if !ok {
				return nil, notANumber(src.Name, "a row", names[i], []byte(cell))
			}
			m[i] = append(m[i], x)
		}
	}
	return []entry{m.entry(names)}, nil
}
