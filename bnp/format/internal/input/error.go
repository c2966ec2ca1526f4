// Package input has what every reader of users' files shares: the limits, gzip, text
// encodings, and errors that name a line.
package input

import (
	"errors"
	"fmt"
)

// An Error says where a file is wrong, and why.
type Error struct {
	Line  int // from 1; a spreadsheet's row; 0 if no line is to blame
	Cause string
}

// Error returns the cause alone. Package format adds the place.
func (e *Error) Error() string { return e.Cause }

// Fault makes an Error at a line of whichever file is being read.
func Fault(line int, format string, args ...any) error {
	return &Error{Line: line, Cause: fmt.Sprintf(format, args...)}
}

// LineOf returns the line that an error blames, or 0.
func LineOf(err error) int {
	if located := new(Error); errors.As(err, &located) {
		return located.Line
	}
	return 0
}

// WithHint adds advice to an error, which may be nil.
func WithHint(err error, format string, args ...any) error {
	if err == nil {
		return nil
	}
	return Fault(LineOf(err), "%v; %s", err, fmt.Sprintf(format, args...))
}

// Quoted shows a piece of the input in a message: on one line, and not too long.
func Quoted(text string) string { return fmt.Sprintf("%q", Short(text)) }

// Short cuts a piece of the input to 40 characters.
func Short(text string) string {
	if runes := []rune(text[:min(len(text), 200)]); len(runes) > 40 {
		return string(runes[:40]) + "…"
	}
	return text
}
