package table

import (
	"bytes"
	"strconv"
	"strings"

	"wtheta/core/fault"
)

func (s Source) unreadable(format string, args ...any) error {
	return fault.New(fault.UnreadableFile, "%s: "+format, append([]any{s.Name}, args...)...)
}

func (s Source) changed() error {
	return s.unreadable("the file changed while it was being read. Choose it again.")
}

// notANumber is the error for a word where a number must stand.
func notANumber(file, place, column string, value []byte) error {
	cure := "Correct it, or write NaN if the value is missing."
	if strings.HasPrefix(place, "line") {
		cure = "Correct it, write NaN if the value is missing, or start the line with # if it is no row."
	}
	if bytes.ContainsAny(value, ",'") && bytes.ContainsAny(value, "0123456789") {
		cure = "Write all numbers with the same decimal mark and without thousands separators."
	}
	return fault.New(fault.BadValue, "%s, %s: %s in column %s is not a number. %s", file, place, quote(value), quote([]byte(column)), cure)
}

// quote shows a piece of a file in a message.
func quote(b []byte) string {
	const longest = 80
	runes := []rune(toText(b[:min(len(b), 8*longest)]))
	if len(runes) > longest {
		runes = append(runes[:longest], '…')
	}
	return strconv.Quote(string(runes))
}

func numbered(names []string) string {
	var items []string
	for i, name := range names[:min(len(names), 20)] {
		items = append(items, strconv.Itoa(i+1)+" "+quote([]byte(name)))
	}
	if len(items) < len(names) {
		items = append(items, "…")
	}
	return strings.Join(items, ", ")
}

func countOf(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fault.Count(n) + " " + noun + "s"
}
