package numbers

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"example.com/branchprice/bnp/binpack"
	"example.com/branchprice/bnp/format/internal/draft"
	"example.com/branchprice/bnp/format/internal/input"
	"example.com/branchprice/bnp/format/internal/measure"
)

// This file reads the formats that start with a count.

// splitHeader takes the first two numbers off the lines.
func splitHeader(lines []input.Record) (header []input.Cell, body []input.Record) {
	body = slices.Clone(lines)
	for len(header) < 2 && len(body) > 0 {
		header = append(header, body[0].Cell(0))
		if body[0].Fields = body[0].Fields[1:]; len(body[0].Fields) == 0 {
			body = body[1:]
		}
	}
	return header, body
}

// readCounted reads BPPLIB's two formats.
func readCounted(lines []input.Record, withQuantities bool) (*draft.Draft, error) {
	header, body := splitHeader(lines)
	const hint = "for a bare list of sizes, give --capacity"
	count, err := measure.Point.Count(header[0], "count of items", binpack.MaxEntries)
	if err != nil {
		return nil, input.WithHint(err, hint)
	}
	if len(header) < 2 {
		return nil, input.Fault(header[0].Line, "the capacity is missing after the count of items; "+hint)
	}
	d := &draft.Draft{Capacity: header[1], HasQuantities: withQuantities, PointByDefault: true}
	if err := addEntries(d, body); err != nil {
		return nil, err
	}
	return d, checkCount(header[0], count, d.Entries)
}

// checkCount compares a header's count with the sizes. A stray word is the likelier
// cause of a mismatch, so it is reported first.
func checkCount(header input.Cell, count int, sizes []draft.Entry) error {
	if len(sizes) == count {
		return nil
	}
	if k := slices.IndexFunc(sizes, func(e draft.Entry) bool { return !measure.IsLength(e.Size.Text) }); k >= 0 {
		return input.Fault(sizes[k].Size.Line, "the size %s is not a number", input.Quoted(sizes[k].Size.Text))
	}
	return input.Fault(header.Line, "the count says %d items, but %d follow; for a bare list of sizes, give --capacity",
		count, len(sizes))
}

// readNamed reads the bpa and orlib formats, and reports whether the file is one.
func readNamed(lines []input.Record, required bool) (drafts []*draft.Draft, found bool, err error) {
	starts := func(k int) bool {
		return k+1 < len(lines) && len(lines[k+1].Fields) == 3 && !isTitle(lines[k+1]) &&
			!measure.IsNumber(lines[k].Fields[0])
	}
	first := 0
	for first < len(lines) && !starts(first) && isTitle(lines[first]) {
		first++
	}
	titles := lines[:first]
	var total input.Cell
	if first < len(lines) && !starts(first) && len(lines[first].Fields) == 1 {
		total, first = lines[first].Cell(0), first+1
	}
	if !starts(first) {
		return nil, required, input.Fault(lines[min(first, len(lines)-1)].Line,
			"expected a name, then a line with the capacity, the count of items and the best known value")
	}
	for first < len(lines) {
		end := first + 2
		for end < len(lines) && !starts(end) {
			end++
		}
		header := lines[first+1]
		d := &draft.Draft{Name: strings.Join(lines[first].Fields, " "), Capacity: header.Cell(0), PointByDefault: true}
		if d.Format = "bpa"; total.Line > 0 {
			d.Format = "orlib"
		}
		omitTitles(d, titles)
		count, err := measure.Point.Count(header.Cell(1), "count of items", binpack.MaxEntries)
		if err == nil {
			err = cmp.Or(addEntries(d, lines[first+2:end]), checkCount(header.Cell(1), count, d.Entries))
		}
		if err != nil {
			return nil, true, err
		}
		drafts, first = append(drafts, d), end
	}
	if total.Line > 0 {
		if count, err := measure.Point.Count(total, "count of instances", input.MaxLines); err != nil ||
			count != len(drafts) {
			return nil, true, input.Fault(total.Line, "the count says %s instances, but %d follow",
				input.Quoted(total.Text), len(drafts))
		}
	}
	return drafts, true, nil
}

// isVBP recognises VPSolver's format by its shape: the number of dimensions, a capacity
// for each, the count, and then that many lines with a size for each and a quantity.
func isVBP(lines []input.Record) bool {
	if len(lines) < 4 || len(lines[0].Fields) > 1 || len(lines[2].Fields) > 1 {
		return false
	}
	dimensions := len(lines[1].Fields)
	return lines[0].Fields[0] == strconv.Itoa(dimensions) && lines[2].Fields[0] == strconv.Itoa(len(lines)-3) &&
		!slices.ContainsFunc(lines[3:], func(r input.Record) bool { return len(r.Fields) != dimensions+1 })
}

// readVBP reads VPSolver's format, in which line breaks mean nothing.
func readVBP(lines []input.Record) (*draft.Draft, error) {
	cells := input.Cells(lines)
	if cells[0].Text != "1" {
		return nil, input.Fault(cells[0].Line,
			"the number of dimensions is %s, but only one-dimensional vbp files can be solved",
			input.Quoted(cells[0].Text))
	}
	if len(cells) < 3 {
		return nil, input.Fault(cells[len(cells)-1].Line, "the capacity or the count of items is missing")
	}
	count, err := measure.Point.Count(cells[2], "count of items", binpack.MaxEntries)
	if err != nil {
		return nil, err
	}
	if len(cells)-3 != 2*count {
		return nil, input.Fault(cells[2].Line,
			"the count says %d items, each with a size and a quantity, but %d numbers follow", count, len(cells)-3)
	}
	d := &draft.Draft{Capacity: cells[1], HasQuantities: true, PointByDefault: true}
	for pair := range slices.Chunk(cells[3:], 2) {
		if pair[1].Text == "0" {
			d.OmitRow(input.Record{Line: pair[0].Line, Fields: []string{pair[0].Text, "0"}}, "the quantity is 0")
		} else {
			d.Entries = append(d.Entries, draft.Entry{Size: pair[0], Quantity: pair[1]})
		}
	}
	if len(d.Entries) == 0 {
		return nil, input.Fault(cells[3].Line, "every quantity is 0")
	}
	return d, nil
}
