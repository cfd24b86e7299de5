package footprint_test

import (
	"slices"
	"strings"
	"testing"

	"wtheta/core/footprint"
	"wtheta/core/internal/shareddata"
	"wtheta/core/sky"
)

// public returns the positions of a public catalogue, whose Dec column follows its RA column.
func public(t *testing.T, name string, ra int) []sky.Vec {
	t.Helper()
	columns := numbers(t, open(t, name, shareddata.Read(t, "data/"+name)), ra, ra+1)
	return sky.Positions(columns[0], columns[1])
}

func TestAutoFindsTheElevenPiecesOf2SLAQ(t *testing.T) {
	objects := public(t, "2slaq_phot.fits", 1)
	f := build(t, objects, footprint.Given{}, footprint.Options{})
	wantWarnings(t, f, "footprint-inferred")
	wantNear(t, "R", f.Resolution.Degrees(), 0.36, 0.005)
	wantNear(t, "the area", f.Area/sky.SquareDegree, 174, 3)
	var ras []float64
	for _, p := range f.Randoms {
		ra, _ := p.RADec()
		ras = append(ras, ra)
	}
	slices.Sort(ras)
	pieces := 1
	for i, ra := range ras[1:] {
		if ra-ras[i] > 0.1 {
			pieces++
		}
	}
	if pieces != 11 {
		t.Errorf("%d pieces", pieces)
	}
	wantWarnings(t, build(t, objects, footprint.Given{}, footprint.Options{Footprint: "box"}), "footprint-mismatch")
}

// The rectangle lies well within the survey, and holds voids as well as the Sloan Great Wall.
func TestAutoSparesTheVoidsOfMr19(t *testing.T) {
	f := build(t, public(t, "mr19-mock.fits", 0), footprint.Given{}, footprint.Options{RandomRatio: 20})
	if message := f.Warnings[0].Message; !strings.Contains(message, "of 7,2") {
		t.Errorf("%q does not give the area with a comma", message)
	}
	inside := rectangle{130, 235, 0, 44}
	wantNear(t, "the share that is kept", share(f.Randoms, inside.holds)*f.Area/inside.area(), 1, 0.003)
}

func TestRedMaGiCsMaskRaisesAWarningThatIntersectCures(t *testing.T) {
	objects := public(t, "redmagic_gals.fit", 1)
	given := maskOf(t, open(t, "mask", shareddata.Read(t, "data/redmagic_mask_healsparse.fit")))
	f := build(t, objects, given, footprint.Options{})
	wantWarnings(t, f, "footprint-mismatch")
	wantNear(t, "the area of its 214 pixels", f.Area/sky.SquareDegree, 2.806388, 1e-6)
	wantNear(t, "the stated share", stated(f.Warnings[0]), 0.11, 0.011)

	filled := rectangle{115.313, 118.125, 36.423, 37.545}
	f = build(t, objects, given, footprint.Options{Intersect: true})
	wantWarnings(t, f, "footprint-intersected")
	wantNear(t, "the area of the intersection", f.Area/filled.area(), 1, 0.015)
	wantWarnings(t, build(t, objects, footprint.Given{Randoms: filled.points(60_000, 1)}, footprint.Options{}))
}
