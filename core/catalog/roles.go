package catalog

import (
	"slices"
	"strconv"
	"strings"

	"wtheta/core/fault"
	"wtheta/core/table"
)

// files are the first table and those joined to it.
type files []*file

// newFiles refuses a table of over limit rows.
func newFiles(t *table.Table, joined []*table.Table, limit int) (files, error) {
	var all files
	for k, each := range append([]*table.Table{t}, joined...) {
		prefix := ""
		if k > 0 {
			prefix = "join" + strconv.Itoa(k) + ":"
		}
		f, err := newFile(each, prefix)
		if err != nil {
			return nil, err
		}
		if f.Rows > limit {
			return nil, fault.New(fault.OverLimit, "%s has %s rows, over the limit of %s objects. Give a part of the sky, or a random sample.",
				f.Name, fault.Count(f.Rows), fault.Count(fault.MaxObjects))
		}
		all = append(all, f)
	}
	return all, nil
}

// cutPrefix removes a prefix in any letter case.
func cutPrefix(name, prefix string) (string, bool) {
	if len(name) >= len(prefix) && strings.EqualFold(name[:len(prefix)], prefix) {
		return name[len(prefix):], true
	}
	return name, false
}

// find returns a named column. A name without a prefix is the first file's or, where that has no
// such column, that of the one joined file that has.
func (fs files) find(name, purpose string) (*column, error) {
	for _, f := range fs[1:] {
		if own, ok := cutPrefix(name, f.prefix); ok {
			return f.find(own, purpose)
		}
	}
	c, err := fs[0].find(name, purpose)
	if _, notNumber := strconv.Atoi(name); !hasCode(err, fault.MissingColumn) || notNumber == nil {
		return c, err
	}
	if rest, ok := cutPrefix(name, "join"); ok && strings.HasPrefix(strings.TrimLeft(rest, "0123456789"), ":") {
		return nil, fault.New(fault.MissingColumn, "%q, %s, is in a joined file, but the number of those is %d. Join that file too.",
			name, purpose, len(fs)-1)
	}
	var labels []string
	for _, f := range fs[1:] {
		if other, _ := f.find(name, purpose); other != nil {
			c, labels = other, append(labels, other.label())
		}
	}
	switch len(labels) {
	case 0:
		return nil, err
	case 1:
		return c, nil
	}
	return nil, fault.New(fault.AmbiguousColumn, "%q, %s, could be any of %s. Name the one to use.", name, purpose, list(labels))
}

// scalar returns a named column of one value a row, or nil where none is named.
func (fs files) scalar(name, title string) (*column, error) {
	if !named(name) {
		return nil, nil
	}
	c, err := fs.find(name, "for "+title)
	if err == nil && c.Width != 1 {
		return nil, fault.New(fault.BadValue, "%s: column %s has %d values in each row, so it cannot be %s. Name a column with one.",
			c.file.Name, c.Name, c.Width, title)
	}
	return c, err
}

// choose returns the named column or, without a name, the guess of the first file that has one.
func (fs files) choose(name string, r role) (*column, error) {
	if name != "" {
		return fs.scalar(name, r.title)
	}
	for _, f := range fs {
		if c, err := f.guess(r); c != nil || err != nil {
			return c, err
		}
	}
	return nil, nil
}

// coordinate is choose for RA or Dec, which must be there, and are guessed in the first file only.
func (fs files) coordinate(name string, r role) (*column, error) {
	if name == "" {
		fs = fs[:1]
	}
	if c, err := fs.spreadOut(name, r); c != nil || err != nil {
		return c, err
	}
	c, err := fs.choose(name, r)
	switch first := fs[0]; {
	case c != nil || err != nil:
		return c, err
	case first.ensemble != nil:
		return nil, fault.New(fault.MissingColumn, "%s holds redshift PDFs and no positions. Join it to the catalogue that has them.", first.Name)
	default:
		return nil, fault.New(fault.MissingColumn, "%s: no column is recognised as %s. Name one, or give its number: the columns are %s.",
			first.Name, r.title, list(first.names()))
	}
}

