// Package draft is where the readers of bin packing files meet. Each makes a [Draft],
// whose sizes are still text. This package settles their decimal mark and their units,
// and scales them to the solver's integers.
package draft

import (
	"errors"
	"strings"

	"github.com/shopspring/decimal"

	"example.com/branchprice/bnp/binpack"
	"example.com/branchprice/bnp/format/internal/input"
	"example.com/branchprice/bnp/format/internal/measure"
)

// A Draft is an instance as it stands in a file. It has at least one entry.
type Draft struct {
	Name                    string
	Capacity                input.Cell // its line is 0 if the file gives none
	Entries                 []Entry
	HasQuantities, HasNames bool
	PointByDefault          bool // the format itself writes decimals with a point
	Ledger
}

// An Entry is one size that is wanted.
type Entry struct {
	Size, Quantity input.Cell
	Unit           measure.Unit // from a header or a column of units; the size's own comes first
	Name, Material string
}

// Add appends an entry.
func (d *Draft) Add(e Entry) error {
	if len(d.Entries) == binpack.MaxEntries {
		return input.Fault(e.Size.Line, "there are more than the limit of %d entries", binpack.MaxEntries)
	}
	d.Entries = append(d.Entries, e)
	return nil
}

// A Scaled is the entries of one material as an instance, in whole units of
// 10^-Decimals, with the kerf added to every size and to the capacity.
type Scaled struct {
	binpack.Instance
	Material       string
	Names          []string
	Lines          []int
	Decimals, Kerf int
	Unit           measure.Unit
	Style          measure.Style   // for lengths that the file does not have, such as offcuts
	Styles         []measure.Style // of the entries
}

// lengths are all those of a draft.
type lengths struct {
	capacity, kerf measure.Length
	sizes          []measure.Length
}

// Scale returns an instance for each material, in the order of their first entries.
func (d *Draft) Scale(options Options) ([]*Scaled, error) {
	notation := d.notation(options)
	l, err := d.readLengths(notation, options)
	if err != nil {
		return nil, err
	}
	if err := d.settleUnits(&l, options); err != nil {
		return nil, err
	}
	d.warnOfSlivers(l)
	blank, sizes, err := d.inWholeUnits(l)
	if err != nil {
		return nil, err
	}
	var all []*Scaled
	byMaterial := map[string]*Scaled{}
	for k, e := range d.Entries {
		s := byMaterial[MaterialKey(e.Material)]
		if s == nil {
			if len(all) == maxMaterials {
				return nil, input.Fault(e.Size.Line, "there are more than the limit of %d materials: is --material-column right?", maxMaterials)
			}
			s = new(blank)
			s.Material, byMaterial[MaterialKey(e.Material)], all = e.Material, s, append(all, s)
		}
		s.Sizes, s.Lines, s.Styles = append(s.Sizes, sizes[k]), append(s.Lines, e.Size.Line), append(s.Styles, l.sizes[k].Style)
		if d.HasNames {
			s.Names = append(s.Names, e.Name)
		}
		if d.HasQuantities {
			demand, err := notation.Count(e.Quantity, "quantity", binpack.MaxItems)
			if err != nil {
				return nil, err
			}
			s.Demands = append(s.Demands, demand)
		}
	}
	for _, s := range all {
		err := s.Validate()
		if entry := new(binpack.EntryError); errors.As(err, &entry) {
			err = input.Fault(s.Lines[entry.Entry], "this entry is too much: %s", entry.Cause)
		}
		if err != nil {
			return nil, err
		}
	}
	return all, nil
}

const maxMaterials = 2000

// MaterialKey is equal for two spellings of one material, such as 40x40 and 40 X 40.
func MaterialKey(material string) string {
	return strings.ReplaceAll(strings.Join(strings.Fields(strings.ToLower(material)), ""), "×", "x")
}

func (d *Draft) readLengths(n measure.Notation, options Options) (l lengths, err error) {
	if l.capacity, l.kerf, err = d.stock(n, options); err != nil {
		return l, err
	}
	l.sizes = make([]measure.Length, len(d.Entries))
	for k, e := range d.Entries {
		size, err := positive(n, e.Size, "size")
		if err != nil {
			return l, err
		}
		if size.Unit == "" {
			size.Unit = e.Unit
		}
		l.sizes[k] = d.tidy(size, e.Size, "size", true)
	}
	return l, nil
}

