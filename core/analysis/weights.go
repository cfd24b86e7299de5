package analysis

import (
	"cmp"
	"math"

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
	own, grouped := false, false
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
	return nil, nil
}

// groups returns the group of each kept row.
func (o WeightOptions) groups(c *catalog.Catalog, a *classes.Assignment) ([]uint8, error) {
	return nil, nil
}
