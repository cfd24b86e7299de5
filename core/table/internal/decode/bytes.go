package decode

import (
	"encoding/binary"
	"math/bits"
	"strings"
)

// IndexFrom returns the place of the first c at or after i, or len(b). It looks at eight bytes at a
// time, which in WebAssembly is faster than bytes.IndexByte.
func IndexFrom(b []byte, i int, c byte) int {
	const ones = 0x0101010101010101
	for pattern := ones * uint64(c); i+8 <= len(b); i += 8 {
		v := binary.LittleEndian.Uint64(b[i:]) ^ pattern
		if zeros := (v - ones) &^ v & (ones << 7); zeros != 0 {
			return i + bits.TrailingZeros64(zeros)>>3
		}
	}
	for ; i < len(b); i++ {
		if b[i] == c {
			return i
		}
	}
	return len(b)
}

// Holds reports whether b has a c. It is for long texts that mostly have none.
func Holds(b []byte, c byte) bool {
	const ones = 0x0101010101010101
	pattern, zeros := ones*uint64(c), uint64(0)
	for ; len(b) >= 32; b = b[32:] {
		s, t := binary.LittleEndian.Uint64(b)^pattern, binary.LittleEndian.Uint64(b[8:])^pattern
		u, v := binary.LittleEndian.Uint64(b[16:])^pattern, binary.LittleEndian.Uint64(b[24:])^pattern
		zeros |= (s-ones)&^s | (t-ones)&^t | (u-ones)&^u | (v-ones)&^v
	}
	return zeros&(ones<<7) != 0 || IndexFrom(b, 0, c) < len(b)
}

// Trim removes blanks, control characters and no-break spaces from both ends.
func Trim(b []byte) []byte {
	for len(b) > 0 {
		switch n := len(b); {
		case b[0] <= ' ':
			b = b[1:]
		case b[n-1] <= ' ':
			b = b[:n-1]
		case n > 1 && b[0] == 0xc2 && b[1] == 0xa0:
			b = b[2:]
		case n > 1 && b[n-2] == 0xc2 && b[n-1] == 0xa0:
			b = b[:n-2]
		default:
			return b
		}
	}
	return b
}

// IsOneOf says whether text is, in any letter case, among words.
func IsOneOf(text, words string) bool {
	for word := range strings.SplitSeq(words, " ") {
		if strings.EqualFold(text, word) {
			return true
		}
	}
	return false
}
