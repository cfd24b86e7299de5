package experiment

import (
	"math"

	"wtheta/core/analysis"
)

// Summary is what the fields so far show. worker/src/experiment.ts describes the same as JSON.
type Summary struct {
	Format  int    `json:"format"`
	Version string `json:"version"`
	// Origin says where the fields come from, for whatever shows them.
	Origin   string  `json:"origin"`
	Settings Options `json:"settings"`
	Paper    Paper   `json:"paper"`

	Fields        []Field       `json:"fields"`
	Theta         analysis.Bins `json:"theta"`
	Pairs         [][2]int      `json:"pairs"`
	CovarianceBin int           `json:"covarianceBin"`
	Estimates     Estimates     `json:"estimates"`
	// Example is the first field's whole result.
	Example *analysis.Result `json:"example"`
}

// Field describes one of the fields.
type Field struct {
	Seed          uint64    `json:"seed"`
	Galaxies      int       `json:"galaxies"`
	Contamination []float64 `json:"contamination"` // 1 − f_aa
	Recommended   *string   `json:"recommended"`
}

// Estimates holds the statistics of each estimator.
type Estimates struct {
	Standard               Statistics `json:"standard"`
	Weighted               Statistics `json:"weighted"`
	Decontaminated         Statistics `json:"decontaminated"`
	DecontaminatedWeighted Statistics `json:"decontaminatedWeighted"`
	Resolved               Statistics `json:"resolved"`
	Truth                  Statistics `json:"truth"`
}

// Statistics describe an estimate over the fields. The means and σ are [pair][bin], and the
// covariances [bin][pair][pair]. All scatter divides by the fields less 1, and is NaN for one field.
type Statistics struct {
	// W is the mean of the estimate, with the scatter of one field.
	W              analysis.Matrix   `json:"w"`
	Sigma          analysis.Matrix   `json:"sigma"`
	FullCovariance []analysis.Matrix `json:"fullCovariance"`
	// Bias is the mean of estimate − Truth, with the scatter of one field, and the mean's standard error.
	Bias                analysis.Matrix   `json:"bias"`
	EstimatorSigma      analysis.Matrix   `json:"estimatorSigma"`
	EstimatorCovariance []analysis.Matrix `json:"estimatorCovariance"`
	BiasError           analysis.Matrix   `json:"biasError"`
}

// Summary needs at least one field.
func (e *Experiment) Summary() *Summary {
	return &Summary{
		Format: analysis.Format, Version: analysis.Version, Settings: e.options, Paper: paper(e.options.Mock.Scenario),
		Origin: "These fields are generated. The paper's came from the MICE simulation.",
		Fields: e.fields, Theta: e.first.Theta, Pairs: e.first.Pairs, CovarianceBin: covarianceBin, Example: e.first,
		Estimates: Estimates{
			Standard:               e.statistics(func(all analysis.Estimates) *analysis.Estimate { return all.Standard }),
			Weighted:               e.statistics(func(all analysis.Estimates) *analysis.Estimate { return all.Weighted }),
			Decontaminated:         e.statistics(func(all analysis.Estimates) *analysis.Estimate { return all.Decontaminated }),
			DecontaminatedWeighted: e.statistics(func(all analysis.Estimates) *analysis.Estimate { return all.DecontaminatedWeighted }),
			Resolved:               e.statistics(func(all analysis.Estimates) *analysis.Estimate { return all.Resolved }),
			Truth:                  e.statistics(func(all analysis.Estimates) *analysis.Estimate { return all.Truth }),
		},
	}
}

func (e *Experiment) statistics(of func(analysis.Estimates) *analysis.Estimate) (s Statistics) {
	pairs, n := len(e.first.Pairs), float64(len(e.estimates))
	var values, residuals []analysis.Matrix
	for _, all := range e.estimates {
		w := of(all).W
		values = append(values, w)
		residuals = append(residuals, matrix(pairs, thetaBins, func(p, k int) float64 { return w[p][k] - all.Truth.W[p][k] }))
	}
	s.W, s.Sigma, s.FullCovariance = scatter(values)
	s.Bias, s.EstimatorSigma, s.EstimatorCovariance = scatter(residuals)
	s.BiasError = matrix(pairs, thetaBins, func(p, k int) float64 { return s.EstimatorSigma[p][k] / math.Sqrt(n) })
	return s
}

func scatter(fields []analysis.Matrix) (mean, sigma analysis.Matrix, covariance []analysis.Matrix) {
	pairs, n := len(fields[0]), float64(len(fields))
	mean = matrix(pairs, thetaBins, func(p, k int) (sum float64) {
		for _, w := range fields {
			sum += w[p][k]
		}
		return sum / n
	})
	for k := range thetaBins {
		covariance = append(covariance, matrix(pairs, pairs, func(p, r int) (sum float64) {
			for _, w := range fields {
				sum += (w[p][k] - mean[p][k]) * (w[r][k] - mean[r][k])
			}
			return sum / (n - 1)
		}))
	}
	return mean, matrix(pairs, thetaBins, func(p, k int) float64 { return math.Sqrt(covariance[k][p][p]) }), covariance
}

func matrix(rows, columns int, value func(row, column int) float64) analysis.Matrix {
	m := make(analysis.Matrix, rows)
	for row := range m {
		m[row] = make([]float64, columns)
		for column := range columns {
			m[row][column] = value(row, column)
		}
	}
	return m
}
