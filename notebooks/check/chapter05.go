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
	Avoid: []string{"lp.Solve", "lp.NewSolver", "mip.Solve", "lptest.Enumerate", "dantzigwolfe.Solve", "main.relaxed", "main.exact"},
}, func(t *exercise.T, answer func() (compactBound, masterBound, optimum float64)) {
	t.Case("7 crates")
	compact, master, optimum := answer()
	want := planeChain(t, [2]float64{3, 2}, lp.Dense(-3, 1).AtMost(0), lp.Dense(3, 5).AtLeast(7), lp.Dense(1, 1).AtMost(4))
	parts := []struct {
		got, want float64
		what      string
	}{
		{compact, want.compact, "over S, under the town's rule, as the compact bound"},
		{master, want.master, "over the integer hull, under the town's rule, as the master bound"},
		{optimum, want.optimum, "of an integer plan that obeys the town's rule, as the optimum"},
	}
	// The messages say which way the answer is out, and leave the number to be found.
	t.Parts(len(parts), func(part int) {
		if p := parts[part]; p.got < p.want && !near(p.got, p.want) {
			t.Failf("expected the least cost %s, but got %g, which is too low", p.what, p.got)
		} else if !near(p.got, p.want) {
			t.Failf("expected the least cost %s, but got %g, which is too high", p.what, p.got)
		}
	})
})

// DepotsMaster checks the aggregated master of identical blocks.
var DepotsMaster = exercise.Define(exercise.Info{
	Chapter: 5, Number: 2, Answer: "depotsMaster", Kind: exercise.FindTheBug, Difficulty: 1, Minutes: 10,
	Starter: depotsMasterStarter,
	Hint:    "Say in words what one variable of the aggregated master means. What values can that take?",
	Avoid:   []string{"dantzigwolfe"},
}, func(t *exercise.T, answer func(costs, loads []float64, depots int, demand float64) *lp.Problem) {
	try := func(costs, loads []float64, depots int, demand float64) {
		plans := len(costs)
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
		ones := slices.Repeat([]float64{1}, plans)
		if !near(lp.Dense(ones...).Dot(got.X), float64(depots)) || lp.Dense(loads...).Dot(got.X) < demand-1e-3 || !near(lp.Dense(costs...).Dot(got.X), got.Objective) {
			t.Failf("expected a solution that the depots can follow at the cost %g, but the master's is %.4g", got.Objective, got.X)
		}
	}
	for depots := range t.Sizes(1, 6, 15) {
		plans := 2 + t.Rand.IntN(depots+1)
		costs, loads := wholeNumbers(t.Rand, plans, 1, 9), wholeNumbers(t.Rand, plans, 1, 9)
		try(costs, loads, depots, float64(1+t.Rand.IntN(depots*int(slices.Max(loads)))))
	}
	try([]float64{2.5}, []float64{3}, 7, 0)
	try([]float64{0, 1.25}, []float64{0, 2}, 8, 5)
	try([]float64{1, 3}, []float64{1, 2}, 2500, 3700)
})

// cheapestDepots tries every number of depots for every plan.
func cheapestDepots(costs, loads []float64, depots int, demand float64) float64 {
	if len(costs) == 1 {
		if float64(depots)*loads[0] < demand {
			return lp.Inf
		}
		return float64(depots) * costs[0]
	}
	best := lp.Inf
	for n := range depots + 1 {
		best = min(best, float64(n)*costs[0]+cheapestDepots(costs[1:], loads[1:], depots-n, demand-float64(n)*loads[0]))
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
	unit := 1.0 // small costs are scaled up, lest the tolerance hide a difference
	if largest := max(math.Abs(costs[0]), math.Abs(costs[1])); largest > 0 && largest < 1 {
		unit = largest
	}
	chain := planeChain(t, [2]float64{costs[0] / unit, costs[1] / unit}, linking, block)
	switch {
	case chain.optimum == lp.Inf:
		t.Failf("expected a program with an integer solution, but it has none")
	case !hasFractionalCorner(block):
		t.Failf("expected a block with a fractional corner, but this one has the integrality property")
	case !near(chain.master, chain.compact):
		t.Failf("expected equal bounds, but the compact bound is %.8g and the master bound is %.8g", unit*chain.compact, unit*chain.master)
	case near(chain.master, chain.optimum):
		t.Failf("expected a gap, but both bounds equal the optimum, %.8g", unit*chain.optimum)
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
	Avoid: []string{"main.cheapestForSomeCosts"},
}, func(t *exercise.T, answer func(points [][2]int) [][2]int) {
	try := func(points [][2]int) {
		t.Case("the points %v", points)
		got, corners := answer(slices.Clone(points)), 0
		for _, p := range points {
			corner := isHullCorner(p, points)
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
	scattered := func(n, side int) (points [][2]int) {
		for _, cell := range t.Rand.Perm(side * side)[:n] {
			points = append(points, [2]int{cell/side - side/3, cell%side - side/3})
		}
		return points
	}
	for n := range t.Sizes(1, 14, 20) {
		try(scattered(n, 5))
	}
	for _, step := range [][2]int{{1, 0}, {0, 1}, {1, 1}, {3, -2}} { // all on one line
		for n := range t.Sizes(3, 6, 3) {
			var points [][2]int
			for _, k := range t.Rand.Perm(n) {
				points = append(points, [2]int{k * step[0], k * step[1]})
			}
			try(points)
		}
	}
	for far := 30; far < 60; far += 3 { // a blunt corner, and a point just inside an edge
		try([][2]int{{0, 0}, {2*far - 1, 2}, {far, 1}, {0, far}})
		try([][2]int{{0, 0}, {2*far + 1, 2}, {far, 1}, {0, far}})
	}
	for _, n := range []int{20, 30, 40} {
		try(scattered(n, 100))
	}
	var parabola [][2]int // every point is a corner
	for _, k := range t.Rand.Perm(25) {
		parabola = append(parabola, [2]int{k - 12, (k - 12) * (k - 12)})
	}
	try(parabola)
})

// isHullCorner reports whether, seen from p, all the other points lie within less than
// half a turn to the left of one of them.
func isHullCorner(p [2]int, points [][2]int) bool {
	return len(points) == 1 || slices.ContainsFunc(points, func(q [2]int) bool {
		return q != p && !slices.ContainsFunc(points, func(r [2]int) bool {
			qx, qy, rx, ry := q[0]-p[0], q[1]-p[1], r[0]-p[0], r[1]-p[1]
			return qx*ry < qy*rx || qx*ry == qy*rx && qx*rx+qy*ry < 0
		})
	})
}
