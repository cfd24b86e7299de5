package table

import (
	"bytes"
	"slices"
	"strings"
)

func startsVizieRTable(l line) bool {
	return bytes.HasPrefix(l.text, []byte("#Table\t")) || bytes.HasPrefix(l.text, []byte("#Table "))
}

func isVizieR(top sample) bool {
	return slices.ContainsFunc(top, startsVizieRTable) && slices.ContainsFunc(top, func(l line) bool {
		return bytes.HasPrefix(l.text, []byte("#RESOURCE")) || bytes.HasPrefix(l.text, []byte("#Column\t"))
	})
}

// vizierTable is the part of an export that starts at a line "#Table".
type vizierTable struct {
	file     textFile
	name     string
	from, to int
	hasRows  bool
}

// listVizieR lists the tables of one of VizieR's exports as text, without those that are bare comments.
func listVizieR(f textFile, _ sample) ([]entry, error) {
	var tables []*vizierTable
	current, named := &vizierTable{}, true
	s := f.lines()
	for s.next() {
		if startsVizieRTable(s.line) {
			current.to = s.number - 1
			current, named = &vizierTable{file: f, from: s.number, name: strings.Trim(toText(s.text[len("#Table"):]), " \t:")}, false
		} else if name, ok := bytes.CutPrefix(s.text, []byte("#Name:")); ok && !named {
			current.name, named = toText(trim(name)), true
		} else if current.from > 0 && !current.hasRows && isRow(s.text) {
			current.hasRows, named, tables = true, true, append(tables, current)
		}
	}
	if s.err != nil {
		return nil, s.err
	}
	if len(tables) == 0 {
		return nil, f.unreadable("this export from VizieR holds no rows. Widen the query, and download it again.")
	}
	entries := make([]entry, len(tables))
	for i, table := range tables {
		entries[i] = entry{name: table.name, open: table.open}
	}
	return entries, nil
}

func (v *vizierTable) open() (*Table, values, error) {
	var top sampler
	s := v.file.lines()
	for s.next() && (v.to == 0 || s.number <= v.to) {
		if s.number >= v.from && !top.add(s.line) {
			break
		}
	}
	if s.err != nil {
		return nil, nil, s.err
	}
	// "#Column ⇥ name ⇥ (format) ⇥ description ⇥ [ucd=…]"
	var names [][]byte
	ucds := map[string]string{}
	for _, l := range top.sample {
		if cells := bytes.Split(l.text, []byte("\t")); len(cells) > 1 && string(cells[0]) == "#Column" {
			names = append(names, trim(cells[1]))
			_, ucd, _ := strings.Cut(toText(l.text), "[ucd=")
			ucds[toText(trim(cells[1]))], _, _ = strings.Cut(ucd, "]")
		}
	}
	t := layOutRuled(v.file, top.sample, names)
	if t == nil {
		var err error
		if t, err = layOutPlain(v.file, top.sample); err != nil {
			return nil, nil, err
		}
	}
	t.format, t.to = "vizier", v.to
	for i := range t.columns {
		t.columns[i].UCD = ucds[t.columns[i].Name]
	}
	return t.open()
}

// layOutRuled reads names and units above a ruler, which shows the separator or the columns'
// places. It returns nil if the table is not of that form.
func layOutRuled(f textFile, top sample, declared [][]byte) *textTable {
	var above sample
	for _, l := range top {
		if isRow(l.text) {
			above = append(above, l)
		}
		if !isRuler(l.text) || len(above) == 0 {
			continue
		}
		t := &textTable{file: f, from: l.number + 1}
		if at := bytes.IndexAny(l.text, "\t;|,"); at >= 0 {
			t.separator = l.text[at]
		} else {
			t.cuts = rulerCuts(l.text)
		}
		t.width = len(t.split(nil, l.text))
		names := t.split(nil, above[0].text)
		switch {
		case t.separator != 0 && len(names) == t.width && len(above) <= 2:
			t.setColumns(names)
			if len(above) == 2 {
				t.setUnits(t.split(nil, above[1].text))
			}
		case t.separator == 0 && len(declared) == t.width && len(above) <= 8:
			// Here a name and its unit are folded over several lines, to fit the column.
			t.setColumns(declared)
			folded := make([][]byte, t.width)
			for _, part := range above {
				for i, cell := range t.split(nil, part.text) {
					folded[i] = append(folded[i], cell...)
				}
			}
			for i, text := range folded {
				if open := bytes.LastIndexByte(text, '('); open >= 0 && isBracketed(text[open:]) {
					t.columns[i].Unit = strings.Trim(unbracket(toText(text[open:])), `"`)
				}
			}
		default:
			return nil
		}
		t.inferKinds(top.rows(t.from))
		return t
	}
	return nil
}
