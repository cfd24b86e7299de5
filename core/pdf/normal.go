package pdf

import "math"

const (
	// Reach is the number of standard deviations that hold all of a Gaussian but 6e-7.
	Reach = 5

	normalLimit   = 8.5 // beyond it, Φ is within 1e-17 of 0 or 1
	normalPerUnit = 16
)

// normalSeries holds the Taylor series of Φ about evenly spaced points. Its derivatives are
// Φ⁽ⁿ⁺¹⁾(x) = (−1)ⁿ Heₙ(x) φ(x), with He the Hermite polynomials.
var normalSeries = func() (series [2*normalLimit*normalPerUnit + 1][8]float64) {
	for k := range series {
		x := float64(k)/normalPerUnit - normalLimit
		series[k][0] = math.Erfc(-x/math.Sqrt2) / 2
		previous, derivative, factorial := 0.0, math.Exp(-x*x/2)/math.Sqrt(2*math.Pi), 1.0
		for n := 1; n < len(series[k]); n++ {
			factorial *= float64(n)
			series[k][n] = derivative / factorial
			previous, derivative = derivative, -x*derivative-float64(n-1)*previous
		}
	}
	return series
}()

// Normal returns Φ(x), the standard normal distribution below x, to within 1e-15. It stands in for
// math.Erfc, which would take most of the time of assigning classes. NaN gives 0: it is what 0/0
// makes of a Gaussian of no width at its mean, below which nothing lies.
func Normal(x float64) float64 {
	if !(x > -normalLimit) {
		return 0
	}
	if x >= normalLimit {
		return 1
	}
	k := int((x+normalLimit)*normalPerUnit + 0.5)
	d, c := x-(float64(k)/normalPerUnit-normalLimit), &normalSeries[k]
	return c[0] + d*(c[1]+d*(c[2]+d*(c[3]+d*(c[4]+d*(c[5]+d*(c[6]+d*c[7]))))))
}
