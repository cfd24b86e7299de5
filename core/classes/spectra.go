package classes

import (
	"math"
	"strings"

	"wtheta/core/catalog"
	"wtheta/core/fault"
)

const (
	intervalWidth      = 0.02 // in point redshift, before merging
	spectraPerInterval = 100
	spectraPerClass    = 50 // with fewer, a class stays uncalibrated
	maxCells           = 5000
)

// Interval is a range of point redshift within one observed class, with the class fractions that
// were predicted for it, and those of its spectra.
//
//schema:type CalibrationInterval
type Interval struct {
	ZMin float64 `json:"zMin"`
	ZMax float64 `json:"zMax"`
	// ZMean is the mean point redshift of its objects, which may fill only a corner of the range.
	ZMean   float64 `json:"zMean" api:"optional"`
	Spectra int     `json:"spectra"`
	// Predicted is [M]: the mean probabilities of its objects, before the spectra are used.
	Predicted []float64 `json:"predicted"`
	// Observed is [M]: the share of its spectra that truly is in each class.
	Observed []float64 `json:"observed"`
	// Noise says how well those shares stand for all its objects: a share f has the variance
	// f (1 − f) Noise. With n spectra among N objects of equal weight, it is 1/n − 1/N.
	Noise float64 `json:"-"`
}

// chooseCalibration fills in the default, and checks that the catalogue has what the method needs.
func (a *Assignment) chooseCalibration(c *catalog.Catalog, specByDefault, likelihoods bool) error {
	switch method := a.Options.Calibrate; {
	case method == "" && specByDefault:
		a.Options.Calibrate = Spec
	case method == "":
		a.Options.Calibrate = None
	case method == Self && !likelihoods:
		return fault.OfOption("calibrate", fault.BadOption, "Calibration self needs redshift likelihoods. Name an error column or PDFs, "+
			"or give σ0 of σ0(1+z), and name no probability columns.")
	case (method == Spec || method == SpecRescale) && c.ZTrue == nil && c.ClassTrue.Index == nil:
		return fault.OfOption("calibrate", fault.MissingColumn, "Calibration %s needs true or spectroscopic redshifts, and there are none. "+
			"Name their column, joining their file if need be, or choose another calibration.", method)
	}
	return nil
}

// calibrate compares Q with the spectra, and corrects it if the method says so.
func (a *Assignment) calibrate(c *catalog.Catalog, b bins, z []float64, truth []uint8) {
	if truth == nil {
		return
	}
	member, spectra := a.cutIntervals(b, z, truth)
	a.measureIntervals(c, z, member, truth)
	switch a.Options.Calibrate {
	case Spec:
		for class, q := range a.Q {
			for i, k := range member {
				if k >= 0 {
					q[i] = a.Calibration[k].Observed[class]
				}
			}
		}
	case SpecRescale:
		a.rescale(c, member)
	default:
		return
	}
	a.Calibrated = member
	a.measureNoise(c, truth)
	a.reportSpectra(spectra)
}

// cells divides the redshifts of one observed class evenly.
type cells struct {
	lo, hi, step float64
	spectra      []int
	interval     []int32 // that each cell is merged into, or −1
}

// newCells divides a zone, whose objects run from least to most.
func newCells(b bins, zone int, least, most float64) cells {
	lo, hi := least, most
	if zone > 0 && most-b.edges[zone-1] < maxCells*intervalWidth/2 {
		lo = b.edges[zone-1]
	}
	if zone < len(b.edges) && b.edges[zone]-least < maxCells*intervalWidth/2 {
		hi = b.edges[zone]
	}
	n := int(min(max(math.Round((hi-lo)/intervalWidth), 1), maxCells))
	return cells{lo, hi, (hi - lo) / float64(n), make([]int, n), make([]int32, n)}
}

// of returns the cell of z. The small term keeps a rounded redshift, such as 0.74, in the cell
// that starts there.
func (c *cells) of(z float64) int {
	if x := (z-c.lo)/c.step + 1e-9; x < float64(len(c.spectra)) {
		return int(x)
	}
	return len(c.spectra) - 1
}

// merge joins cells, from the lowest up, into intervals of enough spectra, and appends them. What
// is left over at the top joins the last.
func (c *cells) merge(intervals []Interval, total int) []Interval {
	open := Interval{ZMin: c.lo}
	for k, n := range c.spectra {
		c.interval[k] = int32(len(intervals))
		open.Spectra, total = open.Spectra+n, total-n
		if open.Spectra >= spectraPerInterval && total >= spectraPerInterval {
			open.ZMax = c.lo + float64(k+1)*c.step
			intervals, open = append(intervals, open), Interval{ZMin: open.ZMax}
		}
	}
	open.ZMax = c.hi
	return append(intervals, open)
}

// cutIntervals sets the ranges of Calibration. It returns each kept row's interval, or −1, and the
// usable spectra of each observed class: those whose true redshift is in some class.
func (a *Assignment) cutIntervals(b bins, z []float64, truth []uint8) (member []int32, spectra []int) {
	grid, ranges := make([]cells, len(a.Classes)), a.observedRanges(z)
	for zone, class := range b.class {
		if class != nowhere && ranges[class].seen {
			grid[class] = newCells(b, zone, ranges[class].least, ranges[class].most)
		}
	}
	member, spectra = make([]int32, len(a.Rows)), make([]int, len(a.Classes))
	a.findCells(grid, z, truth, member, spectra)
	for _, class := range b.class {
		if class != nowhere && spectra[class] >= spectraPerClass {
			a.Calibration = grid[class].merge(a.Calibration, spectra[class])
		}
	}
	a.findIntervals(grid, member, spectra)
	return member, spectra
}

