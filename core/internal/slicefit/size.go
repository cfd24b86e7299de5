package slicefit

import (
	"math"
	"slices"

	"wtheta/core/internal/slicing"
)

// The sizes of error, as σ/(1+z), that a scan may try. Galaxies' own motions are about the smallest.
const smallestSize, largestSize = 0.0005, 0.2

// Size is the size of the redshift errors by the pairs, as a typical σ/(1+z).
type Size struct {
	// Best leaves the least residual, and the sizes from Low to High are within 1σ of it.
	Best, Low, High float64
	// Measured says that the pairs fix the size within a factor of two, or show it to be too small to
	// matter. Where they do not, Best means little.
	Measured bool
	// Harmless is the size below which the slices cannot tell errors apart, and Resolved hardly depends on them.
	Harmless float64
	// Tried lists the sizes of the scan in order, and Residual the mean squared residual of each, in
	// units of the noise.
	Tried, Residual []float64
}

// scan holds the fits for a ladder of sizes, without S and with it.
type scan struct {
	*fitter
	redshifts
	points map[int]*scanPoint
}

type scanPoint struct {
	design    []table
	solutions map[bool]*solution
}

// unstated is the size that a scan starts from where no errors are stated.
const unstated = 0.016

// sizeAt returns the size at a step of a scan. Each step is a factor of √2.
func (m *Model) sizeAt(step int) float64 {
	unit := unstated
	if m.reference > 0 {
		unit = min(max(m.reference, smallestSize), largestSize)
	}
	return unit * math.Exp2(float64(step)/2)
}

func mayBeTried(size float64) bool { return size >= smallestSize*0.99 && size <= largestSize*1.01 }

// firstSteps are a factor of two apart, since the residual can have several minima.
func (m *Model) firstSteps() (steps []int) {
	const reach = 4
	from, to := -2*reach, reach+2
	if m.reference > 0 {
		from, to = -reach, reach
	}
	for m.sizeAt(to) < 2*unstated {
		to += 2
	}
	for step := from; step <= to; step += 2 {
		steps = append(steps, step)
	}
	return steps
}

func (f *fitter) newScan(r redshifts) *scan {
	s := &scan{f, r, map[int]*scanPoint{}}
	for _, step := range f.firstSteps() {
		s.at(step, false)
	}
	return s
}

// at returns the fit at a step, or nil beyond the sizes that may be tried.
func (s *scan) at(step int, shared bool) *solution {
	size := s.sizeAt(step)
	if !mayBeTried(size) {
		return nil
	}
	if s.points[step] == nil {
		g := s.geometry(size)
		stack := s.stack(g, s.sized(size))
		s.points[step] = &scanPoint{s.design(g, stack, s.ownIntervals(g, stack, size)), map[bool]*solution{}}
	}
	p := s.points[step]
	if p.solutions[shared] == nil {
		p.solutions[shared] = s.solve(p.design, shared)
	}
	return p.solutions[shared]
}

func (s *scan) steps() (steps []int) {
	for step := range s.points {
		steps = append(steps, step)
	}
	slices.Sort(steps)
	return steps
}

// best returns the step of least residual, once both of its neighbours have been tried.
func (s *scan) best(shared bool) int {
	for {
		steps := s.steps()
		best := steps[0]
		for _, step := range steps {
			if s.at(step, shared).cost < s.at(best, shared).cost {
				best = step
			}
		}
		s.at(best-1, shared)
		if s.at(best+1, shared); len(s.points) == len(steps) {
			return best
		}
	}
}

// sized is a fit at the best size, with how that size follows from the data.
type sized struct {
	redshifts
	geometry
	*solution
	// response is ∂ ln size / ∂y. It is nil at an end of the scan.
	response table
}

// refine takes Gauss–Newton steps in ln size from the best step. The shells and intervals stay
// fixed, so that the residual changes smoothly.
func (s *scan) refine(shared bool) sized {
	const nudge, longest, closeEnough, mostSteps = 0.05, math.Ln2 / 3, 0.02, 3
	step := s.best(shared)
	r := sized{s.sized(s.sizeAt(step)), s.geometry(s.sizeAt(step)), s.at(step, shared), nil}
	if s.at(step-1, shared) == nil || s.at(step+1, shared) == nil {
		return r
	}
	intervals := s.ownIntervals(r.geometry, s.stack(r.geometry, r.redshifts), r.size)
	at := func(size float64) *solution {
		return s.solve(s.design(r.geometry, s.stack(r.geometry, s.sized(size)), intervals), shared)
	}
	// The secant between two fits gives the slope of the residual, and with it the next size.
	other, apart := at(r.size*math.Exp(nudge)), nudge
	for range mostSteps {
		slope := difference(r.residual, other.residual) // of the model, times apart
		weighted := s.weighted(slope)
		length := dot(weighted, slope)
		if !(length > 0) {
			return r
		}
		r.response = scaled(apart/length, weighted)
		move := min(max(dot(r.response, r.residual), -longest), longest)
		if math.Abs(move) < closeEnough {
			r.size *= math.Exp(move)
			break
		}
		next := at(r.size * math.Exp(move))
		if next.cost > r.cost {
			other, apart = next, move
			continue
		}
		other, apart, r.size, r.solution = r.solution, -move, r.size*math.Exp(move), next
	}
	return r
}

