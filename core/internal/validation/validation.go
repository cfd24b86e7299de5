// Package validation lets a statistical test run at two sizes: a quick one, and with the flag
// -validate the one whose figures docs/validation.md gives.
package validation

import "flag"

var full = flag.Bool("validate", false, "run statistical tests at their full size")

// Size returns one of its arguments.
func Size[T any](quick, whole T) T {
	if *full {
		return whole
	}
	return quick
}
