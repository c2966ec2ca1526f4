package mip

import (
	"context"
	"math"
	"slices"

	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/bnp/tree"
)

// With integer variables that have no bounds, the tree may be infinite. This file
// deals with the common cases. An infeasible problem of that kind can still run
// until its limit.

func hasUnboundedIntegers(p *lp.Problem) bool {
	return slices.ContainsFunc(p.Variables, func(v lp.Variable) bool { return v.Integer && v.Upper-v.Lower == lp.Inf })
}

// bestFirstInBands breaks ties by depth, in bands, so that no endless path of equal
// bounds is followed for ever.
func bestFirstInBands(a, b tree.Node) bool {
	const band = 64
	if a.Bound == b.Bound && a.Depth/band != b.Depth/band {
		return a.Depth < b.Depth
	}
	return tree.BestFirst(a, b)
}

// hasIndivisibleRow finds a constraint such as 2x - 2y = 1: its left-hand side is a
// multiple of some number, and no multiple lies within its bounds.
func hasIndivisibleRow(p *lp.Problem) bool {
	return slices.ContainsFunc(p.Constraints, func(c lp.Constraint) bool {
		divisor := 0.0
		for _, t := range c.Terms {
			if !p.Variables[t.Index].Integer || t.Coef != math.Round(t.Coef) {
				return false
			}
			for rest := math.Abs(t.Coef); rest > 0; { // Euclid's algorithm
				divisor, rest = rest, math.Mod(divisor, rest)
			}
		}
		least, most := math.Ceil(c.Lower/divisor-roundingMargin), math.Floor(c.Upper/divisor+roundingMargin)
		return divisor > 0 && least > most
	})
}

// settleUnbounded decides a problem whose relaxation is unbounded, by looking for any solution.
// The search is breadth-first, since the tree may be infinite.
func (s *solver) settleUnbounded(ctx context.Context) (Result, error) {
	p := s.problem.WithoutCosts()
	result, err := Solve(ctx, p, Options{Order: tree.BreadthFirst, NodeLimit: s.options.NodeLimit})
	result.Objective = p.Sign() * lp.Inf
	if result.Status != lp.Infeasible {
		result.Bound = -p.Sign() * lp.Inf
	}
	if result.Status == lp.Optimal {
		result.Status, result.Objective = lp.Unbounded, result.Bound
	}
	return result, err
}
