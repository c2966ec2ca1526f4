package bnp

import (
	"context"
	"fmt"
	"math"
	"slices"

	"example.com/branchprice/bnp/branching"
	"example.com/branchprice/bnp/internal/clone"
	"example.com/branchprice/bnp/internal/vetted"
)

// largestRounded is the largest whole cost at which Explicit lets bounds be rounded up.
// A bound gives away a margin for rounding errors, which grows with the costs and the number of
// rows. With larger costs that margin could reach a whole unit, and no node would close.
const largestRounded = 1e7

// Explicit returns the problem of partitioning the rows by some of the listed
// columns, whose rows may come in any order. Its pricer scans the list, and serves
// one Solve at a time.
func Explicit(rows int, columns []Column) (Problem, error) {
	pricer := &explicitPricer{}
	p := Problem{Rows: rows, Pricer: pricer}
	if err := p.validate(); err != nil {
		return Problem{}, err
	}
	root, integral := branching.Root(p.demands()), true
	for k, c := range clone.Each(columns, clone.Column) {
		slices.Sort(c.Rows)
		if err := p.check(c, root); err != nil {
			return Problem{}, fmt.Errorf("entry %d of the list: %w", k, err)
		}
		if c.Cost != math.Round(c.Cost) || math.Abs(c.Cost) > largestRounded {
			integral = false
		}
		pricer.all = append(pricer.all, c)
	}
	p.IntegralCosts = integral
	return p, nil
}

// An explicitPricer prices by looking at every column of a list.
type explicitPricer struct {
	vetted.Mark
	all     []Column
	sub     *branching.Subproblem // the last one priced
	allowed []Column              // in it, over its rows
}

// Price returns the most negative columns, as many as are wanted.
func (e *explicitPricer) Price(ctx context.Context, q Request) (Proposal, error) {
	if e.sub != q.Subproblem {
		if err := e.enter(ctx, q.Subproblem); err != nil {
			return Proposal{}, err
		}
	}
	var improving []Column
	for _, c := range e.allowed {
		if q.ReducedCost(c) < 0 {
			improving = append(improving, c)
		}
	}
	slices.SortStableFunc(improving, q.byReducedCost)
	return Proposal{Columns: improving[:min(len(improving), max(1, q.Want))], Best: true}, nil
}

// enter rewrites the list for a new node.
func (e *explicitPricer) enter(ctx context.Context, sub *branching.Subproblem) error {
	e.sub, e.allowed = nil, nil
	project := sub.Projections()
	for _, c := range e.all {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		e.allowed = append(e.allowed, project(c)...)
	}
	e.sub = sub
	return nil
}
