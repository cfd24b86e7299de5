package catalog_test

import (
	"slices"
	"testing"

	"wtheta/core/catalog"
	"wtheta/core/fault"
)

func TestEverySpellingOfAPositionGivesTheSameDegrees(t *testing.T) {
	const radians = ";3.272492347489368,-0.008726646259971648"
	for text, o := range map[string]options{
		"ra,dec;187.5,-0.5":                         {},
		"ra,dec;-172.5,-0.5":                        {},
		"ra[rad],dec[radian]" + radians:             {},
		"ra_rad,dec_rad" + radians:                  {},
		"ra,dec" + radians:                          {RAUnit: "rad", DecUnit: "rad"},
		"ra[deg],dec[deg]" + radians:                {RAUnit: "rad", DecUnit: "rad"},
		"ra[hourangle],dec[arcmin];12.5,-30":        {},
		"ra,dec;12.5,-0.5":                          {RAUnit: "hour"},
		"ra,dec;12:30:00,-00:30:00":                 {},
		"ra[h:m:s],dec[d:m:s];12 30 00.0,-00 30 00": {},
		"ra,dec;187d30m00s,-0d30m":                  {},
		"ra,dec;187:30:00,-00:30:00":                {RAUnit: "deg"},
		"a,b,c,d;12,30,-00,30":                      {Columns: columns{RA: "a..b", Dec: "c..d"}},
	} {
		t.Run(text, func(t *testing.T) {
			c := load(t, csv(t, text), o)
			wantValues(t, "RA and Dec", slices.Concat(c.RA, c.Dec), 187.5, -0.5)
			wantWarnings(t, c.Warnings)
		})
	}
}

func TestRadiansForOneCoordinateApplyToTheOther(t *testing.T) {
	c := load(t, csv(t, "ra,dec;3,0.5"), options{RAUnit: "rad"})
	wantValues(t, "RA and Dec", slices.Concat(c.RA, c.Dec), 171.88733853924697, 28.64788975654116)
	wantWarnings(t, c.Warnings, "assumed-radians")
}

func TestAUnitIsNotRememberedFromTheLoadBefore(t *testing.T) {
	field := csv(t, "ra,dec;2,1")
	for _, c := range []struct {
		options
		ra, dec float64
	}{{options{RAUnit: "rad", DecUnit: "rad"}, 114.59155902616465, 57.29577951308232}, {options{}, 2, 1}, {options{RAUnit: "hour"}, 30, 1}, {options{}, 2, 1}} {
		got := load(t, field, c.options)
		wantValues(t, "RA and Dec", slices.Concat(got.RA, got.Dec), c.ra, c.dec)
	}
}

func TestDegreesThatLookLikeAnotherUnitGetAWarning(t *testing.T) {
	for text, codes := range map[string][]string{
		"ra,dec;0.1,-1.2;6.2,0.4":       {"maybe-radians"},
		"ra,dec;-3.1,-1.2;3.1,0.4":      {"maybe-radians"},
		"ra,dec;9.96,1.6;10.06,2.8":     {"maybe-hours"},
		"ra,dec;0.1,-1.2;23.9,1.2":      {"maybe-hours"},
		"ra,dec;359,-1;1,1":             nil,
		"ra,dec;10,-5;20,5":             nil,
		"ra[deg],dec[deg];0.1,-1;6,0.4": nil,
	} {
		wantWarnings(t, load(t, csv(t, text), options{}).Warnings, codes...)
	}
}

func TestAPositionOffTheSkyIsRefusedWithItsLine(t *testing.T) {
	for text, words := range map[string]string{
		"ra,dec;2,30;2,148.2":                  "field.csv, line 3: Dec is 148.2, outside −90…90. Are the RA and Dec columns swapped?",
		"ra,dec;400,30":                        "line 2: RA is 400",
		"ra[rad],dec[rad];150,2":               "Is its unit right?",
		"ra,dec;187:30:00,10:00:00":            "If it is in degrees",
		"ra,dec;12:30:00,1:00:00;12:71:00,1:0": `line 3: RA is "12:71:00"`,
		"ra[pix],dec;1,2":                      "not a known unit of angle",
	} {
		_, err := catalog.Load(csv(t, text), nil, options{})
		wantFault(t, err, fault.BadValue, words)
	}
}

func TestRandomsHaveTheirOwnUnitsWeightsAndPatches(t *testing.T) {
	o := options{Columns: columns{RA: "x", Weight: "w", Patch: "field"}, RAUnit: "hour", Where: "mag<24"}
	c, err := catalog.LoadRandoms(csv(t, "RA[deg],DEC,z,W,field;100,1,-99,2,10;101,2,-99,0,3;102,3,0.5,4,9.0"), o)
	if err != nil {
		t.Fatal(err)
	}
	wantValues(t, "RA and weights", slices.Concat(c.RA, c.Weight), 100, 102, 2, 4)
	if !slices.Equal(c.Patch.Names, []string{"9", "10"}) || !slices.Equal(c.Patch.Index, []int32{1, 0}) {
		t.Errorf("the patches are %v", c.Patch)
	}
	if c, err = catalog.LoadRandoms(csv(t, "x,dec,field;10,1,a"), o); err != nil || c.RA[0] != 150 || c.Weight != nil {
		t.Errorf("got %+v, %v; want RA 150 and no weights", c, err)
	}
	_, err = catalog.LoadRandoms(csv(t, "ra,dec;10,1"), o)
	wantFault(t, err, fault.MissingColumn, "the patch, which the randoms need")
}
