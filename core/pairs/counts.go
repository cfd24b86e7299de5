package pairs

// Counts is a finished count. It stays split by pair of patches, so that any resampling of the
// patches can be had without counting again.
type Counts struct {
	Bins, Width int
	// binned holds the sums in each bin, and totals those over all pairs at any separation.
	binned, totals tally
}

// tally is an array of sums, and the parts of it that each pair of patches gave.
type tally struct {
	whole []float64
	parts []part
}

type part struct {
	p, q, offset int
	values       []float64
}

func (t *tally) add(p, q, offset int, values []float64) {
	t.parts = append(t.parts, part{p, q, offset, values})
	for i, value := range values {
		t.whole[offset+i] += value
	}
}

// Weighting gives the weight of the pairs between patches p and q. Nil weighs them all as 1.
type Weighting func(p, q int) float64

func (t *tally) weighted(v Weighting) []float64 {
	sums := append([]float64(nil), t.whole...)
	if v == nil {
		return sums
	}
	for _, part := range t.parts {
		if change := v(part.p, part.q) - 1; change != 0 {
			into := sums[part.offset:][:len(part.values)]
			for i, value := range part.values {
				into[i] += change * value
			}
		}
	}
	return sums
}

// Sums returns the weighted counts, as [bin][Width].
func (c *Counts) Sums(v Weighting) []float64 { return c.binned.weighted(v) }

// Normalized returns [Counts.Sums], each divided by its total over all pairs.
func (c *Counts) Normalized(v Weighting) []float64 {
	sums, totals := c.Sums(v), c.totals.weighted(v)
	for i := range sums {
		sums[i] /= totals[i%c.Width]
	}
	return sums
}

// Collect takes over the tasks' outputs, laid end to end in the plan's order. It adds them in that
// order, so that no bit depends on where or when each was computed.
func (plan *Plan) Collect(outputs []float64) *Counts {
	c := &Counts{Bins: len(plan.Edges) - 1, Width: plan.Width}
	c.binned.whole, c.totals.whole = make([]float64, c.Bins*c.Width), make([]float64, c.Width)
	for next := 0; next < len(plan.Tasks); {
		task := plan.Tasks[next]
		size, parts := task.Bins*c.Width, 1<<task.Depth
		for i, value := range outputs[size : parts*size] {
			outputs[i%size] += value
		}
		c.binned.add(task.A, task.B, task.FirstBin*c.Width, outputs[:size])
		next, outputs = next+parts, outputs[parts*size:]
	}

	a, b := plan.A.sums(), plan.B.sums()
	plan.eachPatchPair(func(p, q int) { c.totals.add(p, q, 0, plan.total(p, q, a[p], b[q])) })
	return c
}

// sums returns the sum of each channel in each patch.
func (p *Points) sums() [][]float64 {
	sums := make([][]float64, len(p.Patches))
	for patch, members := range p.Patches {
		sums[patch] = make([]float64, max(len(p.Channels), 1))
		if len(p.Channels) == 0 {
			sums[patch][0] = float64(len(members))
		}
		for c, channel := range p.Channels {
			sum := 0.0
			for _, i := range members {
				sum += channel[i]
			}
			sums[patch][c] = sum
		}
	}
	return sums
}

// total returns the rule's sums over all pairs between two patches, from the sums of their channels.
// Inside one patch, Σ_{i≠j} x_i y_j = Σx Σy − Σxy.
func (plan *Plan) total(p, q int, a, b []float64) []float64 {
	totals := make([]float64, 0, plan.Width)
	for x := range a {
		if !plan.Auto {
			totals = append(totals, a[x]*b[0])
			continue
		}
		for y := x; y < x-x%plan.Classes+plan.Classes; y++ {
			if p == q {
				totals = append(totals, a[x]*a[y]-plan.A.sumOfProducts(p, x, y))
			} else {
				totals = append(totals, a[x]*b[y]+a[y]*b[x])
			}
		}
	}
	return totals
}

func (p *Points) sumOfProducts(patch, x, y int) float64 {
	if len(p.Channels) == 0 {
		return float64(len(p.Patches[patch]))
	}
	sum, u, v := 0.0, p.Channels[x], p.Channels[y]
	for _, i := range p.Patches[patch] {
		sum += u[i] * v[i]
	}
	return sum
}
