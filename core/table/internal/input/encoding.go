package input

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"unicode/utf16"
	"unicode/utf8"

	"wtheta/core/table/internal/decode"
)

// TextFile is a Source of text, which it gives as bytes with ASCII's meanings and lines that end in LF.
type TextFile struct {
	Source
	mark  int64            // the length of the byte-order mark
	order binary.ByteOrder // of UTF-16, or nil
	mac   bool             // lines end in CR alone
	nbsp  bool             // no-break spaces stand for spaces, as in text from a web page
}

// sniffEncoding reads a byte-order mark, or knows UTF-16 by its zeros.
func sniffEncoding(src Source, head []byte) TextFile {
	f := TextFile{Source: src}
	switch {
	case bytes.HasPrefix(head, []byte("\xef\xbb\xbf")):
		f.mark = 3
	case bytes.HasPrefix(head, []byte("\xff\xfe")):
		f.mark, f.order = 2, binary.LittleEndian
	case bytes.HasPrefix(head, []byte("\xfe\xff")):
		f.mark, f.order = 2, binary.BigEndian
	case len(head) >= 4 && head[0] != 0 && head[1] == 0 && head[2] != 0 && head[3] == 0:
		f.order = binary.LittleEndian
	case len(head) >= 4 && head[0] == 0 && head[1] != 0 && head[2] == 0 && head[3] != 0:
		f.order = binary.BigEndian
	}
	return f
}

// DecodeHead returns the text in a file's first bytes.
func DecodeHead(head []byte) []byte {
	text, _ := io.ReadAll(sniffEncoding(Source{"", int64(len(head)), bytes.NewReader(head)}, head).Open()) // memory cannot fail
	return text
}

// NewTextFile finds a file's encoding and line ends from its first bytes.
func NewTextFile(src Source) (TextFile, error) {
	head := make([]byte, min(src.Size, 16*HeadBytes))
	if err := src.Read(head, 0); err != nil {
		return TextFile{}, err
	}
	f := sniffEncoding(src, head)
	head = DecodeHead(head)
	if decode.Holds(head, '\r') {
		feeds := bytes.Count(head, []byte("\n"))
		f.mac = bytes.Count(head, []byte("\r")) > 2*feeds+min(feeds, 2) // some programs write CR CR LF
	}
	f.nbsp = decode.Holds(head, 0xa0) && bytes.Contains(head, []byte("\u00a0"))
	return f, nil
}

func (f TextFile) Open() io.Reader {
	var r io.Reader = io.NewSectionReader(f.Source, f.mark, f.Size-f.mark)
	if f.order != nil {
		r = &fromUTF16{in: bufio.NewReaderSize(r, int(min(f.Size, BlockBytes))), order: f.order}
	}
	if f.mac {
		r = fromMac{r}
	}
	if f.nbsp {
		r = plainSpaces{bufio.NewReaderSize(r, int(min(f.Size, BlockBytes)))}
	}
	return r
}

// plainSpaces turns no-break spaces into spaces.
type plainSpaces struct{ in *bufio.Reader }

func (r plainSpaces) Read(b []byte) (int, error) {
	n, err := r.in.Read(b)
	if n > 0 && b[n-1] == 0xc2 {
		if next, _ := r.in.Peek(1); len(next) == 1 && next[0] == 0xa0 {
			b[n-1] = ' '
			_, _ = r.in.Discard(1) // it is buffered
		}
	}
	return copy(b, bytes.ReplaceAll(b[:n], []byte("\u00a0"), []byte(" "))), err
}

type fromMac struct{ io.Reader }

func (r fromMac) Read(b []byte) (int, error) {
	n, err := r.Reader.Read(b)
	for i, c := range b[:n] {
		if c == '\r' {
			b[i] = '\n'
		}
	}
	return n, err
}

// fromUTF16 recodes UTF-16 as UTF-8.
type fromUTF16 struct {
	in      *bufio.Reader
	order   binary.ByteOrder
	pending bytes.Buffer
	high    rune // the first half of a surrogate pair
}

func (r *fromUTF16) Read(b []byte) (int, error) {
	for r.pending.Len() == 0 {
		units, err := r.in.Peek(r.in.Size())
		if err != nil && (len(units) < 2 || !errors.Is(err, io.EOF)) {
			return 0, err
		}
		out := r.pending.AvailableBuffer()
		for i := 0; i+1 < len(units); i += 2 {
			c := rune(r.order.Uint16(units[i:]))
			if c >= 0xd800 && c < 0xdc00 {
				r.high = c
				continue
			}
			if utf16.IsSurrogate(c) {
				c = utf16.DecodeRune(r.high, c)
			}
			out = utf8.AppendRune(out, c)
		}
		r.pending.Write(out)
		_, _ = r.in.Discard(len(units) &^ 1) // they are buffered
	}
	return r.pending.Read(b)
}

// Window holds the part of a stream of text that is being read.
type Window struct {
	Src  Source
	In   io.Reader
	Rest []byte // what has been fetched and not yet used
	room []byte
	Done bool // nothing follows rest
	Err  error
}

// MaxPiece bounds a line of text, or a tag or cell of XML.
const MaxPiece = 16 << 20

// Fetch adds to rest, and says whether it could try. What was taken from rest is no longer valid.
func (w *Window) Fetch() bool {
	if w.Done || w.Err != nil {
		return false
	}
	if len(w.Rest) > MaxPiece {
		w.Err = w.Src.Unreadable("a single line or value is over 16 MB long, so this is not a table that wtheta reads. Save it as CSV, FITS or Parquet.")
		return false
	}
	if 2*len(w.Rest) >= len(w.room) {
		w.room = make([]byte, max(2*len(w.Rest), int(min(w.Src.Size+1, BlockBytes))))
	}
	kept := copy(w.room, w.Rest)
	n, err := io.ReadFull(w.In, w.room[kept:])
	w.Rest = w.room[:kept+n]
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		w.Done = true
	} else if err != nil {
		w.Err = w.Src.Unreadable("the file could not be read (%v). Choose it again.", err)
	}
	return w.Err == nil
}
