// Package decode turns the bytes of one cell, written as text or in binary, into a number or a string.
package decode

import (
	"bytes"
	"encoding/binary"
	"errors"
	"iter"
	"math"
	"math/bits"
	"strconv"
	"unicode/utf8"
)

const maxPower = 25

var (
	powersOfTen = [maxPower + 1]float64{1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12,
		1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22, 1e23, 1e24, 1e25}
	powersOfFive = func() (p [maxPower + 1]uint64) {
		p[0] = 1
		for i := 1; i < len(p); i++ {
			p[i] = 5 * p[i-1]
		}
		return p
	}()
)

// ScanNumber reads the decimal number that starts at b[i], and returns it, correctly rounded, with
// the index after it. It gives up, returning −1, on all but the usual forms: at most 19 significant
// digits, scaled by 10^−25 to 10^22. strconv does the rest, several times more slowly.
func ScanNumber(b []byte, i int, point byte) (float64, int) {
	negative := false
	if i < len(b) && (b[i] == '-' || b[i] == '+') {
		negative = b[i] == '-'
		i++
	}
	var w uint64 // the digits; the value is w / 10^q
	start, q := i, 0
	for ; i < len(b) && b[i]-'0' <= 9; i++ {
		w = w*10 + uint64(b[i]-'0')
	}
	digits := i - start
	if i < len(b) && b[i] == point {
		i++
		fraction := i
		for n := 8; n == 8 && i+8 <= len(b); i += n {
			var value uint64
			value, n = eightDigits(binary.LittleEndian.Uint64(b[i:]))
			w = w*powersOfFive[n]<<(uint(n)&63) + value
		}
		for ; i < len(b) && b[i]-'0' <= 9; i++ {
			w = w*10 + uint64(b[i]-'0')
		}
		q = i - fraction
		digits += q
	}
	if digits == 0 {
		return 0, -1
	}
	for ; digits > 19; start++ { // w has overflowed, unless the excess is leading zeros
		if b[start] == '0' {
			digits--
		} else if b[start] != point {
			return 0, -1
		}
	}
	if i < len(b) && (b[i]|0x20 == 'e' || b[i]|0x20 == 'd') {
		i++
		sign, exponent := 1, 0
		if i < len(b) && (b[i] == '-' || b[i] == '+') {
			sign = ',' - int(b[i]) // the comma lies between the two signs
			i++
		}
		for start = i; i < len(b) && b[i]-'0' <= 9; i++ {
			exponent = exponent*10 + int(b[i]-'0')
		}
		if i == start || i-start > 4 {
			return 0, -1
		}
		q -= sign * exponent
	}

	var x float64
	switch {
	case w < 1<<53 && q >= 0 && q <= 22: // both operands are exact, so there is one rounding
		x = float64(int64(w)) / powersOfTen[q]
	case w < 1<<53 && q < 0 && q >= -22:
		x = float64(int64(w)) * powersOfTen[-q]
	case q < 0 || q > maxPower || w == 0:
		return 0, -1
	default:
		// The quotient m·2^e is within 3 of the right m. The remainder r = w·2^s − m·5^q, with
		// s = −e−q, is then below 2^63, so arithmetic modulo 2^64 gives it exactly. As 5^q is odd
		// there are no ties.
		raw := math.Float64bits(float64(w) / powersOfTen[q])
		m, s := raw&(1<<52-1)|1<<52, 1075-int(raw>>52)-q
		if s < 0 || m < 1<<52+4 || m > 1<<53-4 {
			return 0, -1
		}
		five := int64(powersOfFive[q])
		r := int64(w<<uint(s) - m*uint64(five))
		for ; r > five>>1; r -= five {
			raw++
		}
		for ; -r > five>>1; r += five {
			raw--
		}
		x = math.Float64frombits(raw)
	}
	if negative {
		x = -x
	}
	return x, i
}

// UsualLength is the number of bytes that [ScanUsual] may look at.
const UsualLength = 32

// ScanUsual is a quicker [ScanNumber] for the commonest form: up to seven digits, the mark, and more digits,
// fifteen in all at most. It returns the number's length, or −1. An exponent may follow, which it does not read.
func ScanUsual(b *[UsualLength]byte, point byte) (float64, int) {
	sign := 0
	if b[0] == '-' {
		sign = 1
	}
	whole, n := eightDigits(binary.LittleEndian.Uint64(b[sign&1:]))
	at := (sign + n + 1) & 15
	upper, q := eightDigits(binary.LittleEndian.Uint64(b[at:]))
	lower, more := eightDigits(binary.LittleEndian.Uint64(b[at+8:]))
	if q < 8 {
		lower, more = 0, 0
	}
	if n == 0 || n == 8 || b[(at-1)&15] != point || n+q+more > 15 {
		return 0, -1
	}
	w := (whole*wholePowers[q&15]+upper)*wholePowers[more&15] + lower
	// Both operands are exact, so there is one rounding.
	return float64(int64(w)) / powersOfTen[(q+more)&15] * float64(1-2*sign), at + q + more
}

