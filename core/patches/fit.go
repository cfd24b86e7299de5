// Package patches cuts the sky into compact regions that hold similar numbers of objects, for the
// jackknife and the bootstrap. A patch is all the sky that is closest to its centre.
package patches

import (
	"slices"

	"wtheta/core/fault"
	"wtheta/core/nearby"
	"wtheta/core/sky"
)

const (
	samplePerPatch = 250 // objects that the fit looks at: a patch's share is then known to 6%
	rounds         = 8   // of Lloyd's algorithm
	pull           = 0.3 // on a centre: the share of the way to a far larger neighbour
	moves          = 8   // of a centre from the smallest patch to the largest, at most
	balanced       = 1.4 // the ratio of those two patches at which no centre is moved
	lopsided       = 2.5 // the ratio above which small patches are joined to their neighbours
	joinings       = 3   // rounds of that, at most
)

// Centers holds the centre of each patch.
type Centers []sky.Vec

// Fit returns n centres by k-means on the sphere, or fewer where the objects have fewer distinct
// positions. n is held to 1…[fault.MaxPatches]. It starts from groups of equal size and pulls
// towards equal sizes, since resampling treats patches as equals. The seed picks the subsample.
func Fit(objects []sky.Vec, n int, seed uint64) Centers {
	if len(objects) == 0 {
		return nil
	}
	n = min(max(n, 1), fault.MaxPatches)
	sample := slices.Clone(nearby.Sample(objects, n*samplePerPatch, seed))
	best := tile(sample, n).joinIslands(sample)
	return best.centers.occupied(best.owner).filled(objects, n)
}

// A tiling is a set of centres with the points that each owns.
type tiling struct {
	centers Centers
	owner   []uint8
	counts  []int
}

func newTiling(centers Centers, owner []uint8) tiling {
	t := tiling{centers, owner, make([]int, len(centers))}
	for _, k := range owner {
		t.counts[k]++
	}
	return t
}

// tile shares the points, which it reorders, among n centres.
func tile(points []sky.Vec, n int) tiling {
	best := relax(points, bisect(points, n, nil))
	for i := 0; i < moves && !best.isWithin(balanced); i++ {
		moved := relax(points, best.moveSmallest(points))
		if moved.unevenness() >= best.unevenness() {
			break
		}
		best = moved
	}
	return best
}

// joinIslands mends a tiling in which small, distant pieces of the footprint are patches of their
// own. Such a piece draws a centre to itself from any start. So its points are counted at the
// nearest point of a larger patch, and the tiling is made again.
func (t tiling) joinIslands(points []sky.Vec) tiling {
	const fewest = 20 // points for each patch; with fewer, chance makes patches small
	best, n, shifted := t, len(t.centers), slices.Clone(points)
	for i := 0; i < joinings && len(points) >= fewest*n && !best.isWithin(lopsided) && !t.isWithin(balanced); i++ {
		// A centre may also stand in the gap, and own an island and a little of the shore.
		small := max(len(points)/(2*n), slices.Min(t.counts))
		isSmall := func(row int) bool { return t.counts[t.owner[row]] <= small }
		var mainland []sky.Vec
		for row, p := range shifted {
			if !isSmall(row) {
				mainland = append(mainland, p)
			}
		}
		index := nearby.New(mainland)
		for row, p := range shifted {
			if isSmall(row) {
				shore, _ := index.Nearest(p, 180*sky.Degree)
				shifted[row] = mainland[shore]
			}
		}
		t = tile(shifted, n)
		if joined := newTiling(t.centers, t.centers.Assign(points)); joined.unevenness() < best.unevenness() {
			best = joined
		}
	}
	return best
}

// relax runs Lloyd's algorithm, with a pull towards balance, from the given centres, which it moves.
func relax(points []sky.Vec, centers Centers) tiling {
	owner := centers.Assign(points)
	for range rounds {
		centers.move(points, owner)
		if !centers.reassign(points, owner) {
			break
		}
	}
	return newTiling(centers, owner)
}

// isWithin says whether the largest patch is at most ratio times the smallest.
func (t tiling) isWithin(ratio float64) bool {
	return float64(slices.Max(t.counts)) <= ratio*float64(slices.Min(t.counts))
}

