package report

import (
	"math"

	"wtheta/core/internal/field"
	"wtheta/core/internal/sample"
	"wtheta/core/internal/subset"
	"wtheta/core/result"
	"wtheta/core/sky"
)

func addPoint(p *result.Points, v sky.Vec) {
	ra, dec := v.RADec()
	p.RA, p.Dec = append(p.RA, math.Mod(result.Rounded(ra, 1e5), 360)), append(p.Dec, result.Rounded(dec, 1e5))
}

// skyOf returns the points that show a sample on its field.
func skyOf(objects *sample.Sample, f *field.Field) (s result.Sky) {
	const mostObjects, mostRandoms = 8000, 8000
	subset.Thin(len(objects.Rows), mostObjects, func(i int) {
		addPoint(&s.Objects.Points, objects.Objects.Positions[i])
		s.Objects.Class = append(s.Objects.Class, int(objects.Observed[i]))
		s.Objects.Patch = append(s.Objects.Patch, int(objects.Objects.Patch[i]))
		if objects.True != nil {
			s.Objects.TrueClass = append(s.Objects.TrueClass, int(objects.True[i]))
		}
	})
	s.Footprint.Source, s.Footprint.Area, s.Footprint.Resolution = f.Source, f.Area.SquareDegrees(), f.Resolution.Degrees()
	subset.Thin(len(f.Randoms), mostRandoms, func(i int) { addPoint(&s.Footprint.Points, f.Randoms[i]) })
	for _, c := range f.Cuts {
		cut := result.Cut{File: c.Name, Option: "within", Objects: len(c.Objects), Area: sky.Area(c.Area).SquareDegrees()}
		if c.Exclude {
			cut.Option = "exclude"
		}
		for _, v := range c.Points {
			addPoint(&cut.Points, v)
		}
		s.Cuts = append(s.Cuts, cut)
	}
	return s
}
