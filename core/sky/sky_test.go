package sky

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestCoordinatesPointAlongTheAxes(t *testing.T) {
	got := Positions([]float64{0, 90, 180, -90, 37, 45}, []float64{0, 0, 0, 0, -90, 30})
	for i, want := range []Vec{{X: 1}, {Y: 1}, {X: -1}, {Y: -1}, {Z: -1}, {math.Sqrt(6) / 4, math.Sqrt(6) / 4, 0.5}} {
		if got[i].Sub(want).Norm() > 1e-15 {
			t.Errorf("position %d is %v, want %v", i, got[i], want)
		}
	}
}

func TestCoordinatesComeBackWithRAFrom0To360(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 1000 {
		ra, dec := 360*random.Float64(), 180*random.Float64()-90
		gotRA, gotDec := FromRADec(ra+360*float64(random.IntN(3)-1), dec).Scale(3).RADec()
		if math.Abs(gotRA-ra) > 1e-12 || math.Abs(gotDec-dec) > 1e-12 {
			t.Fatalf("%v, %v came back as %v, %v", ra, dec, gotRA, gotDec)
		}
	}
	if ra, _ := FromRADec(-1e-15, 0).RADec(); ra != 0 {
		t.Errorf("an RA that rounds to 360 came back as %v", ra)
	}
}

func TestSeparationIsPreciseAtEveryAngle(t *testing.T) {
	for _, want := range []Angle{0, 1e-4 * Arcsecond, Arcminute, 90 * Degree, 180*Degree - 1e-4*Arcsecond, 180 * Degree} {
		alongEquator := FromRADec(350, 0).Separation(FromRADec(350+want.Degrees(), 0))
		overPole := FromRADec(20, 90-want.Degrees()/2).Separation(FromRADec(200, 90-want.Degrees()/2))
		if math.Abs(float64(alongEquator-want)) > 3e-15 || math.Abs(float64(overPole-want)) > 3e-15 {
			t.Errorf("got %v and %v, want %v", alongEquator, overPole, want)
		}
	}
}

func TestChordsAndCapsMatchGeometry(t *testing.T) {
	for _, c := range []struct{ degrees, chord, area float64 }{
		{0, 0, 0}, {60, 1, math.Pi}, {90, math.Sqrt2, 2 * math.Pi}, {180, 2, 4 * math.Pi}, {200, 2, 4 * math.Pi},
	} {
		a := Degrees(c.degrees)
		if math.Abs(a.Chord()-c.chord) > 1e-15 || math.Abs(a.CapArea()-c.area) > 1e-14 ||
			math.Abs(FromChord(c.chord).Degrees()-min(c.degrees, 180)) > 1e-13 {
			t.Errorf("%v: chord %v, area %v, angle %v", c, a.Chord(), a.CapArea(), FromChord(c.chord).Degrees())
		}
	}
	if whole := 4 * math.Pi / SquareDegree; math.Abs(whole-41252.96125) > 1e-5 {
		t.Errorf("the sky has %v square degrees", whole)
	}
}

func TestCrossProductIsRightHanded(t *testing.T) {
	if got := (Vec{1, 2, 3}).Cross(Vec{4, 5, 6}); got != (Vec{-3, 6, -3}) {
		t.Errorf("got %v", got)
	}
}
