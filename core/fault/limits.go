package fault

// The largest inputs that wtheta accepts. Each holds alone; docs/limits.md says why.
const (
	MaxObjects   = 3_000_000
	MaxRandoms   = 15_000_000
	MaxClasses   = 12
	MaxThetaBins = 100
	MaxPatches   = 200
	MaxFileBytes = 1 << 30
)
