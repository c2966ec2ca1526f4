package bnp

import (
	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/bnp/tree"
)

// A Result is the best solution found and what is proven about it.
type Result struct {
	Status    lp.Status // Optimal, Infeasible or Limit
	Reason    lp.Reason // why the search stopped, if the status is Limit
	Objective float64   // +Inf without a solution
	Bound     float64   // no solution costs less
	Solution  []Use

	// RootValue is the value at which column generation stopped in the root, before
	// any cut: the master LP's optimum, if Options.Converge is set. It is +Inf if that
	// LP is infeasible, and 0 if the run ended before it had a solution.
	RootValue float64
	// RootDuals has the dual of each row at that point, and RootConstraintDuals that of
	// each of Problem.Constraints. Both are nil if the LP had no solution. Rows that
	// Problem.Together ties share one dual, which stands at the first of them.
	RootDuals, RootConstraintDuals []float64

	Stats Stats
}

// Stats are the statistics of section 4.8. Heuristics' work is included, except
// in the counts of nodes.
type Stats struct {
	tree.Stats
	Columns      int // generated, the root's initial ones included
	MaxGenerated int // in one node
	MaxColumns   int // in one master
	Iterations   int // solves of a restricted master
	Pivots       int
	Cuts         int
}

// resultOf joins what the tree has proven to what the nodes have recorded.
func (s *solver) resultOf(end tree.Result) Result {
	r := s.result
	r.Status, r.Reason = end.Status, end.Reason
	r.Objective, r.Bound = end.Incumbent, end.Bound
	r.Stats.Stats = end.Stats
	if r.Status == lp.Infeasible && r.RootDuals == nil {
		r.RootValue = lp.Inf
	}
	return r
}

// recordRoot keeps the value and the duals of the root's master, unless it is still in
// phase 1, whose value and duals measure only infeasibility.
func (r *relaxation) recordRoot() {
	if r.duals == nil {
		return
	}
	r.result.RootValue = r.value
	r.result.RootDuals = make([]float64, r.problem.Rows)
	for i := range r.sub.Rows {
		r.result.RootDuals[r.name(i)] = r.duals[i]
	}
	// The problem's constraints come right after the demands.
	for k := range r.problem.Constraints {
		r.result.RootConstraintDuals = append(r.result.RootConstraintDuals, r.duals[len(r.sub.Rows)+k])
	}
}
