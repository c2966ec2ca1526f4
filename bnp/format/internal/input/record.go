package input

import "strings"

// A Record is a line that is not blank, cut into fields.
type Record struct {
	Line   int
	Fields []string
}

// A Cell is one field and its line.
type Cell struct {
	Line   int
	Text   string
	Stored bool // a workbook holds it as a number, so its decimal mark is a point
}

// Cell returns field k, which is empty if the record has none.
func (r Record) Cell(k int) Cell {
	if k < 0 || k >= len(r.Fields) {
		return Cell{Line: r.Line}
	}
	return Cell{Line: r.Line, Text: r.Fields[k]}
}

// From returns the record without its first k fields.
func (r Record) From(k int) Record { return Record{r.Line, r.Fields[k:]} }

// Text returns the fields that are not empty, with spaces between them.
func (r Record) Text() string {
	var b strings.Builder
	for _, field := range r.Fields {
		if field != "" && b.Len() < 200 {
			b.WriteString(" " + field[:min(len(field), 200)])
		}
	}
	return strings.TrimSpace(b.String())
}

// Records cuts each line with split, and leaves out those that yield nothing.
func Records(text string, split func(line string) []string) ([]Record, error) {
	if err := CheckLines(text); err != nil {
		return nil, err
	}
	var all []Record
	number, total := 0, 0
	for line := range strings.Lines(text) {
		number++
		fields := split(line)
		if total += len(fields); total > MaxFields {
			return nil, TooManyFields(number)
		}
		if len(fields) > 0 {
			all = append(all, Record{number, fields})
		}
	}
	if len(all) == 0 {
		return nil, Fault(1, "the file is empty")
	}
	return all, nil
}

// TooManyFields is the error for a file that passes [MaxFields] at this line.
func TooManyFields(line int) error {
	return Fault(line, "the file has more than the limit of %d fields", MaxFields)
}

// Cells lists the fields of some records, one after another.
func Cells(records []Record) []Cell {
	var all []Cell
	for _, r := range records {
		for k := range r.Fields {
			all = append(all, r.Cell(k))
		}
	}
	return all
}
