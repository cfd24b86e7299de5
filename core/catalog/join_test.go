package catalog_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"wtheta/core/catalog"
	"wtheta/core/fault"
	"wtheta/core/table"
)

func joinBy(j catalog.Join) options { return options{Join: []catalog.Join{j}} }

func TestAJoinByRowOrderDoubtsIdsThatDiffer(t *testing.T) {
	field := csv(t, "id,ra,dec,zphot;1,100,1,0.5;2,101,2,-99;3,102,3,0.7")
	c := load(t, field, options{}, csv(t, "id,zspec;1,0.51;2,0.61;3,0.71"))
	wantValues(t, "true redshifts", c.ZTrue, 0.51, 0.71)
	wantWarnings(t, c.Warnings, "rows-dropped")
	wantWarnings(t, load(t, field, options{}, csv(t, "id,zspec;1,0.51;3,0.71;2,0.61")).Warnings, "ids-differ", "rows-dropped")
}

func TestIdsMatchExactlyToSixtyFourBits(t *testing.T) {
	// Neighbours here are one and the same float64.
	field := csv(t, "id,ra,dec,zphot;9007199254740992,100,1,0.5;9007199254740993,101,2,0.6;18446744073709551615,102,3,0.7;"+
		"18446744073709551614,103,4,0.8;7,104,5,0.9;,105,6,1.0")
	spectra := csv(t, "objid,zspec;18446744073709551614,0.81;9007199254740993,0.61;007.0,0.91;,0.2;5,0.3")
	c := load(t, field, joinBy(catalog.Join{ID: "id=objid"}), spectra)
	wantValues(t, "true redshifts", c.ZTrue, nan, 0.61, nan, 0.81, 0.91, nan)
	if want := (catalog.Matched{File: "field.csv", By: "id", Rows: 5, Matched: 3, Objects: 3}); c.Joins[0] != want {
		t.Errorf("got %v, want %v", c.Joins, want)
	}
}

func TestAJoinThatCannotBeMadeSaysWhy(t *testing.T) {
	for _, c := range []struct {
		joined string
		catalog.Join
		code  fault.Code
		words string
	}{
		{"id,zspec;1,0.5", catalog.Join{}, fault.BadValue, "cannot be joined by row order"},
		{"id,zspec;1,0.5;1,0.6", catalog.Join{ID: "id"}, fault.BadValue, "in both line 2 and line 3"},
		{"id,zspec;8,0.5", catalog.Join{ID: "id"}, fault.EmptySample, "rounded long ids"},
		{"id,zspec;1,0.5", catalog.Join{MatchRadius: 1}, fault.MissingColumn, "RA and Dec are not clear"},
		{"ra,dec;200,1", catalog.Join{MatchRadius: 1}, fault.EmptySample, "widen the match radius"},
		{"id,ra,dec;1,100,1", catalog.Join{ID: "id", MatchRadius: 1}, fault.BadOption, "not both"},
	} {
		_, err := catalog.Load(csv(t, "id,ra,dec;1,100,1;2,101,2"), []*table.Table{csv(t, c.joined)}, joinBy(c.Join))
		wantFault(t, err, c.code, c.words)
	}
}

func TestAJoinByPositionAgreesWithADoubleLoop(t *testing.T) {
	const n, radius, rad = 400, 60, math.Pi / 180
	random := rand.New(rand.NewPCG(5, 6))
	for _, box := range []struct{ ra, width, dec float64 }{{-0.3, 0.6, 20}, {0, 360, 89.5}} {
		var ra, dec [2][]float64
		z := make([]float64, n)
		for row := range n {
			for k := range 2 {
				ra[k], dec[k] = append(ra[k], box.ra+box.width*random.Float64()), append(dec[k], box.dec+random.Float64()/2)
			}
			z[row] = random.Float64()
		}
		want, best := slices.Repeat([]float64{nan}, n), slices.Repeat([]float64{radius}, n)
		matched := 0
		for j := range n {
			nearest, least := 0, math.Inf(1)
			for i := range n {
				a, b := math.Sin((dec[0][i]-dec[1][j])*rad/2), math.Sin((ra[0][i]-ra[1][j])*rad/2)
				if d := 7200 / rad * math.Asin(math.Sqrt(a*a+math.Cos(dec[0][i]*rad)*math.Cos(dec[1][j]*rad)*b*b)); d < least {
					nearest, least = i, d
				}
			}
			if least < radius {
				matched++
			}
			if least < best[nearest] {
				want[nearest], best[nearest] = z[j], least
			}
		}
		c := load(t, table.FromColumns("field", []string{"ra", "dec"}, [][]float64{ra[0], dec[0]}), joinBy(catalog.Join{MatchRadius: radius}),
			table.FromColumns("spectra", []string{"RA", "DEC", "zspec"}, [][]float64{ra[1], dec[1], z}))
		wantValues(t, "true redshifts", c.ZTrue, want...)
		wantWarnings(t, c.Warnings, "rival-matches")
		if objects := len(slices.DeleteFunc(want, math.IsNaN)); c.Joins[0].Matched != matched || c.Joins[0].Objects != objects {
			t.Errorf("got %v, want %d rows matched to %d objects", c.Joins, matched, objects)
		}
	}
}

func TestARowOfWeightZeroTakesNoPartner(t *testing.T) {
	o := joinBy(catalog.Join{MatchRadius: 1})
	o.Columns.Weight = "w"
	c := load(t, csv(t, "ra,dec,w;100,1,0;100,1.0001,1"), o, csv(t, "ra,dec,zspec;100,1,0.5"))
	wantValues(t, "true redshifts", c.ZTrue, 0.5)
}

func TestAPlainZInAJoinedFileIsOfferedAndNotAssumedToBeSpectroscopic(t *testing.T) {
	field, other := csv(t, "ra,dec,z;100,1,0.5"), csv(t, "ra,dec,z;100,1,0.6")
	c := load(t, field, options{}, other)
	wantWarnings(t, c.Warnings, "unused-redshift")
	wantValues(t, "z alone", slices.Concat(c.Z, c.ZTrue), 0.5)
	c = load(t, field, options{Columns: columns{ZTrue: "join1:z"}}, other)
	wantValues(t, "both", slices.Concat(c.Z, c.ZTrue), 0.5, 0.6)
}
