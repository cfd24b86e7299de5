package nearby

import (
	"math/rand/v2"

	"wtheta/core/sky"
)

// Sample returns n of the points: one at random from each of n equal runs of rows, so that neither
// a sorted nor a periodic file skews it. With n points or fewer it returns the slice itself.
func Sample(points []sky.Vec, n int, seed uint64) []sky.Vec {
	if len(points) <= n {
		return points
	}
	random := rand.NewPCG(seed, 0x73616d706c65)
	sample := make([]sky.Vec, n)
	from := uint64(0)
	for i := range sample {
		to := uint64(i+1) * uint64(len(points)) / uint64(n)
		sample[i] = points[from+(random.Uint64()>>32)*(to-from)>>32]
		from = to
	}
	return sample
}
