package bnptest

import (
	"context"
	"fmt"
	"math"
	"runtime/debug"
	"slices"

	"example.com/branchprice/bnp"
	"example.com/branchprice/bnp/branching"
	"example.com/branchprice/bnp/internal/clone"
	"example.com/branchprice/bnp/lp"
)

// A pricer may pass over a gain of threshold, and be off by noise times a typical cost.
const (
	threshold = 1e-5
	noise     = 1e-9
)

func (t *tester) slack() float64 { return threshold + noise*t.scale }

// judge puts a request to the pricer, and returns what is wrong with its answer, or nil.
func (t *tester) judge(ctx context.Context, q bnp.Request) *fault {
	proposal, err := t.price(ctx, q)
	f := &fault{request: q, proposal: proposal}
	if err != nil {
		f.kind, f.detail = failed, err.Error()
		return f
	}
	offered := lp.Inf // the least reduced cost of its columns
	for _, c := range proposal.Columns {
		if f.kind, f.detail = t.inspect(q, c); f.kind != none {
			f.column = c
			return f
		}
		offered = min(offered, q.ReducedCost(c))
	}
	best, found := t.best(q)
	if !found {
		return nil
	}
	least, slack := q.ReducedCost(best), t.slack()
	bound := min(0, proposal.Bound)
	f.column = best
	switch {
	case least >= -slack:
		return nil
	case offered >= 0:
		f.kind = missed
	case least >= min(bound, offered)-slack:
		return nil
	case proposal.Best:
		f.kind = notBest
	case bound <= offered: // a Bound that the pricer's own column is below counts for nothing
		f.kind = falseBound
	default:
		return nil
	}
	if t.isExcused(ctx, q, best) {
		return nil
	}
	return f
}

// price calls the pricer on a copy of the request, and turns a panic into an error.
func (t *tester) price(ctx context.Context, q bnp.Request) (proposal bnp.Proposal, err error) {
	defer func() {
		if crash := recover(); crash != nil {
			err = fmt.Errorf("panic: %v, at %s", crash, panicSite(debug.Stack()))
		}
	}()
	proposal, err = t.problem.Pricer.Price(ctx, copyOf(q))
	proposal.Columns = clone.Each(proposal.Columns, clone.Column)
	return proposal, err
}

// inspect says why a column is no answer to a request, if it isn't.
func (t *tester) inspect(q bnp.Request, c bnp.Column) (kind, string) {
	unknownRow := func(row int) bool { return row < 0 || row >= len(q.Rows) }
	switch {
	case c.Copies != nil && len(c.Copies) != len(c.Rows):
		return malformed, "its Copies and its Rows differ in length"
	case slices.ContainsFunc(c.Rows, unknownRow):
		return malformed, fmt.Sprintf("the request has only %d rows, counted from 0", len(q.Rows))
	case !slices.IsSorted(c.Rows) || len(slices.Compact(slices.Clone(c.Rows))) < len(c.Rows):
		return malformed, "its rows must be in ascending order, each once"
	case slices.ContainsFunc(q.Conflicts, c.Holds):
		return conflicting, "it holds both rows of a conflict"
	case !q.Allows(c):
		return malformed, "its copies of a row must be from 1 to that row's Demand"
	}
	original := q.Original(c)
	costs := t.costs[key(original)]
	switch {
	case len(c.Rows)+len(c.Variables) == 0:
		return malformed, "it has neither rows nor variables. An idle machine's column, say, needs its Variables; " +
			"an empty set that stands for nothing is no column"
	case costs == nil:
		return unlisted, t.whyUnlisted(original)
	case !t.lists(original):
		return unlisted, fmt.Sprintf("in the list, that column costs %.10g", costs[0])
	}
	return none, ""
}

// whyUnlisted points to a listed column that differs only in its variables, if there is one.
func (t *tester) whyUnlisted(c bnp.Column) string {
	isAlike := func(other bnp.Column) bool { return other.Cost == c.Cost && slices.Equal(other.List(), c.List()) }
	if k := slices.IndexFunc(t.columns, isAlike); k >= 0 {
		return fmt.Sprintf("in the list, the column with those rows and that cost has the Variables %v",
			t.columns[k].Variables)
	}
	return "the list has no column with those original rows and variables"
}

// key is the same for two columns with the same rows and variables, in whatever order.
func key(c bnp.Column) string { return fmt.Sprint(c.List(), slices.Sorted(slices.Values(c.Variables))) }

// lists reports whether a column, in original rows, is in the list.
func (t *tester) lists(c bnp.Column) bool {
	sameCost := func(cost float64) bool { return math.Abs(cost-c.Cost) <= noise*max(1, math.Abs(cost)) }
	return slices.ContainsFunc(t.costs[key(c)], sameCost)
}

// allowed returns the listed columns that a node allows, over its rows.
func (t *tester) allowed(sub *branching.Subproblem) (columns []bnp.Column) {
	if sub == t.root {
		return slices.Clone(t.columns)
	}
	project := sub.Projections()
	for _, c := range t.columns {
		columns = append(columns, project(c)...)
	}
	return columns
}

// best returns the column of least reduced cost. It passes over those that exceed a limit
// all by themselves, as one does from a stock of which there is none.
func (t *tester) best(q bnp.Request) (best bnp.Column, found bool) {
	least := lp.Inf
	for _, c := range t.allowed(q.Subproblem) {
		if reduced := q.ReducedCost(c); reduced < least && !t.exceedsALimit(c) {
			best, least = c, reduced
		}
	}
	return best, least < lp.Inf
}
