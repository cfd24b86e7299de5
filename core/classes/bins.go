package classes

import (
	"math"
	"strconv"

	"wtheta/core/fault"
)

// An outside class needs this many objects, and this share of the sample. A smaller one makes the
// mixing matrices so ill-conditioned that it multiplies every error.
const (
	minOutsideCount   = 50
	minOutsidePercent = 5
)

var outsideNames = []string{"below", "above"}

// bins maps redshifts to classes. The edges cut the axis into len(edges) + 1 zones: below, each
// bin, and above.
type bins struct {
	edges []float64
	class []uint8 // of each zone; nowhere for an outer zone that is cut off
}

func checkEdges(edges []float64) error {
	if len(edges) == 1 {
		return fault.OfOption("zEdges", fault.BadBins, "One redshift edge, %g, makes no bin. Give at least two, such as 0.7, 0.8, 0.9.", edges[0])
	}
	if len(edges)-1 > fault.MaxClasses {
		return fault.OfOption("zEdges", fault.OverLimit, "The redshift edges make %s bins, over the limit of %d classes. Give fewer edges.",
			fault.Count(len(edges)-1), fault.MaxClasses)
	}
	for k, edge := range edges {
		if math.IsNaN(edge) || math.IsInf(edge, 0) {
			return fault.OfOption("zEdges", fault.BadBins, "Redshift edge %d is %g. Give finite numbers.", k+1, edge)
		}
		if k > 0 && edge <= edges[k-1] {
			return fault.OfOption("zEdges", fault.BadBins, "The redshift edges must increase, but %g follows %g. Give them in ascending order, each once.",
				edge, edges[k-1])
		}
	}
	return nil
}

// newBins returns the target bins, with both outer zones cut off.
func newBins(edges []float64) (bins, []Class) {
	b := bins{edges, []uint8{nowhere}}
	var classes []Class
	for k, hi := range edges[1:] {
		b.class = append(b.class, uint8(k))
		classes = append(classes, Class{Name: short(edges[k]) + "–" + short(hi), Target: true})
	}
	b.class = append(b.class, nowhere)
	return b, classes
}

// short writes a number without the last digits that arithmetic leaves, as in 0.1 + 0.2.
func short(x float64) string { return strconv.FormatFloat(x, 'g', 12, 64) }

// addOutside makes a class of each outer zone that holds enough of the objects still in.
func (b bins) addOutside(classes []Class, z []float64, observed []uint8) []Class {
	counts, total := make([]int, len(b.class)), 0
	for row, class := range observed {
		if class != unknown {
			counts[b.zone(z[row])]++
			total++
		}
	}
	for side, zone := range []int{0, len(b.edges)} {
		if counts[zone] >= minOutsideCount && 100*counts[zone] >= minOutsidePercent*total {
			b.class[zone] = uint8(len(classes))
			classes = append(classes, Class{Name: outsideNames[side]})
		}
	}
	return classes
}

// zone returns the number of edges at or below z.
func (b bins) zone(z float64) int {
	zone := 0
	for _, edge := range b.edges {
		if z >= edge {
			zone++
		}
	}
	return zone
}

func (b bins) classOf(z float64) uint8 {
	if math.IsNaN(z) {
		return unknown
	}
	return b.class[b.zone(z)]
}

// observe gives each row that is still in the class of its redshift. It returns the range of those that have
// none, and the number of the others.
func (b bins) observe(z []float64, observed []uint8) (lo, hi float64, inside int) {
	lo, hi = math.Inf(1), math.Inf(-1)
	for row, class := range observed {
		if class == unknown {
			continue
		}
		if observed[row] = b.classOf(z[row]); observed[row] < nowhere {
			inside++
		} else {
			lo, hi = min(lo, z[row]), max(hi, z[row])
		}
	}
	return lo, hi, inside
}

// classesAt returns the class of the redshift in each of some rows.
func (b bins) classesAt(z []float64, rows []int32) []uint8 {
	classes := make([]uint8, len(rows))
	for i, row := range rows {
		classes[i] = b.classOf(z[row])
	}
	return classes
}
