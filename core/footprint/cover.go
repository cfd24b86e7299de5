package footprint

import (
	"math/rand/v2"

	"wtheta/core/healpix"
	"wtheta/core/sky"
)

// A cover is a part of the sky as ascending, disjoint runs of the finest HEALPix pixels. A pixel of
// any order is one such run, so a cover's size follows the length of its border, not its area.
type cover []run

type run struct {
	from, to int64
	share    float32 // of the run's area that is observed: over 0, and at most 1
}

// with appends a pixel that comes after all of c.
func (c cover) with(order healpix.Order, pixel int64, share float32) cover {
	shift := 2 * (healpix.Finest - order)
	if last := len(c) - 1; last >= 0 && c[last].to == pixel<<shift && c[last].share == share {
		c[last].to = (pixel + 1) << shift
		return c
	}
	return append(c, run{pixel << shift, (pixel + 1) << shift, share})
}

func (r *run) area() float64 {
	return float64(r.to-r.from) * float64(r.share) * healpix.Finest.Area()
}

func (c cover) area() (sum float64) {
	for i := range c {
		sum += c[i].area()
	}
	return sum
}

func (c cover) contains(v sky.Vec) bool {
	pixel := healpix.Finest.Pixel(v)
	lo, hi := 0, len(c)
	for lo < hi {
		if middle := (lo + hi) / 2; c[middle].to <= pixel {
			lo = middle + 1
		} else {
			hi = middle
		}
	}
	return lo < len(c) && c[lo].from <= pixel
}

// within returns the part of c that lies in another cover, with the shares of c.
func (c cover) within(other cover) (common cover) {
	for len(c) > 0 && len(other) > 0 {
		if from, to := max(c[0].from, other[0].from), min(c[0].to, other[0].to); from < to {
			common = append(common, run{from, to, c[0].share})
		}
		if c[0].to < other[0].to {
			c = c[1:]
		} else {
			other = other[1:]
		}
	}
	return common
}

// concentrated mends the shares of a mask's pixels that an intersection has cut. A pixel that was
// half observed and has lost its empty half is now wholly observed. Shares rise no higher than the
// mean of the uncut pixels, since a low one may as well stand for a low completeness all over.
func (c cover) concentrated(order healpix.Order) (pieces cover) {
	size := int64(1) << (2 * (healpix.Finest - order))
	left := map[int64]int64{} // of each cut pixel
	var uncut, observed float64
	for _, r := range c {
		head := min((r.from+size-1)/size*size, r.to)
		tail := max(r.to/size*size, head)
		for _, p := range [...]run{{r.from, head, r.share}, {head, tail, r.share}, {tail, r.to, r.share}} {
			switch length := p.to - p.from; {
			case length == 0:
				continue
			case length < size:
				left[p.from/size] += length
			default:
				uncut, observed = uncut+float64(length), observed+float64(length)*float64(p.share)
			}
			pieces = append(pieces, p)
		}
	}
	usual := float32(1)
	if uncut > 0 {
		usual = float32(observed / uncut)
	}
	for i, p := range pieces {
		if p.to-p.from < size && p.share < usual {
			pieces[i].share = min(p.share*float32(size)/float32(left[p.from/size]), usual)
		}
	}
	return pieces
}

// uniform returns a number in [0, 1), without the interface call that rand.Rand makes.
func uniform(random *rand.PCG) float64 { return float64(int64(random.Uint64()>>11)) * 0x1p-53 }

// drawer picks a run by its observed area, and then one of its pixels. No draw is rejected, so the
// time does not depend on how little of the sky is covered.
func (c cover) drawer() drawer {
	// ends[i] is the area up to the end of run i, in units of the mean run's; guide[k] is the first
	// run that ends beyond k.
	ends, guide := make([]float64, len(c)), make([]int32, len(c))
	scale, sum, k := float64(len(c))/c.area(), 0.0, 0
	for i := range c {
		sum += c[i].area() * scale
		if i == len(c)-1 {
			sum = float64(len(c) + 1) // beyond any draw, whatever the rounding
		}
		for ends[i] = sum; k < len(c) && float64(k) < sum; k++ {
			guide[k] = int32(i)
		}
	}
	return func(n int, random *rand.PCG) []sky.Vec {
		points := make([]sky.Vec, n)
		for i := range points {
			at := uniform(random) * float64(len(c))
			k := guide[int(at)]
			for ends[k] <= at {
				k++
			}
			r := &c[k]
			points[i] = healpix.Finest.Center(r.from + int64(uniform(random)*float64(r.to-r.from)))
		}
		return points
	}
}
