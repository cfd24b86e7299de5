package footprint_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"wtheta/core/fault"
	"wtheta/core/footprint"
	"wtheta/core/mock"
	"wtheta/core/sky"
)

var square = rectangle{-5, 5, -5, 5}

func TestHonestRandomsAndBoxesRaiseNoWarning(t *testing.T) {
	for _, n := range []int{100, 300, 1000, 4000, 15_000} {
		for seed := range uint64(8) {
			objects, r := clustered(t, mock.Options{Scenario: []string{"toy", "optimistic"}[seed%2], Galaxies: n, Seed: seed})
			wantWarnings(t, build(t, objects, footprint.Given{}, footprint.Options{Footprint: "box"}))
			for _, randoms := range []int{n / 2, 5 * n} {
				wantWarnings(t, build(t, objects, footprint.Given{Randoms: r.points(randoms, seed)}, footprint.Options{}))
			}
		}
	}
}

func TestHonestRandomsOfAwkwardFieldsRaiseNoWarning(t *testing.T) {
	for name, draw := range map[string]func(n int, seed uint64) []sky.Vec{
		"holes":         func(n int, seed uint64) []sky.Vec { return square.points(n, seed, hole(0, 0, 2), hole(4, 4, 0.3)) },
		"a thin stripe": func(n int, seed uint64) []sky.Vec { return rectangle{-60, 60, 0, 0.2}.points(n, seed) },
		"a deep core": func(n int, seed uint64) []sky.Vec {
			return append(rectangle{0, 3, 0, 3}.points(n*6/10, seed), square.points(n*4/10, seed+100)...)
		},
		"a small outlier": func(n int, seed uint64) []sky.Vec {
			return append(square.points(n, seed), rectangle{40, 41, 0, 1}.points(n/100, seed+100)...)
		},
	} {
		t.Run(name, func(t *testing.T) {
			for _, n := range []int{2000, 30_000} {
				wantWarnings(t, build(t, draw(n, 1), footprint.Given{Randoms: draw(5*n, 2)}, footprint.Options{}))
			}
		})
	}
}

// losses returns shapes that each lack a share of the square.
func losses(lost float64) map[string]shape {
	inner := 5 * math.Sqrt(1-lost)
	return map[string]shape{
		"a hole":   hole(1, 1, math.Sqrt(100*lost/math.Pi)),
		"a side":   func(_, dec float64) bool { return dec < 5-10*lost },
		"a margin": rectangle{-inner, inner, -inner, inner}.holds,
	}
}

func TestRandomsMayReachPastTheObjectsByThreePerCent(t *testing.T) {
	for _, n := range []int{5000, 70_000} {
		randoms := footprint.Given{Randoms: square.points(5*n, 2)}
		for _, lost := range []float64{0.02, 0.04, 0.3} {
			for name, observed := range losses(lost) {
				t.Run(fmt.Sprint(n, " objects without ", name, " of ", lost), func(t *testing.T) {
					f := build(t, square.points(n, 1, observed), randoms, footprint.Options{})
					if lost < 0.03 {
						wantWarnings(t, f)
						return
					}
					wantWarnings(t, f, "footprint-mismatch")
					wantNear(t, "the stated share", stated(f.Warnings[0]), lost, 0.011)
				})
			}
		}
	}
}

func TestObjectsOutsideTheRandomsRaiseAWarning(t *testing.T) {
	objects := square.points(20_000, 1)
	for name, lost := range map[string]float64{"a hole": 0.01, "a side": 0.015, "a margin": 0.04} {
		t.Run(name, func(t *testing.T) {
			f := build(t, objects, footprint.Given{Randoms: square.points(100_000, 2, losses(lost)[name])}, footprint.Options{})
			wantWarnings(t, f, "footprint-mismatch")
			wantNear(t, "the stated share", stated(f.Warnings[0]), lost, 0.006)
			if !strings.Contains(f.Warnings[0].Message, "objects lie outside the randoms") {
				t.Error(f.Warnings)
			}
		})
	}
}

func TestGivenRandomsAreKeptAndTheirAreaEstimated(t *testing.T) {
	for name, r := range rectangles {
		randoms := r.points(10_000, 2)
		f := build(t, r.points(2000, 1), footprint.Given{Randoms: randoms}, footprint.Options{})
		wantWarnings(t, f)
		wantNear(t, "the area "+name, f.Area/r.area(), 1, 0.08)
		if f.Source != "randoms" || !slices.Equal(f.Randoms, r.points(10_000, 2)) || f.KeptObjects != nil || f.KeptRandoms != nil {
			t.Errorf("%s: the randoms have changed", name)
		}
	}
}

func TestABoxAroundTwoFieldsRaisesAWarningThatIntersectCures(t *testing.T) {
	gap := rectangle{-1, 2, -5, 5}
	objects := square.points(10_000, 1, func(ra, dec float64) bool { return !gap.holds(ra, dec) })
	f := build(t, objects, footprint.Given{}, footprint.Options{Footprint: "box"})
	wantWarnings(t, f, "footprint-mismatch")
	wantNear(t, "the stated share", stated(f.Warnings[0]), 0.3, 0.015)
	f = build(t, objects, footprint.Given{}, footprint.Options{Footprint: "box", Intersect: true})
	wantNear(t, "the area", f.Area/square.area(), 0.7, 0.01)
}

func TestIntersectKeepsTheSkyThatObjectsAndRandomsShare(t *testing.T) {
	objects, randoms := square.points(20_000, 1), rectangle{-2, 8, -5, 5}.points(100_000, 2)
	f := build(t, objects, footprint.Given{Randoms: randoms}, footprint.Options{Intersect: true})
	wantWarnings(t, f, "footprint-intersected")
	var kept []sky.Vec
	for _, row := range f.KeptObjects {
		kept = append(kept, objects[row])
	}
	for i, row := range f.KeptRandoms {
		if f.Randoms[i] != randoms[row] {
			t.Fatalf("random %d is not row %d", i, row)
		}
	}
	common := rectangle{-2.01, 5, -5, 5}
	wantNear(t, "the share of objects kept", float64(len(kept))/20_000, share(objects, common.holds), 0.002)
	wantNear(t, "the share of randoms kept", float64(len(f.KeptRandoms))/100_000, share(randoms, common.holds), 0.002)
	wantNear(t, "the share inside", share(append(kept, f.Randoms...), common.holds), 1, 0)
	wantNear(t, "the area", f.Area/common.area(), 1, 0.05)
}

func TestRandomsOfAnotherFieldHaveNoSkyInCommon(t *testing.T) {
	objects, given := square.points(2000, 1), footprint.Given{Randoms: rectangles["on the equator"].points(10_000, 2)}
	f := build(t, objects, given, footprint.Options{})
	wantWarnings(t, f, "footprint-mismatch", "footprint-mismatch")
	wantNear(t, "the sum of the stated shares", stated(f.Warnings[0])+stated(f.Warnings[1]), 2, 0)
	_, err := footprint.Build(objects, given, footprint.Options{Intersect: true}, 1)
	wantError(t, err, fault.EmptySample, "no sky in common")
}
