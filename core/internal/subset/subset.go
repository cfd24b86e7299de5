// Package subset takes some of a catalogue's rows.
package subset

// Pick returns the values at some rows, which ascend. Nil rows stand for all.
func Pick[T any](values []T, rows []int32) []T {
	if values == nil || rows == nil || len(rows) == len(values) {
		return values
	}
	picked := make([]T, len(rows))
	for i, row := range rows {
		picked[i] = values[row]
	}
	return picked
}

// Thin visits at most some of n rows, evenly spaced.
func Thin(n, most int, visit func(row int)) {
	taken := min(n, most)
	for i := range taken {
		visit(i * n / taken)
	}
}

// InPieces calls visit for consecutive ranges of n rows. A WebAssembly engine switches to optimised code
// only between calls, so one long loop would run at a third of the speed.
//
//go:noinline
func InPieces(n int, visit func(from, to int)) {
	const size = 4096
	for from := 0; from < n; from += size {
		visit(from, min(from+size, n))
	}
}
