//go:build !(wasm && goexperiment.simd)

package grid

// The kernels may go on past n values, up to a multiple of lanes. Their callers see to it that this does no harm.

// addBlend adds p from[i] + q from[i+1] to into[i].
func addBlend(into, from []float32, n int, p, q float32) {
	for i := range into[:n] {
		into[i] += p*from[i] + q*from[i+1]
	}
}

// sumPasses writes for each of n discs the shares of the nodes at its ends: those that count as it
// leaves them, and those that count as it enters them.
func sumPasses(left, entered []float32, n int, passes []pass, values []float32) {
	clear(left[:n])
	clear(entered[:n])
	for _, p := range passes {
		for i := max(int(p.lo), 0); i < min(int(p.hi)+1, n); i++ {
			value := values[int(p.start)+i]
			left[i], entered[i] = left[i]+p.left*value, entered[i]+p.entered*value
		}
	}
}

// dot returns Σ a[i] b[i].
func dot(a, b []float32, n int) float32 {
	sum := 0.0
	for i, x := range a[:n] {
		sum += float64(x * b[i])
	}
	return float32(sum)
}
