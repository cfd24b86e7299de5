package patches

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"wtheta/core/internal/shareddata"
	"wtheta/core/sky"
	"wtheta/core/table"
)

// strip returns n uniform points in a range of RA and Dec.
func strip(n int, west, east, south, north float64) []sky.Vec {
	random := rand.New(rand.NewPCG(uint64(n), math.Float64bits(west)))
	lo, hi := sky.FromRADec(0, south).Z, sky.FromRADec(0, north).Z
	points := make([]sky.Vec, n)
	for i := range points {
		points[i] = sky.FromRADec(west+(east-west)*random.Float64(), sky.Angle(math.Asin(lo+(hi-lo)*random.Float64())).Degrees())
	}
	return points
}

var fields = map[string][]sky.Vec{
	"a square across RA = 0": strip(60_000, -2, 2, -32, -28),
	"a polar cap":            strip(60_000, 0, 360, 80, 90),
	"the whole sky":          strip(60_000, 0, 360, -90, 90),
	"a thin stripe":          strip(60_000, -60, 60, -1, 1),
	"one arcsecond":          strip(60_000, 50, 50.0003, 20, 20.0003),
	"two far fields":         append(strip(45_000, 10, 10.3, 0, 0.1), strip(15_000, 200, 200.1, 10, 10.1)...),
}

func counts(c Centers, points []sky.Vec) []int {
	counts := make([]int, len(c))
	for _, k := range c.Assign(points) {
		counts[k]++
	}
	return counts
}

func TestAssignMatchesALoopOverAllCenters(t *testing.T) {
	for name, points := range fields {
		for _, n := range []int{2, 25, 200} {
			centers := Fit(points, n, 1)
			points := slices.Concat(points, strip(500, 0, 360, -90, 90), centers, []sky.Vec{{X: 1}, {Y: -1}, {Z: 1}})
			for i, got := range centers.Assign(points) {
				own := points[i].Sub(centers[got])
				for k, center := range centers {
					if d := points[i].Sub(center); d.Dot(d) < own.Dot(own) {
						t.Fatalf("%s, %d patches: point %d is nearer to %d than to %d", name, n, i, k, got)
					}
				}
			}
		}
	}
}

func TestPatchesAreBalanced(t *testing.T) {
	for name, points := range fields {
		for n, limit := range map[int]float64{1: 1, 25: 1.6, 100: 2} {
			got := counts(Fit(points, n, 1), points)
			if len(got) != n || float64(slices.Max(got)) > limit*float64(slices.Min(got)) {
				t.Errorf("%s: %d patches of %d hold %d to %d objects", name, len(got), n, slices.Min(got), slices.Max(got))
			}
		}
	}
}

// wantNoImbalance holds 25 patches to the ratio past which an analysis warns.
func wantNoImbalance(t *testing.T, points []sky.Vec) {
	t.Helper()
	for seed := range uint64(5) {
		if got := counts(Fit(points, 25, seed), points); len(got) != 25 || slices.Max(got) > 3*slices.Min(got) {
			t.Errorf("seed %d: the patches hold %v objects", seed, got)
		}
	}
}

func TestASmallDistantPieceSharesAPatch(t *testing.T) {
	wantNoImbalance(t, slices.Concat(strip(120, 0, 2, -1, 1), strip(6000, 15, 55, -1, 1), strip(150, 100, 102, -1, 1), strip(6000, 110, 150, -1, 1)))
	wantNoImbalance(t, slices.Concat(strip(20_000, 0, 10, 0, 10), strip(100, 60, 61, 30, 31), strip(30, 200, 201, -50, -49)))
}

func TestTheElevenPiecesOf2SLAQMakeEvenPatches(t *testing.T) {
	file, err := table.Open(table.Bytes("2SLAQ", shareddata.Read(t, "data/2slaq_phot.fits")), "")
	if err != nil {
		t.Fatal(err)
	}
	columns, err := file.Numbers(1, 2)
	if err != nil {
		t.Fatal(err)
	}
	wantNoImbalance(t, sky.Positions(columns[0], columns[1]))
}

func TestFitRepeatsAndLeavesItsInputAlone(t *testing.T) {
	for _, n := range []int{100, 20_000} {
		points := strip(n, 0, 5, 0, 5)
		if !slices.Equal(Fit(points, 25, 7), Fit(points, 25, 7)) || !slices.Equal(points, strip(n, 0, 5, 0, 5)) {
			t.Errorf("not with %d objects", n)
		}
	}
}

func TestThereAreNoMorePatchesThanPositionsAndNoneIsEmpty(t *testing.T) {
	for _, positions := range []int{0, 1, 2, 7, 25, 40} {
		for _, copies := range []int{0, 3, 20_000} {
			points := strip(positions, 0, 360, -90, 90)
			for i := 0; i < copies && positions > 0; i++ {
				points = append(points, points[i%min(positions, 2)])
			}
			if centers := Fit(points, 25, 1); len(centers) != min(positions, 25) || positions > 0 && slices.Min(counts(centers, points)) == 0 {
				t.Errorf("%d positions and %d copies: %d patches", positions, copies, len(centers))
			}
		}
	}
	if got := Fit([]sky.Vec{{X: 1}, {X: -1}}, 1, 1); len(got) != 1 || got[0].Norm() != 1 {
		t.Errorf("two opposite points have the centre %v", got)
	}
}

func BenchmarkFitAndAssign(b *testing.B) {
	points := strip(420_000, 179, 181.5, -1.25, 1.25)
	for b.Loop() {
		Fit(points[:70_000], 25, 1).Assign(points)
	}
}

func BenchmarkFitAndAssignMany(b *testing.B) {
	points := strip(3_000_000, 30, 40, -45, -35)
	for b.Loop() {
		Fit(points[:500_000], 200, 1).Assign(points)
	}
}
