// Package dantzigwolfe solves linear and integer programs by Dantzig-Wolfe
// reformulation (thesis, sections 2.2, 2.3, 3.3 and 3.4).
//
// The caller names the constraints of each block; the others link the blocks. Each
// block's variables are replaced by a convex combination of its points plus
// multiples of its rays, and column generation finds those that matter. A block
// with integer variables offers only its integer points, which strengthens the
// bound; branching on the original variables then closes the gap.
//
// Arithmetic is float64, and optima hold to a relative tolerance of 1e-6. Only the
// Lagrangian bound prunes a node, since it holds for any duals. A node that rounding
// errors let neither be closed nor split is left to package mip.
//
// Read decomposition.go for the blocks, master.go for the reformulation, and pricing.go with
// oracle.go for its columns. Then node.go solves a node, and dantzigwolfe.go runs the search.
// Beside those, enumerate.go and fullmaster.go write a small master out whole, knapsack.go is a
// quick oracle, compact.go checks solutions, and report.go tells the observer.
package dantzigwolfe

import (
	"context"
	"errors"
	"math"
	"slices"

	"example.com/branchprice/bnp/event"
	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/bnp/mip"
	"example.com/branchprice/bnp/tree"
)

// Options shape a run. The zero value is a good default.
type Options struct {
	Order     tree.Order // nil is depth-first to an integer solution, then best-first
	NodeLimit int        // 0 is none
	// Gap, if positive, stops the search once the best solution is within that share of
	// the bound: 0.01 is one per cent.
	Gap float64
	// Observer gets the events. An iteration's duals are those of the linking
	// constraints, in order, then one for each set of identical blocks.
	Observer event.Observer
}

// A Result is the best solution found and what is proven about it. When minimising,
// CompactBound ≤ MasterBound ≤ Bound ≤ Objective.
type Result struct {
	Status    lp.Status
	Reason    lp.Reason // why the search stopped, if the status is Limit
	Objective float64   // infinite without a solution
	X         []float64 // the original variables; nil without a solution
	Bound     float64   // no solution is better

	// CompactBound is the optimum of the original's linear relaxation, and
	// MasterBound that of the master's. Each is infinite if its program is
	// infeasible or unbounded, and NaN if the context ended first, or if its value
	// could not be confirmed.
	CompactBound, MasterBound float64

	Stats   tree.Stats
	Columns int // generated
}

// ErrUnsupported is wrapped by the error for an integer program that this package
// cannot solve. The error's text names the case.
var ErrUnsupported = errors.New("not supported")

// A solver is what the nodes of one run share.
type solver struct {
	*Decomposition
	options   Options
	result    Result
	integral  bool // the objective is, at integer solutions
	checker   *lp.Checker
	unit      float64 // of the objective
	unbounded bool    // the original's relaxation is
	doubt     error   // why some node is unsettled
}

// Solve solves p. Each of blocks lists the positions of one block's constraints.
// If ctx ends, or the node limit or the gap is reached, the status is Limit.
func Solve(ctx context.Context, p *lp.Problem, blocks [][]int, options Options) (Result, error) {
	d, err := Decompose(p, blocks)
	if err != nil {
		return Result{}, err
	}
	if err := d.refuseUnboundedIntegers(ctx); err != nil {
		return Result{}, err
	}
	compact, err := mip.Solve(ctx, p.Relaxed(), mip.Options{})
	if err != nil && !errors.Is(err, lp.ErrNumerical) {
		return Result{}, err
	}
	checker := lp.NewChecker(p)
	s := &solver{
		Decomposition: d, options: options, checker: checker, unit: checker.Unit(),
		integral: p.IntegralCosts(), unbounded: compact.Status == lp.Unbounded,
	}
	minimised := p.Sign() * (compact.Objective - p.Offset)
	s.result.CompactBound = s.shown(optimumOf(compact.Status, minimised))
	s.result.MasterBound = math.NaN() // until the root is solved

	search := tree.New(tree.Settings{
		Order: options.Order, NodeLimit: options.NodeLimit, Gap: options.Gap, Observer: options.Observer,
		Integral: s.integral, Unit: s.unit, Maximise: p.Maximise, Offset: p.Offset,
	})
	end, err := search.Run(ctx, s.root(), -lp.Inf)
	if err != nil {
		return Result{}, err
	}
	r := s.resultOf(end)
	switch {
	case r.Status != lp.Limit:
		return r, nil
	case s.unbounded:
		return s.settleUnbounded(ctx, r, blocks)
	case p.Sign()*r.CompactBound > p.Sign()*r.Bound: // the search stopped before it had a better one
		r.Bound = r.CompactBound
	}
	if r.Reason == lp.Unproven {
		return r, s.doubt
	}
	return r, nil
}

// resultOf joins what the tree has proven to what the nodes have recorded.
func (s *solver) resultOf(end tree.Result) Result {
	r := s.result
	r.Status, r.Reason, r.Stats = end.Status, end.Reason, end.Stats
	r.Objective, r.Bound = s.shown(end.Incumbent), s.shown(end.Bound)
	if math.IsNaN(r.MasterBound) && !slices.ContainsFunc(s.Blocks, Block.hasIntegers) {
		r.MasterBound = r.CompactBound // by the thesis's Proposition 1
	}
	return r
}

// optimumOf is the value of a minimisation that ended with this status.
func optimumOf(status lp.Status, objective float64) float64 {
	switch status {
	case lp.Optimal:
		return objective
	case lp.Infeasible:
		return lp.Inf
	case lp.Unbounded:
		return -lp.Inf
	}
	return math.NaN()
}

// shown turns a value of the search, which minimises, into the caller's terms.
func (s *solver) shown(value float64) float64 { return s.problem.Offset + s.problem.Sign()*value }

// settleUnbounded decides a problem whose relaxation is unbounded, by looking for any solution.
func (s *solver) settleUnbounded(ctx context.Context, r Result, blocks [][]int) (Result, error) {
	options := Options{Order: tree.BreadthFirst, NodeLimit: s.options.NodeLimit}
	found, err := Solve(ctx, s.problem.WithoutCosts(), blocks, options)
	r.Status, r.Reason, r.X = found.Status, found.Reason, found.X
	switch found.Status {
	case lp.Optimal:
		r.Status, r.Objective, r.Bound = lp.Unbounded, s.shown(-lp.Inf), s.shown(-lp.Inf)
	case lp.Infeasible:
		r.Bound = s.shown(lp.Inf)
	}
	return r, err
}
