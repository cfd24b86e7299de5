package pairs

import (
	"math"
	"unsafe"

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
	east, north := up.Tangents()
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
	for n > 0 && n < len(keys) {
		pivot := pivotFor(keys, axis, n)
		cut := partition(keys, axis, pivot)
		if cut == 0 {
			// The pivot is the least value. Those equal to it go first, in any order.
			if cut = partition(keys, axis, math.Nextafter32(pivot, 4)); n <= cut {
				return
			}
		}
		if n < cut {
			keys = keys[:cut]
		} else {
			keys, n = keys[cut:], n-cut
		}
	}
}

// pivotFor returns the value of one of the keys, of about rank n.
func pivotFor(keys []sortKey, axis, n int) float32 {
	var sample [15]float32
	size := min(len(sample), len(keys)/16|1)
	for i := range size {
		value, j := keys[(2*i+1)*len(keys)/(2*size)].at[axis], i
		for ; j > 0 && sample[j-1] > value; j-- {
			sample[j] = sample[j-1]
		}
		sample[j] = value
	}
	return sample[n*size/len(keys)]
}

// partition moves the keys below a pivot to the front, and returns their number. It swaps every key,
// which costs less than a branch that cannot be predicted.
func partition(keys []sortKey, axis int, pivot float32) int {
	const size = unsafe.Sizeof(sortKey{})
	first, offset, below := unsafe.Pointer(&keys[0]), 4*axis, uintptr(0)
	for at := uintptr(0); at < size*uintptr(len(keys)); at += size {
		from, to := (*[2]uint64)(unsafe.Add(first, at)), (*[2]uint64)(unsafe.Add(first, below))
		below += size * uintptr(one(*(*float32)(unsafe.Add(unsafe.Pointer(from), offset)) < pivot))
		from[0], from[1], to[0], to[1] = to[0], to[1], from[0], from[1]
	}
	return int(below / size)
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
