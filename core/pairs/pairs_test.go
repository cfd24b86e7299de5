package pairs

import (
	"flag"
	"math"
	"math/rand/v2"
	"os"
	"testing"

	"pgregory.net/rapid"

	"wtheta/core/sky"
)

func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "40", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

// region is a disc on the sky, and the range of angles to count in it. All are in degrees.
type region struct{ ra, dec, radius, thetaMin, thetaMax float64 }

var regions = map[string]region{
	"an ordinary field":  {150, 35, 3, 0.05, 4},
	"across RA = 0":      {0, -30, 2, 0.02, 3},
	"the north pole":     {0, 90, 5, 0.1, 12},
	"the south pole":     {77, -90, 0.01, 1e-4, 0.03},
	"the whole sky":      {0, 0, 180, 5, 180},
	"past 90°":           {200, 10, 100, 80, 175},
	"a tenth of 1″":      {312.3, 48.1, 2.0 / 3600, 0.1 / 3600, 3.0 / 3600},
	"bins beyond it all": {10, 10, 0.5, 0.3, 40},
}

func (r region) draw(random *rand.Rand) sky.Vec {
	center := sky.FromRADec(r.ra, r.dec)
	east := sky.FromRADec(r.ra+90, 0)
	theta := float64(sky.FromChord(sky.Degrees(r.radius).Chord() * math.Sqrt(random.Float64())))
	sin, cos := math.Sincos(2 * math.Pi * random.Float64())
	along := east.Scale(cos).Add(center.Cross(east).Scale(sin))
	return center.Scale(math.Cos(theta)).Add(along.Scale(math.Sin(theta))).Unit()
}

func (r region) logEdges(bins int) []sky.Angle {
	edges := make([]sky.Angle, bins+1)
	for k := range edges {
		edges[k] = sky.Degrees(r.thetaMin * math.Pow(r.thetaMax/r.thetaMin, float64(k)/float64(bins)))
	}
	return edges
}

// fill draws n points, of which some repeat an earlier position, with weights of which some are
// zero or negative. Patches are strips, and the last stays empty.
func (r region) fill(random *rand.Rand, n, channels, patches int, repeats float64) field {
	f := field{channels: make([][]float64, channels), patches: patches + 1}
	across := sky.FromRADec(r.ra+90, 0).Scale(1 / min(sky.Degrees(r.radius).Chord(), 1))
	for i := range n {
		v := r.draw(random)
		if i > 0 && random.Float64() < repeats {
			v = f.positions[random.IntN(i)]
		}
		f.positions = append(f.positions, v)
		f.patch = append(f.patch, uint8(min(max(v.Dot(across)+1, 0)/2*float64(patches), float64(patches-1))))
		for c := range f.channels {
			u := []float64{0, -0.5 - random.Float64(), 0.5 + random.Float64(), 1}[random.IntN(4)]
			f.channels[c] = append(f.channels[c], u)
		}
	}
	return f
}

func TestTreeEqualsDoubleLoop(t *testing.T) {
	sizes := rapid.SampledFrom([]int{500, 257, 0, 1, 2, 31, 32, 33, 64, 130})
	for name, r := range regions {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
			classes, groups := rapid.IntRange(1, 3).Draw(t, "classes"), rapid.IntRange(0, 2).Draw(t, "groups")
			if groups == 0 {
				classes = 1
			}
			patches := rapid.IntRange(1, 4).Draw(t, "patches")
			repeats := rapid.SampledFrom([]float64{0, 0.2, 0.97}).Draw(t, "repeats")
			a := r.fill(random, sizes.Draw(t, "objects"), classes*groups, patches, repeats)
			b := r.fill(random, sizes.Draw(t, "randoms"), rapid.SampledFrom([]int{0, 1, 2, 7}).Draw(t, "channels of b"), patches, 0)
			if len(a.positions) > 0 && len(b.positions) > 0 {
				b.positions[0] = a.positions[0]
			}
			edges := r.logEdges(rapid.IntRange(1, 12).Draw(t, "bins"))
			if rapid.Bool().Draw(t, "from zero") {
				edges[0] = 0
			}
			var v Weighting
			if rapid.Bool().Draw(t, "resampled") {
				v = func(p, q int) float64 { return float64((p + q + p*q) % 3) }
			}
			doubleLoop(a, a, classes, edges, v).check(t, count(PlanAuto(a.points(), classes, edges, 0)), v)
			doubleLoop(a, b, 0, edges, v).check(t, count(PlanCross(a.points(), b.points(), edges, 0)), v)
		}))
	}
}

func TestDeepTreesEqualDoubleLoop(t *testing.T) {
	for name, r := range regions {
		random := rand.New(rand.NewPCG(2, 0))
		a, b, edges := r.fill(random, 700, 2, 1, 0.05), r.fill(random, 2200, 0, 1, 0), r.logEdges(4)
		t.Run(name, func(t *testing.T) {
			doubleLoop(a, b, 0, edges, nil).check(t, count(PlanCross(a.points(), b.points(), edges, 0)), nil)
			doubleLoop(b, b, 1, edges, nil).check(t, count(PlanAuto(b.points(), 1, edges, 0)), nil)
		})
	}
}

