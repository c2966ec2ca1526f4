package draft

import (
	"fmt"
	"slices"

	"example.com/branchprice/bnp/format/internal/input"
)

// A Reading says what was taken from a file, and what was not. Its JSON is a contract:
// fields may be added, but not renamed or removed.
type Reading struct {
	Format string `json:"format"`
	Sheet  string `json:"sheet,omitempty"`
	// Columns has the header behind each role: size, quantity, name, material, unit
	// and switch. A role that takes several columns lists them with commas.
	Columns  map[string]string `json:"columns,omitempty"`
	SetAside []SetAside        `json:"set_aside"`
	// Warnings are about choices that the reader made, and that the user should check.
	Warnings []string `json:"warnings"`
}

// A SetAside is a sheet, a column or some adjacent rows that were not used.
type SetAside struct {
	Kind     string `json:"kind"` // "sheet", "column" or "row"
	Line     int    `json:"line,omitempty"`
	LastLine int    `json:"last_line,omitempty"`
	Text     string `json:"text"` // the name, the header, or how the first row starts
	Reason   string `json:"reason"`
}

func (s SetAside) String() string {
	switch {
	case s.Kind != "row":
		return fmt.Sprintf("%s %q: %s", s.Kind, s.Text, s.Reason)
	case s.LastLine > s.Line:
		return fmt.Sprintf("lines %d to %d, from %q: %s", s.Line, s.LastLine, s.Text, s.Reason)
	}
	return fmt.Sprintf("line %d, %q: %s", s.Line, s.Text, s.Reason)
}

// A Ledger is a Reading as it is being written. It stays short whatever the file.
type Ledger struct{ Reading }

const maxSetAside, maxWarnings = 2000, 20

// Omit records a sheet or a column that was not used.
func (l *Ledger) Omit(kind, name, reason string) {
	l.SetAside = append(l.SetAside, SetAside{Kind: kind, Text: input.Short(name), Reason: reason})
}

// OmitRow records a row that was not used. It joins the row above if that has the same reason.
func (l *Ledger) OmitRow(row input.Record, reason string) {
	if len(l.SetAside) >= maxSetAside {
		reason = "some rows here, too many to list"
	}
	if n := len(l.SetAside); n > 0 {
		if last := &l.SetAside[n-1]; last.Reason == reason && (last.LastLine == row.Line-1 || n >= maxSetAside) {
			last.LastLine = row.Line
			return
		}
	}
	l.SetAside = append(l.SetAside, SetAside{"row", row.Line, row.Line, input.Short(row.Text()), reason})
}

// Warn records a warning about a line, or about the whole file if the line is 0.
func (l *Ledger) Warn(line int, format string, args ...any) {
	switch {
	case len(l.Warnings) > maxWarnings:
	case len(l.Warnings) == maxWarnings:
		l.Warnings = append(l.Warnings, "further warnings are left out")
	case line > 0:
		l.Warnings = append(l.Warnings, fmt.Sprintf("line %d: ", line)+fmt.Sprintf(format, args...))
	default:
		l.Warnings = append(l.Warnings, fmt.Sprintf(format, args...))
	}
}

// Close returns the reading, with its rows in order and with lists that JSON writes as such.
func (l *Ledger) Close() Reading {
	r := l.Reading
	r.SetAside, r.Warnings = append([]SetAside{}, r.SetAside...), append([]string{}, r.Warnings...)
	slices.SortStableFunc(r.SetAside, func(a, b SetAside) int { return a.Line - b.Line })
	return r
}
