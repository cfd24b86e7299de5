package footprint_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"wtheta/core/fault"
	"wtheta/core/footprint"
	"wtheta/core/mock"
	"wtheta/core/sky"
)

// A shape says whether a position, in degrees, was observed.
type shape func(ra, dec float64) bool

// A rectangle is a range of RA and Dec in degrees. West may be negative.
type rectangle struct{ west, east, south, north float64 }

func sine(degrees float64) float64 { return math.Sin(degrees * math.Pi / 180) }

func (r rectangle) area() float64 {
	return (r.east - r.west) * math.Pi / 180 * (sine(r.north) - sine(r.south))
}

func (r rectangle) holds(ra, dec float64) bool {
	return math.Mod(ra-r.west+360, 360) <= r.east-r.west && dec >= r.south && dec <= r.north
}

// points returns n uniform points of the rectangle that lie in all of the shapes.
func (r rectangle) points(n int, seed uint64, shapes ...shape) []sky.Vec {
	random := rand.New(rand.NewPCG(seed, 7))
	points := make([]sky.Vec, 0, n)
	for len(points) < n {
		ra := r.west + (r.east-r.west)*random.Float64()
		dec := math.Asin(sine(r.south)+(sine(r.north)-sine(r.south))*random.Float64()) * 180 / math.Pi
		if !slices.ContainsFunc(shapes, func(s shape) bool { return !s(ra, dec) }) {
			points = append(points, sky.FromRADec(ra, dec))
		}
	}
	return points
}

// hole leaves out a cap.
func hole(ra, dec, radius float64) shape {
	center := sky.FromRADec(ra, dec)
	return func(ra, dec float64) bool { return sky.FromRADec(ra, dec).Separation(center).Degrees() > radius }
}

// share returns the share of the points that lie in a shape.
func share(points []sky.Vec, s shape) float64 {
	inside := 0.0
	for _, p := range points {
		if s(p.RADec()) {
			inside++
		}
	}
	return inside / float64(len(points))
}

// clustered returns a mock field's galaxies and the rectangle that they fill.
func clustered(t testing.TB, o mock.Options) ([]sky.Vec, rectangle) {
	t.Helper()
	f, err := mock.Generate(o)
	if err != nil {
		t.Fatal(err)
	}
	half := f.Options.Side / 2
	return sky.Positions(f.RA, f.Dec), rectangle{180 - half, 180 + half, -half, half}
}

func build(t testing.TB, objects []sky.Vec, given footprint.Given, o footprint.Options) *footprint.Footprint {
	t.Helper()
	f, err := footprint.Build(objects, given, o, 1)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func wantWarnings(t *testing.T, f *footprint.Footprint, codes ...string) {
	t.Helper()
	if !slices.EqualFunc(f.Warnings, codes, func(w fault.Warning, code string) bool { return w.Code == code }) {
		t.Fatalf("want the warnings %v, got %v", codes, f.Warnings)
	}
}

// stated returns the first percentage in a warning, as a share.
func stated(w fault.Warning) float64 {
	before, _, _ := strings.Cut(w.Message, "%")
	percent, _ := strconv.ParseFloat(before[strings.LastIndex(before, " ")+1:], 64)
	return percent / 100
}

func wantNear(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.5g, want %.5g ± %.2g", what, got, want, tolerance)
	}
}

// wantShare allows four times the binomial noise.
func wantShare(t *testing.T, what string, points []sky.Vec, s shape, want float64) {
	t.Helper()
	wantNear(t, what, share(points, s), want, 4*math.Sqrt(want*(1-want)/float64(len(points))))
}

func wantError(t *testing.T, err error, code fault.Code, text string) {
	t.Helper()
	var e *fault.Error
	if !errors.As(err, &e) || e.Code != code || !strings.Contains(e.Message, text) {
		t.Errorf("want %s with %q, got %v", code, text, err)
	}
}