// describe finds the sizes that the data allow. Near the minimum, a size that is n errors away has
// a cost that is higher by n/2 of that difference's own error.
func (s *scan) describe(best sized) Size {
	const ruledOut = 3 // errors away
	size := Size{Best: best.size, Low: best.size, High: best.size, Harmless: s.harmless()}
	if best.response != nil {
		sigma := min(s.sigma(best.response), math.Ln2)
		size.Low, size.High = best.size*math.Exp(-sigma), best.size*math.Exp(sigma)
	}
	freedom := 0.0
	for _, weight := range s.weight {
		if weight > 0 {
			freedom += float64(len(s.pairs))
		}
	}
	bounded := false
	for _, step := range s.steps() {
		tried, fit := s.sizeAt(step), s.at(step, best.shared)
		size.Tried, size.Residual = append(size.Tried, tried), append(size.Residual, fit.cost/freedom)
		if math.Abs(math.Log2(tried/best.size)) < 0.75 {
			continue
		}
		// A size that is hardly ruled out shows a flatter valley than the curvature at its floor says.
		if errors := 2 * s.worse(fit, best.solution); errors > ruledOut {
			bounded = bounded || tried > best.size
		} else {
			allowed := best.size * math.Pow(tried/best.size, 1/max(errors, 1))
			size.Low, size.High = min(size.Low, allowed), max(size.High, allowed)
		}
	}
	size.Measured = bounded && (size.High < size.Harmless || size.High < 2*size.Low)
	return size
}

// harmless returns the size of errors that are a third of a typical slice's width.
func (f *fitter) harmless() float64 {
	var widths []float64
	for j, edge := range f.Slices.Edges[1:] {
		widths = append(widths, math.Log((1+edge)/(1+f.Slices.Edges[j])))
	}
	slices.Sort(widths)
	return widths[len(widths)/2] / 3
}

// sizing is the outcome of the fit of the errors' size.
type sizing struct {
	Size
	sized
	// rival is the best fit with the other answer to whether true redshifts lie beyond a cut, unless
	// the data rule that answer out.
	rival *redshifts
	// sharedNoise is the factor by which fitting S raises the noise.
	sharedNoise float64
}

// fitSize fits the size without S. If S can be measured there, it fits the size again with S.
// Never freeing S makes the size too large on an uneven sky, and always freeing it makes it wander
// where the range of redshift is narrow. fixed is a size that is used whatever the pairs say, or 0.
func (f *fitter) fitSize(fixed float64) sizing {
	r := redshifts{prior: slicing.Prior{Rounds: manyRounds}, draws: f.few}
	s := f.newScan(r)
	step := s.best(false)
	if fixed > 0 {
		step = 0
	} else if with := s.best(true); with < step && f.worse(s.at(step, false), s.at(with, true)) > significant {
		step = with // Without S, huge errors stand in for a large S.
	}
	out := sizing{sharedNoise: sharedNoise(s.at(step, false).bins[f.typicalBin()], s.at(step, true).bins[f.typicalBin()])}
	shared := out.sharedNoise < mostSharedNoise
	out.sized = s.refine(shared)
	if r.draws == nil && f.Slices.IsCut(out.size) {
		// Real catalogues that are cut have free true redshifts, and generated ones often confined.
		const muchLower, clearly, ruledOut = 0.8, 2, 1
		r.prior.Free = true
		free := f.newScan(r)
		rival := free.refine(shared)
		worse := f.worse(rival.solution, out.solution)
		if rival.cost < muchLower*out.cost || worse < -clearly {
			s, out.sized, rival, worse = free, rival, out.sized, -worse
		}
		if worse < ruledOut {
			out.rival = &rival.redshifts
		}
	}
	out.Size = s.describe(out.sized)
	return out
}
