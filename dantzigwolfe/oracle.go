package dantzigwolfe

import (
	"context"
	"math"
	"slices"

	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/bnp/mip"
)

// An oracle solves a block's pricing problem: it minimises over the block, for
// costs that change from call to call.
type oracle struct {
	problem  *lp.Problem
	integer  bool
	knapsack bool
	simplex  *lp.Solver // kept warm between calls
	checker  *lp.Checker
}

// An answer has a safe bound on the block's optimum: +Inf if the block is empty, and
// -Inf if it has a ray.
type answer struct {
	bound      float64
	generators []Generator
}

const (
	// searchTolerance is twice that, relatively, within which package mip stops short of an optimum.
	searchTolerance = 2e-9
	// leastRayGain is what a ray of size 1 must gain for the master to see it.
	leastRayGain = 1e-8
	// The simplex's tolerance starts at the first of these, and may be raised to above the second.
	firstTolerance, lastTolerance = 1e-9, 1e-5
)

func newOracle(p *lp.Problem) *oracle {
	integer := Block{problem: p}.hasIntegers()
	return &oracle{problem: p, integer: integer, knapsack: isKnapsack(p), checker: lp.NewChecker(p)}
}

// admits reports whether a point of the block keeps the bounds that branching has set.
func (o *oracle) admits(x []float64) bool {
	for j, v := range o.problem.Variables {
		if v.Integer && (x[j] < v.Lower || x[j] > v.Upper) {
			return false
		}
	}
	return true
}

// minimise solves the block for these costs, by the quickest method that suits it.
func (o *oracle) minimise(ctx context.Context, costs []float64) (answer, error) {
	for j, cost := range costs {
		o.problem.Variables[j].Cost = cost
	}
	switch {
	case o.knapsack:
		return minimiseKnapsack(ctx, o.problem)
	case !o.integer:
		return o.minimiseLinear(ctx)
	}
	best, err := mip.Solve(ctx, o.problem, mip.Options{})
	if err != nil || best.X == nil {
		return answer{bound: lp.Inf}, err
	}
	// The search stops within a tolerance of the optimum, which a safe bound must allow for.
	margin := searchTolerance * max(o.checker.Unit(), math.Abs(best.Bound))
	found := answer{best.Bound - margin, []Generator{{X: best.X}}}
	if best.Status == lp.Unbounded { // the integers are bounded, so the relaxation's ray is the block's
		relaxed, err := o.minimiseLinear(ctx)
		rays := slices.DeleteFunc(relaxed.generators, func(g Generator) bool { return !g.Ray })
		found.generators = append(found.generators, rays...)
		return found, err
	}
	return found, nil
}

func (o *oracle) minimiseLinear(ctx context.Context) (_ answer, err error) {
	if o.simplex == nil {
		if o.simplex, err = lp.NewSolver(o.problem); err != nil {
			return answer{}, err
		}
	}
	for j, v := range o.problem.Variables {
		o.simplex.SetCost(j, v.Cost)
	}
	// A ray whose gain is too small for the master to see would hide the block's
	// best point. The tolerance is raised until the simplex passes over it too.
	for o.simplex.Tolerance = firstTolerance; ; o.simplex.Tolerance *= 10 {
		best, err := o.simplex.Solve(ctx)
		switch {
		case best.Status == lp.Infeasible && !o.checker.Refutes(best.Farkas):
			return answer{}, lp.ErrNumerical
		case err != nil || best.X == nil:
			return answer{bound: lp.Inf}, err
		case best.Status == lp.Optimal:
			return answer{o.checker.Bound(best.Duals), []Generator{{X: best.X}}}, nil
		}
		ray := normalised(best.Ray)
		if o.problem.Objective(ray) < -leastRayGain || o.simplex.Tolerance > lastTolerance {
			return answer{-lp.Inf, []Generator{{X: best.X}, {X: ray, Ray: true}}}, nil
		}
	}
}

// normalised scales a ray so that its largest entry has size 1.
func normalised(ray []float64) []float64 {
	size := math.Max(slices.Max(ray), -slices.Min(ray))
	scaled := make([]float64, len(ray))
	for j := range ray {
		scaled[j] = ray[j]/size + 0 // adding 0 turns -0 into 0
	}
	return scaled
}
