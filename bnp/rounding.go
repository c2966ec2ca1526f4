package bnp

import (
	"cmp"
	"math"
	"slices"

	"example.com/branchprice/bnp/branching"
)

const roundEvery = 4 // iterations in the root; elsewhere rounding waits for the last

// rounding makes solutions of the master's fractional ones.
func rounding() technique {
	return technique{tune: func(r *relaxation, run *run) {
		run.watchers = append(run.watchers, func(last bool) {
			if last || r.parent == nil && r.result.Stats.Iterations%roundEvery == 0 {
				round(r)
			}
		})
	}}
}

// round takes the whole part of every weight, then the heavier fractions that still fit,
// and leaves the rest to the problem's own heuristic.
func round(r *relaxation) {
	if r.integral || len(r.shares) == 0 || r.solver.search.Prunes(r.bound) {
		return
	}
	for _, least := range []float64{0.99, 0.5} {
		uses, left := wholeParts(r)
		uses = takeFractions(r, uses, left, least, len(r.shares))
		if repair := r.problem.Repair; repair == nil {
			r.offerWith(uses, complete(r, left), "rounding")
		} else if solution := repair(r.withTaken(uses, nil)); solution != nil {
			r.offerHere(solution, "rounding")
		}
	}
}

// wholeParts takes each column of the solution as often as its weight, rounded
// down, and returns the demands that are left.
func wholeParts(r *relaxation) (uses []Use, left []int) {
	left = r.sub.Demands()
	for _, share := range r.shares {
		uses = takeUpTo(uses, share.Column, int(share.Weight+1e-6), left)
	}
	return uses, left
}

// takeFractions takes, heaviest first, up to most columns whose weight has a
// fractional part of at least least, as long as they fit whole.
func takeFractions(r *relaxation, uses []Use, left []int, least float64, most int) []Use {
	fraction := func(s branching.Share) float64 { return s.Weight - math.Floor(s.Weight+1e-6) }
	shares := slices.DeleteFunc(slices.Clone(r.shares), func(s branching.Share) bool { return fraction(s) < least })
	slices.SortStableFunc(shares, func(a, b branching.Share) int { return cmp.Compare(fraction(b), fraction(a)) })
	for _, share := range shares {
		if most > 0 && fitsWhole(share.Column, left) {
			uses, most = takeUpTo(uses, share.Column, 1, left), most-1
		}
	}
	return uses
}

func fitsWhole(c Column, left []int) bool {
	for row, copies := range c.All {
		if copies > left[row] {
			return false
		}
	}
	return true
}

// complete covers what is left of the node's demands, in original rows.
func complete(r *relaxation, left []int) []Use {
	if r.problem.Complete == nil {
		var units []Use
		for row, demand := range left {
			if demand > 0 && r.problem.hasUnitColumns() {
				units = append(units, Use{Column: r.sub.Original(Column{Rows: []int{row}, Cost: 1}), Count: demand})
			}
		}
		return units
	}
	demands := make([]int, len(r.demands))
	for row, demand := range left {
		for _, member := range r.sub.Rows[row].Members {
			demands[member] += demand
		}
	}
	return r.problem.Complete(demands)
}
