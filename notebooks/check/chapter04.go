package check

import (
	"context"
	"math"
	"slices"

	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/notebooks/check/exercise"
)

// TwoRecipes checks two ways to write one plan in the points and rays of a block.
var TwoRecipes = exercise.Define(exercise.Info{
	Chapter: 4, Number: 1, Answer: "twoRecipes", Kind: exercise.ByHand, Difficulty: 1, Minutes: 10,
	Hint: "Find a mix of two points that has exactly 1 sack of beans, then walk to the right. There is more than one such mix.",
}, func(t *exercise.T, answer func() (first, second [5]float64)) {
	t.Case("the plan (4, 1)")
	first, second := answer()
	for _, weights := range [][]float64{first[:], second[:]} {
		barley, beans := lp.Dense(0, 1, 5, 1, 1).Dot(weights), lp.Dense(4, 2, 0, 0, 1).Dot(weights)
		switch points := weights[0] + weights[1] + weights[2]; {
		case slices.Min(weights) < -1e-9:
			t.Failf("expected no negative weight, but got %.4g", weights)
		case !near(points, 1):
			t.Failf("expected the points' weights to add up to 1, but in %.4g they add up to %g", weights, points)
		case !near(barley, 4) || !near(beans, 1):
			t.Failf("expected (4, 1), but the weights %.4g give (%g, %g)", weights, barley, beans)
		}
	}
	if slices.EqualFunc(first[:], second[:], near) {
		t.Failf("expected two different recipes, but got %.4g twice", first)
	}
})

// GeneratorColumn checks the master's column for a point or a ray.
var GeneratorColumn = exercise.Define(exercise.Info{
	Chapter: 4, Number: 2, Answer: "generatorColumn", Kind: exercise.Write, Difficulty: 1, Minutes: 15,
	Starter: generatorColumnStarter,
	Hint:    "The cost and each linking entry are dot products with x. Which weights must add up to 1, and in which row?",
	Avoid:   []string{"dantzigwolfe", ".FullMaster", "main.master", "main.decomposition"},
}, func(t *exercise.T, answer func(costs []float64, linking [][]float64, x []float64, ray bool, block, blocks int) (float64, []float64)) {
	for n := range t.Sizes(1, 4, 20) {
		costs, x, blocks := wholeNumbers(t.Rand, n, -5, 9), wholeNumbers(t.Rand, n, 1, 5), 1+t.Rand.IntN(n)
		block, ray := t.Rand.IntN(blocks), t.Rand.IntN(2) == 0
		linking := make([][]float64, 1+t.Rand.IntN(n))
		for i := range linking {
			linking[i] = wholeNumbers(t.Rand, n, -3, 5)
		}
		t.Case("costs %v, linking %v, x %v, ray %v, block %d of %d", costs, linking, x, ray, block, blocks)
		cost, entries := answer(slices.Clone(costs), cloneEach(linking), slices.Clone(x), ray, block, blocks)
		if len(entries) != len(linking)+blocks {
			t.Failf("expected %d entries, one for each linking row and each block, but got %v", len(linking)+blocks, entries)
		}
		// With a weight of 1, the column must do to the master what x does to the original.
		if want := (&lp.Problem{Variables: lp.Continuous(costs...)}).Objective(x); !near(cost, want) {
			t.Failf("expected the cost %g, but got %g", want, cost)
		}
		for i, row := range linking {
			if want := lp.Dense(row...).Dot(x); !near(entries[i], want) {
				t.Failf("expected %g in linking row %d, but got %g", want, i, entries[i])
			}
		}
		for k, entry := range entries[len(linking):] {
			if counts := k == block && !ray; counts && entry != 1 {
				t.Failf("expected a point to count once in its block's convexity row, but got %g", entry)
			} else if !counts && entry != 0 {
				t.Failf("expected 0 in the convexity row of block %d, which counts only that block's points, but got %g", k, entry)
			}
		}
	}
})

