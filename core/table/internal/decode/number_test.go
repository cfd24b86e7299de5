package decode

import (
	"bytes"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strconv"
	"testing"
)

func TestTheQuickParserAgreesWithStrconvToTheLastBit(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	check := func(text string) bool {
		want, err := strconv.ParseFloat(text, 64)
		got, end := ScanNumber([]byte(text), 0, '.')
		if end == len(text) && (err != nil || math.Float64bits(got) != math.Float64bits(want)) {
			t.Fatalf("%s gave %v, want %v (%v)", text, got, want, err)
		}
		return end == len(text)
	}
	const trials = 100_000
	for range trials {
		x := (2*random.Float64() - 1) * math.Pow10(random.IntN(9)-4)
		check(strconv.FormatFloat(x, 'f', random.IntN(26), 64))
		check(strconv.FormatUint(random.Uint64()>>random.IntN(30), 10) + "e" + strconv.Itoa(random.IntN(60)-30))
		// The hardest cases lie half way between two floats, and beside powers of two.
		half := new(big.Float).SetPrec(60).SetFloat64(x)
		half.Add(half, big.NewFloat((math.Nextafter(x, 1e9)-x)/2))
		check(half.Text('e', 18))
		check(strconv.FormatFloat(math.Ldexp(1+float64(random.IntN(17)-8)*0x1p-53, random.IntN(70)-10), 'e', 16+random.IntN(3), 64))

		position := 360 * random.Float64()
		for _, text := range []string{strconv.FormatFloat(position, 'f', -1, 64), strconv.FormatFloat(position, 'e', 18, 64)} {
			if !check(text) {
				t.Fatalf("%s, a usual form, left the quick path", text)
			}
		}
	}
}

func TestTheCommonestFormIsReadAsStrconvReadsIt(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 3))
	digits := func(n int) string { return fmt.Sprintf("%019d", random.Int64())[19-n:] }
	for range 20 {
		for whole := range 10 {
			for fraction := range 19 {
				text := []string{"", "-"}[random.IntN(2)] + digits(whole) + "." + digits(fraction)
				// Digits after the number's end must not count.
				cell := [UsualLength]byte([]byte(text + []string{",", "\n", "e", " "}[random.IntN(4)] + digits(18) + digits(18)))
				want, _ := strconv.ParseFloat(text, 64)
				switch got, n := ScanUsual(&cell, '.'); {
				case whole == 0 || whole > 7 || whole+fraction > 15:
					if n != -1 {
						t.Fatalf("%q was taken for the commonest form", cell)
					}
				case n != len(text) || math.Float64bits(got) != math.Float64bits(want):
					t.Fatalf("%q gave %v in %d bytes, want %v", cell, got, n, want)
				}
			}
		}
	}
}

func TestHoldsFindsAByteAtEveryPlace(t *testing.T) {
	for at := range 70 {
		text := bytes.Repeat([]byte("!#\xa2\x00"), 18)[:70]
		if text[at] = '"'; !Holds(text, '"') || Holds(text[:at], '"') {
			t.Errorf("at %d", at)
		}
	}
}

func TestSpellingsOfNumbers(t *testing.T) {
	for text, want := range map[string]float64{
		"1.0D-3": 1e-3, "+.5": 0.5, "5.": 5, "−2.5": -2.5, "1E400": math.Inf(1), "-Inf": math.Inf(-1), "007": 7,
		"0.000000000000000000000000000001": 1e-30, "123456789012345678901234567890": 1.2345678901234568e29,
	} {
		if got, ok := ParseNumber([]byte(text), '.'); !ok || got != want {
			t.Errorf("%s gave %v, %v", text, got, ok)
		}
	}
	for _, text := range []string{"1e", "e5", "1.2.3", "0x10", "1_000", "1,5", "1 2", "12:30", "+", "1.5abc", "<0.1"} {
		if got, ok := ParseNumber([]byte(text), '.'); ok {
			t.Errorf("%s gave %v", text, got)
		}
	}
}
