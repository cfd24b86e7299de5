package pairs

import (
	"math"

	"wtheta/core/sky"
)

// sortKey is a point while its tree is built. Its coordinates only choose the cell that it goes to,
// so float32 is enough.
type sortKey struct {
	at  [3]float32
	row int32
}

// sortKeys gives packed points coordinates along and across the sky at their centre. Cuts along
// these make squarer cells than cuts along x, y and z, which meet the sky at a slant.
func sortKeys(rows []float64, stride int) []sortKey {
	keys := make([]sortKey, len(rows)/stride)
	position := func(i int) sky.Vec { return sky.Vec{X: rows[i*stride], Y: rows[i*stride+1], Z: rows[i*stride+2]} }
	var sum sky.Vec
	for i := 0; i < len(keys); i += 1 + len(keys)/64 {
		sum = sum.Add(position(i))
	}
	up := position(0)
	if sum.Norm() > 0.1 {
		up = sum.Unit()
	}
	pole := sky.Vec{Z: 1}
	if math.Abs(up.Z) > 0.99 {
		pole = sky.Vec{X: 1}
	}
	east := pole.Cross(up).Unit()
	north := up.Cross(east)
	for i := range keys {
		offset := position(i).Sub(up)
		key := &keys[i]
		key.at[0], key.at[1], key.at[2] = float32(offset.Dot(east)), float32(offset.Dot(north)), float32(offset.Dot(up))
		key.row = int32(i)
	}
	return keys
}

// splitWidest reorders keys so that the first n lie to one side along their widest axis.
func splitWidest(keys []sortKey, n int) {
	axis := widestAxis(keys)
	for lo, hi := 0, len(keys)-1; lo < hi; {
		a, b, c := keys[lo].at[axis], keys[(lo+hi)/2].at[axis], keys[hi].at[axis]
		pivot := max(min(a, b), min(max(a, b), c))
		i, j := lo, hi
		for i <= j {
			for keys[i].at[axis] < pivot {
				i++
			}
			for keys[j].at[axis] > pivot {
				j--
			}
			if i <= j {
				keys[i], keys[j] = keys[j], keys[i]
				i, j = i+1, j-1
			}
		}
		switch {
		case n <= j:
			hi = j
		case n >= i:
			lo = i
		default:
			return
		}
	}
}

// widestAxis returns the axis along which a sample of the keys varies most.
func widestAxis(keys []sortKey) int {
	var n, x, y, z, xx, yy, zz float64
	first := &keys[0].at
	for i, step := 0, 1+len(keys)/128; i < len(keys); i += step {
		at := &keys[i].at
		dx, dy, dz := float64(at[0]-first[0]), float64(at[1]-first[1]), float64(at[2]-first[2])
		n, x, y, z = n+1, x+dx, y+dy, z+dz
		xx, yy, zz = xx+dx*dx, yy+dy*dy, zz+dz*dz
	}
	xx, yy, zz = xx-x*x/n, yy-y*y/n, zz-z*z/n
	switch {
	case xx >= yy && xx >= zz:
		return 0
	case yy >= zz:
		return 1
	}
	return 2
}
