// Package branching splits a set partitioning problem (thesis, sections 3.5 and
// 4.5). A [Subproblem] is what a path of decisions has left of the problem, and a
// [Rule] picks the pair of rows for the next Ryan-Foster decision.
//
// A row may have a demand above 1, as when equal items share it. Ryan and
// Foster's dichotomy carries over: either some column holds a copy of r with a
// copy of s, and those two copies merge into a new row, or no column holds both.
//
// Read column.go and subproblem.go for the vocabulary, decision.go for the two branches,
// and pair.go for the choice of a pair. A pricer that thinks in original rows will want
// projection.go.
package branching

import "slices"

// A Pair is two rows. They may be the same row, if its demand exceeds 1.
type Pair struct{ R, S int }

// A Row of a subproblem stands for the original rows that were merged into it.
type Row struct {
	Members []int // never empty; the first one gives the row its name
	Demand  int
}

// A Subproblem is a set partitioning problem under branching decisions. Its rows
// are numbered afresh from 0. It never changes: a decision makes a new one.
type Subproblem struct {
	Rows      []Row
	Conflicts []Pair   // no column may hold both rows of one
	Forbidden []Column // no column may cover exactly the rows of one
	Taken     []Use    // already in the solution; these alone are in original rows
}

// Root returns the subproblem without decisions, with one row for each demand.
func Root(demands []int) *Subproblem {
	s := &Subproblem{Rows: make([]Row, len(demands))}
	for i, demand := range demands {
		s.Rows[i] = Row{[]int{i}, demand}
	}
	return s
}

// Demands returns the demand of each row, in a new slice.
func (s *Subproblem) Demands() []int {
	demands := make([]int, len(s.Rows))
	for i, row := range s.Rows {
		demands[i] = row.Demand
	}
	return demands
}

// RowOf returns the first row that contains an original row, or -1.
func (s *Subproblem) RowOf(original int) int {
	return slices.IndexFunc(s.Rows, func(r Row) bool { return slices.Contains(r.Members, original) })
}

// Allows reports whether a column, over the rows of s, obeys every decision.
func (s *Subproblem) Allows(c Column) bool {
	for row, copies := range c.All {
		if row < 0 || row >= len(s.Rows) {
			return false
		}
		if copies < 1 || copies > s.Rows[row].Demand {
			return false
		}
	}
	return !slices.ContainsFunc(s.Conflicts, c.Holds) && !s.forbids(c)
}

// forbids reports whether a column is among the forbidden. There may be thousands of those,
// so it compares their rows in place, and copies only one that matches.
func (s *Subproblem) forbids(c Column) bool {
	for k := range s.Forbidden {
		if slices.Equal(s.Forbidden[k].Rows, c.Rows) && c.sameRows(s.Forbidden[k]) {
			return true
		}
	}
	return false
}

// Original rewrites a column over the rows of s in the original rows.
func (s *Subproblem) Original(c Column) Column {
	covers := make([]cover, 0, len(c.Rows))
	for row, copies := range c.All {
		for _, member := range s.Rows[row].Members {
			covers = append(covers, cover{member, copies})
		}
	}
	return c.covering(covers)
}
