package bnp

import (
	"cmp"
	"context"
	"math"
	"slices"

	"example.com/branchprice/bnp/branching"
	"example.com/branchprice/bnp/lp"
)

// A Pricer finds columns with a negative reduced cost (section 3.4.1). It makes one promise:
// if some column improves, it returns a column that improves. That need not be a best one.
//
// It may overlook a gain of 1e-6 or so, reuse its own slices, and change the request. It
// must answer for any duals, since the search also asks questions whose answers it knows.
type Pricer interface {
	// Price should return soon after ctx ends; its answer is then ignored.
	Price(ctx context.Context, request Request) (Proposal, error)
}

// PricerFunc makes a Pricer of a function.
type PricerFunc func(ctx context.Context, request Request) (Proposal, error)

// Price calls f.
func (f PricerFunc) Price(ctx context.Context, request Request) (Proposal, error) {
	return f(ctx, request)
}

// A Request is a pricing problem. It speaks of the node's rows, not the original
// ones: rows that must go together have become one, and those that a dive has covered are
// gone. The columns that answer it use the same numbers, and must be allowed by the
// subproblem. [Problem.OriginalRows] spares a pricer all that.
type Request struct {
	*branching.Subproblem
	Duals []float64 // one for each of Rows
	// CostWeight multiplies a column's cost. It is 1, or 0 while the master is
	// looking for a feasible solution.
	CostWeight float64
	// Cuts is empty unless the problem promises PricesCuts.
	Cuts []Cut
	// VariableDuals says, for each of the problem's original variables, what the duals
	// of Constraints pay a column for using it. It is nil without such variables.
	VariableDuals []float64

	// The rest are hints, which a pricer may ignore.

	// Constraints are the problem's own, with those that its branching has added. Their
	// bounds leave out what the columns already taken have used. Columns that no solution
	// within them can use may be left out.
	Constraints []lp.Constraint
	// Want is how many columns would be welcome.
	Want int
	// Any says that the first improving column is as welcome as a best one.
	Any bool
	// Budget is the most that a solution of the subproblem may cost and still be of
	// interest. Columns that no such solution can use may be left out.
	Budget float64
	// Tolerance is how negative a reduced cost must be for its column to enter.
	Tolerance float64
}

// A Cut charges a column Penalty for every two copies of its rows that it covers.
type Cut struct {
	Rows    []int
	Penalty float64
}

// times returns how often a column pays the penalty.
func (cut Cut) times(c Column) int {
	copies := 0
	for _, row := range cut.Rows {
		copies += c.Covers(row)
	}
	return copies / 2
}

// ReducedCost is CostWeight times a column's cost, less the Duals of its rows and the
// VariableDuals of its variables, plus the penalties of Cuts.
func (q Request) ReducedCost(c Column) float64 {
	reduced := q.CostWeight * c.Cost
	for row, copies := range c.All {
		reduced -= float64(copies) * q.Duals[row]
	}
	for _, v := range c.Variables {
		reduced -= q.VariableDuals[v]
	}
	for _, cut := range q.Cuts {
		reduced += cut.Penalty * float64(cut.times(c))
	}
	return reduced
}

// size adds up the terms of a column's reduced cost without their signs. The rounding
// errors of that reduced cost are in proportion to it.
func (q Request) size(c Column) float64 {
	size := math.Abs(q.CostWeight * c.Cost)
	for row, copies := range c.All {
		size += float64(copies) * math.Abs(q.Duals[row])
	}
	for _, v := range c.Variables {
		size += math.Abs(q.VariableDuals[v])
	}
	return size
}

// Projector returns a function that rewrites a column in original rows over the request's
// rows. It reports false for a column that breaks a decision. Where demands above 1 allow
// several ways, it takes the one of least reduced cost.
func (q Request) Projector() func(original Column) (Column, bool) {
	project := q.Projections()
	return func(original Column) (Column, bool) {
		ways := project(original)
		if len(ways) == 0 {
			return Column{}, false
		}
		return slices.MinFunc(ways, q.byReducedCost), true
	}
}

func (q Request) byReducedCost(a, b Column) int {
	return cmp.Compare(q.ReducedCost(a), q.ReducedCost(b))
}

// A Proposal answers a Request. Only Columns is needed: one or more that improve, or none
// if there is none. The other fields say more, which lets the search bound a node before
// column generation has converged.
type Proposal struct {
	Columns []Column
	// Best promises that no column left out has a lower reduced cost than the best of
	// Columns, unless it is still at or above Bound. An exact pricer should set it.
	Best bool
	// Bound promises that no column has a reduced cost below it. A heuristic pricer, which
	// doesn't know, sets it to -Inf: the search then goes on, but proves nothing by it.
	//
	// Nothing is proven beyond Bound, even with Best. So a pricer that has searched in full should
	// leave it at 0, or at minus its threshold, and not give a weaker one from a relaxation.
	//
	// Without Best, a Bound that one of Columns is below counts for nothing. So a Bound
	// that is left at 0 proves something only when no column improves. One above 0 counts as 0.
	Bound float64
	// Exact promises that Bound comes from a sum of integers, with no threshold. Otherwise
	// the search allows for the errors of adding up floats.
	Exact bool
}
