// Package pdf represents the redshift probability distributions of a catalogue's objects.
package pdf

// Set holds one redshift PDF for each object.
type Set interface {
	// Len returns the number of objects.
	Len() int
	// Valid reports whether object i has a usable PDF. Ask nothing else about one that has not.
	Valid(i int) bool
	// CDF returns the probability that object i lies below z. It rises from 0 to 1.
	CDF(i int, z float64) float64
	// Mode returns the most probable redshift of object i.
	Mode(i int) float64
	// Select returns the PDFs of the given objects, in that order.
	Select(rows []int32) Set
}
