// Package sheet turns delimited text and xlsx workbooks into rows of cells. It knows
// nothing of what the cells mean.
package sheet

import (
	"strings"
	"unicode"

	"example.com/branchprice/bnp/format/internal/input"
)

// MaxColumns is the widest that a table may be.
const MaxColumns = 1000

// A Row is a row that is not blank. Its fields are trimmed, and the last is not empty.
type Row struct {
	input.Record
	Width  int // in delimited text, how many fields it had, empty ones included
	Hidden bool
	traits []Trait // one a column; nil in delimited text
}

// A Trait is something that a workbook knows of a cell besides its text.
type Trait uint8

// The traits. A cell may have several.
const (
	Number    Trait = 1 << iota
	Sum             // its formula adds up other rows
	Unsaved         // it has a formula, but the workbook holds no value for it
	Struck          // its text is struck through
	Continued       // it is merged with the cell above
)

// Has reports whether the cell in column k has a trait.
func (r Row) Has(k int, t Trait) bool { return k >= 0 && k < len(r.traits) && r.traits[k]&t != 0 }

// Cell returns the cell in column k, which is empty if there is none.
func (r Row) Cell(k int) input.Cell {
	c := r.Record.Cell(k)
	c.Stored = r.Has(k, Number)
	return c
}

// At returns the text in column k.
func (r Row) At(k int) string { return r.Record.Cell(k).Text }

// Filled counts the cells that are not empty.
func (r Row) Filled() (n int) {
	for _, field := range r.Fields {
		if field != "" {
			n++
		}
	}
	return n
}

// First returns the column of the first cell that is not empty.
func (r Row) First() (k int) {
	for r.Fields[k] == "" {
		k++
	}
	return k
}

func (r *Row) mark(k int, t Trait) {
	for len(r.traits) <= k {
		r.traits = append(r.traits, 0)
	}
	r.traits[k] |= t
}

// trim tidies the fields, and reports whether any is left.
func (r *Row) trim() bool {
	for k, field := range r.Fields {
		r.Fields[k] = strings.TrimFunc(field,
			func(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' })
	}
	for len(r.Fields) > 0 && r.Fields[len(r.Fields)-1] == "" {
		r.Fields = r.Fields[:len(r.Fields)-1]
	}
	return len(r.Fields) > 0
}

// Letters returns a column's name in a spreadsheet: A for 0, and AA for 26.
func Letters(column int) string {
	if column < 26 {
		return string(rune('A' + column))
	}
	return Letters(column/26-1) + Letters(column%26)
}

// Column is the inverse of [Letters], for the letters that start text. It is -1 if
// there are none.
func Column(text string) int {
	column := 0
	for k := 0; k < min(len(text), 4) && 'A' <= text[k] && text[k] <= 'Z'; k++ {
		column = 26*column + int(text[k]-'A') + 1
	}
	return column - 1
}
