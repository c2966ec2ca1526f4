package bnp

import (
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"runtime/debug"
	"slices"

	"example.com/branchprice/bnp/internal/clone"
	"example.com/branchprice/bnp/internal/vetted"
	"example.com/branchprice/bnp/lp"
)

// This file puts a request to the pricer, and reads its answer in the safe way.

const (
	// threshold is the largest gain that a pricer may pass over without saying so. Most
	// pricers test a reduced cost against -1e-6 or so.
	threshold = 1e-5
	// mostOverlooked caps the sum of such gains over a solution. It covers a thousand columns
	// at 1e-6. Any more would keep an exact pricer from rounding up a large solution's bound.
	mostOverlooked = 1e-3

	// ordinarySize is the size of a reduced cost's terms for which Request.Tolerance is meant.
	ordinarySize = 100
	// sumNoise is the error of a reduced cost, relative to that size, from the order of its terms.
	sumNoise = 1e-14

	// Each nudge of the duals is nudgeGrowth times the last, until mostNudges have been tried.
	nudgeGrowth = 8
	mostNudges  = 6
)

// isVetted reports whether the pricer is one of this module's, which need no guarding.
func (p Problem) isVetted() bool {
	_, is := p.Pricer.(vetted.Pricer)
	return is
}

// ask returns the pricer's columns, and what its answer proves about those that it left out.
func (s *solver) ask(ctx context.Context, q Request) (claim, error) {
	proposal, err := s.call(ctx, q)
	if err != nil || ctx.Err() != nil {
		return claim{}, err
	}
	c := claim{Proposal: proposal, request: q, least: min(0, proposal.Bound)}
	if s.problem.isVetted() {
		return c, nil
	}
	if c, err = s.lookPastNoise(ctx, c); err != nil {
		return claim{}, err
	}
	if !c.Best && q.hasBelow(c.Columns, c.least) {
		c.least = -lp.Inf // it may have stopped at the first improving column
	}
	if q.CostWeight == 0 && q.improvedBy(c.Columns) {
		c.least = -lp.Inf // infeasibility is believed only when the pricer has nothing left to offer
	}
	if !c.statesBound() {
		c.overlooked += min(threshold*s.mostColumns(q), mostOverlooked)
	}
	return c, nil
}

// statesBound reports whether the pricer has put a figure on what it may have missed.
func (p Proposal) statesBound() bool { return p.Bound < 0 || p.Exact }

// hasBelow reports whether some column's reduced cost is below a level by so much that the
// master would be sure to take it.
func (q Request) hasBelow(columns []Column, level float64) bool {
	dualNoise := q.dualNoise()
	return slices.ContainsFunc(columns, func(c Column) bool {
		margin := 2*q.Tolerance*max(1, q.size(c)/ordinarySize) + dualNoise
		return q.ReducedCost(c) < level-margin
	})
}

// dualNoise is the error of any one dual. It grows with the largest of them, so it may be
// large even for a column whose own terms are small.
func (q Request) dualNoise() float64 {
	largest := 0.0
	for _, dual := range slices.Concat(q.Duals, q.VariableDuals) {
		largest = max(largest, math.Abs(dual))
	}
	return sumNoise * largest
}

// improvedBy reports whether some column's reduced cost is negative by more than noise.
func (q Request) improvedBy(columns []Column) bool { return q.hasBelow(columns, 0) }

// lookPastNoise asks again if the pricer's columns improve only by noise.
//
// The master's own columns have a reduced cost of 0, which rounding may turn into -1e-16. A
// pricer that tests for "< 0" may then stop at one of those, and never reach a column that
// really improves. So the duals are nudged down until such columns lose their appeal. The
// nudge hides as small a gain from every other column, which the claim counts as overlooked.
func (s *solver) lookPastNoise(ctx context.Context, c claim) (claim, error) {
	q := c.request
	nudged, nudge := q, 0.0
	var idle []int // the variables of noisy columns without rows, whose duals are nudged too
	for tries := 0; !q.improvedBy(c.Columns); tries++ {
		noisy := slices.DeleteFunc(slices.Clone(c.Columns), nudged.isUseless)
		if len(noisy) == 0 {
			break
		}
		if tries == mostNudges {
			c.least = -lp.Inf
			break
		}
		nudge *= nudgeGrowth
		for _, column := range noisy {
			nudge = max(nudge, 2*(math.Abs(q.ReducedCost(column))+q.noise(column)))
			if len(column.Rows) == 0 {
				idle = append(idle, column.Variables...)
			}
		}
		nudged = q.lowered(nudge, idle)
		proposal, err := s.call(ctx, nudged)
		if err != nil || ctx.Err() != nil {
			return claim{}, err
		}
		c.Proposal = proposal
		c.least = min(0, proposal.Bound)
		c.nudge = nudge
		c.overlooked = nudge * s.mostColumns(q) * float64(1+len(idle))
	}
	return c, nil
}

