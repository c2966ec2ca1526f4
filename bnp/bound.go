package bnp

import (
	"math"
	"slices"

	"example.com/branchprice/bnp/lp"
)

// This file turns duals into bounds that hold whatever the rounding errors.

// roundoff is twice the most, relative to its size, that one float64 operation can be off.
const roundoff = 0x1p-52

// withRightSigns returns a copy of the duals in which those of the wrong sign for their
// row, which can only be noise, are 0.
func (r *relaxation) withRightSigns(duals []float64) []float64 {
	duals = slices.Clone(duals)
	lp.Paid(r.rows, duals) // it mends them as it adds them up
	return duals
}

// safeBound returns a lower bound on the cost of the subproblem's solutions, given the
// least reduced cost of any column. It holds for any duals at all, so it owes nothing
// to the simplex's accuracy.
//
// A solution costs what the duals pay for the rows, plus its columns' reduced costs, each
// of which is at least -deficit. It has only so many columns, which gives the Lagrangian
// bound. Nor has it more than its cost divided by the least that a column costs, which
// gives Farley's.
func (r *relaxation) safeBound(c claim, duals []float64) float64 {
	q := c.request
	// Each sum here, and in a pricer that adds floats, is off by less than one rounding
	// error for each term. The few operations that follow the sums get theirs too.
	const lastOperations = 4
	sumError := roundoff * float64(len(q.Rows)+len(q.Cuts)+len(q.Constraints)+lastOperations)
	const lastError = lastOperations * roundoff

	paid, paidSize := lp.Paid(r.rows, duals)
	paid -= sumError * paidSize
	// The deficit is the most that one column can gain: what the pricer claims, and its rounding errors.
	deficit := -c.least*(1+sumError) + sumError*c.pricerSize(duals)

	lagrangian := paid - r.mostColumns(q)*deficit*(1+lastError)
	if q.CostWeight == 0 {
		// In phase 1 any positive bound proves infeasibility, so what the pricer may have
		// overlooked comes off here. In phase 2 it comes off only before rounding up, in
		// nodeBound: with fractional costs, a bound holds to within the pricer's threshold.
		return lagrangian - c.overlooked
	}
	bound := lagrangian
	if least := r.problem.leastCost(); least > 0 && deficit < lp.Inf {
		farley := paid / (1 + deficit/least) * (1 - lastError)
		bound = max(bound, farley)
	}
	// The pricer has not spoken for solutions beyond the budget. Costs are whole where there
	// is a budget, so the cheapest of those costs one more.
	return min(bound, q.Budget+1)
}

// pricerSize is the size of the numbers that the pricer has rounded, to arrive at its claim.
func (c claim) pricerSize(duals []float64) float64 {
	if c.Exact {
		// Its sum of integers has no error. Taking that from the cost has one, relative to the
		// result, which the caller allows for. The 1 keeps a margin where the result is 0.
		return 1
	}
	size := 0.0
	for _, dual := range duals {
		size += math.Abs(dual)
	}
	for _, dual := range c.request.VariableDuals {
		size += math.Abs(dual)
	}
	return size
}

// mostColumns bounds the number of columns in a solution: one for each copy of a row,
// and those that have no rows.
func (s *solver) mostColumns(q Request) float64 {
	copies := 0.0
	for _, row := range q.Rows {
		copies += float64(row.Demand)
	}
	return copies + s.mostWithoutRows
}

// nodeBound turns a bound on the master into one on the node. Where costs are whole, it is
// rounded up; a hair's error could then add a whole unit, so what the pricer may have
// overlooked comes off first.
func (r *relaxation) nodeBound(masterBound float64) float64 {
	if r.problem.integralCosts() {
		masterBound -= r.claim.overlooked
	}
	return r.takenCost + r.search.Round(masterBound)
}

// Where costs are not whole, a bound meets a value within gapTolerance times their size.
// Large costs may cancel and leave a small value, so the size counts a share of the duals.
// With a hundredth, the tolerance is 1e-9 of them, which is about what the simplex can promise.
const (
	gapTolerance = 1e-7
	dualsShare   = 0.01
)

// closesGap reports whether the master's integral solution has met the node's bound.
// That solution has just been offered as the incumbent. If it was refused, the incumbent may be
// dearer, and the node must not close on a value that no solution has.
func (r *relaxation) closesGap() bool {
	value := max(r.value, r.search.Incumbent())
	if r.problem.integralCosts() {
		return math.Round(value) <= r.bound
	}
	return value-r.bound <= r.valueTolerance()
}

// valueTolerance is how far the master's value may be from a bound that it meets. A tiny
// deficit is taken for the pricer's own stopping tolerance, and is forgiven once for each column.
func (r *relaxation) valueTolerance() float64 {
	size := max(1, math.Abs(r.value))
	for _, dual := range r.duals {
		size += dualsShare * math.Abs(dual)
	}
	tolerance := gapTolerance * size
	if deficit := -r.claim.least; r.claim.exists() && deficit <= threshold {
		tolerance += deficit * r.mostColumns(r.claim.request)
	}
	return tolerance
}
