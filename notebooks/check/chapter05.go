package check

import (
	"context"
	"math"
	"slices"

	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/bnp/lp/lptest"
	"example.com/branchprice/bnp/mip"
	"example.com/branchprice/notebooks/check/exercise"
)

// SevenCrateBounds checks the chain of bounds of the depot with seven crates.
var SevenCrateBounds = exercise.Define(exercise.Info{
	Chapter: 5, Number: 1, Answer: "sevenCrateBounds", Kind: exercise.ByHand, Difficulty: 1, Minutes: 15,
	Hint:  "Both bounds are reached on the line x1 = 3 x0: one where it enters S, the other where it enters the hull. How many vans do 7 crates need?",
	Avoid: []string{"lp", "mip", "lptest", "dantzigwolfe", "main.relaxed", "main.exact"},
}, func(t *exercise.T, answer func() (compactBound, masterBound, optimum float64)) {
	t.Case("7 crates")
	compact, master, optimum := answer()
	want := planeChain(t, [2]float64{3, 2}, lp.Dense(-3, 1).AtMost(0), lp.Dense(3, 5).AtLeast(7), lp.Dense(1, 1).AtMost(4))
	// The messages say which way the answer is out, and leave the number to be found.
	compare := func(got, want float64, what string) {
		if got < want && !near(got, want) {
			t.Failf("expected the least cost %s, but got %g, which is too low", what, got)
		} else if !near(got, want) {
			t.Failf("expected the least cost %s, but got %g, which is too high", what, got)
		}
	}
	compare(compact, want.compact, "over S, under the town's rule, as the compact bound")
	compare(master, want.master, "over the integer hull, under the town's rule, as the master bound")
	compare(optimum, want.optimum, "of an integer plan that obeys the town's rule, as the optimum")
})

// DepotsMaster checks the aggregated master of identical blocks.
var DepotsMaster = exercise.Define(exercise.Info{
	Chapter: 5, Number: 2, Answer: "depotsMaster", Kind: exercise.FindTheBug, Difficulty: 1, Minutes: 10,
	Starter: depotsMasterStarter,
	Hint:    "Say in words what one variable of the aggregated master means. What values can that take?",
	Avoid:   []string{"dantzigwolfe"},
}, func(t *exercise.T, answer func(costs, loads []float64, depots int, demand float64) *lp.Problem) {
	for depots := range t.Sizes(1, 4, 15) {
		plans := 2 + t.Rand.IntN(3)
		costs, loads := wholeNumbers(t.Rand, plans, 1, 9), wholeNumbers(t.Rand, plans, 1, 9)
		demand := float64(1 + t.Rand.IntN(depots*int(slices.Max(loads))))
		t.Case("costs %v, loads %v, %d depots, demand %g", costs, loads, depots, demand)
		p := answer(slices.Clone(costs), slices.Clone(loads), depots, demand)
		if p == nil || len(p.Variables) != plans {
			t.Failf("expected a program with one variable for each of the %d plans", plans)
		}
		got, err := mip.Solve(context.Background(), p, mip.Options{NodeLimit: 10_000})
		if err != nil {
			t.Failf("expected a program that can be solved, but: %v", err)
		}
		if want := cheapestDepots(costs, loads, depots, demand); got.Status != lp.Optimal {
			t.Failf("expected the optimum %g, as when each depot chooses for itself, but the master is %s", want, got.Status)
		} else if !near(got.Objective, want) {
			t.Failf("expected the optimum %g, as when each depot chooses for itself, but the master gives %g at %.4g", want, got.Objective, got.X)
		}
	}
})

// cheapestDepots tries every plan for every depot.
func cheapestDepots(costs, loads []float64, depots int, demand float64) float64 {
	best := lp.Inf
	if depots == 0 {
		if demand <= 0 {
			return 0
		}
		return best
	}
	for j, cost := range costs {
		best = min(best, cost+cheapestDepots(costs, loads, depots-1, demand-loads[j]))
	}
	return best
}

// UselessHull checks a block that lacks the integrality property, yet gains nothing.
var UselessHull = exercise.Define(exercise.Info{
	Chapter: 5, Number: 3, Answer: "uselessHull", Kind: exercise.Counterexample, Difficulty: 2, Minutes: 20,
	Hint: "Put the block's fractional corner far from where the costs lead, and let the linking constraint make the gap.",
}, func(t *exercise.T, answer func() (costs [2]float64, linking, block lp.Constraint)) {
	t.Case("your program")
	costs, linking, block := answer()
	chain := planeChain(t, costs, linking, block)
	switch {
	case chain.optimum == lp.Inf:
		t.Failf("expected a program with an integer solution, but it has none")
	case !hasFractionalCorner(block):
		t.Failf("expected a block with a fractional corner, but this one has the integrality property")
	case !near(chain.master, chain.compact):
		t.Failf("expected equal bounds, but the compact bound is %g and the master bound is %g", chain.compact, chain.master)
	case near(chain.master, chain.optimum):
		t.Failf("expected a gap, but both bounds equal the optimum, %g", chain.optimum)
	}
})

