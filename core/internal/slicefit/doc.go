// Package slicefit makes Resolved from the correlations of a catalogue's slices of point redshift.
//
// With n_j(x) the true redshifts of slice j over thin shells x, t_c(x) those of true class c, and
// R_xy the correlation of two shells (package depth), the model at each angle is
//
//	w_jk = S + Σ_e a_e Σ_xy n_j(x) n_k(y) R_xy (m_e(x) + m_e(y))/2
//	w_cc =     Σ_e a_e Σ_xy t_c(x) t_c(y) R_xy m_e(x) / (1 + S).
//
// m_e is 1 in the interval of redshift e, whose amplitude is a_e. S is the correlation that all
// redshifts share, as holes and uneven depth make. Both follow by least squares under shot noise.
// The size of the redshift errors, on which n_j depends, is the one that leaves the least residual.
//
// [Model.Fit] makes the fit in this order:
//
//	size.go       the errors' size without S; whether S can be measured; the size with S
//	shared.go     whether S differs from 0
//	intervals.go  the intervals that the classes' amplitudes are fitted on
//	fit.go        the classes' correlations, and how other assumptions would shift them
//	misfit.go     what the model leaves over
package slicefit
