package fault

import "strconv"

// The largest inputs that wtheta accepts. Each holds alone; docs/limits.md says why.
const (
	MaxObjects   = 3_000_000
	MaxRandoms   = 15_000_000
	MaxClasses   = 12
	MaxThetaBins = 100
	MaxPatches   = 200
	MaxFileBytes = 1 << 30
)

// Count writes n with commas between the thousands, as messages give every count.
func Count(n int) string {
	text := strconv.Itoa(n)
	for i := len(text) - 3; i > 0 && text[i-1] != '-'; i -= 3 {
		text = text[:i] + "," + text[i:]
	}
	return text
}
