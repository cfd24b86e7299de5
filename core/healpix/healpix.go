// Package healpix is the geometry of the HEALPix grid (Górski et al. 2005, ApJ 622, 759): twelve
// faces of equal area, each cut into 4^order pixels.
//
// On a face, x runs from the southern corner to the eastern and y from the southern to the western.
// Pixels are numbered in the nested scheme, in which those of pixel p are 4p…4p+3 of the next order.
package healpix

import (
	"math"

	"wtheta/core/sky"
)

// Order is a resolution: NSIDE = 2^order.
type Order uint

// Finest is the last order whose pixel numbers fit in 63 bits. Its pixels are 0.4 mas wide.
const Finest Order = 29

// Side returns NSIDE, the number of pixels along a face's edge.
func (o Order) Side() int64 { return 1 << (o & 63) }

// Pixels returns the number of pixels on the sky.
func (o Order) Pixels() int64 { return 12 << (2 * o & 63) }

// Area returns a pixel's area in steradians.
func (o Order) Area() float64 { return 4 * math.Pi / float64(o.Pixels()) }

// Width returns the side of a square of a pixel's area.
func (o Order) Width() sky.Angle { return sky.Angle(math.Sqrt(o.Area())) }

// Radius returns a bound on the angle between any pixel's centre and any point of that pixel.
func (o Order) Radius() sky.Angle { return sky.Angle(1.07 / float64(o.Side())) }

// place returns a pixel's ring, counted from 1 at the north pole; the number of pixels in a quarter
// of that ring; and its RA, in units of half the pixels' spacing there.
func (o Order) place(pixel int64) (ring, quarter, east int64) {
	n := o.Side()
	face, within := pixel>>(2*o&63), pixel&(n*n-1)
	x, y := evenBits(within), evenBits(within>>1)
	row := face >> 2 // 0 in the north, 1 on the equator, 2 in the south
	ring = (row+2)*n - x - y - 1
	quarter = min(ring, n, 4*n-ring)
	return ring, quarter, (2*(face&3)+1-row&1)*quarter + x - y
}

// Center returns the centre of a pixel.
func (o Order) Center(pixel int64) sky.Vec {
	ring, quarter, east := o.place(pixel)
	n := o.Side()
	z, cosDec := height(ring, quarter, n)
	sin, cos := math.Sincos(math.Pi / 4 * float64(east) / float64(quarter))
	return sky.Vec{X: cosDec * cos, Y: cosDec * sin, Z: z}
}

// height returns sin Dec and cos Dec of a ring. In the polar caps 1 − |sin Dec| = (quarter/n)²/3.
func height(ring, quarter, n int64) (sin, cos float64) {
	if quarter == n {
		sin = float64(2*n-ring) * 2 / float64(3*n)
		return sin, math.Sqrt(1 - sin*sin)
	}
	t := float64(quarter) / float64(n)
	drop := t * t / 3
	return math.Copysign(1-drop, float64(2*n-ring)), math.Sqrt(drop * (2 - drop))
}

// Pixel returns the pixel that holds a position.
func (o Order) Pixel(v sky.Vec) int64 {
	return o.locate(math.Atan2(v.Y, v.X)*(2/math.Pi), v.Z, v.X*v.X+v.Y*v.Y)
}

// locate returns the pixel at an RA, in quarter turns, with the given sin Dec and cos² Dec.
func (o Order) locate(turn, z, cos2 float64) int64 {
	if turn < 0 {
		turn += 4
	}
	if turn >= 4 {
		turn = 0
	}
	n := o.Side()
	var face, x, y int64
	if math.Abs(z) <= 2.0/3 {
		// The belt is ruled by two families of straight lines in (RA, z).
		rising, falling := int64(float64(n)*(turn+0.5-0.75*z)), int64(float64(n)*(turn+0.5+0.75*z))
		x, y = falling&(n-1), n-1-rising&(n-1)
		switch a, b := rising>>(o&63), falling>>(o&63); {
		case a < b:
			face = a & 3
		case a == b:
			face = 4 + a&3
		default:
			face = 8 + b&3
		}
	} else {
		face = int64(turn)
		across, fromPole := turn-float64(face), float64(n)*math.Sqrt(3*cos2/(1+math.Abs(z)))
		x, y = min(int64(across*fromPole), n-1), min(int64((1-across)*fromPole), n-1)
		if z > 0 {
			x, y = n-1-y, n-1-x
		} else {
			face += 8
		}
	}
	return face<<(2*o&63) | spreadBits(x) | spreadBits(y)<<1
}

// ToRing returns a pixel's number in the ring scheme, which runs eastwards from the north pole.
func (o Order) ToRing(pixel int64) int64 {
	ring, quarter, east := o.place(pixel)
	if east < 0 {
		east += 8 * quarter
	}
	return o.ringStart(ring) + east/2
}

// ringStart returns the number of pixels north of a ring.
func (o Order) ringStart(ring int64) int64 {
	switch n := o.Side(); {
	case ring <= n:
		return 2 * ring * (ring - 1)
	case ring <= 3*n:
		return 2*n*(n-1) + 4*n*(ring-n)
	default:
		return o.Pixels() - 2*(4*n-ring)*(4*n-ring+1)
	}
}

// FromRing is the inverse of [Order.ToRing].
func (o Order) FromRing(number int64) int64 {
	n, ring := o.Side(), int64(0)
	for step := 2 * n; step > 0; step /= 2 {
		if o.ringStart(ring+step) <= number {
			ring += step
		}
	}
	quarter, east := min(ring, n, 4*n-ring), 2*(number-o.ringStart(ring))
	if quarter < n || (ring-n)&1 == 0 { // every other ring of the belt starts on RA = 0
		east++
	}
	z, cosDec := height(ring, quarter, n)
	return o.locate(float64(east)/float64(2*quarter), z, cosDec*cosDec)
}

// spreadBits moves bit i to bit 2i.
func spreadBits(v int64) int64 {
	v = (v | v<<16) & 0x0000ffff0000ffff
	v = (v | v<<8) & 0x00ff00ff00ff00ff
	v = (v | v<<4) & 0x0f0f0f0f0f0f0f0f
	v = (v | v<<2) & 0x3333333333333333
	return (v | v<<1) & 0x5555555555555555
}

// evenBits moves bit 2i to bit i, and drops the odd bits.
func evenBits(v int64) int64 {
	v &= 0x5555555555555555
	v = (v | v>>1) & 0x3333333333333333
	v = (v | v>>2) & 0x0f0f0f0f0f0f0f0f
	v = (v | v>>4) & 0x00ff00ff00ff00ff
	v = (v | v>>8) & 0x0000ffff0000ffff
	return (v | v>>16) & 0xffffffff
}