// observedRange is that of the point redshifts in a class, if any is seen in it.
type observedRange struct {
	least, most float64
	seen        bool
}

func (a *Assignment) observedRanges(z []float64) []observedRange {
	ranges := make([]observedRange, len(a.Classes))
	for i, row := range a.Rows {
		r, own := &ranges[a.Observed[i]], z[row]
		if !r.seen || own < r.least {
			r.least = own
		}
		if !r.seen || own > r.most {
			r.most = own
		}
		r.seen = true
	}
	return ranges
}

// findCells writes each kept row's cell to member, and counts the usable spectra of each cell and each class.
func (a *Assignment) findCells(grid []cells, z []float64, truth []uint8, member []int32, spectra []int) {
	for i, class := range a.Observed {
		cell := grid[class].of(z[a.Rows[i]])
		member[i] = int32(cell)
		if truth[i] < nowhere {
			grid[class].spectra[cell]++
			spectra[class]++
		}
	}
}

// findIntervals replaces each cell in member by its interval, or by −1 in a class with too few spectra.
func (a *Assignment) findIntervals(grid []cells, member []int32, spectra []int) {
	for i, class := range a.Observed {
		if spectra[class] >= spectraPerClass {
			member[i] = grid[class].interval[member[i]]
		} else {
			member[i] = -1
		}
	}
}

// measureIntervals sets the mean redshifts, and the predicted and observed fractions, of Calibration.
func (a *Assignment) measureIntervals(c *catalog.Catalog, z []float64, member []int32, truth []uint8) {
	predicted := a.meanQ(c, member)
	for k := range a.Calibration {
		a.Calibration[k].Predicted, a.Calibration[k].Observed = predicted[k], make([]float64, len(a.Classes))
	}
	totals := make([]float64, len(a.Calibration))
	for i, k := range member {
		if k < 0 {
			continue
		}
		interval, weight := &a.Calibration[k], influence(c, a.Rows[i])
		interval.ZMean, totals[k] = interval.ZMean+weight*z[a.Rows[i]], totals[k]+weight
		if truth[i] < nowhere {
			interval.Observed[truth[i]] += weight
		}
	}
	for k, total := range totals {
		a.Calibration[k].ZMean /= total
		normalise(a.Calibration[k].Observed)
	}
}

// measureNoise sets each interval's Noise to Σ_i (a_i − b_i)², where a_i is an object's share of the
// spectra's weight, and b_i its share of the weight of all that may be in some class.
func (a *Assignment) measureNoise(c *catalog.Catalog, truth []uint8) {
	type sums struct{ weight, squares float64 }
	groups := make([]struct{ spectra, others sums }, len(a.Calibration))
	for i, k := range a.Calibrated {
		if k < 0 || truth[i] == nowhere {
			continue
		}
		into, weight := &groups[k].spectra, influence(c, a.Rows[i])
		if truth[i] == unknown {
			into = &groups[k].others
		}
		into.weight, into.squares = into.weight+weight, into.squares+weight*weight
	}
	for k, g := range groups {
		all := g.spectra.weight + g.others.weight
		excess := 1/g.spectra.weight - 1/all
		a.Calibration[k].Noise = g.spectra.squares*excess*excess + g.others.squares/(all*all)
	}
}

// meanQ returns the mean probabilities of each interval: [interval][class].
func (a *Assignment) meanQ(c *catalog.Catalog, member []int32) [][]float64 {
	means := make([][]float64, len(a.Calibration))
	for k := range means {
		means[k] = make([]float64, len(a.Classes))
	}
	for i, k := range member {
		if k >= 0 {
			mean, weight := means[k], influence(c, a.Rows[i])
			for class, q := range a.Q {
				mean[class] += weight * q[i]
			}
		}
	}
	for _, mean := range means {
		normalise(mean)
	}
	return means
}

// normalise scales values to sum to 1, unless they are all 0.
func normalise(values []float64) {
	total := 0.0
	for _, v := range values {
		total += v
	}
	if total > 0 {
		for k := range values {
			values[k] /= total
		}
	}
}

func (a *Assignment) reportSpectra(spectra []int) {
	var used, few []string
	sampled := false
	for k, class := range a.Classes {
		entry := fault.Count(spectra[k]) + " in " + class.Name
		if spectra[k] >= spectraPerClass {
			used, sampled = append(used, entry), sampled || class.Spectra < class.Count
		} else if class.Count > 0 {
			few = append(few, entry)
		}
	}
	if sampled {
		a.warn(fault.SpectraAssumedRepresentative, "The probabilities are calibrated on spectra (%s), which are assumed to be "+
			"representative of the other objects. If they are brighter, the contamination is likely to be understated. "+
			"Spectra for a random sample of the objects avoid that.", strings.Join(used, ", "))
	}
	if few != nil {
		a.warn(fault.FewSpectra, "A class needs %d spectra to be calibrated, and there are only %s. Objects there keep their "+
			"uncalibrated probabilities. Wider bins or more spectra mend that.", spectraPerClass, strings.Join(few, ", "))
	}
}
