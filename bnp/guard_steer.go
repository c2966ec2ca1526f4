package bnp

import (
	"context"
	"fmt"
	"slices"
)

// steer tests whether the pricer counts VariableDuals. If it has returned a column that would
// improve but for them, it may simply always return its best; or it may ignore them, and then
// that column hides the ones that improve. In phase 1 it is tested in any case.
//
// Every row is made worth having, and the variables that the pricer has just used are made
// too dear. It must turn to others; and then, to rule out luck, away from those again.
func (e *examiner) steer(ctx context.Context) error {
	asked, offered := e.claim.request, e.claim.Columns
	isSuspect := asked.CostWeight == 0 || len(e.claim.heldBack()) > 0
	if !isSuspect || !asked.hasVariableDuals() {
		return nil
	}
	for range steeringRounds {
		q, hasOthers := e.awayFrom(offered)
		c, err := e.question(ctx, q)
		if err != nil {
			return err
		}
		isMissed := func(known Column) bool { return c.isRefutedBy(known) && !e.mayBeStandIn(known) }
		if k := slices.IndexFunc(e.known, isMissed); k >= 0 {
			return c.brokenBy(e.known[k])
		}
		// No other column may be known yet, as when a first machine is offered over and over.
		isStuck := len(c.Columns) > 0 && !q.improvedBy(c.Columns) && !slices.ContainsFunc(e.known, q.usesFavoured)
		if isStuck && hasOthers && !c.statesBound() && haveSameVariables(c.Columns) {
			const text = "the pricer keeps to the column %s, however much its variables are charged. %s"
			return fmt.Errorf(text, q.describe(c.Columns[0]), c.likelyCause(c.Columns[0]))
		}
		offered = c.Columns
	}
	return nil
}

const steeringRounds = 2

// awayFrom returns a request in which every row pays well. Among the constrained variables,
// those of the given columns cost more than any column can gain, and each other one pays
// for all of them. It reports whether there are such others.
func (e *examiner) awayFrom(columns []Column) (q Request, hasOthers bool) {
	q = e.withoutHints()
	dearest, _ := e.dearest()
	dual := 1 + q.CostWeight*dearest
	q.Duals, q.Cuts = slices.Repeat([]float64{dual}, len(q.Rows)), nil
	charge := 2 * dual * (1 + e.mostColumns(q))

	var used []int
	for _, c := range columns {
		used = append(used, c.Variables...)
	}
	q.VariableDuals = make([]float64, e.problem.Variables)
	for _, v := range e.constrainedVariables() {
		if slices.Contains(used, v) {
			q.VariableDuals[v] = -charge
		} else {
			q.VariableDuals[v] = charge * float64(1+len(used))
			hasOthers = true
		}
	}
	return q, hasOthers
}

// usesFavoured reports whether some variable of a column has a positive dual.
func (q Request) usesFavoured(c Column) bool {
	return slices.ContainsFunc(c.Variables, func(v int) bool { return q.VariableDuals[v] > 0 })
}

// haveSameVariables is false for a pricer that returns a column for each machine.
func haveSameVariables(columns []Column) bool {
	differs := func(c Column) bool { return !slices.Equal(c.Variables, columns[0].Variables) }
	return !slices.ContainsFunc(columns, differs)
}
