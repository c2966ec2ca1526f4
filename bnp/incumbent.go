package bnp

import (
	"math"
	"slices"

	"example.com/branchprice/bnp/branching"
)

// offer makes a solution, in original rows, the incumbent if it is better. Whatever
// produced it, it must meet every demand exactly, and keep the problem's own constraints
// and the imposed decisions.
func (s *solver) offer(solution []Use, source string) {
	if totalCost(solution) >= s.search.Incumbent() {
		return
	}
	left := slices.Clone(s.demands)
	for _, use := range solution {
		for row, copies := range use.All {
			left[row] -= copies * use.Count
		}
		if use.Count < 1 || !s.problem.obeys(use.Column) {
			return
		}
	}
	if !slices.ContainsFunc(left, func(d int) bool { return d != 0 }) && s.problem.keepsConstraints(solution) {
		s.search.Improve(totalCost(solution), source)
		s.result.Solution = solution
	}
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

// offerWith offers the columns taken on the way to this node, with more over the
// node's rows, and others that are in original rows already.
func (r *relaxation) offerWith(uses, others []Use, source string) {
	if r.takenCost+totalCost(uses)+totalCost(others) < r.solver.search.Incumbent() {
		r.offerHere(r.withTaken(uses, others), source)
	}
}

func (r *relaxation) withTaken(uses, others []Use) []Use {
	solution := slices.Concat(r.sub.Taken, others)
	for _, use := range uses {
		solution = append(solution, Use{Column: r.sub.Original(use.Column), Count: use.Count})
	}
	return solution
}

// offerHere offers a solution to the node's own search too, which may be a dive's.
func (r *relaxation) offerHere(solution []Use, source string) {
	if r.aside() {
		source = "dive"
	}
	r.offer(solution, source)
	r.search.Improve(r.solver.search.Incumbent(), source)
}

func totalCost(uses []Use) float64 {
	sum := 0.0
	for _, use := range uses {
		sum += use.Cost * float64(use.Count)
	}
	return sum
}

// obeys reports whether a column, in original rows, keeps the imposed decisions.
func (p Problem) obeys(c Column) bool {
	return !slices.ContainsFunc(p.Together, func(d branching.Pair) bool { return c.Covers(d.R) != c.Covers(d.S) }) &&
		!slices.ContainsFunc(p.Apart, func(d branching.Pair) bool { return c.Covers(d.R)+c.Covers(d.S) > 1 })
}
