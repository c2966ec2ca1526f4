// Package mip solves integer, mixed and binary programs by branch-and-bound on
// their variables (thesis, section 3.2). It has no cuts and no presolve: it is the
// textbook method, for small models, for pricing, and for comparison.
//
// It takes nothing from the simplex on trust. Every incumbent, bound and ray goes
// through an [lp.Checker], and optima hold to a relative tolerance of 1e-6.
//
// Read mip.go, in which a node is solved, and branch.go. Then relax.go checks the simplex's answer,
// exact.go is its last resort, and unbounded.go deals with variables that have no bounds.
package mip

import (
	"context"
	"fmt"
	"math"
	"slices"

	"example.com/branchprice/bnp/event"
	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/bnp/tree"
)

// Options shape a search. The zero value is a good default.
type Options struct {
	// Order picks the next node. If nil, the search is depth-first to an integer
	// solution, then best-first; with unbounded integers, it is best-first throughout.
	Order     tree.Order
	NodeLimit int // 0 is none
	// Gap, if positive, stops the search once the best solution is within that share of
	// the bound: 0.01 is one per cent.
	Gap      float64
	Observer event.Observer
}

// A Result is the best solution found and what is proven about it.
type Result struct {
	Status    lp.Status
	Reason    lp.Reason // why the search stopped, if the status is Limit
	Objective float64   // infinite without a solution
	X         []float64 // nil without a solution
	Bound     float64   // no solution is better
	Stats     tree.Stats
	Pivots    int
}

// Solve solves p. If ctx ends, or the node limit or the gap is reached, the status is Limit.
// If rounding errors leave a part of the search unsettled, it is Limit as well, and
// the error wraps [lp.ErrNumerical].
func Solve(ctx context.Context, p *lp.Problem, options Options) (Result, error) {
	simplex, err := lp.NewSolver(p)
	if err != nil {
		return Result{}, err
	}
	if hasUnboundedIntegers(p) {
		if hasIndivisibleRow(p) {
			return Result{Status: lp.Infeasible, Objective: p.Sign() * lp.Inf, Bound: p.Sign() * lp.Inf}, nil
		}
		if options.Order == nil {
			options.Order = bestFirstInBands
		}
	}
	s := newSolver(p, simplex, options)
	search := tree.New(tree.Settings{
		Order: options.Order, NodeLimit: options.NodeLimit, Gap: options.Gap, Observer: options.Observer,
		Integral: s.integral, Unit: s.unit, Maximise: p.Maximise, Offset: p.Offset,
	})
	end, err := search.Run(ctx, &node{solver: s}, -lp.Inf)
	if err != nil {
		return Result{}, err
	}
	if s.unbounded {
		return s.settleUnbounded(ctx)
	}
	if s.inDoubt && end.Reason == lp.Unproven {
		smallest, largest := s.checker.Range()
		err = fmt.Errorf("%w, whose coefficients range from %.3g to %.3g", lp.ErrNumerical, smallest, largest)
	}
	return Result{
		Status: end.Status, Reason: end.Reason, X: s.best, Stats: end.Stats, Pivots: s.pivots,
		Objective: p.Offset + p.Sign()*end.Incumbent, Bound: p.Offset + p.Sign()*end.Bound,
	}, err
}

func newSolver(p *lp.Problem, simplex *lp.Solver, options Options) *solver {
	narrowed := *p
	narrowed.Variables = slices.Clone(p.Variables)
	checker := lp.NewChecker(&narrowed)
	simplex.Tolerance *= checker.Unit() // tiny costs have tiny reduced costs
	return &solver{
		problem: p, narrowed: &narrowed, checker: checker, simplex: simplex,
		options: options, integral: p.IntegralCosts(), unit: checker.Unit(),
	}
}

// A solver is what the nodes of one run share.
type solver struct {
	problem   *lp.Problem
	narrowed  *lp.Problem // the same, with the bounds of the node being solved
	checker   *lp.Checker // of narrowed
	simplex   *lp.Solver  // shared by all nodes: only bounds differ, so its basis stays useful
	options   Options
	integral  bool      // the objective is, at integer solutions
	unit      float64   // of the objective
	unbounded bool      // some node's relaxation is
	inDoubt   bool      // some node could be neither settled nor split
	best      []float64 // the incumbent
	pivots    int
}

