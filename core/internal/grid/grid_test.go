package grid

import (
	"math"
	"testing"

	"wtheta/core/sky"
)

func TestTheFramesEquatorRunsAlongAStripe(t *testing.T) {
	for _, middle := range []sky.Vec{sky.FromRADec(30, 50), sky.FromRADec(0, 90), sky.FromRADec(200, -3)} {
		for _, length := range []float64{0.02, 1, 2 * math.Pi} {
			pole := middle.Cross(sky.Vec{X: 1, Y: 2, Z: 3}).Unit()
			var points []sky.Vec
			for i := range 200 {
				// The stripe's two rows lie 0.001 to either side of a great circle.
				sin, cos := math.Sincos(length * (float64(i/2)/100 - 0.5))
				points = append(points, middle.Scale(cos).Add(pole.Cross(middle).Scale(sin)).Add(pole.Scale(0.001*float64(2*(i%2)-1))).Unit())
			}
			frame := FrameFor(points)
			if off := frame.Axis(2).Cross(pole).Norm(); !(off < 1e-6) {
				t.Errorf("a stripe of %g around %v: the pole is off by %g", length, middle, off)
			}
		}
	}
}
