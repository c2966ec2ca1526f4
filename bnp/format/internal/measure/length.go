package measure

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/shopspring/decimal"

	"example.com/branchprice/bnp/format/internal/input"
)

// A Length is a value, and the way in which it was written.
type Length struct {
	Value decimal.Decimal // in the style's unit
	Style
}

// A spelling is a length cut into its parts, of which any may be empty. 7'-8 5/8" has
// the feet 7, the number 8, and the fraction 5/8.
type spelling struct {
	feet, number, numerator, denominator string
	unit                                 Unit
	marked                               bool
}

var (
	feetFirst    = regexp.MustCompile(`(?i)^(\d+) ?(?:['′’‘]|ft\.?|feet|foot)[ -]*(\d.*)$`)
	fractionLast = regexp.MustCompile(`^(?:(\d+)(?: +| ?[-+] ?))?(\d{1,4}) ?/ ?([1-9]\d{0,3})$`)
	swissDigits  = regexp.MustCompile(`^\d{1,3}(['’]\d{3})+([.,]\d+)?( ?[cm]?m)?$`)
	plainSigns   = strings.NewReplacer("\u00a0", " ", "\u202f", " ", "\u2009", " ", "–", "-", "⁄", "/", "½", " 1/2",
		"¼", " 1/4", "¾", " 3/4", "⅛", " 1/8", "⅜", " 3/8", "⅝", " 5/8", "⅞", " 7/8", "⅓", " 1/3", "⅔", " 2/3")
)

// spell cuts text into the parts of a length, and reports whether it is one.
func spell(text string) (s spelling, ok bool) {
	if len(text) > 64 {
		return s, false
	}
	if IsNumber(text) {
		return spelling{number: text}, true
	}
	if first, _ := utf8.DecodeRuneInString(text); text == "" || unicode.IsLetter(first) {
		return s, false
	}
	// Drawing programs mark a rounded size with a tilde.
	text = strings.TrimSpace(strings.TrimPrefix(plainSigns.Replace(text), "~"))
	if match := feetFirst.FindStringSubmatch(text); match != nil && !swissDigits.MatchString(text) {
		s.feet, text = match[1], match[2]
	}
	end := strings.LastIndexAny(text, "0123456789") + 1
	if suffix := strings.TrimSpace(text[end:]); suffix != "" {
		if s.unit = UnitNamed(suffix); s.unit == "" {
			return s, false
		}
		s.marked = !strings.ContainsFunc(suffix, unicode.IsLetter)
	}
	if s.feet != "" {
		if s.unit != "" && s.unit != Inch {
			return s, false
		}
		s.unit, s.marked = Inch, true
	}
	if match := fractionLast.FindStringSubmatch(text[:end]); match != nil {
		s.number, s.numerator, s.denominator = match[1], match[2], match[3]
		// 925/8 is a mixed number that has lost its space, and 40/40 is a section.
		return s, decimal.RequireFromString(s.numerator).LessThan(decimal.RequireFromString(s.denominator))
	}
	s.number = text[:end]
	return s, IsNumber(s.number)
}

// IsLength reports whether text is a number, or a length such as 900 mm or 7'-8 5/8".
func IsLength(text string) bool {
	_, ok := spell(text)
	return ok
}

// NotationIn is [NotationOf] for the number within a length.
func NotationIn(text string) Notation {
	if !strings.ContainsAny(text, ".,") {
		return Unknown
	}
	s, _ := spell(text)
	return NotationOf(s.number)
}

// Length reads a cell that must hold a length; what names it in errors. A fraction
// such as 1/3 gets 20 decimal places.
func (n Notation) Length(c input.Cell, what string) (l Length, err error) {
	s, ok := spell(c.Text)
	if !ok {
		s = spelling{number: c.Text} // for Number to say what is wrong
	}
	l.Style = Style{
		Unit:      s.unit,
		Named:     s.unit != "",
		Marks:     s.marked,
		Fractions: s.numerator != "",
		Feet:      s.feet != "",
	}
	if c.Text = s.number; s.number != "" || s.numerator == "" {
		if l.Value, err = n.Number(c, what); err != nil {
			return l, err
		}
	}
	if l.Fractions {
		fraction := decimal.RequireFromString(s.numerator).DivRound(decimal.RequireFromString(s.denominator), 20)
		l.Value = l.Value.Add(fraction)
	}
	if l.Feet {
		l.Value = l.Value.Add(Convert(decimal.RequireFromString(s.feet), Foot, Inch))
	}
	return l, nil
}

// Roughly returns the value of a length or a number in whichever notation reads it,
// for checks that need no certainty. It is 0 for anything else.
func Roughly(text string) float64 {
	if isPlain(text, Point) {
		value, _ := strconv.ParseFloat(text, 64) // digits always parse
		return min(value, math.MaxFloat32)
	}
	for _, n := range []Notation{Point, Comma} {
		if l, err := n.Length(input.Cell{Text: text}, ""); err == nil {
			return l.Value.InexactFloat64()
		}
	}
	return 0
}
