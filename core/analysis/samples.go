package analysis

import (
	"errors"
	"slices"

	"wtheta/core/catalog"
	"wtheta/core/fault"
	"wtheta/core/internal/cache"
	"wtheta/core/internal/field"
)

// subset checks a field, and returns it with only the objects that the settings choose.
func (s *Session) subset(c *catalog.Catalog, whole *field.Field, in Inputs, settings Settings) (*field.Field, error) {
	whole.Check()
	if settings.Subset == "" {
		return whole, nil
	}
	return cache.Get(&s.cache, cache.Key{c, whole, settings.Subset}, func() (*field.Field, error) {
		chosen, warnings, err := c.Meeting(settings.Subset, in.Catalog, in.Joined, settings.Catalog)
		if own := new(fault.Error); errors.As(err, &own) {
			own.Option = "subset" // and not the row filter, whose words it has
		}
		if err != nil {
			return nil, err
		}
		part, err := whole.Subset(c, chosen)
		if err == nil {
			part.Warnings = append(part.Warnings, warnings...)
		}
		return part, err
	})
}

// checkOwnRandoms refuses the ways to give each class its randoms that cannot work.
func (in Inputs) checkOwnRandoms(s Settings) error {
	byRedshift, byFile := catalog.IsNamed(s.Catalog.Columns.RandomsZ), len(in.ClassRandoms) > 0
	switch {
	case !byRedshift && !byFile:
		return nil
	case byRedshift && in.Randoms == nil:
		return fault.OfOption("columns.randomsZ", fault.BadOption, "A column is named for the randoms' redshift, but there is no one file of randoms. "+
			"Give that file, or name no such column.")
	case byFile && (in.Randoms != nil || in.Mask != nil):
		return fault.OfOption("classRandoms", fault.BadOption, "The classes have their own randoms, and there is a footprint for all of them too. Give only one of the two.")
	case slices.Contains(in.ClassRandoms, nil):
		return fault.New(fault.BadOption, "A table in Inputs.ClassRandoms is nil. Give one for each class.")
	}
	return s.CheckSeveralRandoms("classes that have their own randoms")
}
