package draft

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/shopspring/decimal"

	"example.com/branchprice/bnp/binpack"
	"example.com/branchprice/bnp/format/internal/input"
	"example.com/branchprice/bnp/format/internal/measure"
)

// A Shelf is a list of stocks as the user gave them, in flags or in a table. It has at least one.
// It has that name because package format exports it so.
type Shelf struct {
	stocks []stock
	Ledger
}

type stock struct {
	text     string // of the length
	length   measure.Length
	count    int
	cost     *decimal.Decimal // nil if it is the length
	material string
}

// A StockEntry is one stock, still as text. A blank count is no limit, and a blank cost
// is the length.
type StockEntry struct {
	Length, Count, Cost input.Cell
	Unit                measure.Unit // from a header or a column of units
	Material            string
}

var (
	stockSpec  = regexp.MustCompile(`^([^x×*@]+)(?:[x×*]([^@]+))?(?:@(.*\d.*))?$`)
	twoLengths = regexp.MustCompile(`\d{3},\d{3}|\d,\d{4}`)
)

// WithoutCurrency takes a currency's sign off a cost.
func WithoutCurrency(text string) string {
	return strings.TrimFunc(strings.TrimPrefix(text, "R$"),
		func(r rune) bool { return unicode.Is(unicode.Sc, r) || unicode.IsSpace(r) })
}

// ParseStocks reads the values of --stock.
func ParseStocks(specs []string, options Options) (*Shelf, error) {
	stockList := &Shelf{}
	for _, spec := range specs {
		parts := stockSpec.FindStringSubmatch(strings.ToLower(spec))
		if parts == nil {
			return nil, fmt.Errorf("--stock %s is not LENGTH[xCOUNT][@COST], such as 6000x10@25", input.Quoted(spec))
		}
		if twoLengths.MatchString(parts[1]) && options.Notation() != measure.Comma {
			return nil, fmt.Errorf(
				"--stock %s looks like several lengths: give each its own --stock, or say --decimal comma",
				input.Quoted(spec))
		}
		parts[3] = WithoutCurrency(strings.ToUpper(parts[3]))
		cell := func(k int) input.Cell { return input.Cell{Text: strings.TrimSpace(parts[k])} }
		if err := stockList.Add(StockEntry{Length: cell(1), Count: cell(2), Cost: cell(3)}, options.Notation()); err != nil {
			return nil, fmt.Errorf("--stock %s: %w", input.Quoted(spec), err)
		}
	}
	return stockList, nil
}

// Add reads one more stock. The notation settles numbers that could be read in two ways.
func (s *Shelf) Add(e StockEntry, n measure.Notation) (err error) {
	line, next := e.Length.Line, stock{text: e.Length.Text, count: binpack.Unlimited, material: e.Material}
	if len(s.stocks) == binpack.MaxStocks {
		return input.Fault(line, "there are more than the limit of %d stocks", binpack.MaxStocks)
	}
	if next.length, err = positive(flagNotation(e.Length.Text, n), e.Length, "length"); err != nil {
		return err
	}
	if next.length.Unit == "" && e.Unit != "" {
		next.length.Unit, next.length.Named, next.text = e.Unit, true, next.text+" "+string(e.Unit)
	}
	if len(s.stocks) > 0 && (s.stocks[0].length.Unit == "") != (next.length.Unit == "") {
		return input.Fault(line, "one of the lengths %s and %s has no unit: give every stock a unit, or none",
			s.stocks[0].text, next.text)
	}
	next.length.Value, _ = measure.Tidy(next.length.Value, false)
	if e.Count.Text != "" {
		count, err := notNegative(e.Count, n, "count")
		if err != nil {
			return err
		}
		if !count.IsInteger() {
			return input.Fault(line, "the count %s is not a whole number", e.Count.Text)
		}
		next.count = int(decimal.Min(count, decimal.NewFromInt(binpack.Unlimited)).IntPart())
	}
	if e.Cost.Text != "" {
		cost, err := notNegative(e.Cost, n, "cost")
		if err != nil {
			return err
		}
		cost, _ = measure.Tidy(cost, true)
		next.cost = &cost
	}
	s.stocks = append(s.stocks, next)
	return nil
}

