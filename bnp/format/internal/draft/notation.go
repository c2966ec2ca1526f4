package draft

import (
	"cmp"
	"strings"

	"github.com/shopspring/decimal"

	"example.com/branchprice/bnp/format/internal/input"
	"example.com/branchprice/bnp/format/internal/measure"
)

// notation finds the file's decimal mark. If it stays unknown, a number such as 1.500
// becomes a question when it is read.
func (d *Draft) notation(options Options) measure.Notation {
	if n := options.Notation(); n != measure.Unknown {
		return n
	}
	cells := []input.Cell{d.Capacity}
	for _, e := range d.Entries {
		for _, c := range []input.Cell{e.Size, e.Quantity} {
			if !c.Stored && strings.ContainsAny(c.Text, ".,") {
				cells = append(cells, c)
			}
		}
	}
	hasComma := false
	for _, c := range cells {
		if n := measure.NotationIn(c.Text); n != measure.Unknown {
			return n
		}
		hasComma = hasComma || strings.Contains(c.Text, ",")
	}
	switch {
	case d.PointByDefault && !hasComma:
		return measure.Point
	case len(cells) == 1:
		return measure.Unknown
	case hasComma:
		return d.ifOnlyDecimalsFit(measure.Comma, measure.Point, options)
	}
	return d.ifOnlyDecimalsFit(measure.Point, measure.Comma, options)
}

// ifOnlyDecimalsFit settles sizes such as 30.125 by the capacity: if that is 96, they
// are not thousands. But 1.500 for a capacity of 1000 is more likely a slip than a
// sliver, so the decimals must be of a likely size, or a flag must have the same mark.
func (d *Draft) ifOnlyDecimalsFit(decimals, thousands measure.Notation, options Options) measure.Notation {
	capacity, err := flagNotation(options.Capacity, measure.Unknown).Length(input.Cell{Text: options.Capacity}, "")
	if err != nil {
		return measure.Unknown
	}
	largest := func(n measure.Notation) (most decimal.Decimal) {
		for _, e := range d.Entries {
			size, _ := n.Length(e.Size, "") // a faulty one is reported later
			most = decimal.Max(most,
				measure.Convert(size.Value, cmp.Or(size.Unit, e.Unit, measure.UnitNamed(options.Unit)), capacity.Unit))
		}
		return most
	}
	small := largest(decimals)
	likely := small.Shift(2).GreaterThan(capacity.Value) || measure.NotationIn(options.Capacity) == decimals ||
		measure.NotationIn(options.Kerf) == decimals
	if likely && small.LessThanOrEqual(capacity.Value) && largest(thousands).GreaterThan(capacity.Value) {
		return decimals
	}
	return measure.Unknown
}

// flagNotation lets a flag have its own decimal mark, where that is plain to see.
func flagNotation(text string, ofFile measure.Notation) measure.Notation {
	return cmp.Or(measure.NotationIn(text), ofFile)
}

// kerfNotation knows that a kerf of 3.175 has no thousands.
func kerfNotation(text string, ofFile measure.Notation) measure.Notation {
	if strings.Contains(text, ",") {
		return flagNotation(text, cmp.Or(ofFile, measure.Comma))
	}
	return flagNotation(text, measure.Point)
}
