package fault

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Sprintf is [fmt.Sprintf] for prose: a negative int or float64, alone or in a []float64, gets a
// minus sign (−). Strings stay as they are, so text that is to be pasted somewhere goes as a string.
func Sprintf(format string, args ...any) string {
	if false {
		_ = fmt.Sprintf(format, args...) // by which go vet knows to check the callers' formats
	}
	typeset := slices.Clone(args)
	for i, arg := range args {
		switch arg.(type) {
		case int, float64, []float64:
			typeset[i] = number{arg}
		}
	}
	return fmt.Sprintf(format, typeset...)
}

type number struct{ value any }

// Format leaves the hyphen of an exponent, as in 1e-05.
func (n number) Format(into fmt.State, verb rune) {
	text := strings.ReplaceAll(fmt.Sprintf(fmt.FormatString(into, verb), n.value), "-", "−")
	_, _ = into.Write([]byte(strings.ReplaceAll(text, "e−", "e-")))
}

// Count writes n with commas between the thousands, as messages give every count.
func Count(n int) string {
	text := strconv.Itoa(n)
	for i := len(text) - 3; i > 0 && text[i-1] != '-'; i -= 3 {
		text = text[:i] + "," + text[i:]
	}
	return strings.Replace(text, "-", "−", 1)
}

// List joins words as a sentence does, "a, b and c", and cuts a long run short.
func List(words []string) string {
	const most = MaxClasses + 2 // so that no class goes unnamed
	switch n := len(words); {
	case n > most:
		return strings.Join(words[:most], ", ") + " and " + Count(n-most) + " more"
	case n > 1:
		return strings.Join(words[:n-1], ", ") + " and " + words[n-1]
	}
	return strings.Join(words, "")
}
