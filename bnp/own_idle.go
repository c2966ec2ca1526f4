package bnp

import (
	"slices"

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

// mostWithoutRows bounds the number of a solution's columns that have no rows. Each uses up
// some of a limit, at least as much as that constraint's least coefficient.
func (p Problem) mostWithoutRows() float64 {
	if p.isVetted() {
		return 0 // this module's pricers have none
	}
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
