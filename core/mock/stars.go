package mock

import (
	"math"
	"math/rand/v2"

	"wtheta/core/sky"
)

// sizeGap is by how many σ a galaxy's measured size exceeds a star's, on average.
const sizeGap = 1.5

// addStars replaces a random share s of the galaxies by stars at uniform positions, which leaves the
// others' clustering as it was. Each object has a measured size x, of unit variance around ±d/2, so
//
//	P(galaxy | x) = (1 − s) / (1 − s + s exp(−d x)).
//
// Every object takes the same draws whatever s is, so a larger s only turns more galaxies into stars.
func (f *Field) addStars(random *rand.Rand) {
	n, share, half := len(f.RA), f.Options.Stars, f.model.side/2
	galaxy, star := make([]float64, n), make([]float64, n)
	f.ZTrue, f.ZEdges, f.ClassTrue, f.Prob = nil, nil, make([]float64, n), [][]float64{galaxy, star}
	for i := range n {
		isStar, east, north := random.Float64() < share, 2*random.Float64()-1, 2*random.Float64()-1
		size := sizeGap/2 + random.NormFloat64()
		f.ClassTrue[i] = 1
		if isStar {
			f.RA[i], f.Dec[i] = 180+east*half.Degrees(), sky.Angle(math.Asin(north*math.Sin(float64(half)))).Degrees()
			f.ClassTrue[i], size = 2, size-sizeGap
		}
		galaxy[i] = (1 - share) / (1 - share + share*math.Exp(-sizeGap*size))
		star[i] = 1 - galaxy[i]
	}
}
