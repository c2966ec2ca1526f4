// Package numbers reads the bin packing formats that are little more than numbers:
//
//	bpp    count, capacity, then a size a line
//	csp    count, capacity, then a size and a quantity a line
//	vbp    1 for the dimensions, capacity, count, then a size and a quantity a line
//	bpa    a name line; capacity, count and best known value; then the sizes
//	orlib  a number of instances, then each one as in bpa
//	list   sizes alone
package numbers

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/branchprice/bnp/binpack"
	"example.com/branchprice/bnp/format/internal/draft"
	"example.com/branchprice/bnp/format/internal/input"
	"example.com/branchprice/bnp/format/internal/measure"
)

// Read reads the instances in a file.
func Read(text string, options draft.Options) ([]*draft.Draft, error) {
	lines, err := numberRecords(text, options)
	if err != nil {
		return nil, err
	}
	skipped, err := skip(&lines, options)
	if err != nil {
		return nil, err
	}
	if at := slices.IndexFunc(lines, isCountAndSize); at >= 0 {
		return nil, input.Fault(lines[at].Line,
			"%s is not a size: if it is a quantity and a size, "+
				"put them in two columns under a header such as qty,length", input.Quoted(lines[at].Text()))
	}
	kind := options.Format
	if kind == "" || kind == "orlib" || kind == "bpa" {
		if drafts, found, err := readNamed(lines, kind != ""); found {
			if kind == "" && options.Capacity != "" {
				err = input.WithHint(err,
					"the file was taken for SCIP's or OR-Library's: for a table, "+
						"name the column of sizes with --size-column, by its header or its letter")
			}
			return drafts, err
		}
	}
	first := slices.IndexFunc(lines, func(r input.Record) bool { return !isTitle(r) })
	if first < 0 {
		return nil, input.Fault(lines[len(lines)-1].Line,
			"found no sizes, and no header such as size or length (--size-column names another, "+
				"or a column by its letter)")
	}
	if kind == "" {
		if kind, err = guessKind(lines[first:], options); err != nil {
			return nil, err
		}
	}
	var d *draft.Draft
	switch kind {
	case "list":
		d, err = readList(lines[:first], lines[first:], options)
	case "vbp":
		d, err = readVBP(lines[first:])
	default:
		d, err = readCounted(lines[first:], kind == "csp")
	}
	if err != nil {
		return nil, err
	}
	d.Format = kind
	omitTitles(d, lines[:first])
	for _, r := range skipped {
		d.OmitRow(r, "named by --skip-rows")
	}
	return []*draft.Draft{d}, nil
}

var countAndSize = regexp.MustCompile(`^\d[\d.,]* ?[xX×@*] ?\d[^\pL]*\pL{0,2}$`)

// isCountAndSize recognises a line such as 4 x 1200, in which either number may be the size.
func isCountAndSize(r input.Record) bool {
	return slices.ContainsFunc(r.Fields, func(f string) bool { return strings.ContainsAny(f, "xX×@*") }) &&
		countAndSize.MatchString(r.Text())
}

// skip takes out the lines that the options name, and returns them.
func skip(lines *[]input.Record, options draft.Options) (skipped []input.Record, err error) {
	unwanted, _ := draft.ParseLines("", options.SkipRows) // the options are valid
	*lines = slices.DeleteFunc(*lines, func(r input.Record) bool {
		if unwanted.Has(r.Line) {
			skipped = append(skipped, r)
		}
		return unwanted.Has(r.Line)
	})
	if len(*lines) == 0 {
		err = input.Fault(1, "--skip-rows leaves the file empty")
	}
	return skipped, err
}

func omitTitles(d *draft.Draft, titles []input.Record) {
	for _, r := range titles {
		d.OmitRow(r, "a title")
	}
}

