package bnp

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"example.com/branchprice/bnp/branching"
	"example.com/branchprice/bnp/colgen"
	"example.com/branchprice/bnp/lp"
)

// Every bound rests on the pricer's word that it has left out nothing better. This file tests
// that word against the columns that the search knows, before a node is closed on it. That
// catches the usual mistakes, but cannot prove a pricer right: package bnptest looks harder.
//
// The examiner also asks questions of its own making, which a correct pricer answers well and one
// with a usual mistake does not. They are in guard_plant.go, guard_fish.go and guard_steer.go.

// An examiner tests one claim.
type examiner struct {
	*solver
	claim claim
	known []Column // over the rows of the claim's request; the questions add those that they turn up
}

// examine tests the claim behind the bound that column generation has just found.
func (r *relaxation) examine(ctx context.Context) error {
	if r.isRoot() && r.claim.request.CostWeight == 1 {
		r.rootClaim = r.claim
	}
	if r.problem.isVetted() || r.inDive() || ctx.Err() != nil {
		return nil
	}
	if err := r.checkInheritedBound(); err != nil {
		return err
	}
	if !r.claim.exists() || r.claim.least == -lp.Inf {
		return nil // nothing is believed
	}
	e := &examiner{r.solver, r.claim, slices.Clip(r.columns)}
	for _, test := range []func(context.Context) error{e.fish, e.steer, e.plantSome, e.audit} {
		err := test(ctx)
		if ctx.Err() != nil { // time is up, so the claim stays untested, and must not count
			r.generation.Solution.Status, r.generation.Bound = lp.Limit, -lp.Inf
			r.claim = claim{}
			return nil
		}
		if err != nil {
			return r.withBoundAboveValue(err)
		}
	}
	return nil
}

// checkInheritedBound notices a solution that costs less than the bound that its node came with.
func (r *relaxation) checkInheritedBound() error {
	isSolution := r.generation.Solution.Status == lp.Optimal && r.integral
	if !isSolution || r.value >= r.at.Bound-r.valueTolerance()-mostOverlooked {
		return nil
	}
	if r.isRoot() {
		return r.problem.belowAtLeast(r.value)
	}
	const text = "the pricer has missed a column: its answers proved a bound of %.8g, but a solution under it costs %.8g. %s"
	return fmt.Errorf(text, r.at.Bound, r.value, useTheTester)
}

func (p Problem) belowAtLeast(cost float64) error {
	return fmt.Errorf("a solution costs %.8g, which breaks the promise of an AtLeast of %d", cost, p.AtLeast)
}

// withBoundAboveValue adds the plainest evidence to an error, if there is such.
func (r *relaxation) withBoundAboveValue(err error) error {
	bound := r.takenCost + r.generation.Bound
	if r.generation.Solution.Status != lp.Optimal || bound <= r.value+r.valueTolerance() {
		return err
	}
	return fmt.Errorf("pricing gave a bound of %.8g, above the master's value of %.8g: %w", bound, r.value, err)
}

// audit looks for a known column that prices below the claim. The hints may have excused
// the pricer from that column, so it is first asked again without them.
func (e *examiner) audit(ctx context.Context) error {
	k := slices.IndexFunc(e.known, e.claim.isRefutedBy)
	if k < 0 {
		return nil
	}
	return e.demand(ctx, e.withoutHints(), e.known[k])
}

// withoutHints returns the claim's request, but with no excuse for leaving a column out.
func (e *examiner) withoutHints() Request {
	q := e.claim.request
	q.Budget = lp.Inf
	q.Constraints = e.problem.Constraints
	return q
}

// demand asks a request, and fails if the answer denies that the witness exists.
func (e *examiner) demand(ctx context.Context, q Request, witness Column) error {
	c, err := e.question(ctx, q)
	if err != nil || !c.isRefutedBy(witness) {
		return err
	}
	return c.brokenBy(witness)
}

// question is like ask, but the claim covers the pricer's own columns too, and those become known.
func (e *examiner) question(ctx context.Context, q Request) (claim, error) {
	c, err := e.ask(ctx, q)
	if err != nil || ctx.Err() != nil {
		return claim{}, errors.Join(err, ctx.Err())
	}
	for _, column := range c.Columns {
		c.least = min(c.least, q.ReducedCost(column))
	}
	e.known = append(e.known, c.Columns...)
	return c, nil
}

// isRefutedBy reports whether a column is below the claim by more than a threshold, rounding
// errors and a nudge of the duals can excuse.
func (c claim) isRefutedBy(column Column) bool {
	q := c.request
	excused := threshold + noise*q.size(column)
	if c.nudge > 0 {
		excused += c.nudge * float64(len(column.List())+len(column.Variables))
	}
	return q.ReducedCost(column) < c.least-excused
}

const useTheTester = "bnptest.CheckPricer can show the smallest request that it gets wrong"