// unevenness returns Σ 1/count, which is least for equal patches and dominated by the smallest.
func (t tiling) unevenness() (sum float64) {
	for _, count := range t.counts {
		sum += 1 / (float64(count) + 0.5)
	}
	return sum
}

// moveSmallest returns centres that give up the smallest patch and halve the largest. Lloyd's
// algorithm cannot do that itself where they lie in separate pieces of the footprint.
func (t tiling) moveSmallest(points []sky.Vec) (moved Centers) {
	smallest, largest := slices.Index(t.counts, slices.Min(t.counts)), slices.Index(t.counts, slices.Max(t.counts))
	for k, center := range t.centers {
		if k != smallest && k != largest {
			moved = append(moved, center)
		}
	}
	var members []sky.Vec
	for i, k := range t.owner {
		if int(k) == largest {
			members = append(members, points[i])
		}
	}
	return bisect(members, 2, moved)
}

// move puts each centre at the mean of its points, and then shifts it towards larger neighbours and
// away from smaller ones, which moves their borders into the larger patches.
func (c Centers) move(points []sky.Vec, owner []uint8) {
	sums, counts, scatter := make([]sky.Vec, len(c)), make([]float64, len(c)), make([]float64, len(c))
	for i, p := range points {
		k := owner[i]
		sums[k] = sums[k].Add(p)
		counts[k]++
		scatter[k] += squaredChord(p, c[k])
	}
	means := make([]sky.Vec, len(c))
	for k, sum := range sums {
		means[k] = direction(sum, c[k])
	}
	// Adjacent patches lie √6 (squares) to √12 (a row of thin strips) times their rms radius apart.
	const adjacent = 14
	for k, mean := range means {
		moved := mean
		for j, other := range means {
			if both := counts[j] + counts[k]; both*squaredChord(mean, other) < adjacent*(scatter[j]+scatter[k]) {
				moved = moved.Add(other.Sub(mean).Scale(pull * (counts[j] - counts[k]) / both))
			}
		}
		c[k] = direction(moved, mean)
	}
}

// reassign gives each point to its nearest centre, and reports whether any changed hands. A point
// at d from its centre can only go to one that lies within 2d of that centre.
func (c Centers) reassign(points []sky.Vec, owner []uint8) (changed bool) {
	reach := make([]float64, len(c))
	for i, p := range points {
		if d := 4 * squaredChord(p, c[owner[i]]); d > reach[owner[i]] {
			reach[owner[i]] = d
		}
	}
	rivals := make([][]uint8, len(c))
	for k := range c {
		for j := range c {
			if squaredChord(c[k], c[j]) <= reach[k] {
				rivals[k] = append(rivals[k], uint8(j))
			}
		}
	}
	for i, p := range points {
		if k := c.nearest(p, rivals[owner[i]]); k != owner[i] {
			owner[i], changed = k, true
		}
	}
	return changed
}

// occupied returns the centres that own a point.
func (c Centers) occupied(owner []uint8) (kept Centers) {
	used := make([]bool, len(c))
	for _, k := range owner {
		used[k] = true
	}
	for k, center := range c {
		if used[k] {
			kept = append(kept, center)
		}
	}
	return kept
}

// filled makes up for lost centres, which repeated positions cause: it splits a patch between the
// object farthest from its centre and the rest, until there are n or every patch is one position.
func (c Centers) filled(objects []sky.Vec, n int) Centers {
	const rounding = 1e-26 // squared chord between a position and the mean of its copies
	for tries := 2 * n; len(c) < n && tries > 0; tries-- {
		owner := c.Assign(objects)
		farthest, distance := make([]sky.Vec, len(c)), make([]float64, len(c))
		for i, p := range objects {
			if d := squaredChord(p, c[owner[i]]); d > distance[owner[i]] {
				farthest[owner[i]], distance[owner[i]] = p, d
			}
		}
		before := len(c)
		for k, d := range distance {
			if d > rounding && len(c) < n {
				c = append(c, farthest[k])
			}
		}
		if len(c) == before {
			break
		}
		c = c.occupied(c.Assign(objects))
	}
	return c
}