// BoundAtSubsidy checks the Lagrangian bound of blocks that may have rays.
var BoundAtSubsidy = exercise.Define(exercise.Info{
	Chapter: 4, Number: 3, Answer: "boundAtSubsidy", Kind: exercise.FindTheBug, Difficulty: 2, Minutes: 15,
	Starter: boundAtSubsidyStarter,
	Hint:    "What does farm 0 reply to a subsidy of 5, and what is the value of its pricing problem then?",
	Avoid:   []string{"dantzigwolfe"},
}, func(t *exercise.T, answer func(blocks []*lp.Problem, uses [][]float64, total, u float64) float64) {
	for n := range t.Sizes(1, 3, 30) {
		total, u := float64(10+t.Rand.IntN(10)), float64(t.Rand.IntN(9)-3)+0.25
		costs, uses, needs := make([][]float64, n), make([][]float64, n), wholeNumbers(t.Rand, n, 1, 3)
		// Solved as one, the blocks share nothing; the subsidy on the total is a constant.
		blocks, whole := []*lp.Problem{}, &lp.Problem{Offset: u * total}
		for k := range n {
			costs[k], uses[k] = wholeNumbers(t.Rand, 2, 1, 9), wholeNumbers(t.Rand, 2, 0, 2)
			need := lp.Dense(1, 1).AtLeast(needs[k])
			blocks = append(blocks, &lp.Problem{Variables: lp.Continuous(costs[k]...), Constraints: []lp.Constraint{need}})
			whole.Variables = append(whole.Variables, lp.Continuous(costs[k][0]-u*uses[k][0], costs[k][1]-u*uses[k][1])...)
			whole.Constraints = append(whole.Constraints, lp.Vector{{Index: 2 * k, Coef: 1}, {Index: 2*k + 1, Coef: 1}}.AtLeast(needs[k]))
		}
		t.Case("blocks x0 + x1 ≥ %v with costs %v, uses %v, total %g, u %g", needs, costs, uses, total, u)
		got, want := answer(blocks, cloneEach(uses), total, u), relaxedMinimum(t, whole)
		if math.IsInf(want, -1) && got != want {
			t.Failf("expected -Inf, since at this subsidy a block's cost falls for ever, but got %g", got)
		} else if !near(got, want) {
			t.Failf("expected the bound %g, but got %g", want, got)
		}
	}
})

// PenaltyTrap checks a feasible master that prefers its artificial variables.
var PenaltyTrap = exercise.Define(exercise.Info{
	Chapter: 4, Number: 4, Answer: "penaltyTrap", Kind: exercise.Counterexample, Difficulty: 3, Minutes: 25,
	Hint: "Two columns are enough. The penalty is paid for each unit of the row, and you choose how small the row's numbers are.",
}, func(t *exercise.T, answer func(penalty float64) (costs, uses []float64, total float64)) {
	for _, penalty := range []float64{1, 10, float64(11 + t.Rand.IntN(989)), 1000} {
		t.Case("a penalty of %g", penalty)
		costs, uses, total := answer(penalty)
		if len(costs) == 0 || len(costs) > 10 || len(uses) != len(costs) {
			t.Failf("expected 1 to 10 costs and as many uses, but got %d and %d", len(costs), len(uses))
		}
		if slices.Min(costs) < 0 || slices.Max(costs) > 1 {
			t.Failf("expected costs between 0 and 1, but got %v", costs)
		}
		if total < slices.Min(uses) || total > slices.Max(uses) {
			t.Failf("expected a feasible master, but no mix of the uses %v gives %g", uses, total)
		}
		convexity := lp.Dense(slices.Repeat([]float64{1}, len(costs))...).Equal(1)
		optimum := func(costs, uses []float64) float64 {
			rows := []lp.Constraint{lp.Dense(uses...).Equal(total), convexity}
			return relaxedMinimum(t, &lp.Problem{Variables: lp.Continuous(costs...), Constraints: rows})
		}
		honest := optimum(costs, uses)
		penalised := optimum(slices.Concat(costs, []float64{penalty, penalty}), slices.Concat(uses, []float64{1, -1}))
		if penalised > honest-0.01+1e-9 {
			t.Failf("expected the artificial variables to save at least 0.01, but the optimum is %.4g with them and %.4g without", penalised, honest)
		}
	}
})

// relaxedMinimum returns the minimum of p's linear relaxation: +Inf if it is
// infeasible, and -Inf if it is unbounded. A malformed program fails the check.
func relaxedMinimum(t *exercise.T, p *lp.Problem) float64 {
	best, err := lp.Solve(context.Background(), p)
	switch {
	case err != nil:
		t.Failf("expected a program that can be solved, but: %v", err)
	case best.Status == lp.Infeasible:
		return lp.Inf
	case best.Status == lp.Unbounded:
		return -lp.Inf
	}
	return best.Objective
}
