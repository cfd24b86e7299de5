package experiment

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"

	"wtheta/core/analysis"
)

// logClaims prints the figures that docs/validation.md sets beside the paper's claims.
func (e *Experiment) logClaims(t *testing.T) {
	s := e.Summary()
	all := s.Estimates
	least, most := math.MaxInt, 0
	for _, f := range s.Fields {
		least, most = min(least, f.Galaxies), max(most, f.Galaxies)
	}
	t.Logf("%d–%d galaxies; small angles end at %.3g°; covariances at %.2g°", least, most, s.Theta.Edges[smallAngles], s.Theta.Centers[covarianceBin])
	truth := all.Truth.FullCovariance[covarianceBin]
	for i, own := range []Statistics{all.Standard, all.Weighted, all.Decontaminated, all.DecontaminatedWeighted} {
		var autos []string
		for p, pair := range s.Pairs {
			if pair[0] == pair[1] {
				c := e.compare(estimators[i].of, p, smallAngles)
				autos = append(autos, fmt.Sprintf("%.3f ± %.3f", c.ratio, c.ratioError))
			}
		}
		cross := e.compare(estimators[i].of, 1, smallAngles)
		t.Logf("%s at small angles: autos / Truth %q; bias of w_12 %.4f ± %.4f; rms bias %.4f",
			estimators[i].name, autos, cross.bias, cross.biasError, e.totalBias(estimators[i].of))
		t.Logf("%s: trace of the estimator covariance / Truth's full one %.3f, and in the first bin %.3f; full covariance off Truth's by %.2f",
			estimators[i].name, trace(own.EstimatorCovariance[covarianceBin])/trace(truth),
			trace(own.EstimatorCovariance[0])/trace(all.Truth.FullCovariance[0]), distance(own.FullCovariance[covarianceBin], truth))
	}
	smaller := 0
	for k := range thetaBins {
		if trace(all.DecontaminatedWeighted.EstimatorCovariance[k]) < trace(all.Decontaminated.EstimatorCovariance[k]) {
			smaller++
		}
	}
	t.Logf("Decontaminated Weighted has the smaller estimator covariance in %d of %d bins", smaller, thetaBins)
}

func trace(m analysis.Matrix) (sum float64) {
	for i := range m {
		sum += m[i][i]
	}
	return sum
}

// distance returns ‖a − b‖ / ‖b‖, in the Frobenius norm.
func distance(a, b analysis.Matrix) float64 {
	var apart, size float64
	for i := range a {
		apart, size = math.Hypot(apart, floats.Distance(a[i], b[i], 2)), math.Hypot(size, floats.Norm(b[i], 2))
	}
	return apart / size
}
