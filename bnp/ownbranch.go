package bnp

import (
	"fmt"
	"math"
	"slices"

	"example.com/branchprice/bnp/branching"
	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/bnp/tree"
)

// A Sum adds up some of a problem's original variables, such as the arcs that leave a
// depot. Every solution gives it a whole value.
type Sum struct {
	Name      string // for the tree's labels
	Variables []int
}

// ownBranching splits a node on a sum that Problem.Branch chooses. If its value is 3.4,
// one child has it at most 3, and the other at least 4. Both are rows of the master,
// so the pricing problem keeps its form: only its prices change.
func ownBranching() technique {
	return technique{branch: func(r *relaxation, passed *legacy) ([]tree.Child, error) {
		values := r.problem.values(r.sub.Taken)
		for _, share := range r.shares {
			for _, v := range share.Variables {
				values[v] += share.Weight
			}
		}
		sum := r.problem.Branch(slices.Clone(values))
		if len(sum.Variables) == 0 {
			return nil, nil
		}
		var terms lp.Vector
		for _, v := range sum.Variables {
			if v < 0 || v >= len(values) {
				return nil, fmt.Errorf("the sum %q names variable %d, which does not exist", sum.Name, v)
			}
			terms = append(terms, lp.Term{Index: v, Coef: 1})
		}
		value := terms.Dot(values)
		if !branching.Fractional(value) {
			return nil, fmt.Errorf("the sum %q is %g, so branching on it would change nothing", sum.Name, value)
		}
		down, up := math.Floor(value), math.Ceil(value)
		children := []tree.Child{
			{Decision: fmt.Sprintf("%s ≤ %.0f", sum.Name, down), Subproblem: r.child(withRow(passed, terms.AtMost(down)), r.sub.Take())},
			{Decision: fmt.Sprintf("%s ≥ %.0f", sum.Name, up), Subproblem: r.child(withRow(passed, terms.AtLeast(up)), r.sub.Take())},
		}
		return children, nil
	}}
}

// withRow returns a legacy with one more constraint, or a tighter one on the same sum.
func withRow(passed *legacy, row lp.Constraint) *legacy {
	old := groupOf[*sums](passed.extraRows)
	s := &sums{all: slices.Clone(old.all), slack: old.slack}
	if k := slices.IndexFunc(s.all, func(c lp.Constraint) bool { return slices.Equal(c.Terms, row.Terms) }); k >= 0 {
		s.all[k].Lower, s.all[k].Upper = max(s.all[k].Lower, row.Lower), min(s.all[k].Upper, row.Upper)
	} else {
		s.all, s.slack = append(s.all, row), append(slices.Clip(s.slack), true)
	}
	changed := *passed
	changed.extraRows = slices.Clone(passed.extraRows)
	changed.extraRows[slices.Index(passed.extraRows, rowGroup(old))] = s
	return &changed
}
