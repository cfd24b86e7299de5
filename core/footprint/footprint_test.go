package footprint_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"wtheta/core/fault"
	"wtheta/core/footprint"
	"wtheta/core/mock"
	"wtheta/core/sky"
)

var rectangles = map[string]rectangle{
	"on the equator":  {100, 110, -5, 5},
	"across RA = 0":   {-20, 10, 20, 70},
	"across RA = 180": {170, 200, -60, -40},
	"most of a ring":  {30, 340, -10, 30},
	"a ring":          {0, 360, 10, 40},
	"the north pole":  {0, 360, 80, 90},
	"the south pole":  {0, 360, -90, -89.9},
	"a polar wedge":   {-45, 45, 60, 90},
	"the whole sky":   {0, 360, -90, 90},
	"ten arcseconds":  {50, 50.003, 20, 20.003},
}

func TestRandomsFillARectangleEvenlyAnywhereOnTheSphere(t *testing.T) {
	for name, r := range rectangles {
		for kind, warnings := range map[string][]string{"box": nil, "auto": {"footprint-inferred"}} {
			t.Run(kind+" "+name, func(t *testing.T) {
				const n = 10_000
				f := build(t, r.points(n, 1), footprint.Given{}, footprint.Options{Footprint: kind})
				wantWarnings(t, f, warnings...)
				if f.Source != kind || len(f.Randoms) != 5*n || share(f.Randoms, r.holds) != 1 {
					t.Fatalf("%d randoms from %s, %g of them inside", len(f.Randoms), f.Source, share(f.Randoms, r.holds))
				}
				if slices.ContainsFunc(f.Randoms, func(v sky.Vec) bool { return math.Abs(v.Norm()-1) > 1e-15 }) {
					t.Error("a random is no unit vector")
				}
				// The outermost points miss about 1/n of the area on each side.
				wantNear(t, "the area", f.Area/r.area(), 1, 15.0/n)
				width, height := (r.east-r.west)/3, (r.north-r.south)/3
				for i := range 9 {
					west, south := r.west+float64(i%3)*width, r.south+float64(i/3)*height
					cell := rectangle{west, west + width, south, south + height}
					wantShare(t, "a cell's share", f.Randoms, cell.holds, cell.area()/r.area())
				}
			})
		}
	}
}

func TestAutoFindsARingAroundAnyPoint(t *testing.T) {
	const n, inner, outer = 20_000, 2, 6
	area := sky.Degrees(outer).CapArea() - sky.Degrees(inner).CapArea()
	for dec, around := range map[float64]rectangle{0: {-7, 7, -7, 7}, 41.8: {-9, 9, 35, 49}, 87: {0, 360, 80, 90}, -90: {0, 360, -90, -83}} {
		ring := func(lo, hi float64) shape {
			beyondLo, beyondHi := hole(0, dec, lo), hole(0, dec, hi)
			return func(ra, dec float64) bool { return beyondLo(ra, dec) && !beyondHi(ra, dec) }
		}
		f := build(t, around.points(n, 2, ring(inner, outer)), footprint.Given{}, footprint.Options{})
		radius := sky.FromChord(math.Sqrt(32 * area / (math.Pi * n))).Degrees() // of a cap with 32 points
		wantNear(t, "R", f.Resolution.Degrees()/radius, 1, 0.03)
		wantNear(t, "the area", f.Area/area, 1, 0.005)
		wantNear(t, "the share within R/3 of the ring", share(f.Randoms, ring(inner-radius/3, outer+radius/3)), 1, 0)
		wantShare(t, "the share from 3° to 5°", f.Randoms, ring(3, 5), (sky.Degrees(5).CapArea()-sky.Degrees(3).CapArea())/f.Area)
	}
}

func TestAutoSaysWhatItCannotSee(t *testing.T) {
	// 100 deg² and 10,000 objects make R 0.32°.
	small, large := hole(103, 0, 0.15), hole(107, 0, 0.64)
	f := build(t, rectangles["on the equator"].points(10_000, 1, small, large), footprint.Given{}, footprint.Options{})
	wantWarnings(t, f, "footprint-inferred")
	if !strings.Contains(f.Warnings[0].Message, "below 0.32°") || share(f.Randoms, small) == 1 || share(f.Randoms, hole(107, 0, 0.55)) != 1 {
		t.Errorf("%v; %g lie outside the small hole, %g outside the large", f.Warnings, share(f.Randoms, small), share(f.Randoms, large))
	}
}