// stock reads the capacity and the kerf.
func (d *Draft) stock(n measure.Notation, options Options) (capacity, kerf measure.Length, err error) {
	given := input.Cell{Text: options.Capacity}
	switch {
	case options.Capacity != "":
		capacity, err = positive(flagNotation(options.Capacity, n), given, "--capacity")
	case d.Capacity.Line > 0:
		given = d.Capacity
		capacity, err = positive(n, given, "capacity")
	default:
		err = input.Fault(d.Entries[0].Size.Line, "the file lists sizes but no capacity: give it with --capacity")
	}
	if err == nil && options.Kerf != "" {
		kerf, err = kerfNotation(options.Kerf, n).Length(input.Cell{Text: options.Kerf}, "--kerf")
	}
	return d.tidy(capacity, given, "capacity", false), d.tidy(kerf, input.Cell{Text: options.Kerf}, "kerf", true), err
}

func positive(n measure.Notation, c input.Cell, what string) (measure.Length, error) {
	l, err := n.Length(c, what)
	if err == nil && !l.Value.IsPositive() {
		err = input.Fault(c.Line, "the %s %s is not positive", what, c.Text)
	}
	return l, err
}

// tidy rounds, if it must, in the direction in which a plan can still be cut.
func (d *Draft) tidy(l measure.Length, c input.Cell, what string, up bool) measure.Length {
	var rounded bool
	if l.Value, rounded = measure.Tidy(l.Value, up); rounded {
		d.Warn(c.Line, "the %s %s is rounded %s to %s", what, c.Text, map[bool]string{true: "up", false: "down"}[up], l.Value)
	}
	return l
}

var capacityLimit = decimal.NewFromInt(binpack.MaxCapacity)

// inWholeUnits returns an instance without entries, and the sizes for it.
func (d *Draft) inWholeUnits(l lengths) (blank Scaled, sizes []int, err error) {
	blank.Name = d.Name
	blank.Unit, blank.Style = l.commonUnit()
	value := func(l measure.Length) decimal.Decimal { return measure.Convert(l.Value, l.Unit, blank.Unit) }
	capacity, kerf := value(l.capacity), value(l.kerf)
	blank.Decimals = max(measure.Places(capacity), measure.Places(kerf))
	overflows := func() bool { return capacity.Add(kerf).Shift(int32(blank.Decimals)).GreaterThan(capacityLimit) }
	if overflows() {
		return blank, nil, input.Fault(d.Capacity.Line, "the capacity is too large and would overflow: with the kerf, it may have 15 digits")
	}
	for k, size := range l.sizes {
		c := d.Entries[k].Size
		if value(size).GreaterThan(capacity) {
			return blank, nil, tooLarge(d.Entries[k], size, l.capacity)
		}
		if needed := measure.Places(value(size)); needed > blank.Decimals {
			if blank.Decimals = needed; overflows() {
				return blank, nil, input.Fault(c.Line, "the size %s has too many decimal places: the capacity would overflow 15 digits", c.Text)
			}
		}
	}
	units := func(length decimal.Decimal) int { return int(length.Shift(int32(blank.Decimals)).IntPart()) }
	blank.Kerf = units(kerf)
	blank.Capacity = units(capacity) + blank.Kerf
	for _, size := range l.sizes {
		sizes = append(sizes, units(value(size))+blank.Kerf)
	}
	return blank, sizes, nil
}

func tooLarge(e Entry, size, capacity measure.Length) error {
	c := e.Size
	err := input.Fault(c.Line, "the size %s is larger than the bin's capacity, %s", c.Text, capacity.Write(capacity.Value))
	switch {
	case size.Named && !capacity.Named:
		return input.WithHint(err, "that was taken to be in %s, so give --capacity its unit if it has another", capacity.Unit)
	case capacity.Named && e.Unit == "" && !size.Named:
		return input.WithHint(err, "the size was taken to be in %s; for a file that names no unit, give one with --unit", size.Unit)
	}
	return err
}
