package slicefit

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"wtheta/core/internal/depth"
	"wtheta/core/internal/slicing"
)

// Options says what to fit.
type Options struct {
	// Classes holds the true redshifts of each class. They do not overlap.
	Classes []Range
	// BelieveErrors keeps the stated errors' size, which the pairs then only check.
	BelieveErrors bool
}

// Curves holds a value for each class and bin, as [class][bin].
type Curves = [][]float64

// Fit is Resolved, with all that says how far to trust it.
type Fit struct {
	// W holds each class's true auto-correlation. It is NaN in a bin without a measurement, and for
	// a class without objects.
	W Curves
	// Gradient holds ∂W/∂w_jk, as [class][bin][pair of slices], through which the errors of the slices pass.
	Gradient [][][]float64

	// The further errors are shifts of W. Each is one σ, and independent of the others.
	//
	// Calibration comes from having spectra for only a sample. BySize comes from the size of the
	// redshift errors. ByAssumptions holds the changes under others that the data allow, and ByMisfit
	// stands for what the model leaves over.
	Calibration, BySize, ByAssumptions, ByMisfit []Curves
	// Narrower and Wider are W for errors that are 20% smaller and larger. They are nil with spectra.
	Narrower, Wider Curves

	// Size is what the pairs say of the redshift errors, and Used is the size that W is for.
	Size Size
	Used float64
	// Fitted says that Used is the pairs' size, and not that of the spectra or the stated errors.
	Fitted bool
	Shared Shared

	// Correlation is that between an object's true redshift and the mean one of its slice.
	Correlation float64
	Classes     []Class
	Misfit
	// True holds the true redshifts that W is for: each class's share of its objects in each of the Shells.
	True   [][]float64
	Shells slicing.Shells
}

// Class says how well the slices constrain one class.
type Class struct {
	// Share is its part of all objects, by true redshift.
	Share float64
	// Borrowed is the part of the objects in its intervals that belongs to other classes. It is 0
	// unless the class is too narrow, or too small, for an amplitude of its own.
	Borrowed float64
	// Noise is its shot noise over that of perfectly sorted objects.
	Noise float64
	// Misfit is its relative error from the residual that noise does not explain.
	Misfit float64
}

// account is a choice of all that the model leaves open.
type account struct {
	redshifts
	geometry
	intervals []span
	shared    bool
}

// outcome is the fit under one account.
type outcome struct {
	*solution
	design []table
	stack  slicing.Stack
	// truth holds what each amplitude adds to each class's correlation, as [bin][interval][class].
	truth  []table
	shares []float64
	w      Curves
}

// Fit fits the slices' correlations, measured in the model's bins. It returns nil where no bin has a measurement.
func (m *Model) Fit(measured Measured) *Fit {
	s, o := m.Slices, m.Options
	f := &fitter{m, newData(measured, m.angles, s.Objects)}
	if slices.Max(f.weight) == 0 {
		return nil
	}
	fixed := 0.0
	if s.Spectra != nil || o.BelieveErrors {
		fixed = f.reference
	}
	size := f.fitSize(fixed)
	fit := &Fit{Size: size.Size, Used: size.Best, Fitted: fixed == 0 && (size.Measured || f.reference == 0)}
	if !fit.Fitted {
		fit.Used = f.reference
	}

	a := account{redshifts: redshifts{fit.Used, size.prior, f.draws}, geometry: f.geometry(fit.Used), shared: true}
	a.intervals = f.classIntervals(a.geometry, f.stack(a.geometry, a.redshifts), a.size, o.Classes)
	e := &evaluator{fitter: f}
	e.settle(fit, a, size)
	fit.W, fit.Gradient = e.best.w, e.gradients()
	e.addSizeErrors(fit, size)
	e.addModelErrors(fit, size)
	e.addCalibration(fit)
	e.describeClasses(fit)
	e.addMisfit(fit)
	return fit
}

// evaluator holds the best fit, and compares other accounts with it.
type evaluator struct {
	*fitter
	account
	best outcome
	// slope is ∂W/∂ ln size. Where the size is fitted, response is ∂ ln size/∂y, and else it is nil.
	slope    Curves
	response table
}

// evaluate fits the data under an account.
func (e *evaluator) evaluate(a account) outcome {
	o := outcome{stack: e.stack(a.geometry, a.redshifts)}
	var t slicing.Stack
	t, o.shares = e.trueClasses(a.geometry, o.stack, e.Options.Classes)
	o.design, o.truth = e.design(a.geometry, o.stack, a.intervals), a.overlaps(t, a.intervals, false)
	return e.refit(o, a.shared)
}

