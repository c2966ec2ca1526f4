package draft

import (
	"cmp"
	"math"
	"slices"

	"example.com/branchprice/bnp/format/internal/input"
	"example.com/branchprice/bnp/format/internal/measure"
)

// settleUnits gives every length a unit, unless none has one. A bare length takes the
// unit of the others, where a person would take that for granted. Anywhere else it
// is a question.
func (d *Draft) settleUnits(l *lengths, options Options) error {
	if err := d.settleSizes(l, options); err != nil || l.sizes[0].Unit == "" {
		return err
	}
	if l.capacity.Unit == "" {
		if err := d.settleCapacity(l); err != nil {
			return err
		}
	}
	for k := range l.stocks { // all have a unit, or none
		l.stocks[k].Unit = cmp.Or(l.stocks[k].Unit, l.capacity.Unit)
	}
	return cmp.Or(d.settleLoss(l, &l.kerf, "kerf", 20), d.settleLoss(l, &l.trim, "trim", 100))
}

// flags returns the lengths that are not sizes.
func (l *lengths) flags() []measure.Length {
	return append([]measure.Length{l.capacity, l.kerf, l.trim}, l.stocks...)
}

// in returns the rough value of a length in a unit. A bare length is taken as it is.
func in(unit measure.Unit, l measure.Length) float64 {
	return measure.Convert(l.Value, l.Unit, unit).InexactFloat64()
}

func (l *lengths) largest(unit measure.Unit) (most float64) {
	for _, size := range l.sizes {
		most = max(most, in(unit, size))
	}
	return most
}

func (d *Draft) settleSizes(l *lengths, options Options) error {
	bare := slices.IndexFunc(l.sizes, func(size measure.Length) bool { return size.Unit == "" })
	unit := measure.UnitNamed(options.Unit)
	if bare < 0 {
		if unit != "" && !slices.ContainsFunc(l.sizes, func(size measure.Length) bool { return size.Unit == unit }) {
			return input.Fault(d.Entries[0].Size.Line,
				"the file gives its sizes in %s, but --unit says %s: that flag is for sizes without a unit",
				l.sizes[0].Unit, unit)
		}
		return nil
	}
	if unit == "" {
		c := d.Entries[bare].Size
		if slices.ContainsFunc(l.sizes, func(size measure.Length) bool { return size.Unit != "" }) {
			return input.Fault(c.Line, "the size %s has no unit, though others have: give it with --unit", c.Text)
		}
		if unit = cmp.Or(l.capacity.Unit, l.kerf.Unit, l.trim.Unit); unit == "" {
			return nil
		}
		// Sizes in the flags' unit should be neither slivers, nor cut from a stub.
		bar := measure.Length{Value: l.capacity.Value, Style: measure.Style{Unit: unit}}
		if l.largest("") < in(unit, bar)/50 || in(measure.Millimetre, bar) < 900 && l.capacity.Unit == "" {
			return input.Fault(c.Line,
				"the sizes have no unit, and do not look like %s, as the flags are: give theirs with --unit", unit)
		}
		if unit != measure.Millimetre && unit != measure.Inch {
			d.Warn(0, "the sizes have no unit, and are taken to be in %s like the flags; --unit says otherwise", unit)
		}
	}
	for k := range l.sizes {
		l.sizes[k].Unit = cmp.Or(l.sizes[k].Unit, unit)
	}
	return nil
}

// ofSizes returns the unit of the sizes, or if they have several, one that suits all.
func (l *lengths) ofSizes() (unit measure.Unit) {
	for _, size := range l.sizes {
		unit = unit.Finer(size.Unit)
	}
	return unit
}

// inFeetAndInches reports whether the sizes mix those two as one notation: 8', 30" and 7'-8".
func (l *lengths) inFeetAndInches() bool {
	return l.ofSizes() == measure.Inch &&
		slices.ContainsFunc(l.sizes,
			func(size measure.Length) bool { return size.Feet || size.Marks && size.Unit == measure.Foot })
}

