package bnp

import (
	"context"
	"slices"

	"example.com/branchprice/bnp/colgen"
	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/bnp/tree"
)

// A technique is an addition to the thesis's algorithm. It joins at some of five
// points, which are listed in the order that a node meets them, and leaves the others
// nil. Whatever it must remember, it keeps to itself.
type technique struct {
	// build may change the rows of a node's first master, or add a group of them.
	build func(r *relaxation)
	// tune may change how one run of column generation goes.
	tune func(r *relaxation, run *run)
	// improve looks for a better incumbent or bound in a node that would be branched.
	improve func(ctx context.Context, r *relaxation) error
	// passOn may change what a node leaves to its children.
	passOn func(r *relaxation, start *warmStart)
	// branch may split a node in its own way. The first to return children has its say.
	branch func(r *relaxation, start *warmStart) ([]tree.Child, error)
}

// techniques are those of one run, in the order in which they act at each point.
type techniques []technique

// techniquesFor lists the techniques that a problem and its options ask for. To add one,
// write its file and give it a line here.
//
// Their order matters in three ways. Rows are added in this order, and cuts must come last,
// since more of them follow. The cheaper ways to improve a node come before the dearer.
// And a problem's own branching comes before any other.
func techniquesFor(p Problem, o Options) (list techniques) {
	use := func(wanted bool, t technique) {
		if wanted {
			list = append(list, t)
		}
	}
	use(o.Covering, covering())
	use(p.Variables > 0, ownConstraints())
	use(p.Branch != nil, ownBranching())
	use(o.Tiebreak != nil, tiebreak())
	use(o.Columns > 1 || o.Selection != BestReducedCost, selection())
	use(o.Smoothing > 0 || o.Cleanup, stabilising())
	use(o.EarlyTermination && !o.Converge, earlyTermination())
	use(o.Precision && p.UnitCosts, precision())
	use(o.Rounding, rounding())
	use(o.IntegerMaster, integerMaster())
	use(o.Diving, diving())
	use(p.Search != nil, ownSearch())
	use(o.Fixing, fixing())
	use(o.Cuts, cutting())
	use(o.Conventional, conventional())
	use(o.History, historyGuided())
	use(o.Certify, certifying())
	return list
}

func (list techniques) build(r *relaxation) {
	for _, t := range list {
		if t.build != nil {
			t.build(r)
		}
	}
}

func (list techniques) tune(r *relaxation, run *run) {
	for _, t := range list {
		if t.tune != nil {
			t.tune(r, run)
		}
	}
}

func (list techniques) improve(ctx context.Context, r *relaxation) error {
	for _, t := range list {
		if t.improve == nil || !r.mustBranch() {
			continue
		}
		if err := t.improve(ctx, r); err != nil {
			return err
		}
	}
	return nil
}

func (list techniques) passOn(r *relaxation, start *warmStart) {
	for _, t := range list {
		if t.passOn != nil {
			t.passOn(r, start)
		}
	}
}

func (list techniques) branch(r *relaxation, start *warmStart) ([]tree.Child, error) {
	for _, t := range list {
		if t.branch == nil {
			continue
		}
		if children, err := t.branch(r, start); children != nil || err != nil {
			return children, err
		}
	}
	return nil, nil
}

// A run is the settings of one run of column generation. Where several techniques may
// want a say, it has a list for each to append to, so that none can undo another.
type run struct {
	colgen.Settings
	amendments []func(*lp.Solution) error       // each may change a solution before anything reads it
	afterSolve hooks                            // called after each solution outside phase 1
	hints      []func(*Request)                 // each adds to every request
	stopRules  []func(masterBound float64) bool // any of them may end the run early
	atEnd      hooks                            // called once the run has raised the node's bound
}

func (run *run) amend(solution *lp.Solution) error {
	for _, amend := range run.amendments {
		if err := amend(solution); err != nil {
			return err
		}
	}
	return nil
}

func (run *run) wantsToStop(masterBound float64) bool {
	return slices.ContainsFunc(run.stopRules, func(stops func(float64) bool) bool { return stops(masterBound) })
}

// hooks are functions to call in turn, until one fails.
type hooks []func() error

func (h hooks) call() error {
	for _, hook := range h {
		if err := hook(); err != nil {
			return err
		}
	}
	return nil
}

// A rowGroup is some rows of the master, below those of the demands.
type rowGroup interface {
	// appendTerms appends the nonzero coefficients of a column in these rows.
	appendTerms(terms lp.Vector, c Column) lp.Vector
	// charge passes their duals on to the pricer. It is given those of all the rows.
	charge(q *Request, duals []float64)
}

// groupOf finds a technique's own group among several, by its type.
func groupOf[Own rowGroup](groups []rowGroup) (none Own) {
	for _, group := range groups {
		if own, ok := group.(Own); ok {
			return own
		}
	}
	return none
}
