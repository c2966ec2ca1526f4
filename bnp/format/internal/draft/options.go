package draft

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/branchprice/bnp/format/internal/input"
	"example.com/branchprice/bnp/format/internal/measure"
)

// Options are format.Options, which documents them.
type Options struct {
	Format, Capacity, Kerf, Decimal, SizeColumn, QuantityColumn, Sheet string
	MaterialColumn, Unit, SkipRows, KeepRows, Trim                     string
	Stocks                                                             *Shelf
}

// Validate reports an option that is wrong whatever the file.
func (o Options) Validate() error {
	_, skipErr := ParseLines("--skip-rows", o.SkipRows)
	_, keepErr := ParseLines("--keep-rows", o.KeepRows)
	formats := []string{"", "bpp", "csp", "orlib", "bpa", "vbp", "list", "table", "csv", "tsv", "xlsx"}
	isPositive := !strings.HasPrefix(o.Capacity, "-") && strings.ContainsAny(o.Capacity, "123456789")
	switch {
	case !slices.Contains(formats, o.Format):
		return fmt.Errorf("--format %s is not bpp, csp, orlib, bpa, vbp, list, table or xlsx", input.Quoted(o.Format))
	case o.Decimal != "" && o.Notation() == measure.Unknown:
		return fmt.Errorf("--decimal %s is not point or comma", input.Quoted(o.Decimal))
	case o.Capacity != "" && (!measure.IsLength(o.Capacity) || !isPositive):
		return fmt.Errorf("--capacity %s is not a positive number, or a length such as 6m or 16ft",
			input.Quoted(o.Capacity))
	case o.Kerf != "" && (!measure.IsLength(o.Kerf) || measure.Roughly(o.Kerf) < 0):
		return fmt.Errorf("--kerf %s is not a number from 0 up, or a length such as 3mm or 1/8", input.Quoted(o.Kerf))
	case o.Trim != "" && (!measure.IsLength(o.Trim) || measure.Roughly(o.Trim) < 0):
		return fmt.Errorf("--trim %s is not a number from 0 up, or a length such as 10mm or 1/2", input.Quoted(o.Trim))
	case o.Stocks != nil && o.Capacity != "":
		return errors.New("--capacity cannot be combined with stocks, which take its place")
	case o.Unit != "" && measure.UnitNamed(o.Unit) == "":
		return fmt.Errorf("--unit %s is not mm, cm, m, in, ft or yd", input.Quoted(o.Unit))
	}
	return cmp.Or(skipErr, keepErr)
}

// Notation returns the notation that the options choose, if they do.
func (o Options) Notation() measure.Notation {
	switch o.Decimal {
	case "point", ".":
		return measure.Point
	case "comma", ",":
		return measure.Comma
	}
	return measure.Unknown
}

// Lines are ranges of line numbers, each with its first and its last.
type Lines [][2]int

// ParseLines reads the value of a flag, such as 2,5-7.
func ParseLines(flag, text string) (Lines, error) {
	var lines Lines
	for part := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' || r == ' ' }) {
		from, to, isRange := strings.Cut(part, "-")
		if !isRange {
			to = from
		}
		first, firstErr := strconv.Atoi(from)
		last, lastErr := strconv.Atoi(to)
		if firstErr != nil || lastErr != nil || first < 1 || last < first {
			return nil, fmt.Errorf("%s %s is not a list of lines such as 2,5-7", flag, input.Quoted(text))
		}
		lines = append(lines, [2]int{first, last})
	}
	return lines, nil
}

// Has reports whether a line is among them.
func (l Lines) Has(line int) bool {
	return slices.ContainsFunc(l, func(r [2]int) bool { return r[0] <= line && line <= r[1] })
}