func notNegative(c input.Cell, n measure.Notation, what string) (decimal.Decimal, error) {
	value, err := cmp.Or(measure.NotationOf(c.Text), n).Number(c, what)
	if err == nil && value.IsNegative() {
		err = input.Fault(c.Line, "the %s %s is negative", what, c.Text)
	}
	return value, err
}

// Len is the number of stocks.
func (s *Shelf) Len() int { return len(s.stocks) }

func (s *Shelf) longest() stock {
	return slices.MaxFunc(s.stocks, func(a, b stock) int {
		return cmp.Compare(in(measure.Millimetre, a.length), in(measure.Millimetre, b.length))
	})
}

// Longest is the text of the longest stock's length. It stands for the capacity in all
// that the readers ask of one.
func (s *Shelf) Longest() string { return s.longest().text }

// A Stock is one of the list's, in the units of a [Scaled].
type Stock struct {
	Capacity int // the length, less the trim and with the kerf
	Count    int
	Cost     int    // in units of 10^-CostDecimals
	Material string // "" if it serves for any
}

// scaleStocks gives an instance its stocks, whose lengths are in its unit.
func (d *Draft) scaleStocks(blank *Scaled, stockList *Shelf, lengths []decimal.Decimal) error {
	costs, priced := slices.Clone(lengths), 0
	for k, s := range stockList.stocks {
		if s.cost != nil {
			costs[k], priced = *s.cost, priced+1
		}
		blank.CostDecimals = max(blank.CostDecimals, measure.Places(costs[k]))
	}
	if 0 < priced && priced < len(costs) {
		d.Warn(0, "some stocks have a cost, and the others are taken to cost their length: give a free one the cost 0")
	}
	for k, s := range stockList.stocks {
		cost := costs[k].Shift(int32(blank.CostDecimals))
		if cost.GreaterThan(capacityLimit) {
			return input.Fault(0,
				"the cost of the stock of %s is too large: with the decimal places of the others, "+
					"it may have 15 digits", s.text)
		}
		blank.Stocks = append(blank.Stocks, Stock{
			Capacity: blank.units(lengths[k]) - blank.Trim + blank.Kerf,
			Count:    s.count,
			Cost:     int(cost.IntPart()),
			Material: s.material,
		})
	}
	return nil
}

// Serves reports whether a stock may be cut into pieces of a material.
func (s Stock) Serves(material string) bool {
	return s.Material == "" || inAnyOrder(s.Material) == inAnyOrder(material)
}

// inAnyOrder is a key for a material of several columns, which two files may order differently.
func inAnyOrder(material string) string {
	parts := strings.Split(MaterialKey(material), ",")
	slices.Sort(parts)
	return strings.Join(parts, ",")
}

// matchMaterials makes sure that the stocks' materials and the pieces' can be told from
// each other, and warns of a stock that serves none of them, or several.
func (d *Draft) matchMaterials(all []*Scaled) error {
	seen, stocks := map[string]bool{}, all[0].Stocks
	for _, s := range all {
		seen[inAnyOrder(s.Material)] = true
	}
	named := slices.IndexFunc(stocks, func(s Stock) bool { return s.Material != "" })
	piecesHaveNone := len(all) == 1 && all[0].Material == ""
	if named >= 0 && piecesHaveNone { // they take the stocks' material, if there is only one
		all[0].Material = stocks[named].Material
		if slices.ContainsFunc(stocks, func(s Stock) bool { return !s.Serves(all[0].Material) }) {
			return input.Fault(all[0].Lines[0],
				"the stocks are of several materials, but the pieces have none: "+
					"name their column with --material-column")
		}
		return nil
	}
	for _, s := range stocks {
		if key := inAnyOrder(s.Material); key != "" && !seen[key] {
			seen[key] = true
			d.Warn(0, "no piece is of %s, so that stock is not used", input.Quoted(s.Material))
		}
	}
	isSharedAndLimited := func(s Stock) bool { return s.Material == "" && s.Count < binpack.Unlimited }
	if len(all) > 1 && slices.ContainsFunc(stocks, isSharedAndLimited) {
		d.Warn(0,
			"a stock without a material has its full count for each material: to tell them apart, "+
				"give --stocks a table with a material column")
	}
	return nil
}
