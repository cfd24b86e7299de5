// Package fingerprint names data by a hash. Trees and counts are known by the fingerprint of what
// they were made from, so no list of the options that affect them has to be kept right.
package fingerprint

import (
	"math/bits"
	"slices"
	"strconv"
	"unsafe"
)

// Hash is a 128-bit hash of numbers.
type Hash struct{ a, b uint64 }

// Of returns the hash of values that hold no pointers.
func Of[T any](values []T) Hash { return Add(Hash{}, values) }

// With takes in some words.
//
//go:noinline
func (f Hash) With(words ...uint64) Hash {
	for _, word := range words {
		f.a = bits.RotateLeft64((f.a^word)*0x9e3779b97f4a7c15, 29) + 1
		f.b = bits.RotateLeft64((f.b+f.a)*0xc2b2ae3d27d4eb4f, 31)
	}
	return f
}

// Add takes in the bytes of values that hold no pointers. It goes by pieces, because a WebAssembly
// engine only switches to optimised code between calls.
func Add[T any](f Hash, values []T) Hash {
	data := unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(values))), len(values)*int(unsafe.Sizeof(values[0])))
	var words [512]uint64
	for piece := range slices.Chunk(data, 8*len(words)) {
		words[(len(piece)-1)/8] = 0
		copy((*[8 * len(words)]byte)(unsafe.Pointer(&words))[:], piece)
		f = f.With(words[:(len(piece)+7)/8]...)
	}
	return f.With(uint64(len(values)))
}

func (f Hash) String() string {
	return strconv.FormatUint(f.a, 36) + "-" + strconv.FormatUint(f.b, 36)
}
