package colgen

import (
	"context"
	"errors"
	"math"
	"slices"

	"example.com/branchprice/bnp/internal/browser"
	"example.com/branchprice/bnp/lp"
)

// A Generation is a run in progress, for a loop to drive. Once the run is over,
// by an error or otherwise, its methods do nothing.
type Generation struct {
	ctx      context.Context
	master   *Master
	pricer   Pricer
	settings Settings

	result     Result
	solved     bool     // the result's solution is that of the master as it stands
	entered    []Column // since the last solve
	infeasible bool     // phase 1 has proven that the full master is
	shedAt     float64  // the master's value when it last shed columns, or 0
	over       bool
	err        error
}

// Value returns the restricted master's value at its last solve.
func (g *Generation) Value() float64 { return g.result.Solution.Objective }

// SolveMaster solves the restricted master, and reports whether to go on.
func (g *Generation) SolveMaster() bool {
	if g.over {
		return false
	}
	browser.Yield()
	pivotsBefore := g.master.pivots
	err := g.solve()
	switch {
	case err != nil || g.result.Solution.Status != lp.Optimal:
		g.fail(err)
	case g.master.pivots == pivotsBefore && slices.ContainsFunc(g.entered, g.improves):
		// The simplex has declined a column, whose gain is below its accuracy. Pricing
		// would bring that column for ever, so it is only asked for a last bound.
		_, g.err = g.priceAt(g.result.Solution.Duals)
		g.converge()
	case g.enough():
		g.stop()
	}
	g.entered = nil
	return !g.over && !g.paused()
}

// solve records the master's solution, and shows a feasible one to Settings.Solved.
func (g *Generation) solve() error {
	solution, err := g.master.solve(g.ctx)
	feasible := solution.Status == lp.Optimal && !g.master.phase1
	if err == nil && feasible && g.settings.Solved != nil {
		err = g.settings.Solved(&solution)
	}
	g.result.Solution = solution
	g.solved = true
	return err
}

// Price returns improving columns for the master's duals. If there are none, or
// the bound is good enough, the run is over.
func (g *Generation) Price() []Column {
	if !g.over && !g.solved {
		g.fail(errors.New("pricing needs fresh duals: solve the master first"))
	}
	if g.over {
		return nil
	}
	improving, err := g.priceSmoothed() // without smoothing, this is priceAt the master's duals
	switch {
	case err != nil:
		g.fail(err)
	case g.enough():
		g.stop()
	case len(improving) == 0 || g.infeasible:
		g.converge()
	default:
		return g.choose(improving)
	}
	return nil
}

// choose returns the columns that are to enter, and reports the iteration.
func (g *Generation) choose(improving []Candidate) []Column {
	entering := improving
	if g.settings.Choose != nil {
		entering = g.settings.Choose(improving)
	}
	g.report(entering)
	columns := make([]Column, len(entering))
	for k, c := range entering {
		columns[k] = c.Column
	}
	return columns
}

// Add puts columns into the master.
func (g *Generation) Add(columns []Column) {
	if g.over || len(columns) == 0 {
		return
	}
	g.shed() // only if Settings.MaxColumns is set
	for _, c := range columns {
		if err := g.master.Add(c); err != nil {
			g.fail(err)
			return
		}
	}
	g.solved = false
	g.entered = append(g.entered, columns...)
	g.result.Generated += len(columns)
}

// priceAt prices at the given duals and notes the bound. It returns the columns that
// improve at the master's own duals, which are the same unless there is smoothing.
func (g *Generation) priceAt(duals []float64) ([]Candidate, error) {
	costWeight := 1.0
	if g.master.phase1 {
		costWeight = 0
	}
	proposal, err := g.pricer.Price(g.ctx, duals, costWeight)
	if err != nil || g.ctx.Err() != nil {
		return nil, errors.Join(err, g.ctx.Err())
	}
	if g.master.phase1 {
		// The bound is on the infeasibility. Phase 1 only goes on while that is above
		// feasibleBelow, so half of it leaves room for the bound's rounding errors.
		g.infeasible = proposal.Bound > feasibleBelow/2
	} else if proposal.Bound > g.result.Bound {
		g.result.Bound = proposal.Bound
		g.result.Duals = duals
	}
	var improving []Candidate
	for _, c := range proposal.Columns {
		if g.improves(c) {
			improving = append(improving, Candidate{c, g.reducedCost(c)})
		}
	}
	return improving, nil
}

// reducedCost prices a column at the duals of the master's last solution.
func (g *Generation) reducedCost(c Column) float64 {
	return g.master.reducedCost(c, g.result.Solution.Duals)
}

// ordinarySize is the size, of a reduced cost's terms together, for which the master's
// tolerance is meant. Larger terms have larger rounding errors, so it grows with them.
const ordinarySize = 100

// improves reports whether a column's reduced cost is negative by more than noise.
func (g *Generation) improves(c Column) bool {
	size := 0.0
	for _, t := range c.Coefs {
		size += math.Abs(t.Coef * g.result.Solution.Duals[t.Index])
	}
	return g.reducedCost(c) < -g.master.tolerance*max(1, size/ordinarySize)
}

// enough reports whether the settings end the run early. Phase 1 always runs to its end.
func (g *Generation) enough() bool {
	if g.master.phase1 || g.settings.Enough == nil {
		return false
	}
	return g.settings.Enough(g.Value(), g.result.Bound)
}

func (g *Generation) paused() bool { return g.settings.Pause != nil && g.settings.Pause() }

// converge ends a run in which pricing has nothing more to give.
func (g *Generation) converge() {
	g.stop()
	g.result.Converged = true
	switch {
	case g.infeasible:
		g.result.Solution.Status = lp.Infeasible
		g.result.Bound = lp.Inf
	case g.master.phase1: // no solution was found, but the pricer has not ruled one out
		g.result.Solution.Status = lp.Limit
	}
}

// stop ends the run with a last iteration, in which nothing enters.
func (g *Generation) stop() {
	g.report(nil)
	g.over = true
}

// fail ends the run at once. The error is nil if the solution's status says why.
func (g *Generation) fail(err error) {
	g.err = err
	g.over = true
}

func (g *Generation) report(entering []Candidate) {
	if observe := g.settings.Observer; observe != nil {
		observe(Step{Phase1: g.master.phase1, Solution: g.result.Solution, Bound: g.result.Bound, Entering: entering})
	}
}
