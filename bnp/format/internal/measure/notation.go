// Package measure reads and writes numbers and lengths as people do: with a decimal
// point or comma, with fractions, and in metric or imperial units. All of it is exact.
package measure

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/shopspring/decimal"

	"example.com/branchprice/bnp/format/internal/input"
)

// A Notation is a way to write numbers. Its value is the decimal mark.
type Notation string

// The notations.
const (
	Unknown Notation = ""
	Point   Notation = "."
	Comma   Notation = ","
)

var (
	numberPatterns = map[Notation]*regexp.Regexp{
		Point: regexp.MustCompile(`^[-+]?((\d+|[1-9]\d{0,2}([, ']\d{3})+)(\.\d*)?|\.\d+)$`),
		Comma: regexp.MustCompile(`^[-+]?((\d+|[1-9]\d{0,2}([. ']\d{3})+)(,\d*)?|,\d+)$`),
	}
	scientific = regexp.MustCompile(`^[-+]?\d+([.,]\d*)?[eE][-+]?\d{1,3}$`)
	typography = strings.NewReplacer("\u00a0", " ", "\u202f", " ", "\u2009", " ", "\u2212", "-", "\u2019", "'")
)

func startsLikeANumber(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return strings.ContainsRune("0123456789+-.,\u2212", first)
}

// isPlain recognises digits with at most a decimal mark among them, which is what most
// numbers are, without the cost of a pattern.
func isPlain(text string, n Notation) bool {
	const digits = "0123456789"
	rest := strings.TrimLeft(text, digits)
	return rest != text && strings.TrimLeft(strings.TrimPrefix(rest, string(n)), digits) == ""
}

// parse reads text as an exact number, and reports whether it is one.
func (n Notation) parse(text string) (decimal.Decimal, bool) {
	if len(text) > 64 || !startsLikeANumber(text) {
		return decimal.Zero, false
	}
	if isPlain(text, n) {
		value, err := decimal.NewFromString(strings.Replace(text, ",", ".", 1))
		return value, err == nil
	}
	text = typography.Replace(text)
	switch {
	case scientific.MatchString(text):
		text = strings.Replace(text, ",", ".", 1)
	case numberPatterns[n].MatchString(text):
		text = strings.Map(func(r rune) rune {
			switch {
			case string(r) == string(n):
				return '.'
			case strings.ContainsRune("., '", r):
				return -1
			}
			return r
		}, text)
	default:
		return decimal.Zero, false
	}
	value, err := decimal.NewFromString(text)
	return value, err == nil
}

// IsNumber reports whether text is a number in either notation.
func IsNumber(text string) bool {
	if len(text) <= 64 && isPlain(text, Point) {
		return true
	}
	_, ok := Point.parse(text)
	if !ok {
		_, ok = Comma.parse(text)
	}
	return ok
}

// NotationOf returns the only notation in which text is a number, if there is one.
func NotationOf(text string) Notation {
	if !strings.ContainsAny(text, ".,") {
		return Unknown
	}
	_, point := Point.parse(text)
	_, comma := Comma.parse(text)
	switch {
	case point && !comma:
		return Point
	case comma && !point:
		return Comma
	}
	return Unknown
}

// Number reads a cell that must hold a number; what names it in errors.
func (n Notation) Number(c input.Cell, what string) (decimal.Decimal, error) {
	if c.Text == "" {
		return decimal.Zero, input.Fault(c.Line, "the %s is missing", what)
	}
	if c.Stored {
		n = Point
	}
	if n == Unknown {
		if n = NotationOf(c.Text); n == Unknown {
			n = Point
			if strings.ContainsAny(c.Text, ".,") {
				point, _ := Point.parse(c.Text)
				if comma, _ := Comma.parse(c.Text); !comma.Equal(point) {
					return decimal.Zero, input.Fault(c.Line,
						"the %s %s is ambiguous: it is %s with --decimal point, and %s with --decimal comma", what,
						input.Quoted(c.Text), point, comma)
				}
			}
		}
	}
	value, ok := n.parse(c.Text)
	switch {
	case ok:
		return value, nil
	case IsNumber(c.Text):
		return value, input.Fault(c.Line,
			"the %s %s is not a number when the decimal mark is %q, as in the rest of the file or --decimal", what,
			input.Quoted(c.Text), string(n))
	}
	return value, input.Fault(c.Line, "the %s %s is not a number", what, input.Quoted(c.Text))
}

// Count reads a cell that must hold a whole number from 1 to most.
func (n Notation) Count(c input.Cell, what string, most int) (int, error) {
	value, err := n.Number(c, what)
	switch {
	case err != nil:
		return 0, err
	case !value.IsPositive():
		return 0, input.Fault(c.Line, "the %s %s is not positive", what, c.Text)
	case !value.IsInteger():
		return 0, input.Fault(c.Line, "the %s %s is not a whole number", what, c.Text)
	case value.GreaterThan(decimal.NewFromInt(int64(most))):
		return 0, input.Fault(c.Line, "the %s %s is above the limit of %d", what, c.Text, most)
	}
	return int(value.IntPart()), nil
}

// Places returns the number of decimal places that a number needs.
func Places(value decimal.Decimal) int {
	if value.Exponent() >= 0 {
		return 0
	}
	_, fraction, _ := strings.Cut(value.String(), ".")
	return len(fraction)
}

// IsWhole reports whether text is a whole number in either notation.
func IsWhole(text string) bool {
	point, isPoint := Point.parse(text)
	comma, isComma := Comma.parse(text)
	return isPoint && point.IsInteger() || isComma && comma.IsInteger()
}
