package catalog

import (
	"slices"
	"strings"

	"wtheta/core/fault"
	"wtheta/core/table"
)

// spreadOut returns a sexagesimal coordinate whose fields have a column each, as in journals'
// tables: the range that is named or, without a name, the run RAh RAm RAs or DE- DEd DEm DEs. It
// returns nil where there is no such thing, or where one column has the whole coordinate.
func (fs files) spreadOut(name string, r role) (*column, error) {
	var parts []*column
	if name == "" {
		parts = fs[0].guessFields(r)
	} else if strings.Contains(name, "..") {
		var err error
		if parts, err = fs.run([]string{name}, r.title); err != nil {
			return nil, err
		}
	}
	if len(parts) < 2 {
		return nil, nil
	}
	first := parts[0]
	if len(parts) > 4 || widthOf(parts) != len(parts) {
		return nil, fault.New(fault.BadOption, "%s: the range %q holds %d values for %s. Name its hours or degrees, minutes and seconds, "+
			"after its sign if that stands apart.", first.file.Name, name, widthOf(parts), r.title)
	}
	whole := &column{file: first.file, table: first.table, parts: parts}
	whole.Column = table.Column{Name: first.Name + ".." + parts[len(parts)-1].Name, Kind: table.Text, Width: 1}
	if unitNamed(first.Unit) == degree {
		whole.Unit = first.Unit
	}
	return whole, nil
}

func (f *file) guessFields(r role) []*column {
	for k := range len(f.columns) - len(r.fields) + 1 {
		parts := f.columns[k : k+len(r.fields)]
		if !slices.EqualFunc(parts, r.fields, func(c *column, names string) bool { return among(names, plain(c.Name)) }) {
			continue
		}
		if k > 0 && among("de- dec- de_ design decsign de_sign dec_sign sign", strings.ToLower(f.columns[k-1].Name)) {
			parts = f.columns[k-1 : k+len(r.fields)]
		}
		if slices.ContainsFunc(f.columns, func(c *column) bool { return r.score(c) > 1 && !slices.Contains(parts, c) }) {
			return nil
		}
		return parts
	}
	return nil
}

// assemble writes a coordinate's fields one after another. Text keeps the sign of −00.
func (c *column) assemble() ([]string, error) {
	whole := make([]string, c.file.Rows)
	for k, part := range c.parts {
		texts, err := part.texts()
		if err == nil && k == 0 && len(c.parts) == 4 {
			err = part.restoreSigns(texts)
		}
		if err != nil {
			return nil, err
		}
		for row, text := range texts {
			switch {
			case text == "" && k < len(c.parts)-1 && (k > 0 || len(c.parts) < 4):
				text = "?" // or the next field would move up into its place
			case k > 0:
				text = " " + text
			}
			whole[row] += text
		}
	}
	for row, text := range whole {
		if whole[row] = strings.TrimSpace(text); strings.Trim(text, "? +-") == "" {
			whole[row] = ""
		}
	}
	return whole, nil
}

// restoreSigns mends a column of signs from a text table, where a lone dash reads as no value.
func (c *column) restoreSigns(signs []string) error {
	switch {
	case slices.Contains(signs, "-") || slices.Contains(signs, "−"):
		return nil
	case !slices.Contains(signs, "+"):
		return fault.New(fault.BadValue, "%s: column %s gives no sign, since a lone dash stands for no value. Write the sign "+
			"with the degrees or, if all are positive, name the three other fields as FIRST..LAST.", c.file.Name, c.Name)
	}
	for row, sign := range signs {
		if sign == "" {
			signs[row] = "-"
		}
	}
	return nil
}
