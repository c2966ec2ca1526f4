package measure

import (
	"strings"

	"github.com/shopspring/decimal"
)

// A Style is a way to write a length.
type Style struct {
	Unit      Unit
	Named     bool // the unit follows the number
	Marks     bool // as ' or "
	Fractions bool // 92 5/8 rather than 92.625
	Feet      bool // 7'-8" rather than 92"
}

var inchesInAFoot = decimal.NewFromInt(12)

// Write writes a value that is in the style's unit.
func (s Style) Write(value decimal.Decimal) string {
	feet := ""
	if s.Feet && value.GreaterThanOrEqual(inchesInAFoot) {
		whole, inches := value.QuoRem(inchesInAFoot, 0)
		feet, value = whole.String()+"'-", inches
	}
	text := value.String()
	if fraction := value.Sub(value.Floor()).Rat(); s.Fractions && !value.IsInteger() &&
		isRulerMark(fraction.Denom().Int64()) {
		if text = value.Floor().String() + " " + fraction.String(); feet == "" {
			text = strings.TrimPrefix(text, "0 ")
		}
	}
	switch {
	case !s.Named || s.Unit == "":
		return text
	case s.Marks && s.Unit == Inch:
		return feet + text + `"`
	case s.Marks && s.Unit == Foot:
		return text + "'"
	}
	return text + " " + string(s.Unit)
}

// isRulerMark reports whether a ruler has marks for fractions with this denominator.
func isRulerMark(denominator int64) bool { return denominator > 0 && 128%denominator == 0 }