// refit solves an outcome's design with S or without.
func (e *evaluator) refit(o outcome, shared bool) outcome {
	o.solution, o.w = e.solve(o.design, shared), newTable(len(e.Options.Classes), len(e.theta))
	for k, b := range o.bins {
		for c, share := range o.shares {
			o.w[c][k] = floats.Dot(columnOf(o.truth[k], c, len(b.values)), b.values) / o.divisor(k)
			if e.missing[k] || math.IsNaN(share) {
				o.w[c][k] = math.NaN()
			}
		}
	}
	return o
}

// divisor returns 1 + S in a bin. Noise among a few pairs can take S to −1, which no mask does, so
// the divisor stops at a half.
func (o outcome) divisor(k int) float64 {
	if values := o.bins[k].values; o.shared {
		return max(1+values[len(values)-1], 0.5)
	}
	return 1
}

func (e *evaluator) atSize(size float64) outcome {
	a := e.account
	a.size = size
	return e.evaluate(a)
}

// settle measures S, decides whether to keep it, and finds the best fit with its slope in the size.
func (e *evaluator) settle(fit *Fit, a account, size sizing) {
	e.account = a
	with, narrower, wider := e.evaluate(a), e.atSize(0.8*a.size), e.atSize(1.2*a.size)
	apart := math.Log(1.2 / 0.8)
	var change, sizeDeviations []float64
	if fit.Fitted && size.response != nil {
		sizeDeviations = e.deviations(size.response)
		for k := range with.bins {
			change = append(change, (wider.divisor(k)-narrower.divisor(k))/apart)
		}
	}
	fit.Shared = e.measureShared(with.solution, size.sharedNoise, change, sizeDeviations)
	e.shared = fit.Shared.Applied()
	e.best, narrower, wider = e.refit(with, e.shared), e.refit(narrower, e.shared), e.refit(wider, e.shared)
	e.slope = scaled(1/apart, difference(wider.w, narrower.w))
	if sizeDeviations != nil {
		e.response = size.response
	}
	if e.Slices.Spectra == nil {
		fit.Narrower, fit.Wider = narrower.w, wider.w
	}
	if fit.Shared.low() {
		fit.ByAssumptions = append(fit.ByAssumptions, difference(with.w, e.best.w))
	}
}

func scaled(factor float64, t table) table {
	out := newTable(len(t), len(t[0]))
	for i := range out {
		floats.ScaleTo(out[i], factor, t[i])
	}
	return out
}

// whitenedGradient returns ∂W/∂y for a class in a bin.
func (e *evaluator) whitenedGradient(c, k int) []float64 {
	b := e.best.bins[k]
	mix := columnOf(e.best.truth[k], c, len(b.values))
	if e.shared && !math.IsNaN(e.best.w[c][k]) {
		mix[len(mix)-1] = -e.best.w[c][k]
	}
	floats.Scale(1/e.best.divisor(k), mix)
	return b.gradient(mix)
}

func (e *evaluator) gradients() [][][]float64 {
	all := make([][][]float64, len(e.Options.Classes))
	for c := range all {
		for k := range e.theta {
			g := e.whitenedGradient(c, k)
			if floats.Mul(g, e.whiten); math.IsNaN(e.best.w[c][k]) {
				floats.AddConst(math.NaN(), g)
			}
			all[c] = append(all[c], g)
		}
	}
	return all
}

// shift returns how W changes under another account, with the size fitted again to first order.
func (e *evaluator) shift(a account) Curves {
	other := e.evaluate(a)
	shift := difference(other.w, e.best.w)
	if e.response != nil {
		move := min(max(dot(e.response, difference(other.residual, e.best.residual)), -math.Ln2), math.Ln2)
		for c := range shift {
			floats.AddScaled(shift[c], move, e.slope[c])
		}
	}
	return shift
}

