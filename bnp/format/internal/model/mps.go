package model

import (
	"math"
	"slices"
	"strings"

	"example.com/branchprice/bnp/format/internal/input"
	"example.com/branchprice/bnp/format/internal/measure"
	"example.com/branchprice/bnp/lp"
)

// This file gives the cards of each section of an MPS file their meaning.

const (
	objectiveRow = -1
	freeRow      = -2 // a further N row, which is ignored
)

type mpsReader struct {
	Model
	readers   map[string]func(input.Record) error // by section
	section   string
	commented bool // the card ends in a comment
	indented  bool // the card leaves the fixed format's field for a column's name blank

	rows, columns map[string]int
	kinds         []byte          // of the constraints: E, L or G
	seen          map[[2]int]bool // the row and column of each coefficient, right-hand side and range
	sets          map[string]*sets
	objective     input.Cell // its name, from OBJNAME or the first N row
	lastColumn    string
	integer       bool // between markers
	hasLower      map[int]bool
	bounded       map[int]bool
	rhs, ranges   map[int]float64
}

// sets are the names of the first set of a section, and of the one being read.
type sets struct{ first, current string }

func newMPSReader() *mpsReader {
	m := &mpsReader{
		rows: map[string]int{}, columns: map[string]int{}, seen: map[[2]int]bool{}, sets: map[string]*sets{},
		hasLower: map[int]bool{}, bounded: map[int]bool{}, rhs: map[int]float64{}, ranges: map[int]float64{},
	}
	m.readers = map[string]func(input.Record) error{
		"OBJSENSE": m.sense, "OBJNAME": m.objectiveName, "ROWS": m.row, "COLUMNS": m.column, "RHS": m.rightHandSide, "RANGES": m.span, "BOUNDS": m.bound,
	}
	return m
}

func (m *mpsReader) objectiveName(r input.Record) error {
	if m.objective.Text != "" && m.objective.Text != r.Text() {
		return input.Fault(r.Line, "the objective is %s already: OBJNAME must come once, before ROWS",
			input.Quoted(m.objective.Text))
	}
	m.objective = input.Cell{Line: r.Line, Text: strings.Join(r.Fields, " ")}
	return nil
}

func (m *mpsReader) sense(r input.Record) error {
	word := strings.ToUpper(r.Fields[0])
	if len(r.Fields) > 1 ||
		!slices.Contains([]string{"MIN", "MINIMIZE", "MINIMISE", "MAX", "MAXIMIZE", "MAXIMISE"}, word) {
		return input.Fault(r.Line, "the objective's sense %s is not MIN or MAX",
			input.Quoted(strings.Join(r.Fields, " ")))
	}
	m.Maximise = word[1] == 'A'
	return nil
}

func (m *mpsReader) row(r input.Record) error {
	kind := strings.ToUpper(r.Fields[0])
	if len(r.Fields) != 2 || len(kind) != 1 || !strings.Contains("NELG", kind) {
		return input.Fault(r.Line, "expected N, E, L or G and a row's name, but found %s",
			input.Quoted(strings.Join(r.Fields, " ")))
	}
	name := r.Fields[1]
	switch _, known := m.rows[name]; {
	case known:
		return input.Fault(r.Line, "the row %s is declared twice", input.Quoted(name))
	case kind == "N" && m.objective.Text != "" && m.objective.Text != name:
		m.rows[name] = freeRow
	case kind == "N":
		m.rows[name], m.objective = objectiveRow, r.Cell(1)
	default:
		m.rows[name], m.kinds = len(m.kinds), append(m.kinds, kind[0])
		m.Constraints = append(m.Constraints, lp.Constraint{Name: name})
	}
	return nil
}

func (m *mpsReader) column(r input.Record) error {
	if len(r.Fields) == 3 && strings.EqualFold(strings.Trim(r.Fields[1], `'"`), "MARKER") &&
		!measure.IsNumber(r.Fields[2]) {
		marker := strings.ToUpper(strings.Trim(r.Fields[2], `'"`))
		if m.integer = marker == "INTORG"; !m.integer && marker != "INTEND" {
			return input.Fault(r.Line, "the marker %s is not INTORG or INTEND", input.Quoted(marker))
		}
		return nil
	}
	if !m.continuesColumn(r) {
		m.lastColumn, r = r.Fields[0], r.From(1)
	}
	j, known := m.columns[m.lastColumn]
	if !known {
		j = len(m.Variables)
		m.columns[m.lastColumn] = j
		m.Variables = append(m.Variables, lp.Variable{Name: m.lastColumn, Upper: lp.Inf, Integer: m.integer})
	}
	return m.pairs(r, j, func(row int, value float64) {
		if row == objectiveRow {
			m.Variables[j].Cost = value
		} else if c := &m.Constraints[row]; value != 0 {
			c.Terms = append(c.Terms, lp.Term{Index: j, Coef: value})
		}
	})
}

