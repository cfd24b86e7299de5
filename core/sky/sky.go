// Package sky is geometry on the celestial sphere: angles, unit vectors and the chords between them.
package sky

import (
	"math"

	"wtheta/core/internal/subset"
)

// Angle is an angle in radians. Multiply by a unit to make one: 3 * sky.Arcsecond.
type Angle float64

// Units of angle.
const (
	Radian    Angle = 1
	Degree          = math.Pi / 180 * Radian
	Arcminute       = Degree / 60
	Arcsecond       = Degree / 3600
)

// Area is a solid angle in steradians.
type Area float64

// SquareDegrees returns the area in square degrees.
func (a Area) SquareDegrees() float64 { return float64(a) / SquareDegree }

// Side returns that of a small square of this area.
func (a Area) Side() Angle { return Angle(math.Sqrt(float64(a))) }

// SquareDegree is one square degree in steradians.
const SquareDegree = float64(Degree * Degree)

// Degrees returns the angle of d degrees.
func Degrees(d float64) Angle { return Angle(d) * Degree }

// Degrees returns the angle in degrees.
func (a Angle) Degrees() float64 { return float64(a / Degree) }

// Chord returns the straight distance between two unit vectors that are a apart: 2 sin(a/2).
func (a Angle) Chord() float64 { return 2 * math.Sin(min(float64(a), math.Pi)/2) }

// CapArea returns the area within a of a point, in steradians: π chord².
func (a Angle) CapArea() float64 {
	chord := a.Chord()
	return math.Pi * chord * chord
}

// FromChord is the inverse of [Angle.Chord].
func FromChord(chord float64) Angle { return Angle(2 * math.Asin(min(chord/2, 1))) }

// Vec is a vector in space. A position on the sky is a Vec of length 1.
type Vec struct{ X, Y, Z float64 }

// FromRADec returns the position with the given coordinates, in degrees.
func FromRADec(ra, dec float64) Vec {
	sinRA, cosRA := math.Sincos(float64(Degrees(ra)))
	sinDec, cosDec := math.Sincos(float64(Degrees(dec)))
	return Vec{cosDec * cosRA, cosDec * sinRA, sinDec}
}

// Positions applies [FromRADec] to two columns.
func Positions(ra, dec []float64) []Vec {
	positions := make([]Vec, len(ra))
	subset.InPieces(len(ra), func(from, to int) {
		for i := from; i < to; i++ {
			positions[i] = FromRADec(ra[i], dec[i])
		}
	})
	return positions
}

// RADec returns the direction of v in degrees, with RA in [0, 360).
func (v Vec) RADec() (ra, dec float64) {
	ra = Angle(math.Atan2(v.Y, v.X)).Degrees()
	return math.Mod(ra+360, 360), Angle(math.Atan2(v.Z, math.Hypot(v.X, v.Y))).Degrees()
}

// Add returns v + w.
func (v Vec) Add(w Vec) Vec { return Vec{v.X + w.X, v.Y + w.Y, v.Z + w.Z} }

// Sub returns v − w.
func (v Vec) Sub(w Vec) Vec { return Vec{v.X - w.X, v.Y - w.Y, v.Z - w.Z} }

// Scale returns s v.
func (v Vec) Scale(s float64) Vec { return Vec{s * v.X, s * v.Y, s * v.Z} }

// Dot returns v · w.
func (v Vec) Dot(w Vec) float64 { return v.X*w.X + v.Y*w.Y + v.Z*w.Z }

// Cross returns v × w.
func (v Vec) Cross(w Vec) Vec {
	return Vec{v.Y*w.Z - v.Z*w.Y, v.Z*w.X - v.X*w.Z, v.X*w.Y - v.Y*w.X}
}

// Norm returns the length of v.
func (v Vec) Norm() float64 { return math.Sqrt(v.Dot(v)) }

// Unit returns v scaled to length 1.
func (v Vec) Unit() Vec { return v.Scale(1 / v.Norm()) }

// Tangents returns two unit vectors along the sky at position v, at a right angle. They point east
// and north, except within 8° of a pole.
func (v Vec) Tangents() (east, north Vec) {
	pole := Vec{Z: 1}
	if math.Abs(v.Z) > 0.99 {
		pole = Vec{X: 1}
	}
	east = pole.Cross(v).Unit()
	return east, v.Cross(east)
}

// Separation returns the angle between v and w, to about 1e-16 rad at any angle.
func (v Vec) Separation(w Vec) Angle { return Angle(math.Atan2(v.Cross(w).Norm(), v.Dot(w))) }
