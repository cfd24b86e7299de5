// Package estimate turns pair counts into correlation functions, and undoes their contamination,
// after Awan & Gawiser.
//
// An estimator is a choice of [Channels]: one weight u_i^a for each object i and class a.
// Contamination mixes the true correlations linearly, w_observed = D w_true, with the same
// [Mixing] D at every angle. Decontaminating is solving that for w_true.
package estimate
