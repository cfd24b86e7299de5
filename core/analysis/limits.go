package analysis

import (
	"cmp"

	"wtheta/core/catalog"
	"wtheta/core/internal/covariance"
	"wtheta/core/internal/sample"
)

// checkLimits refuses what the settings and the sizes of the tables already rule out, before any column
// is read. The number of classes is not known yet, so it takes the least that there can be.
func checkLimits(in Inputs, s Settings, budget float64) error {
	in.Catalog = catalog.Locate(in.Catalog, s.Catalog)
	probabilities := 0
	for _, name := range s.Catalog.Columns.Prob {
		if catalog.IsNamed(name) {
			probabilities++
		}
	}
	classes := max(len(s.Classes.ZEdges)-1, probabilities, 1)
	var ofRandoms, ofTables error
	if in.Randoms != nil {
		ofRandoms = catalog.CheckRandoms(in.Randoms)
	}
	if s.Theta.Bins > 0 {
		ofTables = s.Weights.CheckBins(s.Theta.Bins)
	}
	return cmp.Or(s.Classes.Check(), ofRandoms, ofTables,
		sample.CheckGroups(s.Weights, classes), covariance.CheckSize(classes, s), checkMemory(in, s, 0, budget))
}

// sortEarly sorts the objects before their field is made, where they do not depend on it and that costs no
// time or may save some: while another worker reads the randoms, or when the classes may be too many for a
// covariance.
func (s *Session) sortEarly(c *catalog.Catalog, in Inputs, settings Settings) error {
	most := max(len(settings.Classes.ZEdges)+1, len(c.Prob))
	waiting := in.Randoms != nil && in.Randoms.Rows > slowToRead*c.Rows
	if in.dropsObjects(settings) || !waiting && covariance.CheckSize(most, settings) == nil {
		return nil
	}
	sorting, err := s.sorting(c, nil, settings)
	if err != nil {
		return err
	}
	return covariance.CheckSize(len(sorting.Classes), settings)
}
