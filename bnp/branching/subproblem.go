// Package branching splits a set partitioning problem (thesis, sections 3.5 and
// 4.5). A [Subproblem] is what a path of decisions has left of the problem, and a
// [Rule] picks the pair of rows for the next Ryan-Foster decision.
//
// A row may have a demand above 1, as when equal items share it. Ryan and
// Foster's dichotomy carries over: either some column holds a copy of r with a
// copy of s, and those two copies merge into a new row, or no column holds both.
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
		if row < 0 || row >= len(s.Rows) || copies < 1 || copies > s.Rows[row].Demand {
			return false
		}
	}
	return !slices.ContainsFunc(s.Conflicts, c.Holds) && !slices.ContainsFunc(s.Forbidden, c.sameRows)
}

// Original rewrites a column over the rows of s in the original rows.
func (s *Subproblem) Original(c Column) Column {
	members := make([][2]int, 0, len(c.Rows)+4)
	for row, copies := range c.All {
		for _, member := range s.Rows[row].Members {
			members = append(members, [2]int{member, copies})
		}
	}
	slices.SortFunc(members, func(a, b [2]int) int { return a[0] - b[0] })
	original := Column{Cost: c.Cost, Variables: c.Variables, Rows: make([]int, 0, len(members))}
	copies := 0
	for k, member := range members {
		if copies += member[1]; k+1 == len(members) || members[k+1][0] != member[0] {
			original.push(member[0], copies)
			copies = 0
		}
	}
	return original
}

// Projector returns the inverse of [Subproblem.Original], for problems whose
// demands are all 1. It reports false for a column that breaks a decision.
func (s *Subproblem) Projector() func(original Column) (Column, bool) {
	rowOf := map[int]int{}
	for i, row := range s.Rows {
		for _, member := range row.Members {
			rowOf[member] = i
		}
	}
	return func(original Column) (Column, bool) {
		c, members := Column{Cost: original.Cost, Variables: original.Variables}, 0
		for _, member := range original.Rows {
			row, ok := rowOf[member]
			if !ok {
				return Column{}, false
			}
			if s.Rows[row].Members[0] == member {
				c.Rows, members = append(c.Rows, row), members+len(s.Rows[row].Members)
			}
		}
		slices.Sort(c.Rows)
		whole := members == len(original.Rows) && slices.Equal(s.Original(c).Rows, original.Rows)
		return c, whole && s.Allows(c)
	}
}
