package analysis

import (
	"fmt"
	"math"
	"math/bits"
	"slices"
	"strconv"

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

func (f fingerprint) with(word uint64) fingerprint {
	a := bits.RotateLeft64((f.a^word)*0x9e3779b97f4a7c15, 29) + 1
	return fingerprint{a, bits.RotateLeft64((f.b+a)*0xc2b2ae3d27d4eb4f, 31)}
}

func (f fingerprint) withFloats(values []float64) fingerprint {
	for _, value := range values {
		f = f.with(math.Float64bits(value))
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
	var f fingerprint
	for _, v := range points.Positions {
		f = f.with(math.Float64bits(v.X)).with(math.Float64bits(v.Y)).with(math.Float64bits(v.Z))
	}
	for _, channel := range points.Channels {
		f = f.withFloats(channel)
	}
	for _, members := range points.Patches {
		f = f.with(uint64(len(members)))
		for _, i := range members {
			f = f.with(uint64(i))
		}
	}
	return Set{points, f.String()}
}

// Name identifies the outputs of a count, in any session of this version of wtheta.
func (c *Count) Name() string {
	var f fingerprint
	for _, letter := range fmt.Sprint(Version, c.key, c.Rule) {
		f = f.with(uint64(letter))
	}
	for _, t := range c.Tasks {
		f = f.with(uint64(t.A<<16 | t.B)).with(uint64(t.Part<<8 | t.Depth)).with(uint64(t.FirstBin<<16 | t.Bins))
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
