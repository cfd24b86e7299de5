package analysis

import (
	"fmt"
	"math/bits"
	"slices"
	"strconv"
	"unsafe"

	"wtheta/core/pairs"
)

// memo keeps the last value of a stage, and what it was made from.
type memo[T any] struct {
	key   []any
	value T
}

// get returns the kept value where the key is the same, and else makes and keeps a new one.
func (m *memo[T]) get(key []any, build func() (T, error)) (T, error) {
	if m.key != nil && slices.Equal(m.key, key) {
		return m.value, nil
	}
	*m = memo[T]{} // the old value need not share memory with the new
	value, err := build()
	if err == nil {
		*m = memo[T]{key, value}
	}
	return value, err
}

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

// shelf keeps the most recently used counts, up to a number and a size.
type shelf []shelved

type shelved struct {
	key    string
	counts *pairs.Counts
	size   int
}

func (s *shelf) take(key string) *pairs.Counts {
	i := slices.IndexFunc(*s, func(entry shelved) bool { return entry.key == key })
	if i < 0 {
		return nil
	}
	entry := (*s)[i]
	*s = append(slices.Delete(*s, i, i+1), entry)
	return entry.counts
}

func (s *shelf) put(entry shelved) {
	const oneRun, mostEntries, mostValues = 3, 24, 8 << 20
	*s = append(*s, entry)
	size := 0
	for _, entry := range *s {
		size += entry.size
	}
	for len(*s) > mostEntries || len(*s) > oneRun && size > mostValues {
		size -= (*s)[0].size
		*s = slices.Delete(*s, 0, 1)
	}
}
