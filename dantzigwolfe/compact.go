package dantzigwolfe

import (
	"context"
	"errors"
	"slices"

	"example.com/branchprice/bnp/event"
	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/bnp/mip"
	"example.com/branchprice/bnp/tree"
)

// This file goes back to the original problem, to check what the master claims.

// offer checks x against the original problem, and reports whether it is feasible. Where
// that check is lenient, package mip has the last word on the continuous variables.
func (s *solver) offer(ctx context.Context, search *tree.Search, x []float64, source string) bool {
	x = s.problem.Rounded(x)
	// The check moves x within its bounds, which must leave it whole.
	if !s.checker.Feasible(x) || !slices.Equal(x, s.problem.Rounded(x)) {
		return false
	}
	p := s.root().compact()
	if s.checker.Lenient() {
		for j, v := range p.Variables {
			if v.Integer {
				p.Variables[j].Lower, p.Variables[j].Upper = x[j], x[j]
			}
		}
		completed, _ := mip.Solve(ctx, p, mip.Options{}) // whatever went wrong shows in the status
		if completed.Status != lp.Optimal {
			return false
		}
		x = completed.X
	}
	if search.Improve(p.Objective(x), source) {
		s.result.X = x
	}
	return true
}

// compact returns the original problem within the node's bounds, as the search sees it:
// minimised, and without its offset.
func (n *node) compact() *lp.Problem {
	p := &lp.Problem{Variables: slices.Clone(n.problem.Variables), Constraints: n.problem.Constraints}
	for j := range p.Variables {
		v := &p.Variables[j]
		v.Cost, v.Lower, v.Upper = n.cost(j), n.lower[j], n.upper[j]
	}
	return p
}

// solveCompact settles a node by branch-and-bound on the original problem.
func (n *node) solveCompact(ctx context.Context, search *tree.Search, outcome tree.Outcome) (tree.Outcome, error) {
	best, err := mip.Solve(ctx, n.compact(), mip.Options{NodeLimit: n.options.NodeLimit})
	if errors.Is(err, lp.ErrNumerical) {
		n.doubt, err = err, nil
	}
	if best.X != nil && best.Status != lp.Unbounded && search.Improve(best.Objective, "compact model") {
		n.result.X = best.X
	}
	n.unbounded = n.unbounded || best.Status == lp.Unbounded
	outcome.Bound = max(outcome.Bound, best.Bound)
	switch best.Status {
	case lp.Optimal:
		outcome.Fate = event.Optimal
	case lp.Infeasible:
		outcome.Fate = event.Infeasible
	}
	return outcome, err
}