var wholePowers = [16]uint64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8}

// eightDigits returns the value of the digits with which eight bytes start, and their number. It joins
// pairs, then fours, then all.
func eightDigits(v uint64) (value uint64, n int) {
	v -= 0x3030303030303030
	n = bits.TrailingZeros64((v|(v+0x7676767676767676))&0x8080808080808080) >> 3
	half := uint(32-4*n) & 63
	v = v << half << half
	v = (v*10 + v>>8) & 0x00ff00ff00ff00ff
	v = (v*100 + v>>16) & 0x0000ffff0000ffff
	return (v*10000 + v>>32) & 0xffffffff, n
}

// ParseNumber reads a whole trimmed cell, whose decimal mark is point. A null is NaN.
func ParseNumber(cell []byte, point byte) (float64, bool) {
	if x, end := ScanNumber(cell, 0, point); end == len(cell) {
		return x, true
	}
	if IsNull(cell) {
		return math.NaN(), true
	}
	if cell[0] > '9' && cell[0] < utf8.RuneSelf && cell[0]|0x20 != 'i' { // spares words strconv's costly errors
		return 0, false
	}
	if bytes.Count(cell, []byte(".")) > 1 || bytes.Count(cell, []byte(",")) > 1 { // and so a line of several numbers
		return 0, false
	}
	var buffer [48]byte
	plain := buffer[:0]
	for i := 0; i < len(cell); i++ {
		c := cell[i]
		switch {
		case c == point:
			c = '.'
		case c == '.' && IsGrouped(cell, '.'), c == '_', c|0x20 == 'x':
			return 0, false
		case c|0x20 == 'd':
			c = 'e'
		case c == 0xe2 && (bytes.HasPrefix(cell[i:], []byte("−")) || bytes.HasPrefix(cell[i:], []byte("–"))):
			c = '-'
			i += 2
		}
		plain = append(plain, c)
	}
	x, err := strconv.ParseFloat(string(plain), 64)
	return x, err == nil || errors.Is(err, strconv.ErrRange)
}

// IsGrouped says whether a mark may be separating thousands, as in 1,234 or 12.345.678.
func IsGrouped(cell []byte, mark byte) bool {
	cell = bytes.TrimLeft(cell, "+-")
	if len(cell) < 5 || len(cell)%4 == 0 || cell[0] == '0' {
		return false
	}
	for i, c := range cell {
		if atMark := (len(cell)-i)%4 == 0; atMark && c != mark || !atMark && !IsDigit(c) {
			return false
		}
	}
	return true
}

// IsNull says whether a trimmed cell is one of the usual ways to write a missing value.
func IsNull(cell []byte) bool {
	var lower [8]byte
	if len(cell) == 0 || cell[0] == '*' && len(bytes.Trim(cell, "*")) == 0 { // Fortran's overflow
		return true
	}
	if len(cell) > len(lower) {
		return false
	}
	for i, c := range cell {
		if lower[i] = c; c >= 'A' && c <= 'Z' {
			lower[i] |= 0x20
		}
	}
	switch string(lower[:len(cell)]) {
	case "nan", "-nan", "+nan", "null", "(null)", "none", "na", "n/a", "#n/a", "#nv", "<na>", `\n`, "indef", "masked", "missing",
		"-", "--", "---", "–", "—", ".", "...", "…", "?":
		return true
	}
	return false
}

// ParseBoolean reads true as 1 and false as 0.
func ParseBoolean(cell []byte) (float64, bool) {
	if x, ok := ParseNumber(cell, '.'); ok {
		return x, true
	}
	is := func(word string) bool { return bytes.EqualFold(cell, []byte(word)) }
	if is("t") || is("true") {
		return 1, true
	}
	return 0, is("f") || is("false")
}

// ListItems yields what stands between the blanks, commas and brackets of a cell.
func ListItems(cell []byte) iter.Seq[[]byte] {
	return bytes.FieldsFuncSeq(cell, func(r rune) bool { return r <= ' ' || r == ',' || r == '[' || r == ']' })
}

// FormatNumber writes a float of 32 or 64 bits in its shortest form, and integers in full.
func FormatNumber(x float64, bits int) string {
	switch {
	case math.IsNaN(x):
		return ""
	case x == math.Trunc(x) && math.Abs(x) < 1<<63:
		return strconv.FormatInt(int64(x), 10)
	}
	return strconv.FormatFloat(x, 'g', -1, bits)
}

func IsDigit(c byte) bool { return c-'0' <= 9 }

// ToText decodes UTF-8, or else Latin-1.
func ToText(b []byte) string {
	if utf8.Valid(b) {
		return string(b)
	}
	runes := make([]rune, len(b))
	for i, c := range b {
		runes[i] = rune(c)
	}
	return string(runes)
}

func FillNaN(values []float64) {
	nan := math.NaN()
	for i := range values {
		values[i] = nan
	}
}
