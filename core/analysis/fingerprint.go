package analysis

import (
	"fmt"
	"math/bits"
	"slices"
	"strconv"
	"unsafe"

	"wtheta/core/pairs"
)

// fingerprint is a 128-bit hash of numbers. Trees and counts are known by the fingerprint of what
// they were made from, so no list of the options that affect them has to be kept right.
type fingerprint struct{ a, b uint64 }

func (f fingerprint) with(words ...uint64) fingerprint {
	for _, word := range words {
		f.a = bits.RotateLeft64((f.a^word)*0x9e3779b97f4a7c15, 29) + 1
		f.b = bits.RotateLeft64((f.b+f.a)*0xc2b2ae3d27d4eb4f, 31)
	}
	return f
}

// withAll takes in the bytes of values that hold no pointers. It goes by pieces, because a WebAssembly
// engine only switches to optimised code between calls.
func withAll[T any](f fingerprint, values []T) fingerprint {
	data := unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(values))), len(values)*int(unsafe.Sizeof(values[0])))
	var words [512]uint64
	for piece := range slices.Chunk(data, 8*len(words)) {
		words[(len(piece)-1)/8] = 0
		copy((*[8 * len(words)]byte)(unsafe.Pointer(&words))[:], piece)
		f = f.with(words[:(len(piece)+7)/8]...)
	}
	return f.with(uint64(len(values)))
}

func (f fingerprint) String() string {
	return strconv.FormatUint(f.a, 36) + "-" + strconv.FormatUint(f.b, 36)
}

// Set is a catalogue that is ready to be counted. Sets with one Key have the same trees.
type Set struct {
	*pairs.Points
	Key string
}

func newSet(points *pairs.Points) Set {
	f := withAll(withAll(fingerprint{}, points.Positions), points.Patch).with(uint64(len(points.Patches)))
	for _, channel := range points.Channels {
		f = withAll(f, channel)
	}
	return Set{points, f.String()}
}

// Name identifies the outputs of a count, in any session of this version of wtheta.
func (c *Count) Name() string {
	f := withAll(fingerprint{}, fmt.Append(nil, Version, c.key, c.Rule))
	for _, t := range c.Tasks {
		f = f.with(uint64(t.A<<16|t.B), uint64(t.Part<<8|t.Depth), uint64(t.FirstBin<<16|t.Bins))
	}
	return c.Kind + "-" + f.String()
}
