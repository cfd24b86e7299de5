package table

import (
	"bytes"
	"encoding/binary"
	"math/bits"
)

// line is a line of text without its ending, or several that a quoted cell joins.
type line struct {
	number int // from 1
	text   []byte
}

// lines reads a file line by line. Each is valid until the next is read.
type lines struct {
	window
	line
	passed int  // lines of the file that are behind
	quotes bool // the window holds a double quote
	plain  bool // quotes mean nothing in this file
}

// lookahead is how far past the end of its first line a quoted cell may go on.
const lookahead = 16 << 10

func (f textFile) lines() *lines { return &lines{window: window{src: f.Source, in: f.open()}} }

func (s *lines) next() bool {
	end := indexFrom(s.rest, 0, '\n')
	for !s.done && len(s.rest)-end <= lookahead {
		if !s.fetch() {
			return false
		}
		s.quotes = !s.plain && indexFrom(s.rest, 0, '"') < len(s.rest)
		end = indexFrom(s.rest, 0, '\n')
	}
	if len(s.rest) == 0 {
		return false
	}
	s.passed++
	s.number = s.passed
	if s.quotes && s.rest[0] != '#' && s.rest[0] != '\\' {
		if joined := recordEnd(s.rest[:min(len(s.rest), end+lookahead)], end); joined > end {
			s.passed += bytes.Count(s.rest[end:joined], []byte("\n"))
			end = joined
		}
	}
	text := s.rest[:end]
	s.rest = s.rest[min(end+1, len(s.rest)):]
	for len(text) > 0 && text[len(text)-1] == '\r' {
		text = text[:len(text)-1]
	}
	if len(text) > 0 && text[0] == 0xef { // files that were joined keep their byte-order marks
		text = bytes.TrimPrefix(text, []byte("\ufeff"))
	}
	s.text = text
	return true
}

// recordEnd returns the end of the record whose first line ends at end. It is later only where a
// cell's quotes open and close at separators, so that a stray quote cannot swallow rows.
func recordEnd(b []byte, end int) int {
	for i := indexFrom(b[:end], 0, '"'); i+1 < end; i = indexFrom(b[:end], i+1, '"') {
		if i > 0 && !isBoundary(b[i-1]) {
			continue
		}
		last := closingQuote(b, i)
		if last < 0 || last+1 < len(b) && !isBoundary(b[last+1]) {
			return end
		}
		if last > end {
			if isBoundary(b[i+1]) {
				return end
			}
			end = indexFrom(b, last, '\n')
		}
		i = last
	}
	return end
}

func isBoundary(c byte) bool { return c <= ' ' || c == ',' || c == ';' || c == '|' }

// closingQuote returns the place of the quote that matches b[open], or −1. A doubled quote is text.
func closingQuote(b []byte, open int) int {
	for i := indexFrom(b, open+1, b[open]); i < len(b); i = indexFrom(b, i+2, b[open]) {
		if i+1 == len(b) || b[i+1] != b[open] {
			return i
		}
	}
	return -1
}

// indexFrom returns the place of the first c at or after i, or len(b). It looks at eight bytes at a
// time, which in WebAssembly is faster than bytes.IndexByte.
func indexFrom(b []byte, i int, c byte) int {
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

// sample is the top of a table, from which its layout is decided.
type sample []line

const (
	sampleRows  = 300
	sampleLines = 50_000
	sampleBytes = 4 << 20
)

// sampler collects a sample, without the blank lines.
type sampler struct {
	sample      sample
	rows, bytes int
}

// add keeps a copy of a line, and says whether there was room for it.
func (s *sampler) add(l line) bool {
	if s.rows >= sampleRows || len(s.sample) >= sampleLines || s.bytes > sampleBytes && s.rows > 4 {
		return false
	}
	if len(trim(l.text)) > 0 {
		s.sample = append(s.sample, line{l.number, bytes.Clone(l.text)})
		s.bytes += len(l.text)
		if isRow(l.text) && l.text[0] != '\\' {
			s.rows++
		}
	}
	return true
}

func (f textFile) sample() (sample, error) {
	var top sampler
	s := f.lines()
	for s.next() {
		if !top.add(s.line) {
			break
		}
	}
	return top.sample, s.err
}

// rows returns the lines that may be rows, from a line number on.
func (s sample) rows(from int) sample {
	var rows sample
	for _, l := range s {
		if l.number >= from && isRow(l.text) {
			rows = append(rows, l)
		}
	}
	return rows
}

// isRow says whether a line has content: it is no comment, no ruler, not blank, not mere
// separators, no Markdown fence, and not a database's closing "(12 rows)".
func isRow(text []byte) bool {
	text = trim(text)
	if len(text) == 0 || isComment(text) || bytes.HasPrefix(text, []byte("```")) {
		return false
	}
	if text[0] == '(' && isDigit(text[min(1, len(text)-1)]) {
		if rest := string(bytes.TrimLeft(text[1:], "0123456789")); rest == " rows)" || rest == " row)" {
			return false
		}
	}
	for _, c := range text {
		if !isBoundary(c) && c != '-' && c != '=' && c != '+' && c != ':' && c != '_' && c != '~' {
			return true
		}
	}
	// A row of dashes that stand for nulls is still a row.
	return bytes.ContainsAny(text, "-") && !isRuler(text)
}

// isRuler says whether a line only underlines or frames the table.
func isRuler(text []byte) bool {
	return len(bytes.Trim(text, "-=+:_~|,; \t")) == 0 &&
		(bytes.Contains(text, []byte("---")) || bytes.Contains(text, []byte("==")) || bytes.Contains(text, []byte("-|")) ||
			bytes.Contains(text, []byte("-+")) || bytes.Contains(text, []byte(":-")) || bytes.Contains(text, []byte("-:")))
}

// isComment knows a spreadsheet's errors, such as #N/A and #DIV/0!, from comments.
func isComment(text []byte) bool {
	text = trim(text)
	if len(text) == 0 || text[0] != '#' {
		return false
	}
	end := 1
	for end < len(text) && !isBoundary(text[end]) {
		end++
	}
	switch string(text[:end]) {
	case "#N/A", "#NV", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#NULL!":
		return false
	}
	return true
}

// trim removes blanks, control characters and no-break spaces from both ends.
func trim(b []byte) []byte {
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
