package analysis_test

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/mat"

	"wtheta/core/analysis"
	"wtheta/core/sky"
)

// smallField returns clumped objects of three classes and randoms, both weighted, in four patches.
func smallField() (objects, randoms columns) {
	random := rand.New(rand.NewPCG(7, 7))
	finish := func(c columns) columns {
		return c.with("s", func(int) float64 { return 0.5 + random.Float64() }).
			with("patch", func(i int) float64 { return math.Floor(c["ra"][i]-30) + 2*math.Floor(c["dec"][i]+1) })
	}
	objects = finish(clumps(240, 6, 1))
	for _, name := range []string{"p1", "p2", "p3"} {
		objects[name] = make([]float64, 240)
	}
	for i, kind := range objects["kind"] {
		q := [3]float64{random.Float64(), random.Float64(), random.Float64()}
		q[int(kind)] += 2
		sum := q[0] + q[1] + q[2]
		objects["p1"][i], objects["p2"][i], objects["p3"][i] = q[0]/sum, q[1]/sum, q[2]/sum
	}
	return objects.with("group", func(int) float64 { return float64(random.IntN(2)) }), finish(clumps(400, 1, 2))
}

// smallSettings suit smallField.
func smallSettings() analysis.Settings {
	s := boxed(0.04, 0.5, 3, "p1", "p2", "p3")
	s.Patches, s.Catalog.Columns.Patch, s.Catalog.Columns.Weight = 0, "patch", "s"
	return s
}

// loops computes a weighted estimate from its definition, one pair at a time.
type loops struct {
	objects, randoms columns
	edges            []float64
	u                func(a, i int) float64
	upsilon          func(i, j, bin int) float64 // nil for 1
	patches          func(p, q float64) float64  // nil for 1
	natural, inRange bool
}

var threePairs = [][2]int{{0, 0}, {0, 1}, {0, 2}, {1, 1}, {1, 2}, {2, 2}}

func (c columns) q(class, i int) float64 { return c[[]string{"p1", "p2", "p3"}[class]][i] }

func (l loops) pairWeight(a, b, i, j, bin int) float64 {
	if l.upsilon == nil {
		return l.u(a, i) * l.u(b, j)
	}
	return l.u(a, i) * l.u(b, j) * l.upsilon(i, j, bin)
}

// count returns the weight of the pairs in each bin, as it is and normalised.
func (l loops) count(first, second columns, same bool, weight func(i, j, bin int) float64) (sums, shares []float64) {
	sums, shares = make([]float64, len(l.edges)-1), make([]float64, len(l.edges)-1)
	totals, others := make([]float64, len(sums)), sky.Positions(second["ra"], second["dec"])
	firstPatch, secondPatch := first["patch"], second["patch"]
	for i, x := range sky.Positions(first["ra"], first["dec"]) {
		for j, y := range others {
			if same && i == j {
				continue
			}
			theta, v := 2*math.Asin(x.Sub(y).Norm()/2)*180/math.Pi, 1.0
			if l.patches != nil {
				v = l.patches(firstPatch[i], secondPatch[j])
			}
			for bin := range sums {
				w := v * weight(i, j, bin)
				if totals[bin] += w; l.edges[bin] <= theta && theta < l.edges[bin+1] {
					sums[bin] += w
				}
			}
		}
	}
	inRange := 0.0
	for bin := range sums {
		shares[bin] = sums[bin] / totals[bin]
		inRange += shares[bin]
	}
	for bin := range shares {
		if l.inRange {
			shares[bin] /= inRange
		}
	}
	return sums, shares
}

func (l loops) correlations() (w, dd analysis.Matrix) {
	s := l.randoms["s"]
	_, rr := l.count(l.randoms, l.randoms, true, func(i, j, _ int) float64 { return s[i] * s[j] })
	dr := func(a, b int) []float64 {
		own := make([][]float64, len(rr))
		for bin := range own {
			own[bin] = make([]float64, len(l.objects["ra"]))
			for i := range own[bin] {
				for j := range own[bin] {
					own[bin][i] += l.pairWeight(a, b, i, j, bin)
				}
			}
		}
		_, shares := l.count(l.objects, l.randoms, false, func(i, r, bin int) float64 { return own[bin][i] * s[r] })
		return shares
	}
	for _, pair := range threePairs {
		a, b := pair[0], pair[1]
		sums, row := l.count(l.objects, l.objects, true, func(i, j, bin int) float64 { return l.pairWeight(a, b, i, j, bin) })
		first, second := rr, rr
		if !l.natural {
			first, second = dr(a, b), dr(b, a)
		}
		for bin := range row {
			row[bin] = (row[bin]-first[bin]-second[bin])/rr[bin] + 1
		}
		w, dd = append(w, row), append(dd, sums)
	}
	return w, dd
}

// mixing returns D_W in one bin.
func (l loops) mixing(bin int) analysis.Matrix {
	q := [][]float64{l.objects["p1"], l.objects["p2"], l.objects["p3"]}
	var d analysis.Matrix
	for _, observed := range threePairs {
		row, total := make([]float64, len(threePairs)), 0.0
		for i := range q[0] {
			for j := range q[0] {
				if i == j {
					continue
				}
				weight := l.pairWeight(observed[0], observed[1], i, j, bin)
				total += weight
				for column, truth := range threePairs {
					if row[column] += weight * q[truth[0]][i] * q[truth[1]][j]; truth[0] != truth[1] {
						row[column] += weight * q[truth[1]][i] * q[truth[0]][j]
					}
				}
			}
		}
		for column := range row {
			row[column] /= total
		}
		d = append(d, row)
	}
	return d
}

// unmixed solves d(bin) x = w in each bin.
func unmixed(d func(bin int) analysis.Matrix, w analysis.Matrix) analysis.Matrix {
	solved := make(analysis.Matrix, len(w))
	for bin := range w[0] {
		var x mat.VecDense
		if err := x.SolveVec(denseOf(d(bin)), denseOf(w).ColView(bin)); err != nil {
			panic(err)
		}
		for p := range solved {
			solved[p] = append(solved[p], x.AtVec(p))
		}
	}
	return solved
}

func denseOf(m analysis.Matrix) *mat.Dense {
	d := mat.NewDense(len(m), len(m[0]), nil)
	for i, row := range m {
		d.SetRow(i, row)
	}
	return d
}

// probabilityWeights returns s q^power.
func probabilityWeights(c columns, power float64) func(a, i int) float64 {
	var u [3][]float64
	for a := range u {
		for i, s := range c["s"] {
			u[a] = append(u[a], s*math.Pow(c.q(a, i), power))
		}
	}
	return func(a, i int) float64 { return u[a][i] }
}
