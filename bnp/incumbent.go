package bnp

import (
	"math"
	"slices"

	"example.com/branchprice/bnp/branching"
)

// offer makes a solution, in original rows, the incumbent if it is better and feasible.
func (s *solver) offer(solution []Use, source string) {
	cost := totalCost(solution)
	if cost < s.main.Incumbent() && s.problem.isSolvedBy(solution) {
		s.main.Improve(cost, source)
		s.result.Solution = solution
	}
}

// isSolvedBy reports whether some columns meet every demand exactly, and keep the imposed
// decisions and the problem's own constraints. It trusts nothing about where they came from.
func (p Problem) isSolvedBy(solution []Use) bool {
	covered := make([]int, p.Rows)
	for _, use := range solution {
		if use.Count < 1 || !p.keepsDecisions(use.Column) {
			return false
		}
		for row, copies := range use.All {
			covered[row] += copies * use.Count
		}
	}
	return slices.Equal(covered, p.Demands) && p.keepsConstraints(solution)
}

// keepsDecisions reports whether a column, in original rows, keeps the imposed decisions.
func (p Problem) keepsDecisions(c Column) bool {
	parts := func(d branching.Pair) bool { return c.Covers(d.R) != c.Covers(d.S) }
	joins := func(d branching.Pair) bool { return c.Covers(d.R)+c.Covers(d.S) > 1 }
	return !slices.ContainsFunc(p.Together, parts) && !slices.ContainsFunc(p.Apart, joins)
}

func (p Problem) keepsConstraints(solution []Use) bool {
	totals := p.totals(solution)
	for _, c := range p.Constraints {
		if sum := c.Terms.Dot(totals); sum < c.Lower-noise || sum > c.Upper+noise {
			return false
		}
	}
	return true
}

// offerShares offers an integral solution of the master.
func (r *relaxation) offerShares(shares []branching.Share, source string) {
	var uses []Use
	left := r.sub.Demands()
	for _, share := range shares {
		uses = takeUpTo(uses, share.Column, int(math.Round(share.Weight)), left)
	}
	r.offerWith(uses, nil, source)
}

// takeUpTo appends a column count times, and lowers the demands left. In the thesis's master
// it always fits them. In a covering master it may not, and the surplus is cut out of it.
func takeUpTo(uses []Use, c Column, count int, left []int) []Use {
	if len(c.Rows) == 0 && count > 0 {
		return append(uses, Use{Column: c, Count: count})
	}
	for count > 0 {
		clipped, fits := c.Clip(left)
		times := min(fits, count)
		if times == 0 {
			break
		}
		for row, copies := range clipped.All {
			left[row] -= copies * times
		}
		uses = append(uses, Use{Column: clipped, Count: times})
		count -= times
	}
	return uses
}

// offerWith offers the columns taken on the way to this node, with more over the
// node's rows, and others that are in original rows already.
func (r *relaxation) offerWith(uses, others []Use, source string) {
	if r.takenCost+totalCost(uses)+totalCost(others) < r.main.Incumbent() {
		r.offerHere(r.withTaken(uses, others), source)
	}
}

// withTaken joins those three kinds of column, in original rows.
func (r *relaxation) withTaken(uses, others []Use) []Use {
	solution := slices.Concat(r.sub.Taken, others)
	for _, use := range uses {
		solution = append(solution, Use{Column: r.sub.Original(use.Column), Count: use.Count})
	}
	return solution
}

// offerHere offers a solution to the node's own search too, which may be a dive's.
func (r *relaxation) offerHere(solution []Use, source string) {
	if r.inDive() {
		source = "dive"
	}
	r.offer(solution, source)
	r.search.Improve(r.main.Incumbent(), source)
}

func totalCost(uses []Use) float64 {
	sum := 0.0
	for _, use := range uses {
		sum += use.Cost * float64(use.Count)
	}
	return sum
}
