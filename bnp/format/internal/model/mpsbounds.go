package model

import (
	"slices"
	"strings"

	"example.com/branchprice/bnp/format/internal/input"
	"example.com/branchprice/bnp/format/internal/measure"
	"example.com/branchprice/bnp/lp"
)

// bound reads a line of BOUNDS: a kind, perhaps a set's name, a column, and for
// most kinds a value.
func (m *mpsReader) bound(r input.Record) error {
	kind, fields := strings.ToUpper(r.Fields[0]), r.Fields[1:]
	takesValue := slices.Contains([]string{"UP", "LO", "FX", "UI", "LI"}, kind)
	if !takesValue && !slices.Contains([]string{"FR", "MI", "PL", "BV"}, kind) {
		return input.Fault(r.Line, "the kind of bound %s is not UP, LO, FX, FR, MI, PL, BV, UI or LI",
			input.Quoted(kind))
	}
	value := 0.0
	_, endsInColumn := m.columns[r.Fields[len(fields)]]
	hasSpareValue := len(fields) == 3 || len(fields) > 1 && !endsInColumn && measure.IsNumber(fields[1])
	if takesValue && len(fields) > 1 || hasSpareValue {
		var err error
		if value, err = parseReal(r.Cell(len(fields))); err != nil {
			return err
		}
		fields = fields[:len(fields)-1]
	} else if takesValue {
		return input.Fault(r.Line, "the bound's value is missing")
	}
	if len(fields) < 1 || len(fields) > 2 {
		return input.Fault(r.Line, "expected a kind of bound, a set's name, a column and a value")
	}
	set := input.Cell{}
	if len(fields) == 2 {
		set = r.Cell(1)
	}
	if !m.inFirstSet(set) {
		return nil
	}
	name := fields[len(fields)-1]
	j, known := m.columns[name]
	if !known {
		return input.Fault(r.Line, "the column %s is not declared in COLUMNS", input.Quoted(name))
	}
	v := m.applyBound(j, kind, orInfinite(value))
	if v.Lower == lp.Inf || v.Upper == -lp.Inf {
		return input.Fault(r.Line, "the bound leaves the column %s no finite value", input.Quoted(name))
	}
	return nil
}

func (m *mpsReader) applyBound(j int, kind string, value float64) *lp.Variable {
	v := &m.Variables[j]
	switch kind {
	case "UP", "UI":
		if v.Upper = value; value < 0 && !m.hasLower[j] {
			v.Lower = -lp.Inf
		}
	case "LO", "LI":
		v.Lower = value
	case "FX":
		v.Lower, v.Upper = value, value
	case "FR":
		v.Lower, v.Upper = -lp.Inf, lp.Inf
	case "MI":
		v.Lower = -lp.Inf
	case "PL":
		v.Upper = lp.Inf
	case "BV":
		v.Lower, v.Upper = 0, 1
	}
	makesInteger := kind == "UI" || kind == "LI" || kind == "BV"
	setsOnlyUpper := kind == "UP" || kind == "UI" || kind == "PL"
	v.Integer = v.Integer || makesInteger
	m.bounded[j] = true
	m.hasLower[j] = m.hasLower[j] || !setsOnlyUpper
	return v
}
