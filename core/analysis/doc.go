// Package analysis takes tables to a result:
//
//	tables → catalogue → field (footprint, randoms, patches) → sample (classes, channels) → counts → result
//
// [Run] does it all in one call:
//
//	result, err := analysis.Run(analysis.Inputs{Catalog: t}, analysis.Settings{
//		Classes: classes.Options{ZEdges: []float64{0.7, 0.8, 0.9}},
//	})
//
// A [Session] does the same in steps, so that the counting can be spread over workers, and it
// remembers each stage, so that a change of settings repeats only what depends on them.
package analysis
