package catalog

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestAnglesAreReadInEveryCommonSpelling(t *testing.T) {
	for text, want := range map[string]struct {
		value float64
		form  angleForm
	}{
		"187.5":         {187.5, decimal},
		" -1.5e1 ":      {-15, decimal},
		"12:30:36":      {12.51, sexagesimal},
		"+12 30 36.0":   {12.51, sexagesimal},
		"12 30.6":       {12.51, sexagesimal},
		"-00:30:00":     {-0.5, sexagesimal},
		"− 0 30":        {-0.5, sexagesimal},
		"11:59:60.00":   {12, sexagesimal},
		"12h30m36s":     {12.51, inHours},
		"12h 30m 36.0s": {12.51, inHours},
		"12.5h":         {12.5, inHours},
		"-12d30m36s":    {-12.51, inDegrees},
		"12°30′36″":     {12.51, inDegrees},
		`12° 30' 36"`:   {12.51, inDegrees},
	} {
		if value, form := parseAngle(text); !(math.Abs(value-want.value) < 1e-13) || form != want.form {
			t.Errorf("%q is %v in form %d, want %v", text, value, form, want)
		}
	}
}

func TestWhatIsNoAngleIsNotReadAsOne(t *testing.T) {
	for _, text := range []string{"12:61:00", "12:30:75", "12:30:", "12.5:30", "1:2:3:4", "12:-30", "--5", "+-5", "M31", "0x10", "inf", "12m", "12,5", "1e999"} {
		if value, form := parseAngle(text); form != notAnAngle {
			t.Errorf("%q was read as %v", text, value)
		}
	}
}

func TestAWrittenAngleReadsBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		mas := rapid.IntRange(-90*3600_000, 90*3600_000).Draw(t, "mas")
		layout := rapid.SampledFrom([]string{"%s%02d:%02d:%06.3f", "%s%d %d %.3f", "%s%dd%dm%.3fs"}).Draw(t, "layout")
		sign, size := "+", mas
		if mas < 0 {
			sign, size = "-", -mas
		}
		text := fmt.Sprintf(layout, sign, size/3600_000, size/60_000%60, float64(size%60_000)/1000)
		if value, _ := parseAngle(text); !(math.Abs(value-float64(mas)/3600_000) < 1e-13) {
			t.Fatalf("%q is read as %v", text, value)
		}
	})
}

func FuzzParseAngle(f *testing.F) {
	for _, seed := range []string{"12:30:36.5", "-00 30", "12h30m36s", "−12°30′36″", "1e3", "nan", "1:2:3:4"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		text = strings.TrimSpace(text)
		value, form := parseAngle(text)
		if none := form == notAnAngle || isBlank(text); none != math.IsNaN(value) || math.IsInf(value, 0) {
			t.Fatalf("%q is %v in form %d", text, value, form)
		}
		if !math.IsNaN(value) && '0' <= text[0] && text[0] <= '9' {
			if opposite, same := parseAngle("-" + text); opposite != -value || same != form || value < 0 {
				t.Fatalf("%q is %v, but with a minus sign it is %v", text, value, opposite)
			}
		}
	})
}
