// Package colgen solves a linear program that has too many columns to list
// (thesis, section 3.3). It solves a restricted master, asks a [Pricer] for
// columns with a negative reduced cost, and repeats until there are none.
//
// Read [Loop] in colgen.go first, then its three steps in generation.go, and then
// master.go, which has phase 1. The files extra_smoothing.go and extra_shedding.go
// go beyond the thesis.
package colgen

import (
	"context"
	"errors"

	"example.com/branchprice/bnp/lp"
)

// A Pricer finds the columns that a master lacks.
type Pricer interface {
	// Price looks for columns with costWeight·Cost - duals·Coefs < 0.
	// The weight is 1, or 0 in phase 1.
	Price(ctx context.Context, duals []float64, costWeight float64) (Proposal, error)
}

// A Proposal is a pricer's answer.
type Proposal struct {
	Columns []Column
	// Bound is the Lagrangian bound that these duals give on the full master, or
	// -Inf if the pricer doesn't know. In phase 1, a positive bound proves that
	// the full master is infeasible.
	Bound float64
}

// Settings shape a run. The zero value is plain column generation.
type Settings struct {
	// Loop replaces the function [Loop].
	Loop func(*Generation)
	// Solved is called with each optimal solution outside phase 1. It may
	// replace the solution by another optimal one.
	Solved func(*lp.Solution) error
	// Enough may end the run early, given the master's value and the best bound.
	Enough func(value, bound float64) bool
	// Choose picks the columns that enter among those that could; nil takes all.
	Choose func(improving []Candidate) []Candidate
	// Smoothing, from 0 to below 1, is how far pricing leans towards the duals
	// with the best bound so far. Centre, if not nil, stands for them at first.
	Smoothing float64
	Centre    []float64
	// MaxColumns, if positive, is the size at which the master sheds idle columns.
	MaxColumns int
	// Observer is told of each iteration, before the columns enter.
	Observer func(Step)
	// Pause serves the course's check of a reader's own Loop. It is asked after each solve. If it
	// returns true, [Generation.SolveMaster] reports false although the run could go on, which
	// exposes a loop that ignores that result.
	Pause func() bool
}

// A Candidate is a column with its reduced cost.
type Candidate struct {
	Column
	ReducedCost float64
}

// A Step is one iteration, as an observer sees it.
type Step struct {
	Phase1   bool
	Solution lp.Solution
	Bound    float64
	Entering []Candidate
}

// A Result is the end of a run.
type Result struct {
	// Solution is the last one of the restricted master. Its status is Optimal,
	// also after an early stop; Infeasible or Unbounded, if the full master is; or
	// Limit, if the context ended or phase 1 was inconclusive.
	Solution  lp.Solution
	Bound     float64   // on the full master
	Duals     []float64 // those that gave Bound
	Converged bool      // pricing found no improving column
	Generated int
}

// Loop is column generation.
func Loop(g *Generation) {
	for g.SolveMaster() {
		columns := g.Price()
		if len(columns) == 0 {
			return
		}
		g.Add(columns)
	}
}

// Run generates columns for master until it is optimal or the settings stop it.
func Run(ctx context.Context, master *Master, pricer Pricer, settings Settings) (Result, error) {
	g := &Generation{ctx: ctx, master: master, pricer: pricer, settings: settings}
	g.result.Bound, g.result.Duals = -lp.Inf, settings.Centre
	if settings.Loop != nil {
		settings.Loop(g)
	} else {
		Loop(g)
	}
	switch {
	case ctx.Err() != nil:
		g.result.Solution.Status, g.err = lp.Limit, nil
	case !g.over:
		g.err = errors.New("column generation stopped while the master could still improve")
	}
	return g.result, g.err
}
