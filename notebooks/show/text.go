package show

import (
	"fmt"
	"strconv"

	"example.com/branchprice/notebooks/show/internal/text"
)

// Number writes x as a fraction if it is a simple one, such as 27/7, and otherwise
// with up to six digits. It hides the simplex's rounding noise.
func Number(x float64) string { return text.Number(x) }

// Numbers writes a list as [Number] does.
func Numbers(xs []float64) string { return text.Numbers(xs) }

// The rest of package text goes by short names here, as nearly every line of a chart has one.
var (
	brief, rounded, decimal = text.Brief, text.Rounded, text.Decimal
	shorten, columnName     = text.Shorten, text.Column
	finite                  = text.Finite
)

// counting returns "0", "1", and so on.
func counting(n int) []string {
	labels := make([]string, n)
	for k := range labels {
		labels[k] = strconv.Itoa(k)
	}
	return labels
}

// firstOf says that a chart is cut, if it is.
func firstOf(shown, total int, what string) string {
	if total <= shown {
		return ""
	}
	return fmt.Sprintf(" Only the first %d of %d %s are drawn.", shown, total, what)
}
