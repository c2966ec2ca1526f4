package sheet

import (
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"

	"example.com/branchprice/bnp/format/internal/input"
	"example.com/branchprice/bnp/format/internal/measure"
)

const maxRowBytes = 1 << 20

// Split cuts text into at most limit rows, and leaves out the blank ones.
func Split(text string, delimiter rune, limit int) ([]Row, error) {
	source := &io.LimitedReader{R: strings.NewReader(text)}
	reader := csv.NewReader(source)
	reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes, reader.TrimLeadingSpace = delimiter, -1, true, delimiter != '\t'
	reader.ReuseRecord = true
	var rows []Row
	for total := 0; len(rows) < limit; {
		emptyLines := strings.IndexFunc(text[reader.InputOffset():], func(r rune) bool { return r != '\n' })
		source.N = maxRowBytes + int64(emptyLines)
		fields, err := reader.Read()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return rows, err
		}
		row := Row{Record: input.Record{Fields: fields}, Width: len(fields)}
		row.Line, _ = reader.FieldPos(0)
		if err := checkQuotes(row, delimiter); err != nil {
			return rows, err
		}
		if source.N <= 0 {
			return nil, input.Fault(row.Line, "the row is longer than the limit of %d MB", maxRowBytes>>20)
		}
		if total += len(fields); total > input.MaxFields {
			return nil, input.TooManyFields(row.Line)
		}
		if row.trim() {
			if row.Fields = slices.Clone(row.Fields); len(row.Fields) > MaxColumns {
				return rows, tooWide(row.Line)
			}
			rows = append(rows, row)
		}
	}
	return rows, nil
}

func tooWide(line int) error {
	return input.Fault(line, "the table has more than the limit of %d columns", MaxColumns)
}

// checkQuotes refuses a field that has swallowed rows, as a quote left open does.
// Inch marks are common in cutting lists, so other stray quotes are let through.
func checkQuotes(row Row, delimiter rune) error {
	for _, field := range row.Fields {
		first, rest, broken := strings.Cut(field, "\n")
		if _, others, found := strings.Cut(first, string(delimiter)); broken && found { // as between two ditto marks
			rest = others + "\n" + rest
		}
		for part := range strings.FieldsFuncSeq(rest, func(r rune) bool { return r == delimiter || r == '\n' }) {
			if measure.IsLength(strings.TrimSpace(part)) {
				return input.Fault(row.Line,
					"a quote is left open, and runs into the rows below: if it is a ditto mark, "+
						"write out what it stands for")
			}
		}
	}
	return nil
}