// addEntries adds each field as a size, or with quantities, each line as an entry.
func addEntries(d *draft.Draft, lines []input.Record) error {
	for _, r := range lines {
		if d.HasQuantities && len(r.Fields) > 2 {
			return input.Fault(r.Line, "expected a size and a quantity, but found %d fields", len(r.Fields))
		}
		for k, field := range r.Fields {
			e := draft.Entry{Size: r.Cell(k)}
			if d.HasQuantities && k > 0 {
				break
			} else if d.HasQuantities {
				e.Quantity = r.Cell(1)
			} else if k > 0 && strings.Contains(field, "/") && !strings.Contains(field, " ") {
				return input.Fault(r.Line, "the fraction %s may belong to the number before it: put each size on a line of its own", input.Quoted(field))
			}
			if err := d.Add(e); err != nil {
				return err
			}
		}
	}
	return nil
}

// readList takes every number for a size. Unless --format says so, it warns where the
// lines look like the rows of a table.
func readList(titles, lines []input.Record, options draft.Options) (*draft.Draft, error) {
	d := &draft.Draft{}
	for _, r := range titles {
		if slices.ContainsFunc(r.Fields, measure.IsLength) {
			d.Warn(r.Line,
				"%s is set aside as a title; if it is a piece, remove its name, "+
					"or give the list a header such as name,length", input.Quoted(r.Text()))
		}
	}
	several, numbered := 0, len(lines) > 1
	for k, r := range lines {
		if len(r.Fields) > 1 {
			several++
		}
		numbered = numbered && len(r.Fields) == len(lines[0].Fields) && len(r.Fields) > 1 &&
			r.Fields[0] == strconv.Itoa(k+1)
	}
	const settle = "name the columns by their letters, as in --size-column B --quantity-column C, or say --format list"
	switch {
	case options.Format != "":
	case numbered && len(lines) > 2:
		return nil, input.Fault(lines[0].Line,
			"the file is ambiguous: its lines are numbered like the rows of a table, but it has no header; %s", settle)
	case several > 0 && (len(lines) > 1 || len(lines[0].Fields) == 2):
		d.Warn(0, "every number is read as a size; if some are quantities or row numbers, %s to confirm", settle)
	}
	if at := slices.IndexFunc(lines, func(r input.Record) bool { return len(r.Fields) > 1 && isTitle(r.From(len(r.Fields)-1)) }); at >= 0 &&
		options.Format == "" {
		return nil, input.Fault(lines[at].Line,
			"the size %s is not a number: for a table without a header, name the columns by their letters, "+
				"as in --size-column A --quantity-column B", input.Quoted(lines[at].From(len(lines[at].Fields)-1).Text()))
	}
	return d, addEntries(d, lines)
}

// guessKind tells bpp, csp, vbp and a bare list apart.
func guessKind(lines []input.Record, options draft.Options) (string, error) {
	header, body := splitHeader(lines)
	hasPair := func(r input.Record) bool { return len(r.Fields) == 2 }
	pairs := 0
	for _, r := range body {
		if hasPair(r) {
			pairs++
		}
	}
	count, _ := measure.Point.Count(lines[0].Cell(0), "count", binpack.MaxEntries)
	isCSP := len(header) == 2 && 2*pairs > len(body) && count != len(input.Cells(body))
	switch {
	case isVBP(lines):
		return "vbp", nil
	case isCSP && (options.Capacity == "" || len(lines[0].Fields) == 1):
		return "csp", nil
	case options.Capacity == "":
		return "bpp", nil
	case len(header) == 2 && count > 0 && count == len(input.Cells(body)):
		return "", input.Fault(lines[0].Line,
			"the file is ambiguous: say --format bpp if it starts with a count and a capacity, "+
				"or --format list if every number is a size; for a table, name its columns by their letters, "+
				"as in --size-column B --quantity-column A")
	case len(lines) > 1 && !slices.ContainsFunc(lines, func(r input.Record) bool { return !hasPair(r) }):
		return "", input.Fault(lines[0].Line,
			"the file is ambiguous: say --format table if each line is a size and a quantity, "+
				"--size-column B --quantity-column A if the quantity comes first, "+
				"or --format list if every number is a size")
	}
	return "list", nil
}
