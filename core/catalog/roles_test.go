package catalog_test

import (
	"slices"
	"strings"
	"testing"

	"wtheta/core/catalog"
	"wtheta/core/fault"
)

func withHeader(header string) string {
	return header + ";0.5" + strings.Repeat(",0.5", strings.Count(header, ","))
}

func TestRolesAreGuessedFromNamesAndUCDs(t *testing.T) {
	for header, want := range map[string]string{
		"ra_error,dec_error,RA,Dec":                        "RA Dec none none none",
		"_RAJ2000,_DEJ2000,RAJ2000,DEJ2000,e_RAJ2000":      "RAJ2000 DEJ2000 none none none",
		"ALPHA_J2000,DELTA_J2000,ERRA_WORLD":               "ALPHA_J2000 DELTA_J2000 none none none",
		"coord_ra,coord_dec,redshift,redshift_err":         "coord_ra coord_dec redshift redshift_err none",
		"pmra,pmdec,ra,decl":                               "ra decl none none none",
		"TARGET_RA,TARGET_DEC,PLATE_RA,PLATE_DEC,Z,ZERR":   "TARGET_RA TARGET_DEC Z ZERR none",
		"a{pos.eq.ra},b{pos.eq.dec},c{src.redshift.phot}":  "a b c none none",
		"ra,dec,a{POS_EQ_RA_MAIN},b{pos.eq.dec+meta.main}": "a b none none none",
		"ra,dec,z_true,z_phot,z_err,z_alt":                 "ra dec z_phot z_err z_true",
		"ra,dec,zspec,zspec_err,photoz,photoz_err":         "ra dec photoz photoz_err zspec",
		"ra,dec,z,dz":          "ra dec z dz none",
		"ra,dec,z,z_err,zphot": "ra dec zphot none none",
		"ra,dec,g,r,i,z":       "ra dec none none none",
		"ra,dec,x,y,z":         "ra dec none none none",
		"ra,dec,z[mag]":        "ra dec none none none",
		"ra,dec,z_spec":        "ra dec z_spec none z_spec",
		"RA,DEC,REFMAG,REFMAG_ERR,ZRED_UNCORR,ZRED_UNCORR_E,CHI": "RA DEC ZRED_UNCORR ZRED_UNCORR_E none",
	} {
		c := load(t, csv(t, withHeader(header)), options{}).Columns
		if got := strings.Join([]string{c.RA, c.Dec, c.Z, c.ZErr, c.ZTrue}, " "); got != want {
			t.Errorf("%s gives %s, want %s", header, got, want)
		}
	}
}

func TestAnErrorColumnIsNeverTakenForACoordinate(t *testing.T) {
	for _, name := range []string{
		"ra_error", "e_RA", "raErr", "ra_errPlus", "RA_uncertainty", "sigra", "ra_pm", "ra_ivar",
		"ra_error{pos.eq.ra}", "a{stat.error+pos.eq.ra}", "a{pos.eq.ra+stat.error}", "ra_err{pos.eq.ra+meta.main}",
	} {
		_, err := catalog.Load(csv(t, withHeader(name+",dec")), nil, options{})
		wantFault(t, err, fault.MissingColumn, "no column is recognised as RA")
	}
}

func TestATieIsPutToTheUser(t *testing.T) {
	for header, want := range map[string]string{
		"ra,RAJ2000,dec":                "ra and RAJ2000 could each be RA",
		"ra_gal,ra_bcg,dec":             "ra_gal and ra_bcg",
		"alpha,target_ra,dec":           "alpha and target_ra",
		"ra,dec,dec":                    "2 and 3 could each be Dec",
		"ra,dec,z_mean,z_mode":          "z_mean and z_mode could each be the redshift",
		"ra,dec,z,z_err,sigma_z":        "z_err and sigma_z",
		"ra,dec,zphot,z_spec,spectro_z": "z_spec and spectro_z",
	} {
		_, err := catalog.Load(csv(t, withHeader(header)), nil, options{})
		wantFault(t, err, fault.AmbiguousColumn, want)
	}
}

