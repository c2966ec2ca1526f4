package bnp

import (
	"context"
	"math"
	"slices"
)

// bait is how much a planted column improves: far above any threshold, but small beside a
// cost or a dual that the pricer may have left out.
const bait = 1e-3

// plantSome plants the best witness. If the pricer has returned a column that its variables hold
// back, that column may hide others on the same machine, so the best of those is planted too.
func (e *examiner) plantSome(ctx context.Context) error {
	kinds := []func(Column) bool{anyColumn}
	for _, c := range e.claim.heldBack() {
		kinds = append(kinds, func(other Column) bool { return e.claim.request.isCheaperVariant(other, c) })
	}
	for _, isOfKind := range kinds {
		witness, found := e.witness(isOfKind)
		if !found {
			continue
		}
		q := e.withoutHints()
		err := e.plant(ctx, q, witness)
		if err == nil && q.CostWeight == 0 { // phase 1 is full of ties, and so of columns to find by luck
			err = e.plant(ctx, q.singlingOut(witness), witness)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func anyColumn(Column) bool { return true }

// heldBack returns the claim's columns that would improve but for their variables, if none does improve.
func (c claim) heldBack() (columns []Column) {
	q := c.request
	if q.improvedBy(c.Columns) {
		return nil
	}
	for _, column := range c.Columns {
		if q.ReducedCost(column)+q.paidForVariables(column) < -threshold {
			columns = append(columns, column)
		}
	}
	return columns
}

// isCheaperVariant reports whether a shares a variable with b, but is paid more for its variables.
func (q Request) isCheaperVariant(a, b Column) bool {
	isShared := func(v int) bool { return slices.Contains(a.Variables, v) }
	return slices.ContainsFunc(b.Variables, isShared) && q.paidForVariables(a) > q.paidForVariables(b)+bait
}

// plant raises the duals of a column that the pricer has returned before, until it is just
// below the claim. The pricer must then find it, or another, or admit that it may have missed one.
//
// A pricer that ignores CostWeight fails this in phase 1. One that ignores VariableDuals is
// likely to fail too, since columns with other variables are charged more than they gain.
func (e *examiner) plant(ctx context.Context, q Request, witness Column) error {
	q.Duals, q.VariableDuals = slices.Clone(q.Duals), slices.Clone(q.VariableDuals)
	raise := q.ReducedCost(witness) - e.claim.least + bait + gapTolerance*q.size(witness)
	if q.hasVariableDuals() {
		for _, v := range e.constrainedVariables() {
			if !slices.Contains(witness.Variables, v) {
				q.VariableDuals[v] -= 2 * math.Abs(raise)
			}
		}
	}
	if len(witness.Rows) == 0 {
		q.VariableDuals[witness.Variables[0]] += raise
	}
	for row, copies := range witness.All {
		q.Duals[row] += raise / float64(copies*len(witness.Rows))
	}
	return e.demand(ctx, q, witness)
}

// constrainedVariables lists those that can have a dual in this node.
func (e *examiner) constrainedVariables() (variables []int) {
	for _, constraint := range e.claim.request.Constraints {
		for _, t := range constraint.Terms {
			variables = append(variables, t.Index)
		}
	}
	slices.Sort(variables)
	return slices.Compact(variables)
}

// singlingOut returns the request with a dual of 0 for a column's rows, and of -1 for all others.
func (q Request) singlingOut(c Column) Request {
	q.Duals = slices.Repeat([]float64{-1}, len(q.Rows))
	for _, row := range c.Rows {
		q.Duals[row] = 0
	}
	return q
}

// witness picks, among the known columns of some kind, the one that is nearest to improving and
// owes that most to its variables. In phase 1, only the latter counts.
func (e *examiner) witness(isOfKind func(Column) bool) (best Column, found bool) {
	q := e.claim.request
	score := func(c Column) float64 { return q.paidForVariables(c) - q.CostWeight*q.ReducedCost(c) }
	for _, c := range e.known {
		if found && score(c) <= score(best) {
			continue
		}
		if isOfKind(c) && !e.mayBeStandIn(c) {
			best, found = c, true
		}
	}
	return best, found
}

func (q Request) paidForVariables(c Column) float64 {
	paid := 0.0
	for _, v := range c.Variables {
		paid += q.VariableDuals[v]
	}
	return paid
}

// mayBeStandIn reports whether a column is in the starting solution, and so may be a dear
// stand-in that the pricer has never heard of. Where all costs are 1, there are no such columns.
func (e *examiner) mayBeStandIn(c Column) bool {
	rows := e.claim.request.Original(c).Rows
	isIt := func(use Use) bool { return use.Cost == c.Cost && slices.Equal(use.Rows, rows) }
	return !e.problem.UnitCosts && slices.ContainsFunc(e.problem.Start, isIt)
}
