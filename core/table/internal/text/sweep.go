package text

import (
	"encoding/binary"
	"math/bits"

	"wtheta/core/table/internal/decode"
	"wtheta/core/table/internal/input"
)

// This file holds the tuned loops for the usual rows of text. They stop at anything else, such as a
// quote, a null or a wrong width, and leave that line to the plain code.

// startsNumeric says whether a digit follows any blanks and sign at b[i]. Such a line is no comment or ruler.
func startsNumeric(b []byte, i int) bool {
	for i < len(b) && (b[i] == ' ' || b[i] == '-') {
		i++
	}
	return i < len(b) && decode.IsDigit(b[i])
}

// skipNumeric passes the fetched lines that start with a number, and counts them.
func (s *lines) skipNumeric() int {
	rest, at, count := s.Rest, 0, 0
	for startsNumeric(rest, at) {
		end := decode.IndexFrom(rest, at, '\n')
		if end == len(rest) {
			break
		}
		at, count = end+1, count+1
	}
	s.Rest, s.passed = rest[at:], s.passed+count
	return count
}

// target is where the numbers of one cell go: out[row × stride].
type target struct {
	out    []float64
	stride int
}

// targets returns one for each cell of a row, or nil if the columns cannot be swept.
func (t *textTable) targets(columns []int, out [][]float64) []target {
	if t.rows == 0 || t.separator == 0 || t.separator == t.point || t.angles > 0 {
		return nil
	}
	targets := make([]target, t.width)
	for i, index := range columns {
		c := &t.columns[index]
		if c.null != "" || c.list {
			return nil
		}
		for k := range c.Width {
			targets[c.cell+k] = target{out[i][k:], c.Width}
		}
	}
	return targets
}

// sweep splits fetched lines and reads their numbers in one go, as the rows from row up to last.
// It returns the first row that it did not read.
func (t *textTable) sweep(s *lines, row, last int, targets []target) int {
	text, separator, point := s.Rest, t.separator, t.point
	first, done, usual := row, 0, true
rows:
	for i := 0; row < last; row++ {
		if usual {
			from := row
			if i, row = sweepUsual(text, i, row, last, targets, separator, point); row == last {
				done = i
				break
			}
			done, usual = i, row > from || row < first+3
		}
		for k := range targets {
			for i < len(text) && (text[i] == ' ' || text[i] == '\t' && separator == ' ') {
				i++
			}
			if to := &targets[k]; to.out != nil {
				if to.out[row*to.stride], i = decode.ScanNumber(text, i, point); i < 0 {
					break rows
				}
			} else if i = skipCell(text, i, separator); i < 0 {
				break rows
			}
			end := separator
			if k == len(targets)-1 {
				end = '\n'
			}
			for i < len(text) && text[i] != end && (text[i] == ' ' || text[i] == '\r' && end == '\n') {
				i++
			}
			if i == len(text) || text[i] != end && (end != ' ' || text[i] != '\t') {
				break rows
			}
			i++
		}
		done = i
	}
	s.Rest, s.passed = text[done:], s.passed+row-first
	return row
}

// sweepUsual is sweep from text[i], for rows whose numbers all have the commonest form, without padding.
// It returns where it stopped, in the text and in rows.
func sweepUsual(text []byte, i, row, last int, targets []target, separator, point byte) (_, _ int) {
	for at, k := i, 0; row < last && at+decode.UsualLength <= len(text); {
		cell, to, n := (*[decode.UsualLength]byte)(text[at:]), &targets[k], 0
		if to.out != nil {
			to.out[row*to.stride], n = decode.ScanUsual(cell, point)
		} else {
			n = skipCell(cell[:decode.UsualLength-1], 0, separator)
		}
		at += n + 1
		switch k++; {
		case n <= 0:
			return i, row
		case k < len(targets) && cell[n] == separator:
		case k == len(targets) && cell[n] == '\n':
			i, row, k = at, row+1, 0
		default:
			return i, row
		}
	}
	return i, row
}

// skipCell returns the end of a plain cell that starts at i, or −1.
func skipCell(text []byte, i int, separator byte) int {
	// A quote, a remark, a control character or a byte-order mark
	if i == len(text) || text[i] != separator && text[i] <= '\'' || text[i] == 0xef {
		return -1
	}
	const ones = 0x0101010101010101
	pattern, below := ones*uint64(separator), uint64(ones*' ')
	for ; i+8 <= len(text); i += 8 {
		v := binary.LittleEndian.Uint64(text[i:])
		other := v ^ pattern
		if ends := ((other-ones)&^other | (v-below)&^v) & (ones << 7); ends != 0 {
			return i + bits.TrailingZeros64(ends)>>3
		}
	}
	for i < len(text) && text[i] != separator && text[i] >= ' ' {
		i++
	}
	return i
}

// Swept is a table that is counted and read by sweeps.
type Swept interface {
	input.Values
	// Unswept counts and reads one line at a time. It is the plain version that the sweeps are tested
	// against: it does what Numbers does, and returns the number of each row's line.
	Unswept(columns []int, out [][]float64) (lines []int, err error)
}

var _ Swept = (*textTable)(nil)

func (t *textTable) Unswept(columns []int, out [][]float64) (lines []int, err error) {
	for s := t.scan(); t.nextRow(s, nil); {
		lines = append(lines, s.number)
	}
	return lines, t.readNumbers(columns, out, nil)
}
