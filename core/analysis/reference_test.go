package analysis_test

import (
	"encoding/json"
	"testing"

	"wtheta/core/analysis"
	"wtheta/core/internal/shareddata"
	"wtheta/core/table"
)

func sharedTable(t testing.TB, name string) *table.Table {
	t.Helper()
	opened, err := table.Open(table.Bytes(name, shareddata.Read(t, name)), "")
	if err != nil {
		t.Fatal(err)
	}
	return opened
}

func TestTheThreeBinReferenceComesOut(t *testing.T) {
	const folder = "reference/three-bin/"
	in := analysis.Inputs{Catalog: sharedTable(t, folder+"galaxies.csv"), Randoms: sharedTable(t, folder+"randoms.csv")}
	s := boxed(0.02, 1, 8, "p1", "p2", "p3")
	s.Footprint.Footprint, s.Patches, s.Classes.ZEdges = "", 0, []float64{0.7, 0.8, 0.9, 1}
	s.Catalog.Columns.Weight, s.Catalog.Columns.Patch = "weight", "patch"
	var session analysis.Session
	for _, s.Estimator = range []string{analysis.LandySzalay, analysis.Natural} {
		var want analysis.Result
		if err := json.Unmarshal(shareddata.Read(t, folder+"expected-"+s.Estimator+".json"), &want); err != nil {
			t.Fatal(err)
		}
		got, err := session.Run(in, s)
		if err != nil {
			t.Fatal(err)
		}
		agree(t, "fractions", got.Fractions, want.Fractions, 1e-9)
		agree(t, "D_S", got.Mixing.Standard, want.Mixing.Standard, 1e-9)
		agree(t, "D_W", got.Mixing.Weighted, want.Mixing.Weighted, 1e-9)
		agree(t, "Truth", got.Estimates.Truth.W, want.Estimates.Truth.W, 1e-9)
		for name, e := range fourEstimates(&want) {
			agree(t, name, fourEstimates(got)[name].W, e.W, 1e-9)
			agree(t, name+"'s σ", fourEstimates(got)[name].Sigma, e.Sigma, 1e-9)
			agree(t, name+"'s dd", fourEstimates(got)[name].DD, e.DD, 1e-9)
		}
	}
}
