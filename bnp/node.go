package bnp

import (
	"context"
	"math"

	"example.com/branchprice/bnp/branching"
	"example.com/branchprice/bnp/event"
	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/bnp/tree"
)

// A node waits in the open list. It holds no master yet: only the decision that
// makes it, and what its parent left.
type node struct {
	*solver                        // what all nodes share: the problem, the options and the result
	parent          *warmStart     // nil for the root
	step            branching.Step // from the parent's subproblem to this one
	impossible      bool           // its decisions contradict each other, or merge rows that don't fit
	together, apart int            // how many decisions of each kind lead here, for the trace
}

// Solve processes a node (section 4.6.3). It implements [tree.Subproblem].
//
// The argument at is the tree's own record of the node: its number and its first bound.
//
// The calls on r.techniques, here and in the steps, are where the techniques of
// technique.go join in. The thesis's options have none, so those calls do nothing.
func (n *node) Solve(ctx context.Context, search *tree.Search, at tree.Node) (tree.Outcome, error) {
	if n.impossible { // it solves no LP, so it has no value
		return tree.Outcome{Fate: event.Infeasible, Bound: lp.Inf, Value: math.NaN()}, nil
	}
	r, err := n.relax(ctx, search, at)
	if err != nil {
		return tree.Outcome{}, err
	}
	defer r.release() // a later node reuses the master's memory
	if err := r.generate(ctx); err != nil {
		return tree.Outcome{}, err
	}
	if err := r.techniques.improve(ctx, r); err != nil {
		return tree.Outcome{}, err
	}
	outcome := tree.Outcome{Fate: r.fate(), Bound: r.bound}
	outcome.Value, outcome.Solution = r.lastSolution()
	if r.mustBranch() {
		outcome.Children, err = r.branch()
	}
	return outcome, err
}

// fate says what the master's last solution means for the node. The first three
// cases are the three ways to prune of section 3.2. An integral solution is optimal for
// the node only if it meets the bound, since column generation may have stopped short.
func (r *relaxation) fate() event.Fate {
	status := r.generation.Solution.Status
	switch {
	case status == lp.Infeasible:
		return event.Infeasible
	case status == lp.Optimal && r.integral && r.closesGap():
		return event.Optimal
	case r.search.Prunes(r.bound):
		return event.Bounded
	case status != lp.Optimal: // time is up, or phase 1 has proven nothing
		return event.Open
	case r.integral: // there is nothing to branch on, but the pricer has proven too little
		return event.Open
	case r.search.WithinGap(r.bound): // the caller wants no more
		return event.Open
	}
	return event.Branched
}

// mustBranch reports whether the node, as it stands, must be branched.
func (r *relaxation) mustBranch() bool { return r.fate() == event.Branched }

// subproblem is what the decisions down to this node have left of the problem.
func (n *node) subproblem() *branching.Subproblem { return n.step.Child }

// child returns the node that a step leads to.
func (n *node) child(start *warmStart, step branching.Step) *node {
	return &node{solver: n.solver, parent: start, step: step, together: n.together, apart: n.apart}
}
