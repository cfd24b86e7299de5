// Package fault holds what wtheta tells its user when something is wrong: errors, which stop a
// run, and warnings, which travel with its result. Both have a stable code for programs and a
// message for people that gives the place, the cause and the cure.
package fault

// Code names a kind of error. Programs depend on these values.
type Code string

// The codes of errors.
const (
	UnreadableFile  Code = "unreadable-file"
	MissingColumn   Code = "missing-column"
	AmbiguousColumn Code = "ambiguous-column"
	BadValue        Code = "bad-value"
	BadOption       Code = "bad-option"
	BadBins         Code = "bad-bins"
	EmptySample     Code = "empty-sample"
	OverLimit       Code = "over-limit"
)

// Error is a fault in the user's input or request.
type Error struct {
	Code    Code
	Message string
}

func (e *Error) Error() string { return e.Message }

// New returns an [*Error] whose message is formatted by [Sprintf].
func New(code Code, format string, args ...any) error {
	return &Error{code, Sprintf(format, args...)}
}

// Topic says which part of a result a warning concerns, so that a page can show it there.
type Topic string

// The topics of warnings.
const (
	AboutCatalog   Topic = "catalog"
	AboutFootprint Topic = "footprint"
	AboutClasses   Topic = "classes"
	AboutMixing    Topic = "mixing"
	AboutEstimates Topic = "estimates"
)

// Warning is something that the user should know before trusting a result.
type Warning struct {
	Code    string `json:"code"`
	Message string `json:"message"`
	About   Topic  `json:"about"`
}

// Warnings collects the warnings of one stage.
type Warnings []Warning

// Add appends a warning whose message is formatted by [Sprintf].
func (w *Warnings) Add(about Topic, code, format string, args ...any) {
	*w = append(*w, Warning{code, Sprintf(format, args...), about})
}
