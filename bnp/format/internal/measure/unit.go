package measure

import (
	"strings"

	"github.com/shopspring/decimal"
)

// A Unit is a unit of length, by its symbol. The empty one is unknown.
type Unit string

// The units.
const (
	Millimetre Unit = "mm"
	Centimetre Unit = "cm"
	Metre      Unit = "m"
	Inch       Unit = "in"
	Foot       Unit = "ft"
	Yard       Unit = "yd"
)

var millimetres = map[Unit]decimal.Decimal{
	Millimetre: decimal.New(1, 0), Centimetre: decimal.New(10, 0), Metre: decimal.New(1000, 0),
	Inch: decimal.New(254, -1), Foot: decimal.New(3048, -1), Yard: decimal.New(9144, -1),
}

var unitByName = func() map[string]Unit {
	units := map[string]Unit{}
	for unit, names := range map[Unit]string{
		Millimetre: "mm mms millimetre millimetres millimeter millimeters milimetro milimetros milímetro milímetros",
		Centimetre: "cm cms centimetre centimetres centimeter centimeters zentimeter centimetro centimetros centímetro centímetros",
		Metre:      "m mt mts mtr mtrs metre metres meter meters metro metros",
		Inch:       `" '' ″ ” “ ’’ in ins inch inches pol polegada polegadas pulg pulgada pulgadas zoll`,
		Foot:       "' ′ ’ ‘ ft foot feet pie pies fuß fuss",
		Yard:       "yd yds yard yards",
	} {
		for name := range strings.FieldsSeq(names) {
			units[name] = unit
		}
	}
	return units
}()

// UnitNamed returns the unit with this name or symbol, or the unknown one.
func UnitNamed(name string) Unit {
	return unitByName[strings.ToLower(strings.Trim(name, " .()[]"))]
}

// Imperial reports whether u is inches, feet or yards.
func (u Unit) Imperial() bool { return u == Inch || u == Foot || u == Yard }

// Finer returns a unit in which lengths in u and in v both have finitely many decimals.
func (u Unit) Finer(v Unit) Unit {
	switch {
	case u == "" || u == v:
		return v
	case v == "":
		return u
	case u.Imperial() != v.Imperial():
		return Millimetre
	case millimetres[u].LessThan(millimetres[v]):
		return u
	}
	return v
}

// Convert restates a value in another unit. That is exact where the result has
// finitely many decimals, as it has in a [Unit.Finer] one. An unknown unit converts
// nothing.
func Convert(value decimal.Decimal, from, to Unit) decimal.Decimal {
	if from == to || from == "" || to == "" {
		return value
	}
	return value.Mul(millimetres[from]).DivRound(millimetres[to], int32(Places(value))+20)
}
