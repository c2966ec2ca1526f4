// Package clone makes deep copies of what passes between the search and its caller's code,
// so that neither can change what the other holds.
package clone

import (
	"slices"

	"example.com/branchprice/bnp/branching"
	"example.com/branchprice/bnp/lp"
)

// Each copies a list, with the given function for its entries. A nil list stays nil.
func Each[T any](list []T, clone func(T) T) []T {
	copies := slices.Clone(list)
	for k, entry := range copies {
		copies[k] = clone(entry)
	}
	return copies
}

// Column copies a column.
func Column(c branching.Column) branching.Column {
	c.Rows = slices.Clone(c.Rows)
	c.Copies = slices.Clone(c.Copies)
	c.Variables = slices.Clone(c.Variables)
	return c
}

// Use copies a column of a solution.
func Use(use branching.Use) branching.Use {
	use.Column = Column(use.Column)
	return use
}

// Share copies a column of a fractional solution.
func Share(share branching.Share) branching.Share {
	share.Column = Column(share.Column)
	return share
}

// Constraint copies a constraint.
func Constraint(c lp.Constraint) lp.Constraint {
	c.Terms = slices.Clone(c.Terms)
	return c
}

// Subproblem copies a subproblem.
func Subproblem(s *branching.Subproblem) *branching.Subproblem {
	return &branching.Subproblem{
		Rows:      Each(s.Rows, row),
		Conflicts: slices.Clone(s.Conflicts),
		Forbidden: Each(s.Forbidden, Column),
		Taken:     Each(s.Taken, Use),
	}
}

func row(r branching.Row) branching.Row {
	r.Members = slices.Clone(r.Members)
	return r
}
