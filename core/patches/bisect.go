package patches

import (
	"cmp"
	"slices"

	"wtheta/core/sky"
)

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
