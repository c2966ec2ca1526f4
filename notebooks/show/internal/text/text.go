// Package text writes the numbers and columns that charts show.
package text

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"example.com/branchprice/bnp/event"
)

// Finite reports whether x is neither infinite nor NaN.
func Finite(x float64) bool { return math.Abs(x) < math.Inf(1) }

// Number writes x as a fraction if it is a simple one, such as 27/7, and otherwise
// with up to six digits. It hides the simplex's rounding noise.
func Number(x float64) string {
	for denominator := 1.0; denominator <= 24 && math.Abs(x) < 100; denominator++ {
		if numerator := math.Round(x * denominator); math.Abs(x*denominator-numerator) < 1e-7 {
			if denominator == 1 {
				return Decimal(numerator, 6)
			}
			return fmt.Sprintf("%.0f/%.0f", numerator, denominator)
		}
	}
	return Rounded(x)
}

// Brief is like [Number], with two decimals for what is not a simple fraction.
func Brief(x float64) string {
	if text := Number(x); !strings.Contains(text, ".") {
		return text
	}
	return fmt.Sprintf("%.2f", x)
}

// Numbers writes a list as [Number] does.
func Numbers(xs []float64) string {
	words := make([]string, len(xs))
	for k, x := range xs {
		words[k] = Number(x)
	}
	return "(" + strings.Join(words, ", ") + ")"
}

// Rounded writes x with six digits, or with all those before the point.
func Rounded(x float64) string {
	switch {
	case math.IsInf(x, 1):
		return "∞"
	case math.IsInf(x, -1):
		return "-∞"
	case math.Abs(x) < 1e-9:
		return "0"
	case math.Abs(x) >= 1e5:
		return Decimal(x, 12)
	}
	return Decimal(x, 6)
}

// Decimal writes x with at most this many digits.
func Decimal(x float64, digits int) string { return strconv.FormatFloat(x+0, 'g', digits, 64) }

// Shorten cuts a text to this many characters.
func Shorten(text string, most int) string {
	if runes := []rune(text); len(runes) > most {
		return string(runes[:most-1]) + "…"
	}
	return text
}

// Column writes a column by its name, its point or its rows.
func Column(c event.Column) string {
	switch {
	case c.Point != nil:
		return Shorten(c.Name+" "+Numbers(c.Point), 70)
	case c.Name != "":
		return c.Name
	}
	return Shorten(fmt.Sprint(c.Rows), 70)
}