func TestSlicesEqualDoubleLoop(t *testing.T) {
	r := regions["an ordinary field"]
	random, edges := rand.New(rand.NewPCG(4, 0)), r.logEdges(5)
	for _, slices := range []int{12, 13, 24} {
		f := r.fill(random, 400, slices, 2, 0.05)
		for i := range f.positions {
			// A few points stay in every slice, so that their leaves are counted the general way.
			for c, own := 0, random.IntN(slices); c < slices && i%150 != 0; c++ {
				if c != own {
					f.channels[c][i] = 0
				}
			}
		}
		other := r.fill(random, 200, 12, 2, 0)
		doubleLoop(f, f, slices, edges, nil).check(t, count(PlanAuto(f.points(), slices, edges, 0)), nil)
		doubleLoop(f, other, 0, edges, nil).check(t, count(PlanCross(f.points(), other.points(), edges, 0)), nil)
	}
}

func TestTheSplitPartsOfATaskAddUp(t *testing.T) {
	r := regions["an ordinary field"]
	f, edges := r.fill(rand.New(rand.NewPCG(3, 0)), 1200, 2, 2, 0.1), r.logEdges(6)
	want := doubleLoop(f, f, 2, edges, nil)
	for depth := 1; depth <= 4; depth++ {
		plan := PlanAuto(f.points(), 2, edges, 0)
		var tasks []Task
		for _, task := range plan.Tasks {
			for part := range 1 << depth {
				task.Part, task.Depth = part, depth
				tasks = append(tasks, task)
			}
		}
		plan.Tasks = tasks
		want.check(t, count(plan), nil)
	}
}

func TestAPairOnAnEdgeGoesToTheUpperBin(t *testing.T) {
	// n points round the equator have 2n ordered pairs at each multiple of the step, and n at 180°,
	// which the last bin leaves out.
	const n = 360
	f := field{patch: make([]uint8, n), patches: 1}
	for i := range n {
		f.positions = append(f.positions, sky.FromRADec(float64(i), 0))
	}
	got := count(PlanAuto(f.points(), 1, degrees(0, 1, 2, 5, 90, 179, 180), 0)).Sums(nil)
	equal(t, got, []float64{0, 2 * n, 3 * 2 * n, 85 * 2 * n, 89 * 2 * n, 2 * n})
}

func TestPairsAtATenthOfAnArcsecondArePlacedToAMillionth(t *testing.T) {
	const theta = 0.1 / 3600
	f := field{patch: make([]uint8, 200), patches: 1}
	for i := range 100 {
		ra, dec := 3.6*float64(i), -80+1.6*float64(i)
		f.positions = append(f.positions, sky.FromRADec(ra, dec), sky.FromRADec(ra, dec+theta))
	}
	edges := degrees(theta/2, theta*(1-1e-6), theta*(1+1e-6), 2*theta)
	equal(t, count(PlanAuto(f.points(), 1, edges, 0)).Sums(nil), []float64{0, 200, 0})
}

func TestACatalogueAgainstItsOwnTreesCountsEveryOrderedPair(t *testing.T) {
	r := regions["an ordinary field"]
	f := r.fill(rand.New(rand.NewPCG(7, 0)), 300, 0, 1, 0)
	edges := append([]sky.Angle{0}, r.logEdges(4)...)
	plan, tree := PlanCross(f.points(), f.points(), edges, 0), f.points().Trees()[0]
	outputs := make([]float64, plan.Size())
	NewCounter(plan.Rule).Count(plan.Tasks[0], tree, tree, outputs)
	doubleLoop(f, f, 0, edges, nil).check(t, plan.Collect(outputs), nil)
}

func TestPairsThatFloat32CannotPlaceAreStillExact(t *testing.T) {
	// The edges run from the size of a leaf to hundreds of times that, and the leaves up to the largest that are screened.
	for _, c := range []struct{ radius, edge float64 }{{0.5, 2}, {0.5, 0.1}, {0.01, 0.003}, {0.1, 20}, {30, 5}, {60, 90}, {70, 140}} {
		for _, channels := range []int{0, 2} {
			// Each point has a partner within 3 parts in 10⁹ of the middle edge, on one side or the other.
			r, random := region{ra: 40, dec: 10, radius: c.radius}, rand.New(rand.NewPCG(8, 0))
			f := r.fill(random, 800, channels, 1, 0)
			for i, v := range f.positions[:400] {
				offset := (1 + 2*random.Float64()) * 1e-9 * float64(2*random.IntN(2)-1)
				sin, cos := math.Sincos(float64(sky.Degrees(c.edge * (1 + offset))))
				f.positions[400+i] = v.Scale(cos).Add(v.Cross(sky.Vec{X: 1}).Unit().Scale(sin))
			}
			edges := degrees(c.edge/2, c.edge, c.edge*1.2)
			doubleLoop(f, f, 1, edges, nil).check(t, count(PlanAuto(f.points(), 1, edges, 0)), nil)
		}
	}
}
