package catalog

import (
	"strings"

	"wtheta/core/fault"
	"wtheta/core/where"
)

// filter is a row filter with the column of each of its operands.
type filter struct {
	*where.Filter
	columns []*column
}

// newFilter returns nil where there is no condition.
func (fs files) newFilter(text string) (*filter, error) {
	if strings.TrimSpace(text) == "" {
		return nil, nil
	}
	parsed, err := where.Parse(text)
	if err != nil {
		return nil, err
	}
	f := &filter{Filter: parsed}
	for _, operand := range parsed.Operands {
		c, err := fs.scalar(operand.Name, "the row filter")
		if err != nil {
			return nil, err
		}
		if c == nil {
			return nil, fault.New(fault.MissingColumn, "The row filter compares with %q, which is no column. Put text in quotes, "+
				"or test for a value with missing(NAME).", operand.Name)
		}
		if f.columns = append(f.columns, c); !operand.AsText {
			want(c)
		}
	}
	return f, nil
}

// bind gives the operands their values, once the files are fetched and joined.
func (f *filter) bind() error {
	for k, operand := range f.Operands {
		c := f.columns[k]
		if !operand.AsText {
			operand.Numbers = c.take()
			continue
		}
		texts, err := c.texts()
		if err != nil {
			return err
		}
		operand.Strings = align(c.file, texts, "")
	}
	return nil
}
