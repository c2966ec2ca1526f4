package bnp

import (
	"context"
	"slices"

	"example.com/branchprice/bnp/branching"
	"example.com/branchprice/bnp/colgen"
	"example.com/branchprice/bnp/lp"
)

// generate runs column generation on the node's master, and raises the node's bound.
// The loop itself is [colgen.Loop].
func (r *relaxation) generate(ctx context.Context) (err error) {
	run := &run{Settings: colgen.Settings{Loop: r.options.Loop, Enough: r.enough, Choose: mostNegative, Observer: r.iterationObserver()}}
	run.Solved = func(solution *lp.Solution) error {
		r.solved(solution)
		run.letWatch(false)
		return nil
	}
	r.letTune(run)

	stopCounting := r.startCounting()
	if r.generation, err = colgen.Run(ctx, r.master, pricing{r, run}, run.Settings); err != nil {
		return err
	}
	stopCounting()
	r.bound = max(r.bound, r.nodeBound(r.generation.Bound)) // rounded up, where costs are whole
	run.letWatch(true)
	return nil
}

// value is the cost of the master's last solution, with the columns already taken.
func (r *relaxation) value() float64 { return r.takenCost + r.generation.Solution.Objective }

// enough stops column generation once the master's value is down to the integer bound
// that the node came with: more columns could not raise that bound. Its tolerance is
// harmless, since stopping proves nothing. The second argument is the bound from pricing.
func (r *relaxation) enough(value, _ float64) bool {
	return !r.options.Converge && r.problem.integralCosts() && r.takenCost+value <= r.bound+1e-9
}

// mostNegative lets one column enter: that of least reduced cost (section 4.4.1).
func mostNegative(improving []colgen.Candidate) []colgen.Candidate {
	best := 0
	for k, c := range improving {
		if c.ReducedCost < improving[best].ReducedCost {
			best = k
		}
	}
	return improving[best : best+1]
}

// solved looks at each solution of the restricted master: an integral one is a
// solution of the whole problem (section 4.6.4).
func (r *relaxation) solved(solution *lp.Solution) {
	r.result.Stats.Iterations++
	r.shares = r.appendShares(r.shares[:0], solution.X)
	r.integral = !slices.ContainsFunc(r.shares, func(s branching.Share) bool { return branching.Fractional(s.Weight) })
	if r.integral {
		r.offerShares(r.shares, "master") // the trace names that as its source
	}
}

// appendShares appends the master's columns that have a weight, artificial ones aside.
func (r *relaxation) appendShares(shares []branching.Share, weights []float64) []branching.Share {
	shares = slices.Grow(shares, len(r.sub.Rows))
	for j, c := range r.master.Columns() {
		if weights[j] > 1e-9 && !isArtificial(c) {
			shares = append(shares, branching.Share{Column: r.columns[c.Tag], Weight: weights[j]})
		}
	}
	return shares
}
