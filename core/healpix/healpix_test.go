package healpix

import (
	"math"
	"math/rand/v2"
	"testing"

	"wtheta/core/sky"
)

func TestPixelsAndCentersAreHealpys(t *testing.T) {
	for _, c := range []struct {
		order               Order
		ra, dec             float64
		nested, ring        int64
		centerRA, centerDec float64
	}{
		{0, 12, 5, 4, 4, 0.00000000000, 0.00000000000},
		{0, 359, 60, 3, 3, 315.00000000000, 41.81031489578},
		{1, 100, -50, 38, 38, 112.50000000000, -41.81031489578},
		{2, 181, 41, 42, 32, 191.25000000000, 41.81031489578},
		{3, 359.9, 1, 304, 336, 0.00000000000, 4.78019184720},
		{4, 0.1, -20, 1039, 2080, 0.00000000000, -22.02431283704},
		{5, 45, 89.9, 1023, 0, 45.00000000000, 88.53802883735},
		{6, 275, -89.5, 45056, 49151, 315.00000000000, -89.26902929157},
		{9, 150.1, 2.2, 1744528, 1513302, 150.11718750000, 2.16402697821},
		{10, 200, 55, 2844561, 1137199, 199.99336870027, 55.01214737408},
		{12, 300, -42, 194615552, 168022911, 300.00367556971, -41.99791806675},
		{13, 80, -70, 542277963, 781012045, 79.99282639885, -69.99688333518},
		{20, 230, -12, 12045616602083, 7968679060366, 229.99998092651, -12.00000693934},
		{24, 123.4, 41.9, 450074333362365, 560980948712463, 123.40000149273, 41.89999922659},
		{29, 10, -88, 2306421620577252174, 3457711020830953590, 10.00000021786, -87.99999999841},
	} {
		if got := c.order.Pixel(sky.FromRADec(c.ra, c.dec)); got != c.nested {
			t.Errorf("%v: pixel %d", c, got)
		}
		if ring, nested := c.order.ToRing(c.nested), c.order.FromRing(c.ring); ring != c.ring || nested != c.nested {
			t.Errorf("%v: ring %d, nested %d", c, ring, nested)
		}
		if off := c.order.Center(c.nested).Separation(sky.FromRADec(c.centerRA, c.centerDec)); off > 1e-12 {
			t.Errorf("%v: the centre is %g rad off", c, off)
		}
	}
}

func TestRingNumbersRunEastAndThenSouth(t *testing.T) {
	for order := range Order(6) {
		lastRA, lastDec := 0.0, 90.0
		for number := range order.Pixels() {
			pixel := order.FromRing(number)
			center := order.Center(pixel)
			ra, dec := center.RADec()
			if order.ToRing(pixel) != number || order.Pixel(center) != pixel {
				t.Fatalf("order %d: ring number %d does not come back", order, number)
			}
			if dec > lastDec+1e-9 || dec > lastDec-1e-9 && ra <= lastRA {
				t.Fatalf("order %d: %d at %g, %g follows %g, %g", order, number, ra, dec, lastRA, lastDec)
			}
			lastRA, lastDec = ra, dec
		}
	}
}

func TestAPointLiesWithinTheRadiusOfNestedPixels(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	points := []sky.Vec{{Z: 1}, {Z: -1}, {X: 1}, {X: 1, Y: -1e-300}, {Y: -1}, {X: math.Sqrt(5) / 3, Z: 2.0 / 3}}
	for range 20_000 {
		points = append(points, sky.Vec{X: random.NormFloat64(), Y: random.NormFloat64(), Z: random.NormFloat64()}.Unit())
	}
	for _, p := range points {
		for order := range Finest + 1 {
			pixel := order.Pixel(p)
			if pixel != Finest.Pixel(p)>>(2*(Finest-order)) || order.Center(pixel).Separation(p) > order.Radius() {
				t.Fatalf("order %d: %v is not in pixel %d", order, p, pixel)
			}
		}
	}
}