// continuesColumn reports whether a card has no name, and so belongs to the column above.
func (m *mpsReader) continuesColumn(r input.Record) bool {
	_, isRow := m.rows[r.Fields[0]]
	_, isColumn := m.columns[r.Fields[0]]
	lacksAName := m.indented || isRow && !isColumn
	return len(r.Fields)%2 == 0 && m.lastColumn != "" && lacksAName
}

// The right-hand side and the ranges are read like two more columns.
const rhsColumn, rangeColumn = -1, -2

func (m *mpsReader) rightHandSide(r input.Record) error { return m.vector(r, rhsColumn, m.rhs) }

func (m *mpsReader) span(r input.Record) error { return m.vector(r, rangeColumn, m.ranges) }

func (m *mpsReader) vector(r input.Record, column int, values map[int]float64) error {
	name := input.Cell{}
	if len(r.Fields)%2 == 1 {
		name, r = r.Cell(0), r.From(1)
	}
	if !m.inFirstSet(name) && len(r.Fields) > 0 {
		return nil
	}
	return m.pairs(r, column, func(row int, value float64) { values[row] = value })
}

// inFirstSet reports whether a card of right-hand sides, ranges or bounds counts. One
// without a set's name belongs to the set above.
func (m *mpsReader) inFirstSet(name input.Cell) bool {
	s := m.sets[m.section]
	switch {
	case name.Text == "":
		return s == nil || s.current == s.first
	case s == nil:
		m.sets[m.section] = &sets{name.Text, name.Text}
		return true
	case name.Text != s.first && name.Text != s.current:
		m.warn(name.Line, "the set %s of %s is ignored: only the first, %s, counts", input.Quoted(name.Text), m.section,
			input.Quoted(s.first))
	}
	s.current = name.Text
	return s.current == s.first
}

// pairs reads the rows' names and values that make up r.
func (m *mpsReader) pairs(r input.Record, column int, use func(row int, value float64)) error {
	mayBeEmpty := column >= 0 && m.commented
	if len(r.Fields) == 0 && !mayBeEmpty || len(r.Fields)%2 != 0 {
		return input.Fault(r.Line, "expected pairs of a row's name and a value, but one is missing")
	}
	for k := 0; k < len(r.Fields); k += 2 {
		row, known := m.rows[r.Fields[k]]
		if !known {
			return input.Fault(r.Line, "the row %s is not declared in ROWS", input.Quoted(r.Fields[k]))
		}
		value, err := parseReal(r.Cell(k + 1))
		switch {
		case err != nil:
			return err
		case row == freeRow:
			continue
		case m.seen[[2]int{row, column}]:
			return input.Fault(r.Line, "the row %s is given a second value", input.Quoted(r.Fields[k]))
		case math.Abs(value) >= infinity && !m.mayBeInfinite(row, column, value):
			return input.Fault(r.Line, "the value %s is too large: it would be infinite", r.Fields[k+1])
		}
		m.seen[[2]int{row, column}] = true
		use(row, orInfinite(value))
	}
	return nil
}

// mayBeInfinite allows an infinite range, or a right-hand side that bounds nothing.
func (m *mpsReader) mayBeInfinite(row, column int, value float64) bool {
	if row < 0 || column != rhsColumn {
		return row >= 0 && column == rangeColumn
	}
	return m.kinds[row] == 'L' && value > 0 || m.kinds[row] == 'G' && value < 0
}

// finish turns kinds, right-hand sides and ranges into bounds.
func (m *mpsReader) finish(line int) (*Model, error) {
	p := &m.Problem
	if name := m.objective; name.Text != "" && m.rows[name.Text] != objectiveRow {
		return nil, input.Fault(name.Line, "OBJNAME names %s, which is not an N row", input.Quoted(name.Text))
	}
	if len(p.Variables) == 0 {
		return nil, input.Fault(line, "the model has no columns")
	}
	p.Offset = -m.rhs[objectiveRow] + 0
	for i, kind := range m.kinds {
		c, rhs := &p.Constraints[i], m.rhs[i]
		width, ranged := m.ranges[i]
		if !ranged && kind != 'E' {
			width = lp.Inf
		}
		switch c.Lower, c.Upper = rhs, rhs; {
		case math.IsInf(rhs, 0):
			c.Lower, c.Upper = -lp.Inf, lp.Inf
		case kind == 'L', kind == 'E' && width < 0:
			c.Lower -= math.Abs(width)
		default:
			c.Upper += math.Abs(width)
		}
	}
	for j := range p.Variables {
		if v := &p.Variables[j]; v.Integer && !m.bounded[j] {
			v.Upper = 1
		}
	}
	return &m.Model, nil
}
