package format

import (
	"io"

	"example.com/branchprice/bnp"
	"example.com/branchprice/bnp/format/internal/input"
	"example.com/branchprice/bnp/format/internal/model"
	"example.com/branchprice/bnp/lp"
)

// parse reads a text file with one of package model's readers.
func parse[T any](name string, r io.Reader, read func(text string) (T, error)) (result T, err error) {
	text, err := input.Text(r)
	if err == nil {
		result, err = read(text)
	}
	return result, inFile(name, err)
}

// ReadModel reads a linear or integer program in MPS, as [ReadMPS] does, or in CPLEX's
// LP format. The warnings are about lines that are legal, but may be slips.
func ReadModel(name string, r io.Reader) (p *lp.Problem, warnings []string, err error) {
	m, err := parse(name, r, func(text string) (*model.Model, error) { return model.Read(name, text) })
	if err != nil {
		return nil, nil, err
	}
	return new(m.Problem), m.Warnings, nil
}

// ReadMPS reads a linear or integer program in fixed or free MPS, with RANGES,
// BOUNDS, integer markers, OBJSENSE and OBJNAME.
//
// Where solvers differ, it follows most of them: a marked integer variable with no
// bound at all is binary; a negative upper bound alone removes the lower one; a
// right-hand side on the objective is the negated offset; 1e30 is infinite; of several
// sets of right-hand sides, ranges or bounds, the first counts.
func ReadMPS(name string, r io.Reader) (*lp.Problem, error) {
	m, err := parse(name, r, model.ReadMPS)
	if err != nil {
		return nil, err
	}
	return new(m.Problem), nil
}

// ReadDec reads GCG's description of a decomposition of p. It returns the
// constraints of each block, as positions in p. All others are linking.
// The names are checked against p, whatever PRESOLVED says.
func ReadDec(name string, r io.Reader, p *lp.Problem) ([][]int, error) {
	return parse(name, r, func(text string) ([][]int, error) { return model.ReadDec(text, p) })
}

// ReadPartition reads a set partitioning instance in OR-Library's format: the
// numbers of rows and columns, then for each column its cost, its number of rows,
// and those rows, counted from 1. The columns returned count rows from 0.
func ReadPartition(name string, r io.Reader) (rows int, columns []bnp.Column, err error) {
	columns, err = parse(name, r, func(text string) (columns []bnp.Column, err error) {
		rows, columns, err = model.ReadPartition(text)
		return columns, err
	})
	return rows, columns, err
}
