package where_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"wtheta/core/fault"
	"wtheta/core/where"
)

var (
	numbers = map[string][]float64{
		"mag":      {22, 24, 25, math.NaN()},
		"flag":     {0, 1, 0, 0},
		"cc":       {float64(float32(3.1)), 3.5, 3.1, 4},
		"g-r":      {1, -2, 0.5, 0},
		"join1:z":  {0.1, math.NaN(), 0.3, math.NaN()},
		"3":        {5, 6, 7, 8},
		"android":  {1, 0, 0, 0},
		"mag.auto": {1, 2, 3, 4},
		"flux[12]": {1, 2, 3, 4},
	}
	texts = map[string][]string{
		"type": {"STAR", "GALAXY", "", "GALAXY"},
		"id":   {"9007199254740992", "9007199254740993", "9007199254740994", ""},
	}
)

func kept(t *testing.T, text string) []int {
	t.Helper()
	f, err := where.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	for _, operand := range f.Operands {
		operand.Numbers, operand.Strings = numbers[operand.Name], texts[operand.Name]
	}
	var rows []int
	for row := range 4 {
		if f.Keeps(row) {
			rows = append(rows, row)
		}
	}
	return rows
}

func TestAFilterKeepsTheRowsForWhichItIsTrue(t *testing.T) {
	for text, want := range map[string][]int{
		"mag<24 and flag==0":              {0},
		"mag <= 24":                       {0, 1},
		"24 <= mag":                       {1, 2},
		"22 < mag < 25":                   {1},
		"(mag > 22) & (flag = 0)":         {2},
		"mag<23 || flag<>0":               {0, 1},
		"flag==1 OR mag>24 AND flag==0":   {1, 2},
		"not flag==1 and mag>22":          {2},
		"mag - 2*flag - 1 == 21":          {0, 1},
		"mag/2/11 == 1":                   {0},
		"-mag < −2.4e+1":                  {2},
		"abs(`g-r`) >= 1":                 {0, 1},
		"$3 > 6":                          {2, 3},
		"flux[12]<2":                      {0},
		"android == 1":                    {0},
		"mag.auto>.25e1":                  {2, 3},
		"not mag < 24":                    {1, 2},
		"mag != 24":                       {0, 2},
		"mag < 24 or flag == 0":           {0, 2, 3},
		"not (mag < 24 and flag == 1)":    {0, 1, 2, 3},
		"missing(join1:z) or join1:z>0.2": {1, 2, 3},
		"type == 'GALAXY'":                {1, 3},
		`"STAR" != type`:                  {1, 3},
		"type == ''":                      {2},
		"id == 9007199254740993":          {1},
		"cc == 3.1":                       {0, 2},
		"cc >= 3.1 and not 3.1 < cc":      {0, 2},
		"mag > 99":                        nil,
	} {
		if got := kept(t, text); !slices.Equal(got, want) {
			t.Errorf("%s keeps %v, want %v", text, got, want)
		}
	}
}

func TestABadFilterIsRefusedWithItsPlaceAndCause(t *testing.T) {
	for text, want := range map[string]string{
		"mag <":                                "character 6: a column or a number is missing",
		"mag":                                  "where a condition is needed",
		"flag & 4":                             "where a condition is needed",
		"mag<24 flag==0":                       `character 8: "flag" is out of place`,
		"(mag<24":                              "character 1: the bracket is never closed",
		"type == 'STAR":                        "the quote is never closed",
		"type < 'STAR'":                        "by == or !=",
		"(mag<24) + 1 > 0":                     "where a number is needed",
		"sqrt(mag) > 1":                        `no function "sqrt"`,
		"mag < 2x":                             `"2x" is not a number`,
		"mag < 24; flag":                       `";" has no meaning`,
		strings.Repeat("(", 41) + "mag<1":      "more than 40 deep",
		strings.Repeat("not ", 500) + "mag<1":  "more than 40 deep",
		strings.Repeat("-", 3000) + "mag<1":    "more than 40 deep",
		strings.Repeat("mag<1 or ", 500) + "1": "over the limit of 4,000",
	} {
		if _, err := where.Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.30s: got %.200v, want %q", text, err, want)
		}
	}
}

// A condition is written with no more brackets than precedence needs, beside its value in Go.
func TestPrecedenceIsThatOfGo(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		v := rapid.SliceOfN(rapid.IntRange(-4, 4), 7, 7).Draw(t, "values")
		text := fmt.Sprintf("%d - %d * %d - %d < %d or not %d == 0 and %d >= 0", v[0], v[1], v[2], v[3], v[4], v[5], v[6])
		f, err := where.Parse(text)
		if want := v[0]-v[1]*v[2]-v[3] < v[4] || v[5] != 0 && v[6] >= 0; err != nil || f.Keeps(0) != want {
			t.Fatalf("%s: want %v (%v)", text, want, err)
		}
	})
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{
		"mag_i<24 and flag==0", "not (1 < -a*2 <= abs(`b c`)) || $2 <> 1e-3", "missing(join1:z) | t = 'x'", "id != 9007199254740993", "((", "--1≥'",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		keeps := func(text string) (bool, error) {
			filter, err := where.Parse(text)
			if err != nil {
				return false, err
			}
			for _, operand := range filter.Operands {
				operand.Numbers, operand.Strings = []float64{float64(len(operand.Name))}, []string{operand.Name}
			}
			return filter.Keeps(0), nil
		}
		holds, err := keeps(text)
		if err != nil {
			if own := (*fault.Error)(nil); !errors.As(err, &own) {
				t.Fatalf("%v has no code", err)
			}
			return
		}
		if opposite, _ := keeps("not (" + text + ")"); holds && opposite {
			t.Fatalf("%q and its negation both hold", text)
		}
	})
}
