package classes

import (
	"math"

	"wtheta/core/catalog"
	"wtheta/core/fault"
	"wtheta/core/internal/subset"
)

const (
	// sumTolerance is how far from 1 an object's probabilities may sum: 1%, and the rounding of
	// a sum such as 0.33 + 0.33 + 0.33 in single precision.
	sumTolerance = 0.01 + 1e-6
	// roundoff is how far past 0 or 1 a probability may be, having been computed as a difference.
	roundoff = 1e-6
)

// fromColumns takes the probabilities as given.
func (a *Assignment) fromColumns(c *catalog.Catalog) error {
	b, err := a.nameColumns(c)
	if err != nil {
		return err
	}
	binned := b != nil && c.Z != nil
	if err := a.chooseCalibration(c, false, false); err != nil {
		return err
	}
	if a.Options.Calibrate != None && !binned {
		return fault.OfOption("calibrate", fault.BadOption, "Calibration %s works in intervals of redshift. Name a redshift column and give "+
			"redshift edges, or use the probabilities as they are.", a.Options.Calibrate)
	}
	if binned { // for where in its bin an object lies
		a.PDFs, _ = a.choosePDFs(c, c.Z)
	} else if a.Options.ZSigma > 0 {
		a.warn(fault.UnusedOption, "The redshift error σ0 is not used, because the probabilities are given. Leave σ0 out.")
	}

	observed := make([]uint8, len(c.RA))
	a.leaveOutImprobable(c, observed)
	if binned {
		a.leaveOutInvalid(c, observed, "they have no valid PDF, and so no redshift", func(row int) bool { return math.IsNaN(c.Z[row]) })
		err = a.keepInBins(c, *b, c.Z, observed)
	} else {
		err = a.keepLikeliest(c, observed)
	}
	if err != nil {
		return err
	}
	q := make([]float64, len(a.Classes))
	subset.InPieces(len(a.Rows), func(from, to int) {
		for i := from; i < to; i++ {
			total := given(c, int(a.Rows[i]), q)
			for class := range q {
				a.Q[class][i] = q[class] / total
			}
		}
	})

	truth, err := a.trueClasses(c, b)
	if err != nil {
		return err
	}
	a.warnOfTruncation(0, truth)
	if binned {
		a.calibrate(c, *b, c.Z, truth)
	}
	return nil
}

// nameColumns sets the classes, and returns their redshift bins where there are edges.
func (a *Assignment) nameColumns(c *catalog.Catalog) (*bins, error) {
	names := c.ProbNames
	if len(names) != len(c.Prob) {
		names = nil
		for k := range c.Prob {
			names = append(names, "p"+fault.Count(k+1))
		}
	}
	if len(names) == 1 {
		names = []string{names[0], "not " + names[0]}
	}
	if len(names) > fault.MaxClasses {
		return nil, fault.New(fault.OverLimit, "There are %d probabilities for each object, over the limit of %d classes. Merge some.",
			len(names), fault.MaxClasses)
	}
	edges := a.Options.ZEdges
	if len(edges) == 0 {
		for _, name := range names {
			a.Classes = append(a.Classes, Class{Name: name, Target: true})
		}
		return nil, nil
	}
	if len(edges)-1 != len(names) {
		return nil, fault.OfOption("zEdges", fault.BadBins, "The probabilities are of %d classes, which need %d redshift edges, but there are %d. "+
			"Name one probability column for each bin, or give no edges.", len(names), len(names)+1, len(edges))
	}
	var b bins
	b, a.Classes = newBins(edges)
	return &b, nil
}

func (a *Assignment) leaveOutImprobable(c *catalog.Catalog, observed []uint8) {
	ceiling := 1 + sumTolerance
	if len(c.Prob) == 1 {
		ceiling = 1 + roundoff
	}
	a.leaveOutInvalid(c, observed, "a probability is missing or outside 0…1", func(row int) bool {
		for _, column := range c.Prob {
			if p := column[row]; !(p >= -roundoff && p <= ceiling) {
				return true
			}
		}
		return false
	})
	q := make([]float64, len(a.Classes))
	a.leaveOutInvalid(c, observed, "their probabilities do not sum to 1 within 1%", func(row int) bool {
		return math.Abs(given(c, row, q)-1) > sumTolerance
	})
}

// keepLikeliest observes each object in its most probable class, the first of any that tie.
func (a *Assignment) keepLikeliest(c *catalog.Catalog, observed []uint8) error {
	q := make([]float64, len(a.Classes))
	for row := range observed {
		if observed[row] == unknown {
			continue
		}
		given(c, row, q)
		for class := range q {
			if q[class] > q[observed[row]] {
				observed[row] = uint8(class)
			}
		}
	}
	return a.keep(observed)
}

// given writes a row's probabilities into q, and returns their sum.
func given(c *catalog.Catalog, row int, q []float64) (total float64) {
	if len(c.Prob) == 1 {
		q[0] = min(max(c.Prob[0][row], 0), 1)
		q[1] = 1 - q[0]
		return 1
	}
	for class, column := range c.Prob {
		if q[class] = column[row]; q[class] < 0 {
			q[class] = 0
		}
		total += q[class]
	}
	return total
}
