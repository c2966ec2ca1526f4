package bnptest

import (
	"context"
	"reflect"
	"slices"

	"example.com/branchprice/bnp"
	"example.com/branchprice/bnp/branching"
	"example.com/branchprice/bnp/lp"
)

// A pricer may leave out the columns that no solution within a request's Constraints can use,
// as when it deletes the arcs that branching has ruled out. This file tells that from a miss.

// hasBranched reports whether a request's constraints differ from the problem's own.
func (t *tester) hasBranched(q bnp.Request) bool {
	return len(q.Constraints) > 0 && !reflect.DeepEqual(q.Constraints, t.problem.Constraints)
}

// isExcused reports whether the pricer left a column out because of the constraints that
// branching has added, and was right to.
func (t *tester) isExcused(ctx context.Context, q bnp.Request, c bnp.Column) bool {
	if !t.hasBranched(q) {
		return false
	}
	unbranched := q
	unbranched.Constraints = t.problem.Constraints
	return t.judge(ctx, unbranched) == nil && !t.isInASolution(ctx, q, c)
}

// isInASolution takes a column, and solves what is left of the node from the list.
func (t *tester) isInASolution(ctx context.Context, q bnp.Request, c bnp.Column) bool {
	rest := q.Take(bnp.Use{Column: c, Count: 1}).Child
	p := bnp.Problem{
		Rows: len(rest.Rows), Demands: rest.Demands(), Pricer: listPricer(t.allowed(rest)),
		Variables: t.problem.Variables, Branch: firstFractional,
	}
	for _, row := range q.Constraints {
		used := coefficient(row, c)
		p.Constraints = append(p.Constraints, row.Terms.Between(row.Lower-used, row.Upper-used))
	}
	result, err := bnp.Solve(ctx, p, bnp.Options{Diving: true, NodeLimit: searchNodes})
	return err == nil && result.Objective < lp.Inf
}

// listPricer returns every improving column of a list.
func listPricer(columns []bnp.Column) bnp.PricerFunc {
	return func(_ context.Context, q bnp.Request) (bnp.Proposal, error) {
		proposal, project := bnp.Proposal{Best: true}, q.Projector()
		for _, listed := range columns {
			if c, allowed := project(listed); allowed && q.ReducedCost(c) < 0 {
				proposal.Columns = append(proposal.Columns, c)
			}
		}
		return proposal, nil
	}
}

func firstFractional(totals []float64) bnp.Sum {
	if v := slices.IndexFunc(totals, branching.Fractional); v >= 0 {
		return bnp.Sum{Variables: []int{v}}
	}
	return bnp.Sum{}
}

// exceedsALimit reports whether a column alone uses more than one of the problem's constraints allows.
func (t *tester) exceedsALimit(c bnp.Column) bool {
	isNegative := func(term lp.Term) bool { return term.Coef < 0 }
	return slices.ContainsFunc(t.problem.Constraints, func(row lp.Constraint) bool {
		return coefficient(row, c) > row.Upper && !slices.ContainsFunc(row.Terms, isNegative)
	})
}

// coefficient adds up those of a column's variables in a constraint.
func coefficient(row lp.Constraint, c bnp.Column) (sum float64) {
	for _, term := range row.Terms {
		for _, v := range c.Variables {
			if v == term.Index {
				sum += term.Coef
			}
		}
	}
	return sum
}
