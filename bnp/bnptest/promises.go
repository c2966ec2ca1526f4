package bnptest

import (
	"fmt"
	"slices"

	"example.com/branchprice/bnp"
)

// A false promise of the problem gives a false proof, as a pricer's does. The list can test these.

// checkStart makes sure that the starting columns are real. The search takes them on trust.
func (t *tester) checkStart() error {
	for _, use := range t.problem.Start {
		if !t.lists(use.Column) {
			const text = "the problem's Start has the column %s, which is not in the list at that cost. " +
				"The search would take it for a real one; if it is a stand-in on purpose, test without it"
			return fmt.Errorf(text, describe(use.Column))
		}
	}
	return nil
}

// checkHereditary tests that promise: a column less one copy of a row must be listed too.
func (t *tester) checkHereditary() error {
	if !t.problem.Hereditary {
		return nil
	}
	for _, c := range t.columns {
		for k := range c.Rows {
			demands := t.root.Demands()
			demands[c.Rows[k]] = c.Covers(c.Rows[k]) - 1
			part, _ := c.Clip(demands)
			if len(part.Rows) > 0 && !t.lists(part) {
				const text = "the problem promises to be Hereditary, but the list has the column %s and not its part %s"
				return fmt.Errorf(text, describe(c), describe(part))
			}
		}
	}
	return nil
}

// checkFits makes sure that Problem.Fits accepts each column's rows, and each two of them.
func (t *tester) checkFits() error {
	if t.problem.Fits == nil {
		return nil
	}
	for _, c := range t.columns {
		rows := c.List()
		parts := [][]int{rows}
		for k, r := range rows {
			for _, s := range rows[k+1:] {
				parts = append(parts, []int{r, s})
			}
		}
		for _, part := range parts {
			if len(part) > 1 && !t.problem.Fits(slices.Clone(part)) {
				return fmt.Errorf("the problem's Fits refuses the rows %v, but the column %s holds them", part,
					describe(c))
			}
		}
	}
	return nil
}

// checkAtLeast compares that promise with a solution from the list.
func checkAtLeast(p bnp.Problem, found bnp.Result) error {
	if counts := p.UnitCosts || p.Hereditary; counts && found.Objective < float64(p.AtLeast) {
		return fmt.Errorf("the problem promises an AtLeast of %d, but a solution costs %.10g", p.AtLeast,
			found.Objective)
	}
	return nil
}
