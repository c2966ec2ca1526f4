package measure

import (
	"strings"

	"github.com/shopspring/decimal"
)

// A number with this many digits and places was computed, and not measured.
const computedDigits, computedPlaces = 14, 7

// Tidy shortens a number that floating-point arithmetic has made long. If a short one
// lies within that arithmetic's error, as 12.3 does of 12.300000000000001, it is that
// one. Otherwise, as with 1000/3, Tidy rounds to six digits or at least two places, in
// the direction given, and says so.
func Tidy(value decimal.Decimal, up bool) (tidied decimal.Decimal, rounded bool) {
	if Places(value) < computedPlaces {
		return value, false
	}
	digits := len(strings.TrimLeft(strings.Replace(value.Abs().String(), ".", "", 1), "0"))
	if digits < computedDigits {
		return value, false
	}
	toDigits := func(n int) int32 { return int32(Places(value) - digits + n) }
	for _, n := range []int{8, 12} {
		if short := value.Round(toDigits(n)); short.Equal(value.Round(toDigits(n + 3))) {
			return short, false
		}
	}
	if single := float32(value.InexactFloat64()); single < 1e30 &&
		decimal.NewFromFloat(float64(single)).Round(toDigits(14)).Equal(value.Round(toDigits(14))) {
		short := decimal.NewFromFloat32(single)
		if short.Equal(short.Round(toDigits(6))) { // a program kept it in single precision
			return short, false
		}
	}
	if up {
		return value.RoundCeil(max(2, toDigits(6))), true
	}
	return value.RoundFloor(max(2, toDigits(6))), true
}
