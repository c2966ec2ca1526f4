// Package bnptest tests a pricer against a list of all its problem's columns.
//
// A pricer that misses a column makes the search prove something false. Package bnp catches
// the commonest ways of doing so, but it only knows the columns that it has met. On a small
// instance every column can be listed, and then any request has a known answer.
//
// Read bnptest.go first. Then requests.go makes the requests, judge.go and excuse.go compare
// an answer with the list, shrink.go simplifies a request that fails, fault.go describes it, and
// cause.go guesses at its cause.
package bnptest

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"example.com/branchprice/bnp"
	"example.com/branchprice/bnp/branching"
	"example.com/branchprice/bnp/internal/clone"
	"example.com/branchprice/bnp/internal/vetted"
)

// CheckPricer compares problem.Pricer with a search through columns, which lists every
// column of the problem in its original rows. It returns nil if they always agree.
//
// The pricer agrees if it returns only listed columns that the node allows; if one of them
// improves whenever a listed column does; and if its Best and Bound are true. So an exact
// pricer passes, and so does one that stops at the first improving column.
//
// It is asked in the root, in phase 1, under the duals of the problem's constraints and of
// branching on its sums, with merged rows, with conflicts, in a dive, and with cuts, as far as
// each can happen to this problem. Last, it is asked what a real search asks. The error
// shows the first request that fails, made as small as it can be, and the column at fault.
// The problem's own promises, such as Start, Hereditary and Fits, are compared with the list too.
//
// The requests are the same in every run. A list of up to some thousands of columns is quick.
func CheckPricer(ctx context.Context, problem bnp.Problem, columns []bnp.Column) error {
	t, err := newTester(ctx, problem, columns)
	if err != nil {
		return err
	}
	for q := range t.requests {
		if err := t.try(ctx, q); err != nil {
			return err
		}
	}
	return t.followSearch(ctx)
}

// A tester holds a problem, and all its columns.
type tester struct {
	problem bnp.Problem
	root    *branching.Subproblem
	columns []bnp.Column
	costs   map[string][]float64 // of the listed columns, by their key
	scale   float64              // a typical cost, and at least 1
}

func newTester(ctx context.Context, p bnp.Problem, columns []bnp.Column) (*tester, error) {
	t := &tester{problem: p, columns: clone.Each(columns, clone.Column), costs: map[string][]float64{}}
	if len(columns) == 0 {
		return nil, errors.New("the list of columns is empty")
	}
	if err := validate(ctx, p, nil); err != nil {
		return nil, err
	}
	for _, c := range t.columns {
		if c.Copies == nil {
			slices.Sort(c.Rows)
		}
	}
	if err := validate(ctx, p, t.columns); err != nil {
		return nil, fmt.Errorf("in the list of columns: %w", err)
	}
	for _, c := range t.columns {
		t.costs[key(c)] = append(t.costs[key(c)], c.Cost)
		t.scale += math.Abs(c.Cost) / float64(len(columns))
	}
	t.scale = max(1, t.scale)
	demands := p.Demands
	if demands == nil {
		demands = slices.Repeat([]int{1}, p.Rows)
	}
	t.root = branching.Root(demands)
	return t, cmp.Or(t.checkStart(), t.checkHereditary(), t.checkFits())
}

// validate lets package bnp say what is wrong with a problem, or with some of its columns.
// It checks a starting solution before it looks at the context, so nothing is solved.
func validate(ctx context.Context, p bnp.Problem, columns []bnp.Column) error {
	p.Start, p.AtLeast = slices.Clone(p.Start), 0
	for _, c := range columns {
		p.Start = append(p.Start, bnp.Use{Column: c})
	}
	ended, cancel := context.WithCancel(ctx)
	cancel()
	_, err := bnp.Solve(ended, p, bnp.Options{})
	if cause := errors.Unwrap(err); cause != nil && columns != nil {
		return cause // without "the starting solution"
	}
	return err
}

// try puts one request to the pricer, and explains a wrong answer.
func (t *tester) try(ctx context.Context, q bnp.Request) error {
	f := t.judge(ctx, q)
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if f == nil {
		return nil
	}
	return t.explain(ctx, t.shrink(ctx, f))
}

// searchNodes limits the search that followSearch runs.
const searchNodes = 30

// followSearch solves the problem from the list, and puts each of that search's requests to
// the pricer too. The duals of real masters have ties and near misses that random ones lack.
func (t *tester) followSearch(ctx context.Context) error {
	p := t.problem
	p.Pricer, p.AtLeast = shadow{tester: t}, 0
	options := bnp.Recommended(p)
	options.Columns, options.NodeLimit = 1, searchNodes
	options.EarlyTermination = false // so there is no Budget, and no column may be left out
	result, err := bnp.Solve(ctx, p, options)
	if err != nil {
		return err
	}
	return cmp.Or(ctx.Err(), checkAtLeast(t.problem, result))
}

// A shadow is the pricer of that search.
type shadow struct {
	vetted.Mark
	*tester
}

// tieBreak lowers a real master's duals, as package bnp does for a pricer that noise has misled.
const tieBreak = 1e-9

func (s shadow) Price(ctx context.Context, q bnp.Request) (bnp.Proposal, error) {
	untied := copyOf(q)
	for row := range untied.Duals {
		untied.Duals[row] -= tieBreak * s.scale
	}
	for v := range untied.VariableDuals {
		untied.VariableDuals[v] -= tieBreak * s.scale
	}
	if err := s.try(ctx, untied); err != nil {
		return bnp.Proposal{}, err
	}
	proposal := bnp.Proposal{Best: true}
	if best, found := s.best(q); found {
		proposal.Columns = []bnp.Column{best}
	}
	return proposal, nil
}

// copyOf returns a request that shares no memory with q.
func copyOf(q bnp.Request) bnp.Request {
	q.Subproblem = clone.Subproblem(q.Subproblem)
	q.Duals = slices.Clone(q.Duals)
	q.VariableDuals = slices.Clone(q.VariableDuals)
	q.Constraints = clone.Each(q.Constraints, clone.Constraint)
	q.Cuts = clone.Each(q.Cuts, func(cut bnp.Cut) bnp.Cut {
		cut.Rows = slices.Clone(cut.Rows)
		return cut
	})
	return q
}
