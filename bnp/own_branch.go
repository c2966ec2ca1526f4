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
func ownBranching() technique { return technique{branch: splitOnSum} }

func splitOnSum(r *relaxation, start *warmStart) ([]tree.Child, error) {
	totals := r.problem.totals(r.sub.Taken)
	for _, share := range r.shares {
		for _, v := range share.Variables {
			totals[v] += share.Weight
		}
	}
	sum := r.problem.Branch(slices.Clone(totals))
	if len(sum.Variables) == 0 {
		return nil, nil // the search branches on a pair
	}
	var terms lp.Vector
	for _, v := range sum.Variables {
		if !r.problem.hasVariable(v) {
			return nil, fmt.Errorf("the sum %q names variable %d, which does not exist", sum.Name, v)
		}
		terms = append(terms, lp.Term{Index: v, Coef: 1})
	}
	value := terms.Dot(totals)
	if !branching.Fractional(value) {
		const text = "the sum %q is %g, so branching on it would change nothing: test it with branching.Fractional"
		return nil, fmt.Errorf(text, sum.Name, value)
	}

	down, up := math.Floor(value), math.Ceil(value)
	sameRows := r.sub.Take() // taking no column is the step that changes nothing
	return []tree.Child{
		{
			Decision:   fmt.Sprintf("%s ≤ %.0f", sum.Name, down),
			Subproblem: r.child(start.with(terms.AtMost(down)), sameRows),
		},
		{
			Decision:   fmt.Sprintf("%s ≥ %.0f", sum.Name, up),
			Subproblem: r.child(start.with(terms.AtLeast(up)), sameRows),
		},
	}, nil
}

// with returns a warm start with one more constraint. The sibling shares the old one,
// which therefore stays as it is.
func (start *warmStart) with(row lp.Constraint) *warmStart {
	old := groupOf[*constraintRows](start.extraRows)
	changed := *start
	changed.extraRows = slices.Clone(start.extraRows)
	place := slices.Index(start.extraRows, rowGroup(old))
	changed.extraRows[place] = old.with(row)
	return &changed
}

// with returns the constraints with one more, or with a tighter one on the same sum.
func (old *constraintRows) with(row lp.Constraint) *constraintRows {
	rows := &constraintRows{all: slices.Clone(old.all), slackIsBasic: slices.Clone(old.slackIsBasic)}
	k := slices.IndexFunc(rows.all, func(c lp.Constraint) bool { return slices.Equal(c.Terms, row.Terms) })
	if k < 0 {
		rows.all = append(rows.all, row)
		rows.slackIsBasic = append(rows.slackIsBasic, true) // so the parent's basis stays a basis
		return rows
	}
	rows.all[k].Lower = max(rows.all[k].Lower, row.Lower)
	rows.all[k].Upper = min(rows.all[k].Upper, row.Upper)
	return rows
}
