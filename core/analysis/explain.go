package analysis

import (
	"fmt"
	"math"
	"strings"

	"wtheta/core/estimate"
	"wtheta/core/fault"
)

// explainSingular says why a mixing matrix cannot be undone, where it cannot.
func (r *Result) explainSingular(matrix, estimateName string, m estimate.Mixing, s estimate.Solver) {
	if !s.Singular() {
		return
	}
	var cause string
	if empty := m.Empty(); len(empty) > 0 {
		cause = fmt.Sprintf("there are too few objects in %s. Change the bins so that every class holds some", r.classNames(empty))
	} else {
		cause = fmt.Sprintf("the probabilities cannot tell %s apart. Merge those classes or widen their bins, "+
			"or give probabilities that differ between them", r.classNames(m.Confused()))
	}
	r.Warnings.Add(fault.AboutMixing, "singular-matrix", "%s is singular, so there is no %s estimate: %s.", matrix, estimateName, cause)
}

// explainGaps says why values of the Standard estimate, or their errors, do not exist.
func (r *Result) explainGaps(rr []float64, patches int) {
	var emptyBins []string
	var emptyClasses []int
	noErrors := 0
	for bin, sum := range rr {
		if sum == 0 {
			emptyBins = append(emptyBins, fmt.Sprintf("%.3g°", r.Theta.Centers[bin]))
		}
	}
	for p, pair := range r.Pairs {
		gaps := 0
		for bin, w := range r.Estimates.Standard.W[p] {
			if math.IsNaN(w) {
				gaps++
			} else if math.IsNaN(r.Estimates.Standard.Sigma[p][bin]) {
				noErrors++
			}
		}
		if pair[0] == pair[1] && gaps > len(emptyBins) {
			emptyClasses = append(emptyClasses, pair[0])
		}
	}
	if len(emptyBins) > 0 {
		r.Warnings.Add(fault.AboutEstimates, "no-random-pairs",
			"There is no w at θ = %s: no pair of randoms has that separation. Use more randoms, wider bins, or angles that fit the field.",
			list(emptyBins))
	}
	if len(emptyClasses) > 0 {
		r.Warnings.Add(fault.AboutEstimates, "empty-class",
			"There is no Standard w for %s, where fewer than two objects are observed. Change the bins.", r.classNames(emptyClasses))
	}
	if patches < 2 {
		r.Warnings.Add(fault.AboutEstimates, "no-errors", "There are no errors, since one patch cannot be resampled. Use more patches.")
	} else if noErrors > 0 {
		r.Warnings.Add(fault.AboutEstimates, "no-errors",
			"Some values have no error, since one patch holds all their random pairs or all of a class. Use more randoms, wider bins or more patches.")
	}
}

func (r *Result) classNames(classes []int) string {
	names := make([]string, len(classes))
	for i, class := range classes {
		names[i] = "“" + r.Classes[class].Name + "”"
	}
	return list(names)
}

// list joins words as a sentence does: "a, b and c".
func list(words []string) string {
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:len(words)-1], ", ") + " and " + words[len(words)-1]
}