// run returns the columns of a list in which "FIRST..LAST" stands for those two and all between.
func (fs files) run(names []string, title string) ([]*column, error) {
	var columns []*column
	for _, name := range names {
		if !named(name) {
			continue
		}
		c, err := fs.find(name, "for "+title)
		from, to, isRange := strings.Cut(name, "..")
		if err == nil {
			columns = append(columns, c)
			continue
		} else if !isRange {
			return nil, err
		}
		first, err := fs.find(from, "for "+title)
		if err != nil {
			return nil, err
		}
		f := first.file
		to, _ = cutPrefix(to, f.prefix)
		last, err := f.find(to, "for "+title)
		if err != nil {
			return nil, err
		}
		i, j := slices.Index(f.columns, first), slices.Index(f.columns, last)
		if j < i {
			return nil, fault.New(fault.BadOption, "%s: in the range %q, %s comes after %s. Name them in the file's order.", f.Name, name, first.Name, last.Name)
		}
		columns = append(columns, f.columns[i:j+1]...)
	}
	return columns, nil
}

// roles holds the column of each role, or nil.
type roles struct {
	ra, dec, z, zErr, zTrue, zAlt, weight, patch, classTrue, group *column
	pdf, prob, classWeights                                        []*column
	ensemble                                                       *file // that gives the PDFs, where no column is named for them
}

// assign finds every role that it can, and returns the faults of the others.
func (fs files) assign(names Columns) (r roles, faults []error) {
	one := func(c *column, err error) *column {
		if err != nil {
			faults = append(faults, err)
			return nil
		}
		return c
	}
	many := func(columns []*column, err error) []*column {
		one(nil, err)
		return columns
	}
	r.ra = one(fs.coordinate(names.RA, raRole))
	r.dec = one(fs.coordinate(names.Dec, decRole))
	r.pdf = many(fs.run(names.PDF, "the PDFs"))
	r.prob = many(fs.run(names.Prob, "the probabilities"))
	if k := slices.IndexFunc(fs, func(f *file) bool { return f.ensemble != nil }); k >= 0 && len(names.PDF) == 0 {
		r.ensemble = fs[k]
	}

	// A column that was named as the true redshift is not guessed to be the observed one, nor the reverse.
	if names.ZTrue != "" {
		r.zTrue = one(fs.choose(names.ZTrue, zTrueRole))
	}
	r.z = one(fs.choose(names.Z, zRole.except(r.zTrue)))
	if names.ZTrue == "" {
		r.zTrue = one(fs.choose("", zTrueRole.except(r.z)))
	}
	if names.ZErr != "" {
		r.zErr = one(fs.scalar(names.ZErr, "the redshift error"))
	} else if r.z != nil && r.pdf == nil && r.prob == nil && r.ensemble == nil {
		r.zErr = one(r.z.file.guess(errorRole(r.z)))
	}
	r.zAlt = one(fs.scalar(names.ZAlt, "the second mode"))
	r.weight = one(fs.scalar(names.Weight, "the weight"))
	r.patch = one(fs.scalar(names.Patch, "the patch"))
	r.classTrue = one(fs.scalar(names.ClassTrue, "the true class"))
	r.classWeights = many(fs.run(names.ClassWeights, "the class weights"))
	r.group = one(fs.scalar(names.Group, "the group"))
	if r.ra != nil && r.ra == r.dec {
		one(nil, fault.New(fault.BadOption, "%s: column %s is taken for both RA and Dec. Name one for each.", r.ra.file.Name, r.ra.Name))
	}
	return r, faults
}

func (r role) except(taken *column) role {
	return role{title: r.title, score: func(c *column) int {
		if c == taken {
			return 0
		}
		return r.score(c)
	}}
}

// settled returns the names with every guess filled in.
func (r roles) settled(names Columns) Columns {
	for name, c := range map[*string]*column{&names.RA: r.ra, &names.Dec: r.dec, &names.Z: r.z, &names.ZErr: r.zErr, &names.ZTrue: r.zTrue} {
		if *name = "none"; c != nil {
			*name = c.label()
		}
	}
	return names
}
