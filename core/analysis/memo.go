package analysis

import (
	"slices"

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
