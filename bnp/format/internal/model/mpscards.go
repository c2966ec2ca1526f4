package model

import (
	"slices"
	"strings"

	"example.com/branchprice/bnp/format/internal/input"
	"example.com/branchprice/bnp/format/internal/measure"
)

// This file cuts an MPS file into cards, as its lines are called, and hands each to
// the section that it is in.

// ReadMPS reads free or fixed MPS. Only the fixed format lets names contain spaces,
// and cards end in a sequence number.
func ReadMPS(text string) (*Model, error) {
	if err := input.CheckLines(text); err != nil {
		return nil, err
	}
	free, err := newMPSReader().read(text, false)
	if err == nil {
		return free, nil
	}
	fixed, fixedErr := newMPSReader().read(text, true)
	if fixedErr == nil || input.LineOf(fixedErr) > input.LineOf(err) {
		return fixed, fixedErr
	}
	return nil, err
}

var unsupportedSections = strings.Fields(
	"SOS SETS QUADOBJ QMATRIX QSECTION QCMATRIX CSECTION INDICATORS LAZYCONS USERCUTS GENCONS PWLOBJ")

func (m *mpsReader) read(text string, fixed bool) (*Model, error) {
	number := 0
	for line := range strings.Lines(text) {
		if number++; fixed {
			line = withoutSequenceNumber(line)
		}
		if err := m.card(number, strings.TrimRight(line, " \n"), fixed); err != nil {
			return nil, err
		}
	}
	switch {
	case strings.TrimSpace(text) == "":
		return nil, input.Fault(1, "the file is empty")
	case m.section != "ENDATA":
		return nil, input.Fault(number, "the file ends without ENDATA")
	}
	return m.finish(number)
}

func (m *mpsReader) card(number int, line string, fixed bool) error {
	words := strings.Fields(line)
	if strings.HasPrefix(strings.ToUpper(line[:min(len(line), 10)]), "*SENSE:MAX") {
		m.warn(number, "a comment says to maximise, which only an OBJSENSE section can ask for")
	}
	if len(words) == 0 || line[0] == '*' || m.isRemark(words) {
		return nil
	}
	keyword, flush := strings.ToUpper(words[0]), strings.HasPrefix(line, words[0])
	if keyword == "OBJSENS" {
		keyword = "OBJSENSE"
	}
	switch rest := (input.Record{Line: number, Fields: m.withoutComment(words)[1:]}); {
	case flush && slices.Contains(unsupportedSections, keyword) && !m.isData(words):
	case m.section == "ENDATA":
		return nil
	case keyword == "NAME" && (m.section == "" || flush && len(m.rows) == 0):
		m.Name = strings.Join(words[1:], " ")
		return nil
	case (keyword == "OBJSENSE" || keyword == "OBJNAME") && len(rest.Fields) == 1:
		return m.readers[keyword](rest)
	case (keyword == "ENDATA" || m.readers[keyword] != nil) && (len(words) == 1 || flush && !m.isData(words)):
		m.section = keyword
		return nil
	case m.section != "":
		if m.indented = strings.HasPrefix(line, strings.Repeat(" ", 12)); fixed {
			words = fixedFields(line, m.withoutComment(words))
		}
		m.commented = strings.Contains(line, " $")
		return m.readers[m.section](input.Record{Line: number, Fields: m.withoutComment(words)})
	}
	return input.Fault(number,
		"%s is not a section that this reader knows: NAME, OBJSENSE, OBJNAME, ROWS, COLUMNS, RHS, RANGES, BOUNDS, "+
			"ENDATA", input.Quoted(words[0]))
}

// isData reports whether a card gives a value to a row, whatever it starts with. In
// the free format, a card of the set RHS may well start in column 1.
func (m *mpsReader) isData(words []string) bool {
	for k := 0; k < 2 && k+1 < len(words); k++ {
		if _, isRow := m.rows[words[k]]; isRow && strings.ContainsAny(words[k+1], "0123456789") {
			return true
		}
	}
	return false
}

// isRemark recognises an indented comment. The format has none, and a name such as
// *RHS* is data; but a card that can be nothing else is let pass.
func (m *mpsReader) isRemark(words []string) bool {
	if words[0] == "$" || !strings.HasPrefix(words[0], "*") {
		return words[0] == "$" && !m.isData(words)
	}
	for k, word := range words {
		_, isRow := m.rows[word]
		if isRow && (k <= 1 || strings.Trim(words[0], "*") != "" && k+1 < len(words) && measure.IsNumber(words[k+1])) ||
			strings.Contains(word, "'MARKER'") {
			return m.section == "ROWS" || m.section == "BOUNDS"
		}
	}
	return m.section != "OBJNAME" || len(words) > 1
}

// withoutComment drops everything from a field that starts with $ and is not a name.
func (m *mpsReader) withoutComment(fields []string) []string {
	first := 1
	if m.section == "ROWS" || m.section == "BOUNDS" { // the second field is a new name
		first = 2
	}
	for k := first; k < len(fields); k++ {
		if fields[k][0] != '$' {
			continue
		}
		_, isRow := m.rows[fields[k]]
		if _, isColumn := m.columns[fields[k]]; !isRow && !isColumn {
			return fields[:k]
		}
	}
	return fields
}

// withoutSequenceNumber drops columns 73 to 80 of a fixed card.
func withoutSequenceNumber(line string) string {
	if runes := []rune(strings.TrimRight(line, " \n")); len(runes) > 72 && len(runes) <= 80 && runes[71] == ' ' {
		return string(runes[:72])
	}
	return line
}

// fixedFields cuts a card at the columns of the fixed format, if its words lie within them.
func fixedFields(line string, words []string) []string {
	var fields []string
	runes, whole := []rune(line), strings.Join(words, "")
	for _, span := range [][2]int{{1, 3}, {4, 12}, {14, 22}, {24, 36}, {39, 47}, {49, 61}} {
		from, to := min(span[0], len(runes)), min(span[1], len(runes))
		if field := strings.TrimSpace(string(runes[from:to])); field != "" {
			fields = append(fields, field)
		}
		if strings.ReplaceAll(strings.Join(fields, ""), " ", "") == whole {
			return fields
		}
	}
	return words
}
