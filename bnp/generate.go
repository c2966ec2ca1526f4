package bnp

import (
	"context"
	"slices"

	"example.com/branchprice/bnp/branching"
	"example.com/branchprice/bnp/colgen"
	"example.com/branchprice/bnp/lp"
)

// noise is a difference, of weights or of values, that only rounding errors make.
const noise = 1e-9

// generate runs column generation on the node's master, and raises the node's bound.
// The loop itself is [colgen.Loop].
func (r *relaxation) generate(ctx context.Context) (err error) {
	run := r.newRun()
	r.techniques.tune(r, run)

	r.claim = claim{}
	stopCounting := r.startCounting() // of iterations, columns and pivots, for the Stats
	r.generation, err = colgen.Run(ctx, r.master, pricing{r, run}, run.Settings)
	if err != nil {
		return err
	}
	stopCounting()
	// A caller's pricer is cross-examined before its proof is believed (guard_examine.go).
	if err := r.examine(ctx); err != nil {
		return err
	}
	r.bound = max(r.bound, r.nodeBound(r.generation.Bound))
	return run.atEnd.call()
}

// newRun returns the thesis's settings for column generation.
func (r *relaxation) newRun() *run {
	run := &run{}
	run.Settings = colgen.Settings{
		Loop:     r.options.Loop,
		Choose:   mostNegative,
		Observer: r.iterationObserver(),
		Enough: func(_, masterBound float64) bool {
			return r.enough(masterBound) || run.wantsToStop(masterBound)
		},
		Solved: func(solution *lp.Solution) error {
			if err := run.amend(solution); err != nil {
				return err
			}
			r.solved(solution)
			return run.afterSolve.call()
		},
	}
	return run
}

// enough stops column generation once the master's value is down to the integer bound
// that the node came with: more columns could not raise that bound. It also stops when the
// bound from pricing brings the search within the caller's gap.
func (r *relaxation) enough(masterBound float64) bool {
	if r.options.Converge {
		return false
	}
	return r.isDownTo(r.bound) || r.search.WithinGap(max(r.bound, r.nodeBound(masterBound)))
}

// isDownTo reports whether the master's value has come down to an integer bound. Its
// tolerance is harmless, since stopping column generation proves nothing.
func (r *relaxation) isDownTo(bound float64) bool {
	return r.problem.integralCosts() && r.value <= bound+noise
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
	r.value = r.takenCost + solution.Objective
	r.duals = solution.Duals
	r.shares = r.appendShares(r.shares[:0], solution.X)
	r.integral = !slices.ContainsFunc(r.shares, isFractional)
	if r.integral {
		r.offerShares(r.shares, "master") // the trace names that as its source
	}
}

func isFractional(share branching.Share) bool { return branching.Fractional(share.Weight) }

// appendShares appends the master's columns that have a weight, artificial ones aside.
func (r *relaxation) appendShares(shares []branching.Share, weights []float64) []branching.Share {
	shares = slices.Grow(shares, len(r.sub.Rows))
	for j, c := range r.master.Columns() {
		if weights[j] > noise && !isArtificial(c) {
			shares = append(shares, branching.Share{Column: r.columns[c.Tag], Weight: weights[j]})
		}
	}
	return shares
}