// brokenBy says which promise a column disproves, and what may be the cause.
func (c claim) brokenBy(witness Column) error {
	q := c.request
	promise := "to return an improving column whenever there is one"
	switch {
	case c.Best && q.improvedBy(c.Columns):
		promise = "of Best, that it returns a column of least reduced cost"
	case c.Bound < -threshold:
		promise = fmt.Sprintf("that no reduced cost is below its Bound of %.6g", c.Bound)
	}
	return fmt.Errorf("the pricer broke its promise %s: it missed the column %s, whose reduced cost was %.6g. %s. %s",
		promise, q.describe(witness), q.ReducedCost(witness), c.likelyCause(witness), useTheTester)
}

// describe writes a column in original rows, which are those that its author knows.
func (q Request) describe(c Column) string {
	text := fmt.Sprintf("of rows %v and cost %.8g", q.Original(c).List(), c.Cost)
	if len(c.Variables) > 0 {
		text += fmt.Sprintf(", with the variables %v", c.Variables)
	}
	return text
}

// likelyCause lists the parts of the request that a pricer must count to see the witness.
func (c claim) likelyCause(witness Column) string {
	q := c.request
	advice := "Check that each column has its real Cost, that the pricer subtracts the Duals"
	if q.CostWeight == 0 {
		advice += ", that it multiplies costs by Request.CostWeight, which was 0"
	}
	if q.hasVariableDuals() {
		advice += ", that it subtracts Request.VariableDuals"
	}
	if len(q.Cuts) > 0 {
		advice += ", that it charges for Request.Cuts"
	}
	if slices.ContainsFunc(witness.Rows, func(row int) bool { return len(q.Rows[row].Members) > 1 }) {
		advice += ", that it counts all the Members of a merged row"
	}
	if len(witness.Rows) > 0 && q.ReducedCost(Column{Variables: witness.Variables}) < q.ReducedCost(witness) {
		advice += ", that it returns a column without rows where the empty set is best"
	}
	return advice + ", and that it gives up only after an exact search, with a threshold of at most 1e-6; " +
		"a heuristic must set Bound to -Inf"
}

func (q Request) hasVariableDuals() bool {
	return slices.ContainsFunc(q.VariableDuals, func(dual float64) bool { return dual != 0 })
}

// examineIncumbent tests the best solution, which may have come from the problem's own
// heuristics, with a wrong cost.
func (s *solver) examineIncumbent(ctx context.Context, root *branching.Subproblem) error {
	solution := s.result.Solution
	if cost := totalCost(solution); solution != nil && cost < s.problem.knownBound()-mostOverlooked {
		return s.problem.belowAtLeast(cost)
	}
	hasFree := slices.ContainsFunc(solution, func(use Use) bool { return use.Cost == 0 })
	if ctx.Err() != nil || !hasFree && !s.rootClaim.exists() {
		return nil
	}
	columns, project := []Column{}, root.Projector()
	for _, use := range solution {
		c, _ := project(use.Column) // the root allows every column of a solution
		columns = append(columns, c)
	}
	e := &examiner{s, s.rootClaim, columns}
	err := e.demandFreeColumns(ctx, root, columns)
	if err == nil && e.claim.exists() {
		err = e.audit(ctx)
	}
	if err == nil || ctx.Err() != nil {
		return nil
	}
	const text = "the best solution has a column that the pricer does not know. " +
		"If Start, Complete, Repair or Search made it, check its Cost and its rows. If it is right, %w"
	return fmt.Errorf(text, err)
}

// demandFreeColumns makes sure that the pricer knows a solution's columns of cost 0, since
// that is what a forgotten Cost looks like. Among negative costs, 0 is the dearest, and
// may be a caller's slack; so it is only suspect where it is the least.
func (e *examiner) demandFreeColumns(ctx context.Context, root *branching.Subproblem, columns []Column) error {
	if slices.ContainsFunc(columns, func(c Column) bool { return c.Cost < 0 }) {
		return nil
	}
	for _, c := range columns {
		if c.Cost != 0 || len(c.Rows) == 0 {
			continue
		}
		q := e.plainRequest(root, -1)
		for _, row := range c.Rows {
			q.Duals[row] = bait
		}
		if err := e.demand(ctx, q, c); err != nil {
			return err
		}
	}
	return nil
}

// plainRequest returns a request in which every row has the same dual, and no variable has any.
func (s *solver) plainRequest(sub *branching.Subproblem, dual float64) Request {
	q := Request{
		Subproblem: sub, Duals: slices.Repeat([]float64{dual}, len(sub.Rows)), CostWeight: 1,
		Constraints: s.problem.Constraints, Want: 1, Budget: lp.Inf, Tolerance: colgen.Tolerance,
	}
	if s.problem.Variables > 0 {
		q.VariableDuals = make([]float64, s.problem.Variables)
	}
	return q
}

// dearest returns the largest cost, without its sign, among the known columns that have rows.
// It reports false if none of them has a cost.
func (e *examiner) dearest() (cost float64, known bool) {
	for _, c := range e.known {
		if len(c.Rows) > 0 {
			cost = max(cost, math.Abs(c.Cost))
		}
	}
	return max(1, cost), cost > 0
}
