package bnp

import (
	"cmp"
	"math"
	"slices"

	"example.com/branchprice/bnp/branching"
	"example.com/branchprice/bnp/internal/clone"
)

const (
	roundEvery     = 4    // iterations in the root; elsewhere rounding waits for the last
	wholeTolerance = 1e-6 // a weight this little below a whole number counts as that number
)

// leastFractions are the fractions from which rounding takes a column: it tries a cautious
// one, and then a bold one.
var leastFractions = []float64{0.99, 0.5}

// rounding makes solutions of the master's fractional ones.
func rounding() technique {
	return technique{tune: func(r *relaxation, run *run) {
		run.afterSolve = append(run.afterSolve, func() error {
			if r.isRoot() && r.result.Stats.Iterations%roundEvery == 0 {
				return round(r)
			}
			return nil
		})
		run.atEnd = append(run.atEnd, func() error { return round(r) })
	}}
}

// round takes the whole part of every weight, then the heavier fractions that still fit,
// and leaves the rest to the problem's own heuristic.
func round(r *relaxation) error {
	if r.integral || len(r.shares) == 0 || r.main.Prunes(r.bound) {
		return nil
	}
	finish := complete
	if r.problem.Repair != nil {
		finish = repair
	}
	for _, least := range leastFractions {
		uses, left := wholeParts(r)
		uses = takeFractions(r, uses, left, least, len(r.shares))
		if err := finish(r, uses, left); err != nil {
			return err
		}
	}
	return nil
}

// wholeParts takes each column of the solution as often as its weight, rounded
// down, and returns the demands that are left.
func wholeParts(r *relaxation) (uses []Use, left []int) {
	left = r.sub.Demands()
	for _, share := range r.shares {
		uses = takeUpTo(uses, share.Column, int(share.Weight+wholeTolerance), left)
	}
	return uses, left
}

// takeFractions takes, heaviest first, up to most columns whose weight has a
// fractional part of at least least, as long as they fit whole.
func takeFractions(r *relaxation, uses []Use, left []int, least float64, most int) []Use {
	fraction := func(s branching.Share) float64 { return s.Weight - math.Floor(s.Weight+wholeTolerance) }
	shares := slices.DeleteFunc(slices.Clone(r.shares), func(s branching.Share) bool { return fraction(s) < least })
	slices.SortStableFunc(shares, func(a, b branching.Share) int { return cmp.Compare(fraction(b), fraction(a)) })
	taken := 0
	for _, share := range shares {
		if taken < most && fitsWhole(share.Column, left) {
			uses = takeUpTo(uses, share.Column, 1, left)
			taken++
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

// repair offers what Problem.Repair makes of the columns taken.
func repair(r *relaxation, uses []Use, _ []int) error {
	taken := clone.Each(r.withTaken(uses, nil), clone.Use)
	solution, err := r.problem.accept("the solution from Repair", r.problem.Repair(taken))
	if solution != nil {
		r.offerHere(solution, "rounding")
	}
	return err
}

// complete offers the columns taken, with others that cover what is left of the demands.
func complete(r *relaxation, uses []Use, left []int) error {
	if r.problem.Complete == nil {
		r.offerWith(uses, unitColumns(r, left), "rounding")
		return nil
	}
	demands := make([]int, r.problem.Rows)
	for row, demand := range left {
		for _, member := range r.sub.Rows[row].Members {
			demands[member] += demand
		}
	}
	others, err := r.problem.accept("the columns from Complete", r.problem.Complete(demands))
	if err != nil {
		return err
	}
	r.offerWith(uses, others, "rounding")
	return nil
}

// unitColumns gives each row that is left a column of its own, if the problem has such.
func unitColumns(r *relaxation, left []int) (units []Use) {
	for row, demand := range left {
		if demand > 0 && r.problem.hasUnitColumns() {
			unit := Column{Rows: []int{row}, Cost: 1}
			units = append(units, Use{Column: r.sub.Original(unit), Count: demand})
		}
	}
	return units
}
