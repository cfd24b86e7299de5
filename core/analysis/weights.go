package analysis

import (
	"cmp"
	"math"
	"slices"

	"wtheta/core/catalog"
	"wtheta/core/classes"
	"wtheta/core/estimate"
	"wtheta/core/fault"
)

// WeightOptions choose the weights of the Weighted estimate, and so of Decontaminated Weighted.
type WeightOptions struct {
	// Weighting is "probability", "power", "direct" or "columns".
	Weighting string `json:"weighting"`
	// Power is p in u = s q^p.
	Power float64 `json:"power,omitempty"`
	// PairWeights weighs each pair by the groups of its objects, which a column numbers from 0.
	PairWeights estimate.PairWeights `json:"pairWeights,omitempty"`
}

// The values of WeightOptions.Weighting.
const (
	ByProbability = "probability"
	ByPower       = "power"
	Direct        = "direct"
	ByColumns     = "columns"
)

const (
	// maxPower keeps the products of four weights from vanishing by underflow.
	maxPower = 50
	// maxGroupChannels bounds groups × classes, whose square the time and memory of a count follow.
	maxGroupChannels = 48
)

func (o WeightOptions) withDefaults(columns catalog.Columns) (WeightOptions, error) {
	own, grouped := slices.ContainsFunc(columns.ClassWeights, catalog.IsNamed), catalog.IsNamed(columns.Group)
	switch {
	case o.Weighting != "":
	case o.Power != 0:
		o.Weighting = ByPower
	case own:
		o.Weighting = ByColumns
	default:
		o.Weighting = ByProbability
	}
	var err error
	switch {
	case o.Power != 0 && o.Weighting != ByPower:
		err = fault.New(fault.BadOption, "There is a power, but the weighting is %s. Leave out one of them.", o.Weighting)
	case own && o.Weighting != ByColumns:
		err = fault.New(fault.BadOption, "There are columns of class weights, but the weighting is %s. Leave out one of them.", o.Weighting)
	case o.Weighting == ByPower && !(o.Power > 0 && o.Power <= maxPower):
		err = fault.New(fault.BadOption, "The weighting power needs the p of q^p. Give a power above 0 and up to %d.", maxPower)
	case o.Weighting == ByColumns && !own:
		err = fault.New(fault.BadOption, "The weighting columns needs class weights. Name a column for each class.")
	case grouped != (len(o.PairWeights) > 0):
		err = fault.New(fault.BadOption, "Pair weights need both a table and a column of groups. Give both, or neither.")
	}
	return o, cmp.Or(oneOf("weighting", o.Weighting, ByProbability, ByPower, Direct, ByColumns), err, o.checkTables())
}

func (o WeightOptions) checkTables() error {
	for bin, table := range o.PairWeights {
		if n := len(o.PairWeights[0]); n == 0 || !isShaped(table, n, n) {
			return fault.New(fault.BadOption, "Table %d of the pair weights has the wrong shape. Give each a row and a column for every group.", bin+1)
		}
		for g, row := range table {
			for h, weight := range row {
				if math.IsInf(weight, 0) || weight != table[h][g] {
					return fault.New(fault.BadOption, "Table %d of the pair weights has %g for groups %d and %d, and %g for the reverse. "+
						"Give a symmetric table of finite numbers.", bin+1, weight, g, h, table[h][g])
				}
			}
		}
	}
	return nil
}

func isShaped(m [][]float64, rows, columns int) bool {
	for _, row := range m {
		if len(row) != columns {
			return false
		}
	}
	return len(m) == rows
}

func (o WeightOptions) checkBins(bins int) error {
	if n := len(o.PairWeights); n > 1 && n != bins {
		return fault.New(fault.BadOption, "There are %d tables of pair weights for %d θ bins. Give one table for each bin, or one for all.", n, bins)
	}
	return nil
}

// channels returns the Weighted estimate's channels. s holds the survey weights of the kept rows.
// Where there can be no direct weights, the channels are nil and the error says why.
func (o WeightOptions) channels(c *catalog.Catalog, a *classes.Assignment, s []float64) (estimate.Channels, error) {
	switch o.Weighting {
	case ByPower:
		return estimate.Power(a.Q, s, o.Power), nil
	case Direct:
		u, mixing := estimate.Direct(a.Q, s)
		if u == nil {
			return nil, fault.New(fault.BadValue, "There are no direct weights, because %s.", whySingular(mixing, a.Classes))
		}
		return u, nil
	case ByColumns:
		u, err := ownWeights(c, a)
		return estimate.Weighted(u, s), err
	}
	return estimate.Weighted(a.Q, s), nil
}

func ownWeights(c *catalog.Catalog, a *classes.Assignment) (u [][]float64, err error) {
	if len(c.ClassWeights) != len(a.Classes) {
		var names []string
		for _, class := range a.Classes {
			names = append(names, class.Quoted())
		}
		return nil, fault.New(fault.BadOption, "There are %d class weights for each object, but the classes are %s. "+
			"Name a column for each, in that order.", len(c.ClassWeights), fault.List(names))
	}
	for class, column := range c.ClassWeights {
		u = append(u, pick(column, a.Rows))
		if i := slices.IndexFunc(u[class], notFinite); i >= 0 {
			return nil, badValue(c, a.Rows[i], "a weight of %g in the class %s. Give each a finite one", u[class][i], a.Classes[class].Quoted())
		}
	}
	return u, nil
}

func notFinite(x float64) bool { return math.IsNaN(x) || math.IsInf(x, 0) }

// badValue is the error for an object that has some value, which a format completes with the cure.
func badValue(c *catalog.Catalog, row int32, format string, args ...any) error {
	return fault.New(fault.BadValue, "The object at RA %.6f°, Dec %.6f° has "+format+", or leave such rows out with a row filter.",
		append([]any{c.RA[row], c.Dec[row]}, args...)...)
}

// groups returns the group of each kept row.
func (o WeightOptions) groups(c *catalog.Catalog, a *classes.Assignment) ([]uint8, error) {
	n := len(o.PairWeights[0])
	if n*len(a.Classes) > maxGroupChannels {
		return nil, fault.New(fault.OverLimit, "%d groups × %d classes are over the limit of %d for pair weights. Merge some groups.",
			n, len(a.Classes), maxGroupChannels)
	}
	group := make([]uint8, len(a.Rows))
	for i, row := range a.Rows {
		g := c.Group[row]
		if !(g >= 0 && g < float64(n) && g == math.Floor(g)) {
			return nil, badValue(c, row, "the group %g in %s. Give each a row of the pair weights, from 0 to %d", g, c.Columns.Group, n-1)
		}
		group[i] = uint8(g)
	}
	return group, nil
}
