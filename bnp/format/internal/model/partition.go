package model

import (
	"math"
	"slices"
	"strings"

	"example.com/branchprice/bnp"
	"example.com/branchprice/bnp/format/internal/input"
	"example.com/branchprice/bnp/format/internal/measure"
)

const maxPartitionRows = 100_000

// ReadPartition reads a set partitioning instance in OR-Library's format.
func ReadPartition(text string) (rows int, columns []bnp.Column, err error) {
	lines, err := input.Records(text, strings.Fields)
	if err != nil {
		return 0, nil, err
	}
	words := input.Cells(lines)
	next := func() input.Cell {
		if len(words) == 0 {
			return input.Cell{Line: lines[len(lines)-1].Line}
		}
		word := words[0]
		words = words[1:]
		return word
	}
	if rows, err = measure.Point.Count(next(), "count of rows", maxPartitionRows); err != nil {
		return 0, nil, err
	}
	header := next()
	count, err := measure.Point.Count(header, "count of columns", input.MaxFields)
	for err == nil && len(words) > 0 {
		var c bnp.Column
		c, err = parseColumn(next, rows)
		columns = append(columns, c)
	}
	if err == nil && len(columns) != count {
		err = input.Fault(header.Line, "the count says %d columns, but %d follow", count, len(columns))
	}
	return rows, columns, err
}

func parseColumn(next func() input.Cell, rows int) (c bnp.Column, err error) {
	cost := next()
	if c.Cost, err = parseReal(cost); err != nil {
		return c, err
	}
	if math.Abs(c.Cost) > 1e15 {
		return c, input.Fault(cost.Line, "the cost %s is above the limit of 1e15", cost.Text)
	}
	size, err := measure.Point.Count(next(), "column's count of rows", rows)
	if err != nil {
		return c, err
	}
	for range size {
		row, err := measure.Point.Count(next(), "row", rows)
		if err != nil {
			return c, err
		}
		c.Rows = append(c.Rows, row-1)
	}
	slices.Sort(c.Rows)
	if c.Rows = slices.Compact(c.Rows); len(c.Rows) < size {
		return c, input.Fault(cost.Line, "the column lists a row twice")
	}
	return c, nil
}
