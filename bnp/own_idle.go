package bnp

import (
	"context"
	"slices"

	"example.com/branchprice/bnp/branching"
	"example.com/branchprice/bnp/lp"
)

// A column may have variables and no rows: an idle machine, under a constraint that each
// machine has exactly one column. No demand limits how many of those a solution has, yet
// the Lagrangian bound needs a limit. It comes from the problem's constraints.

// isLimit reports whether a constraint limits how often each of its variables is used.
func isLimit(c lp.Constraint) bool {
	return c.Upper < lp.Inf && !slices.ContainsFunc(c.Terms, func(t lp.Term) bool { return t.Coef < 0 })
}

// limitsUseOf reports whether the constraints limit how often a column can be taken.
func (p Problem) limitsUseOf(column Column) bool {
	counts := func(t lp.Term) bool { return t.Coef > 0 && slices.Contains(column.Variables, t.Index) }
	return slices.ContainsFunc(p.Constraints, func(c lp.Constraint) bool {
		return isLimit(c) && slices.ContainsFunc(c.Terms, counts)
	})
}

// idleLimit bounds the number of a solution's columns that have no rows. Each uses up
// some of a limit, at least as much as that constraint's least coefficient.
func (p Problem) idleLimit() float64 {
	most := 0.0
	for _, c := range p.Constraints {
		if !isLimit(c) {
			continue
		}
		least := lp.Inf
		for _, t := range c.Terms {
			if t.Coef > 0 {
				least = min(least, t.Coef)
			}
		}
		most += max(0, c.Upper) / least
	}
	return most
}

// lookForIdleColumns asks the pricer whether the problem has columns without rows at all. Most
// problems have none, and their bounds would be weakened for nothing. In the request, every
// variable pays and no row can be afforded, so only such a column improves.
func (s *solver) lookForIdleColumns(ctx context.Context, root *branching.Subproblem) {
	limit := s.problem.idleLimit()
	if limit == 0 || s.problem.isVetted() || ctx.Err() != nil {
		return
	}
	q := s.plainRequest(root, -float64(1+s.problem.Variables))
	q.CostWeight = 0
	for v := range q.VariableDuals {
		q.VariableDuals[v] = 1
	}
	// An answer that is faulty, or a heuristic's, leaves the question open.
	if c, err := s.ask(ctx, q); err != nil || c.least < -threshold || q.improvedBy(c.Columns) {
		s.mostWithoutRows = limit
	}
}