// addSizeErrors carries the error of the size into W. Where the size is not the pairs', and they
// disagree with it, the error is the whole difference.
func (e *evaluator) addSizeErrors(fit *Fit, size sizing) {
	// unchecked is the factor by which stated errors are often too small.
	const unchecked = 1.5
	low, high := size.Low, size.High
	switch sigma := math.Log(high/low) / 2; {
	case fit.Fitted:
	case !size.Measured && e.Slices.Spectra == nil:
		low, high = e.size, unchecked*e.size
	case size.Measured && math.Abs(math.Log(size.Best/e.size)) > significant*sigma:
		low, high = size.Best, size.Best
	default:
		return
	}
	furthest := high
	if math.Abs(math.Log(low/e.size)) > math.Abs(math.Log(high/e.size))+1e-9 {
		furthest = low
	}
	shift := scaled(math.Log(furthest/e.size), e.slope)
	if math.Abs(math.Log(furthest/e.size)) > math.Log(1.25) {
		shift = difference(e.atSize(furthest).w, e.best.w)
	}
	if e.response != nil {
		e.addCorrelation(shift)
	}
	fit.BySize = append(fit.BySize, shift)
}

// addCorrelation widens the shift by the size for its covariance with the sky's error: the same
// pairs raise both the size and W.
func (e *evaluator) addCorrelation(shift Curves) {
	size := e.deviations(e.response)
	for c, row := range shift {
		for k := range row {
			covariance := e.slope[c][k] * floats.Dot(size, e.binDeviations(k, e.whitenedGradient(c, k)))
			row[k] = math.Copysign(math.Sqrt(row[k]*row[k]+2*max(covariance, 0)), row[k])
		}
	}
}

// addModelErrors tries the assumptions that the data cannot settle.
func (e *evaluator) addModelErrors(fit *Fit, size sizing) {
	// shallow is a cutoff in Mpc/h for structure that is far less deep than the real.
	const shallow = depth.Real / 3
	a := e.account
	a.r = depth.Matrices(a.shells, e.theta, shallow)
	fit.ByAssumptions = append(fit.ByAssumptions, e.shift(a))
	if e.Model.draws != nil {
		return
	}
	a = e.account
	a.prior.Rounds = fewRounds
	fit.ByAssumptions = append(fit.ByAssumptions, e.shift(a))
	if a = e.account; size.rival != nil {
		if a.prior = size.rival.prior; fit.Fitted {
			a.size = size.rival.size
		}
		// Where the truth is this account or its rival, with even odds, the error is √½ of their difference.
		fit.ByAssumptions = append(fit.ByAssumptions, scaled(math.Sqrt(0.5), difference(e.evaluate(a).w, e.best.w)))
	}
}

// addCalibration is a jackknife over groups of the spectra, where only a sample has them.
func (e *evaluator) addCalibration(fit *Fit) {
	const groups = 20
	if e.Slices.Spectra == nil || e.Slices.Unmeasured == 0 {
		return
	}
	mean := newTable(len(e.Options.Classes), len(e.theta))
	for group := range groups {
		a := e.account
		a.draws = a.draws.Without(group, groups)
		fit.Calibration = append(fit.Calibration, e.evaluate(a).w)
		for c := range mean {
			floats.AddScaled(mean[c], 1.0/groups, fit.Calibration[group][c])
		}
	}
	for group, w := range fit.Calibration {
		fit.Calibration[group] = scaled(math.Sqrt(e.Slices.Unmeasured*(groups-1)/groups), difference(w, mean))
	}
}

func (e *evaluator) describeClasses(fit *Fit) {
	t, _ := e.trueClasses(e.geometry, e.best.stack, e.Options.Classes)
	fit.True, fit.Shells = t.N, e.shells
	n, _ := e.total(e.best.stack)
	middles, means := make([]float64, len(n)), make([]float64, len(e.shares))
	for x := range middles {
		middles[x] = e.shells.Middle(x)
	}
	for j, own := range e.best.stack.N {
		means[j] = floats.Dot(own, middles)
	}
	fit.Correlation = stat.PopStdDev(means, e.shares) / stat.PopStdDev(middles, n)
	for c, share := range e.best.shares {
		own, all := shellsOf(e.shells, e.Options.Classes[c]), 0.0
		for _, interval := range e.intervals {
			if floats.Sum(interval.within(own).of(n)) > 0 {
				all += floats.Sum(interval.of(n))
			}
		}
		k := e.typicalBin()
		noise := e.amplification(e.best.bins[k].gradient(columnOf(e.best.truth[k], c, len(e.best.bins[k].values))), share)
		fit.Classes = append(fit.Classes, Class{Share: share, Borrowed: max(1-share/all, 0), Noise: noise})
	}
}
