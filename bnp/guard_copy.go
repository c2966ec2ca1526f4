package bnp

import (
	"reflect"
	"slices"

	"example.com/branchprice/bnp/branching"
	"example.com/branchprice/bnp/internal/clone"
)

// The search copies what it keeps, and hands out only copies. So a caller's code may reuse
// its slices from call to call, and may sort or overwrite whatever it is given.

// clone returns a copy of p, with its demands filled in.
func (p Problem) clone() Problem {
	p.Demands = p.demands()
	p.Constraints = clone.Each(p.Constraints, clone.Constraint)
	p.Start = clone.Each(p.Start, clone.Use)
	p.Prices = slices.Clone(p.Prices)
	p.Together = slices.Clone(p.Together)
	p.Apart = slices.Clone(p.Apart)
	return p
}

// A copier copies requests. It gives all those of one node the same copy of the subproblem,
// unless the pricer changes it, since a pricer may tell nodes apart by that pointer.
type copier struct{ original, copied *branching.Subproblem }

func (c *copier) copy(q Request) Request {
	if c.original != q.Subproblem || !reflect.DeepEqual(c.copied, c.original) {
		c.original = q.Subproblem
		c.copied = clone.Subproblem(q.Subproblem)
	}
	q.Subproblem = c.copied
	q.Duals = slices.Clone(q.Duals)
	q.VariableDuals = slices.Clone(q.VariableDuals)
	q.Constraints = clone.Each(q.Constraints, clone.Constraint)
	q.Cuts = clone.Each(q.Cuts, func(cut Cut) Cut { return Cut{slices.Clone(cut.Rows), cut.Penalty} })
	return q
}

// accept checks a solution from one of the problem's heuristics, and returns a copy.
func (p Problem) accept(source string, solution []Use) ([]Use, error) {
	if err := p.checkSolution(source, solution); err != nil {
		return nil, err
	}
	return clone.Each(solution, clone.Use), nil
}
