package cutlist

import (
	"slices"
	"strings"

	"example.com/branchprice/bnp/format/internal/draft"
	"example.com/branchprice/bnp/format/internal/input"
	"example.com/branchprice/bnp/format/internal/measure"
	"example.com/branchprice/bnp/format/internal/sheet"
)

// ReadText reads delimited text. It returns nil if the text has no header, and no
// option says that it is a table.
func ReadText(text string, options draft.Options) (*draft.Draft, error) {
	isTable := slices.Contains([]string{"table", "csv", "tsv"}, options.Format) || options.SizeColumn != ""
	if !isTable && options.Format != "" {
		return nil, nil
	}
	head := text[:min(len(text), 1<<16)]
	delimiter := findDelimiter(head, options)
	if delimiter == 0 && !isTable {
		return nil, nil
	} else if delimiter == 0 {
		delimiter = guessDelimiter(head, options)
	}
	rows, err := sheet.Split(text, delimiter, input.MaxLines+1)
	if err != nil {
		return nil, err
	}
	d := &draft.Draft{}
	d.Format = "table"
	return d, readTable(d, rows, delimiter, options)
}

// findDelimiter returns the delimiter under which a header shows best, or 0 if none
// shows. A header of one column takes tabs, so that a comma in a number stays there.
func findDelimiter(head string, options draft.Options) (delimiter rune) {
	best := 0
	for _, candidate := range "\t;,| " {
		rows, _ := sheet.Split(head, candidate, 2*headerWithin) // a fault is found again when the whole is read
		rows = headOf(rows, options)
		h := findHeader(rows, options)
		if h.rows == nil || !standsOverItsRows(h, rows, candidate, options) {
			continue
		}
		// Words count for less if the delimiter has not parted them.
		score := 2*h.score + 1
		if h.rows[0].Width > 1 && h.hasSizeIn(firstWithNumbers(rows[h.start+len(h.rows):]), options) {
			score += 4
		}
		if score = score*sheet.MaxColumns + min(h.rows[0].Width, sheet.MaxColumns); score > best &&
			(candidate != ' ' || best < 6*sheet.MaxColumns) {
			delimiter, best = candidate, score
		}
	}
	return delimiter
}

func firstWithNumbers(rows []sheet.Row) sheet.Row {
	if at := slices.IndexFunc(rows, hasNumbers); at >= 0 {
		return rows[at]
	}
	return sheet.Row{}
}

// standsOverItsRows tells a header from the title of a file of numbers. Any title has
// spaces, and may have a comma or a word such as "size".
func standsOverItsRows(h header, rows []sheet.Row, delimiter rune, options draft.Options) bool {
	first := firstWithNumbers(rows[h.start+len(h.rows):])
	isPlain := !slices.ContainsFunc(h.headings, func(c heading) bool { return c.unknown > 0 && c.role.mayBeSize() })
	switch {
	case options.SizeColumn != "" && h.score > 0:
		return delimiter != ' ' || len(first.Fields) == len(h.headings)
	case delimiter == ' ':
		return h.score > 2 && len(first.Fields) >= len(h.headings)-1 && len(first.Fields) > 1
	case h.score == 0:
		return options.Capacity != "" && len(first.Fields) >= h.rows[0].Filled()-1 &&
			(first.Width == h.rows[0].Width || h.rows[0].Filled() > 2)
	case len(h.headings) == 1:
		// Without a capacity, "Instance of size 3" is the title of a benchmark file.
		return first.Fields == nil && isPlain || measure.IsLength(first.At(0)) && (isPlain || options.Capacity != "") ||
			isPlain && len(h.headings[0].words) == 1
	}
	return true
}

// guessDelimiter is for a table without a header.
func guessDelimiter(head string, options draft.Options) rune {
	if at := strings.IndexAny(head, "\t;|"); at >= 0 {
		return rune(head[at])
	}
	if strings.Contains(head, ",") && options.Notation() != measure.Comma {
		return ','
	}
	return ' '
}
