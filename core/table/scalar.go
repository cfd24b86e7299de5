package table

import (
	"bytes"
	"encoding/binary"
	"math"
	"strconv"
)

// scalar describes a big-endian value, as FITS and VOTable store them: it stands for
// zero + scale × stored, unless the stored integer is null.
type scalar struct {
	code        byte // FITS's letter: L logical, X bit, B, I, J, K integers, E, D floats, A text
	scale, zero float64
	null        int64
	hasNull     bool
}

// bytes returns the room that n values take.
func (s scalar) bytes(n int) int {
	switch s.code {
	case 'X':
		return (n + 7) / 8
	case 'I':
		return 2 * n
	case 'J', 'E':
		return 4 * n
	case 'K', 'D':
		return 8 * n
	}
	return n
}

func (s scalar) isInteger() bool {
	return s.code == 'B' || s.code == 'I' || s.code == 'J' || s.code == 'K'
}

// isUnsigned64 recognises FITS's way to store a uint64, which float arithmetic would spoil.
func (s scalar) isUnsigned64() bool { return s.code == 'K' && s.scale == 1 && s.zero == 1<<63 }

func (s scalar) integer(b []byte) int64 {
	switch s.code {
	case 'B':
		return int64(b[0])
	case 'I':
		return int64(int16(binary.BigEndian.Uint16(b)))
	case 'J':
		return int64(int32(binary.BigEndian.Uint32(b)))
	}
	return int64(binary.BigEndian.Uint64(b))
}

// decode fills out with the values that start every stride bytes of b. Bits are always adjacent.
func (s scalar) decode(out []float64, b []byte, stride int) {
	switch s.code {
	case 'D':
		for i := range out {
			out[i] = math.Float64frombits(binary.BigEndian.Uint64(b[i*stride:]))
		}
	case 'E':
		for i := range out {
			out[i] = float64(math.Float32frombits(binary.BigEndian.Uint32(b[i*stride:])))
		}
	case 'X':
		for i := range out {
			out[i] = float64(b[i/8] >> (7 - i%8) & 1)
		}
	case 'L':
		for i := range out {
			switch b[i*stride] {
			case 'T', 't', '1':
				out[i] = 1
			case 'F', 'f', '0':
				out[i] = 0
			default:
				out[i] = math.NaN()
			}
		}
	default:
		unsigned := s.isUnsigned64()
		for i := range out {
			switch n := s.integer(b[i*stride:]); {
			case s.hasNull && n == s.null:
				out[i] = math.NaN()
			case unsigned:
				out[i] = float64(uint64(n) + 1<<63)
			default:
				out[i] = float64(n)
			}
		}
		if unsigned {
			return
		}
	}
	if s.scale != 1 || s.zero != 0 {
		for i, x := range out {
			out[i] = s.zero + s.scale*x
		}
	}
}

// text writes the value that b holds, with integers exact.
func (s scalar) text(b []byte) string {
	switch {
	case s.code == 'A':
		return toText(trimPadding(b))
	case len(b) == 0:
		return ""
	case s.isInteger() && s.hasNull && s.integer(b) == s.null:
		return ""
	case s.isUnsigned64():
		return strconv.FormatUint(uint64(s.integer(b))+1<<63, 10)
	case s.isInteger() && s.scale == 1 && s.zero == math.Trunc(s.zero) && math.Abs(s.zero) < 1<<62:
		return strconv.FormatInt(s.integer(b)+int64(s.zero), 10)
	}
	var x [1]float64
	s.decode(x[:], b, 0)
	if s.code == 'E' && s.scale == 1 && s.zero == 0 {
		return formatNumber(x[0], 32)
	}
	return formatNumber(x[0], 64)
}

// trimPadding returns a stored string up to its first NUL, without blanks at either end.
func trimPadding(b []byte) []byte {
	if end := bytes.IndexByte(b, 0); end >= 0 {
		b = b[:end]
	}
	return bytes.TrimSpace(b)
}