// planeSide is the upper bound of both variables in this chapter's plane programs.
const planeSide = 10

func planeProgram(costs [2]float64, constraints ...lp.Constraint) *lp.Problem {
	p := &lp.Problem{Variables: lp.Integers(costs[:]...), Constraints: constraints}
	p.Variables[0].Upper, p.Variables[1].Upper = planeSide, planeSide
	return p
}

type boundChain struct{ compact, master, optimum float64 }

// planeChain finds the chain of bounds by listing the block's integer points.
func planeChain(t *exercise.T, costs [2]float64, linking lp.Constraint, block ...lp.Constraint) boundChain {
	whole, alone := planeProgram(costs, append(slices.Clone(block), linking)...), planeProgram(costs, block...)
	chain := boundChain{relaxedMinimum(t, whole), lp.Inf, lp.Inf}
	optimum, feasible := lptest.Enumerate(whole)
	if !feasible {
		return chain
	}
	var prices, uses, ones []float64
	for x0 := range planeSide + 1 {
		for x1 := range planeSide + 1 {
			if x := []float64{float64(x0), float64(x1)}; alone.Violation(x) < 1e-9 {
				prices, uses, ones = append(prices, whole.Objective(x)), append(uses, linking.Terms.Dot(x)), append(ones, 1)
			}
		}
	}
	rows := []lp.Constraint{lp.Dense(uses...).Between(linking.Lower, linking.Upper), lp.Dense(ones...).Equal(1)}
	chain.master, chain.optimum = relaxedMinimum(t, &lp.Problem{Variables: lp.Continuous(prices...), Constraints: rows}), optimum
	return chain
}

// hasFractionalCorner reports whether a constraint's boundary crosses a side of the
// square between two integer points. The block has no other corners but the square's.
func hasFractionalCorner(block lp.Constraint) bool {
	a, b := block.Terms.Dot([]float64{1, 0}), block.Terms.Dot([]float64{0, 1})
	for _, limit := range []float64{block.Lower, block.Upper} {
		for _, along := range []float64{limit / a, limit / b, (limit - planeSide*b) / a, (limit - planeSide*a) / b} {
			if along > 0 && along < planeSide && !near(along, math.Round(along)) {
				return true
			}
		}
	}
	return false
}

// HullCorners checks the extreme points of the convex hull of points in the plane.
var HullCorners = exercise.Define(exercise.Info{
	Chapter: 5, Number: 4, Answer: "hullCorners", Kind: exercise.Write, Difficulty: 3, Minutes: 35,
	Hint: "A point is a corner unless it is a convex combination of the others, which a linear program with three rows can decide. " +
		"Or sort the points and walk along them, dropping each one at which you do not turn left.",
}, func(t *exercise.T, answer func(points [][2]int) [][2]int) {
	const side = 5
	for n := range t.Sizes(1, 14, 20) {
		var points [][2]int
		for _, cell := range t.Rand.Perm(side * side)[:n] {
			points = append(points, [2]int{cell/side - 1, cell%side - 1})
		}
		t.Case("the points %v", points)
		got, corners := answer(slices.Clone(points)), 0
		for _, p := range points {
			corner := isSoleMinimum(p, points, side)
			if corner && !slices.Contains(got, p) {
				t.Failf("expected the corner %v, but it is missing from %v", p, got)
			} else if !corner && slices.Contains(got, p) {
				t.Failf("expected only corners, but got %v, which is a mix of other points", p)
			} else if corner {
				corners++
			}
		}
		if len(got) != corners {
			t.Failf("expected %d corners, each once, but got %v", corners, got)
		}
	}
})

// isSoleMinimum reports whether some costs make p cheaper than every other point.
// On a grid of this side, the sum of the normals of a corner's edges is among those tried.
func isSoleMinimum(p [2]int, points [][2]int, side int) bool {
	for a := -2 * side; a <= 2*side; a++ {
		for b := -2 * side; b <= 2*side; b++ {
			rival := func(q [2]int) bool { return q != p && a*q[0]+b*q[1] <= a*p[0]+b*p[1] }
			if !slices.ContainsFunc(points, rival) {
				return true
			}
		}
	}
	return false
}
