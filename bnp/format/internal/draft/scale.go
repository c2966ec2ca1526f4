package draft

import (
	"github.com/shopspring/decimal"

	"example.com/branchprice/bnp/binpack"
	"example.com/branchprice/bnp/format/internal/input"
	"example.com/branchprice/bnp/format/internal/measure"
)

var capacityLimit = decimal.NewFromInt(binpack.MaxCapacity)

// inWholeUnits returns an instance without entries, and the sizes for it. With stocks, a
// size that is too long is no fault of the file: the solver finds it infeasible.
func (d *Draft) inWholeUnits(l lengths, stockList *Shelf) (blank Scaled, sizes []int, err error) {
	blank.Name = d.Name
	blank.Unit, blank.Style = l.commonUnit()
	value := func(l measure.Length) decimal.Decimal { return measure.Convert(l.Value, l.Unit, blank.Unit) }
	for _, flag := range l.flags() {
		blank.Decimals = max(blank.Decimals, measure.Places(value(flag)))
	}
	kerf, trim := value(l.kerf), value(l.trim)
	room := value(l.capacity).Sub(trim)
	overflows := func() bool {
		longest := decimal.Max(room, decimal.Zero).Add(kerf).Add(trim)
		return longest.Shift(int32(blank.Decimals)).GreaterThan(capacityLimit)
	}
	if overflows() {
		return blank, nil, input.Fault(d.Capacity.Line,
			"the capacity is too large and would overflow: with the kerf, it may have 15 digits")
	}
	for k, size := range l.sizes {
		c := d.Entries[k].Size
		if value(size).GreaterThan(room) {
			if room = value(size); stockList == nil || overflows() {
				return blank, nil, tooLarge(d.Entries[k], size, l)
			}
		}
		if needed := measure.Places(value(size)); needed > blank.Decimals {
			if blank.Decimals = needed; overflows() {
				return blank, nil, input.Fault(c.Line,
					"the size %s has too many decimal places: the capacity would overflow 15 digits", c.Text)
			}
		}
	}
	blank.Kerf, blank.Trim = blank.units(kerf), blank.units(trim)
	blank.Capacity = blank.units(room) + blank.Kerf
	for _, size := range l.sizes {
		sizes = append(sizes, blank.units(value(size))+blank.Kerf)
	}
	if stockList == nil {
		return blank, sizes, nil
	}
	var stocks []decimal.Decimal
	for _, stock := range l.stocks {
		stocks = append(stocks, value(stock))
	}
	err = d.scaleStocks(&blank, stockList, stocks)
	return blank, sizes, err
}

func (s *Scaled) units(length decimal.Decimal) int {
	return int(length.Shift(int32(s.Decimals)).IntPart())
}

func tooLarge(e Entry, size measure.Length, l lengths) error {
	c, capacity := e.Size, l.capacity
	err := input.Fault(c.Line, "the size %s is larger than the bin's capacity, %s", c.Text,
		capacity.Write(capacity.Value))
	switch {
	case in(size.Unit, size) <= in(size.Unit, capacity):
		return input.Fault(c.Line, "the size %s is larger than what the trim leaves of the capacity, %s", c.Text,
			capacity.Write(capacity.Value))
	case size.Named && !capacity.Named:
		return input.WithHint(err, "that was taken to be in %s, so give --capacity its unit if it has another",
			capacity.Unit)
	case capacity.Named && e.Unit == "" && !size.Named:
		return input.WithHint(err,
			"the size was taken to be in %s; for a file that names no unit, give one with --unit", size.Unit)
	}
	return err
}