func TestColumnsAreNamedInAnyCaseOrByNumber(t *testing.T) {
	c := load(t, csv(t, "a,B,z,w;100,20,0.5,3"), options{Columns: columns{RA: "1", Dec: "b", Z: "none", Weight: "W"}})
	wantValues(t, "RA, Dec, weight and no z", slices.Concat(c.RA, c.Dec, c.Weight, c.Z), 100, 20, 3)
}

func TestAMagnitudeCalledZIsNotTakenForARedshift(t *testing.T) {
	c := load(t, csv(t, "ra,dec,z,z_err;100,1,21.5,0.1;101,2,22.5,0.1;102,3,-99,0.1"), options{})
	wantWarnings(t, c.Warnings, "not-a-redshift")
	if c.Z != nil || c.ZErr != nil || len(c.RA) != 3 {
		t.Errorf("got %+v, want three rows without redshifts", c)
	}
}

func TestBadOptionsAreRefusedWithTheirCure(t *testing.T) {
	for _, c := range []struct {
		options
		code  fault.Code
		words string
	}{
		{options{Columns: columns{Z: "zphto"}}, fault.MissingColumn, "the nearest names are zphot"},
		{options{Columns: columns{Z: "4"}}, fault.MissingColumn, "from 1 to 3"},
		{options{Columns: columns{Z: "join1:z"}}, fault.MissingColumn, "Join that file too"},
		{options{Columns: columns{RA: "dec"}}, fault.BadOption, "both RA and Dec"},
		{options{Columns: columns{Prob: slices.Repeat([]string{"3"}, 13)}}, fault.OverLimit, "12 classes"},
		{options{Columns: columns{PDF: []string{"ra..zphot"}}}, fault.BadOption, "need 3 redshifts"},
		{options{Columns: columns{PDF: []string{"ra..zphot"}}, PDFGrid: []float64{16, 84}, PDFKind: "quantiles"}, fault.BadOption, "as fractions"},
		{options{PDFKind: "spline"}, fault.BadOption, "Choose grid"},
		{options{DecUnit: "hour"}, fault.BadOption, "Choose deg or rad"},
		{options{Where: "mag<24"}, fault.MissingColumn, `"mag" for the row filter`},
		{options{Where: "ra<0"}, fault.EmptySample, "1 because they do not pass the row filter"},
		{options{Join: []catalog.Join{{ID: "id"}}}, fault.BadOption, "A join has no file"},
	} {
		_, err := catalog.Load(csv(t, "ra,dec,zphot;100,20,0.5"), nil, c.options)
		wantFault(t, err, c.code, c.words)
	}
}

func TestInspectionGivesDegreesAndValidValues(t *testing.T) {
	in, err := catalog.Inspect(csv(t, "ra[h],dec,z,name;10,-5,0.5,a;11,5,-99,b;12,0,0.7,c"), nil, options{})
	if err != nil {
		t.Fatal(err)
	}
	var ranges []float64
	for _, c := range in.Columns {
		ranges = append(ranges, c.Min, c.Max)
	}
	wantValues(t, "ranges", ranges, 150, 180, -5, 5, 0.5, 0.7, nan, nan)
	if in.Roles != (catalog.Roles{RA: "ra", Dec: "dec", Z: "z"}) || in.ZEdges[0] > 0.5 || in.ZEdges[len(in.ZEdges)-1] <= 0.7 {
		t.Errorf("got %+v", in)
	}
}

func TestInspectionLeavesAnAmbiguousRoleOpen(t *testing.T) {
	in, err := catalog.Inspect(csv(t, withHeader("ra,RAJ2000,dec")), nil, options{})
	if err != nil || in.Roles != (catalog.Roles{Dec: "dec"}) {
		t.Fatalf("got %+v, %v", in, err)
	}
	wantWarnings(t, in.Warnings, "ambiguous-column")
}