func TestAutoSparesTheVoidsOfClusteredFields(t *testing.T) {
	for _, scenario := range []string{"toy", "optimistic"} {
		for seed := range uint64(4) {
			objects, r := clustered(t, mock.Options{Scenario: scenario, Galaxies: 15_000, Seed: seed})
			wantNear(t, "the area", build(t, objects, footprint.Given{}, footprint.Options{}).Area/r.area(), 1, 0.005)
		}
	}
}

func TestAFieldWithADeepCoreIsSaidToBeInShreds(t *testing.T) {
	objects := append(rectangle{0, 1, 0, 1}.points(1200, 1), rectangle{0, 10, 0, 10}.points(800, 2)...)
	wantWarnings(t, build(t, objects, footprint.Given{}, footprint.Options{}), "footprint-inferred", "footprint-ragged")
}

func TestFewPositionsGetTheirBoxAndAWarning(t *testing.T) {
	few := rectangles["across RA = 0"].points(50, 1)
	for _, objects := range [][]sky.Vec{few[:2], few, slices.Repeat(few, 40)} {
		f := build(t, objects, footprint.Given{}, footprint.Options{})
		wantWarnings(t, f, "footprint-few-objects")
		if f.Source != "box" || share(f.Randoms, rectangles["across RA = 0"].holds) != 1 {
			t.Errorf("%d objects: the randoms of the %s lie outside", len(objects), f.Source)
		}
	}
}

func TestTheSeedAndRatioChangeTheRandomsButNotTheFootprint(t *testing.T) {
	objects := rectangles["on the equator"].points(3000, 1, hole(105, 0, 2))
	f := build(t, objects, footprint.Given{}, footprint.Options{})
	other, err := footprint.Build(objects, footprint.Given{}, footprint.Options{RandomRatio: 2.5}, 2)
	if err != nil || len(other.Randoms) != 7500 || other.Area != f.Area || other.Randoms[0] == f.Randoms[0] {
		t.Errorf("another seed and ratio: %v", err)
	}
	if !slices.Equal(f.Randoms, build(t, objects, footprint.Given{}, footprint.Options{}).Randoms) {
		t.Error("the same seed gives other randoms")
	}
}

func TestBadRequestsAreRefusedWithTheirCause(t *testing.T) {
	objects := rectangles["on the equator"].points(1000, 1)
	var meridian []sky.Vec
	for i := range 1000 {
		meridian = append(meridian, sky.FromRADec(10, float64(i)/100))
	}
	for _, c := range []struct {
		objects []sky.Vec
		footprint.Given
		footprint.Options
		code fault.Code
		text string
	}{
		{code: fault.EmptySample, text: "no usable object"},
		{objects: objects[:1], code: fault.EmptySample, text: "cover no area"},
		{objects: slices.Repeat(objects[:1], 500), code: fault.EmptySample, text: "cover no area"},
		{objects: meridian, code: fault.EmptySample, text: "cover no area"},
		{objects: meridian, Options: footprint.Options{Footprint: "box"}, code: fault.EmptySample, text: "cover no area"},
		{objects: objects, Options: footprint.Options{Footprint: "Box"}, code: fault.BadOption, text: "auto or box"},
		{objects: objects, Options: footprint.Options{RandomRatio: math.NaN()}, code: fault.BadOption, text: "positive"},
		{objects: objects, Options: footprint.Options{RandomRatio: 15_001}, code: fault.OverLimit, text: "15,000,000"},
		{objects: objects, Given: footprint.Given{Randoms: objects[:1]}, code: fault.EmptySample, text: "too few for a pair"},
		{objects: objects, Given: footprint.Given{Randoms: objects, Mask: &footprint.Mask{}}, code: fault.BadOption, text: "Both"},
	} {
		_, err := footprint.Build(c.objects, c.Given, c.Options, 1)
		wantError(t, err, c.code, c.text)
	}
}

func BenchmarkBuild(b *testing.B) {
	example, _ := clustered(b, mock.Options{Scenario: "toy"})
	objects, r := clustered(b, mock.Options{Scenario: "optimistic"})
	for _, c := range []struct {
		name    string
		objects []sky.Vec
		footprint.Given
		footprint.Options
	}{
		{name: "box-15000", objects: example, Options: footprint.Options{Footprint: "box"}},
		{name: "auto-15000", objects: example},
		{name: "auto-70000", objects: objects},
		{name: "randoms-70000", objects: objects, Given: footprint.Given{Randoms: r.points(350_000, 1)}},
	} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				build(b, c.objects, c.Given, c.Options)
			}
		})
	}
}
