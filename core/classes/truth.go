package classes

import (
	"slices"
	"strconv"
	"strings"

	"wtheta/core/catalog"
	"wtheta/core/fault"
)

// trueClasses returns the true class of each kept row, which may be unknown or nowhere, or nil if
// the catalogue does not say. It counts the spectra, and sets True where that is complete.
func (a *Assignment) trueClasses(c *catalog.Catalog, b *bins) ([]uint8, error) {
	var truth []uint8
	switch {
	case c.ClassTrue.Index != nil:
		classOf, err := a.matchLabels(c)
		if err != nil {
			return nil, err
		}
		truth = make([]uint8, len(a.Rows))
		for i, row := range a.Rows {
			if truth[i] = unknown; c.ClassTrue.Index[row] >= 0 {
				truth[i] = classOf[c.ClassTrue.Index[row]]
			}
		}
	case c.ZTrue != nil && b != nil:
		truth = b.classesAt(c.ZTrue, a.Rows)
	default:
		return nil, nil
	}

	a.countSpectraByClass(truth)
	spectra, beyond := countSpectra(truth)
	if spectra == len(truth) && beyond == 0 {
		a.True = truth
	} else if spectra == len(truth) {
		a.warn(fault.NoTruth, "There is no Truth estimate, because the true redshift of %s of %s objects is in no class. "+
			"To get one, choose outer edges that span the true redshifts.", fault.Count(beyond), fault.Count(spectra))
	}
	return truth, nil
}

// countSpectra returns the number of known true classes, and of those that are nowhere.
func countSpectra(truth []uint8) (spectra, beyond int) {
	for _, class := range truth {
		if class != unknown {
			spectra++
		}
		if class == nowhere {
			beyond++
		}
	}
	return spectra, beyond
}

func (a *Assignment) countSpectraByClass(truth []uint8) {
	for i, class := range truth {
		if class != unknown {
			a.Classes[a.Observed[i]].Spectra++
		}
	}
}

// matchLabels returns the class that each label of the true-class column stands for.
func (a *Assignment) matchLabels(c *catalog.Catalog) ([]uint8, error) {
	labels := c.ClassTrue.Names
	if classOf := a.matchNames(labels, c.ProbNames); classOf != nil {
		return classOf, nil
	}
	if len(c.Prob) == 1 && len(labels) == 2 {
		return a.matchByProbability(c), nil
	}
	var names []string
	for _, class := range a.Classes {
		if class.Target {
			names = append(names, class.Name)
		}
	}
	fromZero, fromOne := matchNumbers(labels, 0, len(names)), matchNumbers(labels, 1, len(names))
	switch {
	case fromZero != nil && fromOne == nil && len(c.Prob) != 1:
		return fromZero, nil
	case fromOne != nil && fromZero == nil && len(c.Prob) != 1:
		return fromOne, nil
	}
	shown := strings.Join(labels[:min(len(labels), fault.MaxClasses+1)], ", ")
	if len(labels) > fault.MaxClasses+1 {
		shown += ", …"
	}
	return nil, fault.New(fault.BadValue, "The true classes in %s (%s) cannot be matched to the classes (%s). "+
		"Use the classes' names, or number them all from 0 or from 1.", c.Columns.ClassTrue, shown, strings.Join(names, ", "))
}

// matchNames matches "star" to a class or a column named star, p_star or PROB_STAR, and "2" to p2.
// It returns nil unless every label finds exactly one class.
func (a *Assignment) matchNames(labels, columns []string) []uint8 {
	classOf := make([]uint8, len(labels))
	for k, label := range labels {
		label = strings.ToLower(label)
		matches := 0
		for class := range a.Classes {
			names := []string{strings.ToLower(a.Classes[class].Name)}
			if class < len(columns) {
				column := strings.ToLower(columns[class])
				names = append(names, column)
				for _, prefix := range []string{"p", "prob", "probability", "class"} {
					names = append(names, strings.TrimLeft(strings.TrimPrefix(column, prefix), "_- "))
				}
			}
			if slices.Contains(names, label) {
				classOf[k] = uint8(class)
				matches++
			}
		}
		if matches != 1 {
			return nil
		}
	}
	return classOf
}

// matchNumbers reads the labels as the numbers of n classes, counted from first, or returns nil.
func matchNumbers(labels []string, first, n int) []uint8 {
	classOf := make([]uint8, len(labels))
	for k, label := range labels {
		number, err := strconv.Atoi(label)
		if err != nil || number < first || number >= first+n {
			return nil
		}
		classOf[k] = uint8(number - first)
	}
	return classOf
}

// matchByProbability gives the class of a lone column p to the label with the higher mean p.
// Convention cannot decide: 1 may mean "yes" or "the second class".
func (a *Assignment) matchByProbability(c *catalog.Catalog) []uint8 {
	var sum, count [2]float64
	for i, row := range a.Rows {
		if label := c.ClassTrue.Index[row]; label >= 0 {
			sum[label] += a.Q[0][i]
			count[label]++
		}
	}
	classOf := []uint8{0, 1}
	if sum[1]*count[0] > sum[0]*count[1] {
		classOf = []uint8{1, 0}
	}
	a.warn(fault.LabelsMatched, "In %s, %q is taken to mean the class %s, since those objects have the higher probability of it. "+
		"If that is wrong, use the classes' names as the labels.",
		c.Columns.ClassTrue, c.ClassTrue.Names[classOf[0]], a.Classes[0].Name)
	return classOf
}