func (d *Draft) settleCapacity(l *lengths) error {
	unit, capacity := l.ofSizes(), in("", l.capacity)
	ask := func(k int, why string, other measure.Unit) error {
		if l.stocks != nil {
			return input.Fault(d.Entries[k].Size.Line,
				"%s, and the stocks have no unit: say which, as in %s%s or %[2]s%[4]s", why, l.capacity.Value, unit,
				other)
		}
		return input.Fault(d.Entries[k].Size.Line,
			"%s, and the capacity has no unit: say which, as in --capacity %s%s or --capacity %[2]s%[4]s", why,
			l.capacity.Value, unit, other)
	}
	other := slices.IndexFunc(l.sizes, func(size measure.Length) bool { return size.Unit != unit })
	switch {
	case l.inFeetAndInches():
		if capacity <= 60 { // a usual bar in feet, and a short one in inches
			return ask(0, "the sizes are in feet and inches", measure.Foot)
		}
	case other >= 0:
		return ask(other, "the sizes are in several units", l.sizes[other].Unit)
	default:
		// Sizes in metres and --capacity 6000 would all fit in one bar of 6 km.
		if smaller := likelierUnit(unit, capacity); smaller != "" && l.largest(smaller) <= capacity {
			return ask(0, "the sizes are in "+string(unit), smaller)
		}
	}
	l.capacity.Unit = unit
	return nil
}

// likelierUnit returns a smaller unit in which the number is the length of an ordinary
// bar, if in the given one it is far too long for that.
func likelierUnit(unit measure.Unit, number float64) measure.Unit {
	between := func(low, high float64) bool { return low <= number && number <= high }
	switch {
	case unit == measure.Metre && number >= 1000, unit == measure.Centimetre && between(2000, 20_000):
		return measure.Millimetre
	case unit == measure.Metre && between(200, 1200) && math.Mod(number, 500) != 0: // not a reel of cable
		return measure.Centimetre
	case unit == measure.Foot && between(72, 720) && math.Mod(number, 12) == 0: // whole feet, from 6 to 60
		return measure.Inch
	}
	return ""
}

// settleLoss gives a bare kerf or trim the finer of the sizes' unit and the capacity's.
// In another unit than millimetres, it warns of one that comes to so many of them, and
// asks about five times that.
func (d *Draft) settleLoss(l *lengths, loss *measure.Length, what string, millimetres float64) error {
	if loss.Unit != "" || loss.Value.IsZero() {
		return nil
	}
	unit := l.ofSizes()
	loss.Unit = unit.Finer(l.capacity.Unit)
	if unit.Imperial() != l.capacity.Unit.Imperial() || loss.Fractions && loss.Unit == measure.Foot ||
		loss.Unit != measure.Millimetre && in(measure.Millimetre, *loss) > 5*millimetres {
		return input.Fault(0,
			"the %s has no unit, and that of the sizes is unlikely: say which, as in --%[1]s 3mm or --%[1]s 1/8in",
			what)
	}
	if loss.Unit != measure.Millimetre && in(measure.Millimetre, *loss) >= millimetres {
		d.Warn(0, "the %s is taken to be %s %s; if it is not, give its unit, as in --%[1]s 3mm", what, loss.Value,
			loss.Unit)
	}
	return nil
}

// commonUnit returns a unit in which every length has finitely many decimals, which
// is that of the sizes if it can be. The style is theirs too, if it suits that unit.
func (l *lengths) commonUnit() (measure.Unit, measure.Style) {
	unit := l.ofSizes()
	for _, flag := range l.flags() {
		there := measure.Convert(flag.Value, flag.Unit, unit)
		if isInexact := measure.Places(there) > measure.Places(flag.Value)+10; isInexact {
			unit = unit.Finer(flag.Unit)
		}
	}
	style := measure.Style{
		Unit:      unit,
		Named:     true,
		Fractions: l.kerf.Fractions && unit.Imperial(),
		Feet:      unit == measure.Inch && l.inFeetAndInches(),
	}
	for _, size := range l.sizes {
		if size.Unit == unit {
			style.Marks, style.Fractions = style.Marks || size.Marks, style.Fractions || size.Fractions
		}
	}
	style.Marks = style.Marks || style.Feet
	return unit, style
}

// warnOfSlivers finds a size such as 2.4 in a table of millimetres, which may be in metres.
func (d *Draft) warnOfSlivers(l lengths) {
	if d.Columns == nil {
		return
	}
	unit := l.ofSizes()
	largest := l.largest(unit)
	for k, size := range l.sizes {
		if c := d.Entries[k].Size; !size.Named && !size.Value.IsInteger() && 200*in(unit, size) < largest {
			d.Warn(c.Line, "the size %s is tiny beside the others: is it in another unit?", c.Text)
			return
		}
	}
}