// A node is its parent with the bounds of one variable narrowed.
type node struct {
	*solver
	parent       *node // nil for the root, which narrows nothing
	variable     int
	lower, upper float64
}

// roundingMargin comes off a bound before it is rounded up. The check of an incumbent has a
// tolerance, so one may pass whose value is that little below a true bound.
const roundingMargin = 1e-6

// Solve implements [tree.Subproblem].
func (n *node) Solve(ctx context.Context, search *tree.Search, _ tree.Node) (tree.Outcome, error) {
	n.narrow()
	relaxed, err := n.relax(ctx)
	outcome := tree.Outcome{Fate: event.Open, Bound: relaxed.bound, Value: math.NaN()}
	switch {
	case err != nil || ctx.Err() != nil:
		return outcome, err
	case relaxed.status == lp.Infeasible:
		return tree.Outcome{Fate: event.Infeasible, Bound: lp.Inf, Value: math.NaN()}, nil
	case relaxed.status == lp.Unbounded:
		n.unbounded = true
		return outcome, nil
	case relaxed.x != nil:
		outcome.Value, outcome.Solution = n.value(relaxed.x), n.describe(relaxed.x)
	}
	if n.integral {
		outcome.Bound -= roundingMargin
	}
	if search.Prunes(outcome.Bound) {
		outcome.Fate = event.Bounded
	} else if n.isSolvedBy(relaxed, outcome.Bound, search) {
		outcome.Fate = event.Optimal
	} else if j, floor := n.chooseBranch(relaxed.x); j >= 0 {
		outcome.Fate, outcome.Children = event.Branched, n.split(j, floor)
	} else {
		n.inDoubt = true
	}
	return outcome, nil
}

// narrow gives every variable of n.narrowed its bounds at this node.
func (n *node) narrow() {
	vars := n.narrowed.Variables
	copy(vars, n.problem.Variables)
	for ; n.parent != nil; n = n.parent {
		v := &vars[n.variable]
		v.Lower, v.Upper = max(v.Lower, n.lower), min(v.Upper, n.upper)
	}
}

// isSolvedBy offers the search a relaxation's point, if it is an integer solution once
// rounded, and reports whether the node has none better.
func (s *solver) isSolvedBy(relaxed relaxation, bound float64, search *tree.Search) bool {
	if relaxed.x == nil || s.problem.MostFractional(relaxed.x) >= 0 {
		return false
	}
	x := s.problem.Rounded(relaxed.x)
	if relaxed.exact && !slices.Equal(x, relaxed.x) {
		return false // in exact arithmetic, even a tiny fraction is real
	}
	// The check moves x within its bounds, which must leave it whole.
	if !s.checker.Feasible(x) || !slices.Equal(x, s.problem.Rounded(x)) {
		return false
	}
	if search.Improve(s.value(x), "relaxation") {
		s.best = x
	}
	if canStillSplit := s.widestInteger() >= 0; canStillSplit {
		return search.Prunes(bound)
	}
	return s.closes(relaxed.bound, s.value(x))
}

// split branches on variable j. Depth-first search goes up first.
func (n *node) split(j int, floor float64) []tree.Child {
	children := []tree.Child{
		{Subproblem: &node{n.solver, n, j, -lp.Inf, floor}},
		{Subproblem: &node{n.solver, n, j, floor + 1, lp.Inf}},
	}
	if n.options.Observer != nil {
		children[0].Decision = fmt.Sprintf("%s ≤ %g", n.problem.VariableName(j), floor)
		children[1].Decision = fmt.Sprintf("%s ≥ %g", n.problem.VariableName(j), floor+1)
	}
	return children
}

// value is the objective as the search sees it: minimised, and without the offset.
func (s *solver) value(x []float64) float64 {
	sum := 0.0
	for j, v := range s.problem.Variables {
		sum += v.Cost * x[j]
	}
	return s.problem.Sign() * sum
}

// shownAbove is the size up to which a value is noise, which an observer is not shown.
const shownAbove = 1e-9

// describe lists a point's nonzeros, if someone watches.
func (s *solver) describe(x []float64) []event.Column {
	if s.options.Observer == nil {
		return nil
	}
	var nonzeros []event.Column
	for j, v := range s.problem.Variables {
		if math.Abs(x[j]) > shownAbove {
			nonzeros = append(nonzeros, event.Column{Name: s.problem.VariableName(j), Cost: v.Cost, Weight: x[j]})
		}
	}
	return nonzeros
}
