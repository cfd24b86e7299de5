package estimate

import (
	"gonum.org/v1/gonum/floats"

	"wtheta/core/pairs"
)

// PairWeights is Υ, a weight for each pair of objects by their groups and their θ bin, as
// [bin][group][group]. Each table is symmetric. One table stands for all bins, and none for Υ = 1.
type PairWeights [][][]float64

var unweighted = [][]float64{{1}}

func (w PairWeights) at(bin int) [][]float64 {
	if len(w) == 0 {
		return unweighted
	}
	return w[min(bin, len(w)-1)]
}

// partners returns c_g^b = Σ_j Υ(g, g_j) u_j^b, all that an object of group g pairs with, from the
// sums of each group's channels. Both are [group][class].
func partners(table, sums [][]float64) [][]float64 {
	c := make([][]float64, len(sums))
	for g := range c {
		c[g] = make([]float64, len(sums[g]))
		for h := range sums {
			floats.AddScaled(c[g], table[g][h], sums[h])
		}
	}
	return c
}

// Contraction applies pair weights to counts that were kept apart by pair of groups. The objects'
// last channels are one estimate's, group after group, and every channel is counted with every other.
type Contraction struct {
	weights          PairWeights
	classes, groups  int
	first, channels  int
	objects, randoms [][]float64   // Σu, as [patch][channel from first]
	squares          [][][]float64 // Σ u^a u^b, as [patch][group][pair]
	sums             [][]float64   // Σu, as [group][class]
}

// NewContraction prepares to weight the pairs of these objects.
func NewContraction(weights PairWeights, classes int, objects, randoms *pairs.Points) *Contraction {
	groups := len(weights[0])
	t := &Contraction{weights: weights, classes: classes, groups: groups, channels: len(objects.Channels)}
	t.first = t.channels - groups*classes
	split := objects.Channels[t.first:]
	for g := range groups {
		t.sums = append(t.sums, Channels(split[g*classes:][:classes]).sums())
	}
	for patch, members := range objects.Patches {
		own := gather(split, members)
		squares := make([][]float64, groups)
		for g := range squares {
			for _, pair := range Pairs(classes) {
				squares[g] = append(squares[g], floats.Dot(own[g*classes+pair.A], own[g*classes+pair.B]))
			}
		}
		weight := []float64{float64(len(randoms.Patches[patch]))}
		if len(randoms.Channels) > 0 {
			weight = gather(randoms.Channels, randoms.Patches[patch]).sums()
		}
		t.objects, t.squares, t.randoms = append(t.objects, own.sums()), append(t.squares, squares), append(t.randoms, weight)
	}
	return t
}

func gather(u Channels, members []int32) Channels {
	part := make(Channels, len(u))
	for a := range u {
		part[a] = make([]float64, len(members))
		for i, member := range members {
			part[a][i] = u[a][member]
		}
	}
	return part
}

// totals returns the sums over all pairs, with the patches weighted by v: of objects in two
// channels, as [channel][channel], and of objects with randoms, as [channel].
func (t *Contraction) totals(v pairs.Weighting) (dd [][]float64, dr []float64) {
	n := t.groups * t.classes
	dd, dr = make([][]float64, n), make([]float64, n)
	for x := range dd {
		dd[x] = make([]float64, n)
	}
	if v == nil {
		v = func(_, _ int) float64 { return 1 }
	}
	others := make([]float64, n)
	for p, own := range t.objects {
		clear(others)
		for q := range t.objects {
			floats.AddScaled(others, v(p, q), t.objects[q])
			floats.AddScaled(dr, v(p, q)*t.randoms[q][0], own)
		}
		for x := range dd {
			floats.AddScaled(dd[x], own[x], others)
			g := x / t.classes
			for b := range t.classes {
				dd[x][g*t.classes+b] -= v(p, p) * t.squares[p][g][place(x%t.classes, b, t.classes)]
			}
		}
	}
	return dd, dr
}

// contract returns Σ_gh Υ(g, h, bin) value(x, y), over the channels x of class A and y of class B.
func (t *Contraction) contract(pair Pair, bin int, value func(x, y int) float64) float64 {
	sum := 0.0
	for g, row := range t.weights.at(bin) {
		for h, weight := range row {
			sum += weight * value(g*t.classes+pair.A, h*t.classes+pair.B)
		}
	}
	return sum
}

// orderedPairs returns Σ_{i≠j} u_i^a u_j^b Υ_ij in one bin, from all the sums of DD.
func (t *Contraction) orderedPairs(dd []float64, pair Pair, bin int) float64 {
	ofBin := dd[bin*t.channels*(t.channels+1)/2:]
	return t.contract(pair, bin, func(x, y int) float64 { return ofBin[place(t.first+x, t.first+y, t.channels)] })
}

// normalized returns the normalised counts. In DR, object i has the weight u_i^a Σ_j u_j^b Υ_ij. That
// sum includes j = i, so that a table of ones gives the plain Landy–Szalay estimator.
func (t *Contraction) normalized(c Counts, v pairs.Weighting) normalized {
	ddTotals, drTotals := t.totals(v)
	dd := c.DD.Sums(v)
	n := normalized{dd: func(pair Pair, bin int) float64 {
		return t.orderedPairs(dd, pair, bin) / t.contract(pair, bin, func(x, y int) float64 { return ddTotals[x][y] })
	}}
	if c.DR != nil {
		dr := c.DR.Sums(v)
		n.dr = func(pair Pair, bin int) float64 {
			of := func(sums []float64) float64 {
				return t.contract(pair, bin, func(x, y int) float64 { return sums[x] * t.sums[y/t.classes][pair.B] })
			}
			return of(dr[bin*t.channels+t.first:]) / of(drTotals)
		}
	}
	return n
}
