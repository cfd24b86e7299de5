package footprint

import (
	"math"

	"wtheta/core/sky"
)

// A frame is a system of coordinates on the sky, given by its axes in equatorial ones.
type frame struct{ x, y, z sky.Vec }

// frames lists the values of a mask's COORDSYS. Equatorial coordinates need no frame.
var frames = map[string]*frame{
	"": nil, "C": nil, "Q": nil, "CELESTIAL": nil, "EQUATORIAL": nil, "ICRS": nil, "FK5": nil, "J2000": nil,
	"G": galactic, "GALACTIC": galactic,
	"E": ecliptic, "ECLIPTIC": ecliptic,
}

// Both are those of J2000.
var (
	galactic = newFrame(sky.FromRADec(192.85948, 27.12825), sky.Degrees(122.93192))
	ecliptic = newFrame(sky.FromRADec(270, 90-23.4392911), sky.Degrees(90))
)

// newFrame returns the frame with a given north pole, in which the celestial pole has a given longitude.
func newFrame(pole sky.Vec, longitude sky.Angle) *frame {
	ahead := pole.Cross(sky.Vec{Z: 1}).Unit() // on the frame's equator, 90° beyond that longitude
	under := ahead.Cross(pole)
	sin, cos := math.Sincos(float64(longitude))
	x := under.Scale(cos).Sub(ahead.Scale(sin))
	return &frame{x, pole.Cross(x), pole}
}

// fromEquatorial returns a copy of the points in the frame's coordinates.
func (f *frame) fromEquatorial(points []sky.Vec) []sky.Vec {
	turned := make([]sky.Vec, len(points))
	for i, p := range points {
		turned[i] = sky.Vec{X: p.Dot(f.x), Y: p.Dot(f.y), Z: p.Dot(f.z)}
	}
	return turned
}

// toEquatorial turns the points back, in place.
func (f *frame) toEquatorial(points []sky.Vec) {
	for i, p := range points {
		points[i] = f.x.Scale(p.X).Add(f.y.Scale(p.Y)).Add(f.z.Scale(p.Z))
	}
}
