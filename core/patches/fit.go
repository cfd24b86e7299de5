// Package patches cuts the sky into compact regions that hold similar numbers of objects, for the
// jackknife and the bootstrap. A patch is all the sky that is closest to its centre.
package patches

import (
	"cmp"
	"slices"

	"wtheta/core/fault"
	"wtheta/core/nearby"
	"wtheta/core/sky"
)

const (
	samplePerPatch = 200 // objects that the fit looks at: a patch's share is then known to 7%
	rounds         = 12
)

// Centers holds the centre of each patch.
type Centers []sky.Vec

// Fit returns n centres by k-means on the sphere, or fewer where the objects have fewer distinct
// positions. n is held to 1…[fault.MaxPatches]. It starts from groups of equal size, which keeps
// the patches far better balanced than a random start does. The seed picks the subsample.
func Fit(objects []sky.Vec, n int, seed uint64) Centers {
	if len(objects) == 0 {
		return nil
	}
	n = min(max(n, 1), fault.MaxPatches)
	sample := slices.Clone(nearby.Sample(objects, n*samplePerPatch, seed))
	centers := bisect(sample, n, nil)
	owner := centers.Assign(sample)
	for range rounds {
		centers.moveToMeans(sample, owner)
		if !centers.reassign(sample, owner) {
			break
		}
	}
	return centers.occupied(owner).filled(objects, n)
}

// bisect appends the means of n groups of equal size, cutting across the longest axis each time.
// It reorders points.
func bisect(points []sky.Vec, n int, centers Centers) Centers {
	var sum sky.Vec
	for _, p := range points {
		sum = sum.Add(p)
	}
	if n = min(n, len(points)); n == 1 {
		return append(centers, direction(sum, points[0]))
	}
	cut := len(points) * (n / 2) / n
	partition(points, cut, longestAxis(points, sum.Scale(1/float64(len(points)))))
	return bisect(points[cut:], n-n/2, bisect(points[:cut], n/2, centers))
}

// direction returns sum as a unit vector, or the fallback where the summed points cancel.
func direction(sum, fallback sky.Vec) sky.Vec {
	if sum.Norm() < 1e-9 {
		return fallback
	}
	return sum.Unit()
}

// longestAxis returns the first principal axis of the points, by power iteration.
func longestAxis(points []sky.Vec, mean sky.Vec) sky.Vec {
	var x, y, z sky.Vec // the rows of the scatter matrix
	for _, p := range points {
		d := p.Sub(mean)
		x, y, z = x.Add(d.Scale(d.X)), y.Add(d.Scale(d.Y)), z.Add(d.Scale(d.Z))
	}
	axis := slices.MaxFunc([]sky.Vec{x, y, z}, func(a, b sky.Vec) int { return cmp.Compare(a.Dot(a), b.Dot(b)) })
	for i := 0; i < 8 && axis.Norm() > 0; i++ {
		axis = axis.Unit()
		axis = sky.Vec{X: x.Dot(axis), Y: y.Dot(axis), Z: z.Dot(axis)}
	}
	return axis
}

// partition moves the k points that are lowest along an axis to the front, by quickselect.
func partition(points []sky.Vec, k int, axis sky.Vec) {
	for lo, hi := 0, len(points)-1; lo < hi; {
		pivot, i, j := points[k].Dot(axis), lo, hi
		for i <= j {
			for i < hi && points[i].Dot(axis) < pivot {
				i++
			}
			for j > lo && points[j].Dot(axis) > pivot {
				j--
			}
			if i <= j {
				points[i], points[j] = points[j], points[i]
				i, j = i+1, j-1
			}
		}
		if j < k {
			lo = i
		}
		if k < i {
			hi = j
		}
	}
}

func (c Centers) moveToMeans(points []sky.Vec, owner []uint8) {
	sums := make([]sky.Vec, len(c))
	for i, p := range points {
		sums[owner[i]] = sums[owner[i]].Add(p)
	}
	for k, sum := range sums {
		c[k] = direction(sum, c[k])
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
