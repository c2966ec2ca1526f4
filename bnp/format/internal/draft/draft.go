// Package draft is where the readers of bin packing files meet. Each makes a [Draft],
// whose sizes are still text. This package settles their decimal mark and their units,
// and scales them to the solver's integers.
package draft

import (
	"errors"
	"strings"

	"golang.org/x/text/unicode/norm"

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
// 10^-Decimals, with the kerf added to every size and to the capacity, and the trim
// taken from the capacity.
type Scaled struct {
	binpack.Instance
	Material             string
	Names                []string
	Lines                []int
	Decimals, Kerf, Trim int
	Stocks               []Stock
	CostDecimals         int
	Unit                 measure.Unit
	Style                measure.Style   // for lengths that the file does not have, such as offcuts
	Styles               []measure.Style // of the entries
}

// lengths are all those of a draft.
type lengths struct {
	capacity, kerf, trim measure.Length // with stocks, the capacity is the longest
	sizes, stocks        []measure.Length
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
	blank, sizes, err := d.inWholeUnits(l, options.Stocks)
	if err != nil {
		return nil, err
	}
	var all []*Scaled
	byMaterial := map[string]*Scaled{}
	for k, e := range d.Entries {
		s := byMaterial[MaterialKey(e.Material)]
		if s == nil {
			if len(all) == maxMaterials {
				return nil, input.Fault(e.Size.Line,
					"there are more than the limit of %d materials: is --material-column right?", maxMaterials)
			}
			s = new(blank)
			s.Material, byMaterial[MaterialKey(e.Material)], all = e.Material, s, append(all, s)
		}
		s.Sizes = append(s.Sizes, sizes[k])
		s.Lines = append(s.Lines, e.Size.Line)
		s.Styles = append(s.Styles, l.sizes[k].Style)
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
	return all, d.matchMaterials(all)
}

const maxMaterials = 2000

// MaterialKey is equal for two spellings of one material, such as 40x40 and 40 X 40.
func MaterialKey(material string) string {
	return strings.ReplaceAll(strings.Join(strings.Fields(strings.ToLower(norm.NFKC.String(material))), ""), "×", "x")
}

func (d *Draft) readLengths(n measure.Notation, options Options) (l lengths, err error) {
	if l.capacity, err = d.capacity(n, options); err != nil {
		return l, err
	}
	if l.kerf, err = d.loss(n, options.Kerf, "kerf"); err != nil {
		return l, err
	}
	if l.trim, err = d.loss(n, options.Trim, "trim"); err != nil {
		return l, err
	}
	if options.Stocks != nil {
		for _, s := range options.Stocks.stocks {
			l.stocks = append(l.stocks, s.length)
		}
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

func (d *Draft) capacity(n measure.Notation, options Options) (capacity measure.Length, err error) {
	given := input.Cell{Text: options.Capacity}
	switch {
	case options.Stocks != nil:
		capacity = options.Stocks.longest().length
	case options.Capacity != "":
		capacity, err = positive(flagNotation(options.Capacity, n), given, "--capacity")
	case d.Capacity.Line > 0:
		given = d.Capacity
		capacity, err = positive(n, given, "capacity")
	default:
		err = input.Fault(d.Entries[0].Size.Line, "the file lists sizes but no capacity: give it with --capacity")
	}
	return d.tidy(capacity, given, "capacity", false), err
}

// loss reads the kerf or the trim.
func (d *Draft) loss(n measure.Notation, text, what string) (l measure.Length, err error) {
	if text != "" {
		l, err = kerfNotation(text, n).Length(input.Cell{Text: text}, "--"+what)
	}
	return d.tidy(l, input.Cell{Text: text}, what, true), err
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
		d.Warn(c.Line, "the %s %s is rounded %s to %s", what, c.Text, map[bool]string{true: "up", false: "down"}[up],
			l.Value)
	}
	return l
}
