package text

import (
	"bytes"

	"wtheta/core/table/internal/decode"
	"wtheta/core/table/internal/input"
)

// line is a line of text without its ending, or several that a quoted cell joins.
type line struct {
	number int // from 1
	text   []byte
}

// lines reads a file line by line. Each is valid until the next is read.
type lines struct {
	input.Window
	line
	passed int  // lines of the file that are behind
	quotes bool // the window holds a double quote
	plain  bool // quotes mean nothing in this file
	ended  bool // the line has a line ending, as all but a file's last must
}

// lookahead is how far past the end of its first line a quoted cell may go on.
const lookahead = 16 << 10

func linesOf(f input.TextFile) *lines {
	return &lines{Window: input.Window{Src: f.Source, In: f.Open()}}
}

func (s *lines) next() bool {
	end := decode.IndexFrom(s.Rest, 0, '\n')
	for !s.Done && len(s.Rest)-end <= lookahead {
		if !s.Fetch() {
			return false
		}
		s.quotes = !s.plain && decode.Holds(s.Rest, '"')
		end = decode.IndexFrom(s.Rest, 0, '\n')
	}
	if len(s.Rest) == 0 {
		return false
	}
	s.passed++
	s.number = s.passed
	if s.quotes && s.Rest[0] != '#' && s.Rest[0] != '\\' {
		if joined := recordEnd(s.Rest[:min(len(s.Rest), end+lookahead)], end); joined > end {
			s.passed += bytes.Count(s.Rest[end:joined], []byte("\n"))
			end = joined
		}
	}
	text := s.Rest[:end]
	s.ended = end < len(s.Rest) || s.Rest[end-1] == '\r'
	s.Rest = s.Rest[min(end+1, len(s.Rest)):]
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
	for i := decode.IndexFrom(b[:end], 0, '"'); i+1 < end; i = decode.IndexFrom(b[:end], i+1, '"') {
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
			end = decode.IndexFrom(b, last, '\n')
		}
		i = last
	}
	return end
}

func isBoundary(c byte) bool { return c <= ' ' || c == ',' || c == ';' || c == '|' }

// closingQuote returns the place of the quote that matches b[open], or −1. A doubled quote is text.
func closingQuote(b []byte, open int) int {
	for i := decode.IndexFrom(b, open+1, b[open]); i < len(b); i = decode.IndexFrom(b, i+2, b[open]) {
		if i+1 == len(b) || b[i+1] != b[open] {
			return i
		}
	}
	return -1
}

// excerpt is the top of a table, from which its layout is decided.
type excerpt []line

const (
	excerptRows  = 300
	excerptLines = 50_000
	excerptBytes = 512 << 10 // of rows, past which a few are enough
)

// excerpter collects an excerpt, without the blank lines.
type excerpter struct {
	excerpt               excerpt
	rows, bytes, rowBytes int
}

// add keeps a copy of a line, and says whether there was room for it.
func (s *excerpter) add(l line) bool {
	if s.rows >= excerptRows || len(s.excerpt) >= excerptLines || s.rowBytes > excerptBytes && s.rows > 5 || s.bytes > 8*excerptBytes && s.rows > 4 {
		return false
	}
	if len(decode.Trim(l.text)) > 0 {
		s.excerpt = append(s.excerpt, line{l.number, bytes.Clone(l.text)})
		s.bytes += len(l.text)
		if isRow(l.text) && l.text[0] != '\\' {
			s.rows, s.rowBytes = s.rows+1, s.rowBytes+len(l.text)
		}
	}
	return true
}

func excerptOf(f input.TextFile) (excerpt, error) {
	var top excerpter
	s := linesOf(f)
	for s.next() {
		if !top.add(s.line) {
			break
		}
	}
	return top.excerpt, s.Err
}

// rows returns the lines that may be rows, from a line number on.
func (s excerpt) rows(from int) excerpt {
	var rows excerpt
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
	text = decode.Trim(text)
	if len(text) == 0 || isComment(text) || bytes.HasPrefix(text, []byte("```")) {
		return false
	}
	if text[0] == '(' && decode.IsDigit(text[min(1, len(text)-1)]) {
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
	text = decode.Trim(text)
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