// noise is how far two ways of adding up a column's reduced cost may differ.
func (q Request) noise(c Column) float64 { return sumNoise * max(1, q.size(c)) }

// isUseless reports whether a column's reduced cost is positive however it is added up.
func (q Request) isUseless(c Column) bool { return q.ReducedCost(c) > q.noise(c) }

// lowered returns the request with the duals of all rows, and of some variables, lowered.
func (q Request) lowered(by float64, variables []int) Request {
	q.Duals = slices.Clone(q.Duals)
	for row := range q.Duals {
		q.Duals[row] -= by
	}
	q.VariableDuals = slices.Clone(q.VariableDuals)
	for _, v := range variables {
		q.VariableDuals[v] -= by
	}
	return q
}

// call asks the pricer once, and checks the columns that it returns.
func (s *solver) call(ctx context.Context, q Request) (Proposal, error) {
	if s.problem.OriginalRows && len(q.Taken) > 0 {
		return s.callInOriginalRows(ctx, q)
	}
	price := s.priceOnCopies
	if s.problem.isVetted() {
		price = s.problem.Pricer.Price
	}
	proposal, err := price(ctx, q)
	if err != nil || ctx.Err() != nil {
		return Proposal{}, err
	}
	if math.IsNaN(proposal.Bound) {
		return Proposal{}, errors.New("the pricer's Bound is NaN")
	}
	for _, c := range proposal.Columns {
		if err := s.problem.check(c, q.Subproblem); err != nil {
			return Proposal{}, fmt.Errorf("the pricer's %w", err)
		}
		if len(c.Rows) == 0 {
			s.mostWithoutRows = s.problem.idleLimit()
		}
	}
	return proposal, nil
}

// priceOnCopies shares no memory with the pricer.
func (s *solver) priceOnCopies(ctx context.Context, q Request) (proposal Proposal, err error) {
	if len(q.Rows) != s.problem.Rows {
		defer explainCrash(&err, len(q.Rows))
	}
	proposal, err = s.problem.Pricer.Price(ctx, s.requests.copy(q))
	if err == nil && shareRows(proposal.Columns) {
		for _, c := range proposal.Columns {
			if wrong := s.problem.checkRows(c, q.Subproblem); wrong != nil {
				const text = "the pricer's columns share one slice of Rows, and each needs its own: column %v %w"
				return Proposal{}, fmt.Errorf(text, c.Rows, wrong)
			}
		}
	}
	proposal.Columns = clone.Each(proposal.Columns, clone.Column)
	return proposal, err
}

// shareRows reports whether two columns' rows start at one place in memory. That is harmless
// if one is meant as the start of the other, but usually the later has overwritten the earlier.
func shareRows(columns []Column) bool {
	seen := map[*int]bool{}
	for _, c := range columns {
		if len(c.Rows) == 0 {
			continue
		}
		if seen[&c.Rows[0]] {
			return true
		}
		seen[&c.Rows[0]] = true
	}
	return false
}

// explainCrash, when deferred, turns an index out of range or its like into an error with
// the likeliest cause. A panic that the pricer raised on purpose goes on.
func explainCrash(err *error, rows int) {
	switch crash := recover().(type) {
	case nil:
	case runtime.Error:
		const text = "the pricer crashed in a node with %d rows: %w. %s\n\n%s"
		*err = fmt.Errorf(text, rows, crash, renumbered, debug.Stack())
	default:
		panic(crash)
	}
}
