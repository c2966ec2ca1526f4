package check

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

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
	t.Parts(2, func(part int) {
		weights := [][]float64{first[:], second[:]}[part]
		barley, beans := lp.Dense(0, 1, 5, 1, 1).Dot(weights), lp.Dense(4, 2, 0, 0, 1).Dot(weights)
		switch points := weights[0] + weights[1] + weights[2]; {
		case slices.Min(weights) < -1e-9:
			t.Failf("expected no negative weight, but got %.4g", weights)
		case !near(points, 1):
			t.Failf("expected the points' weights to add up to 1, but in %.4g they add up to %g", weights, points)
		case !near(barley, 4) || !near(beans, 1):
			t.Failf("expected (4, 1), but the weights %.4g give (%g, %g)", weights, barley, beans)
		case part == 1 && slices.EqualFunc(first[:], second[:], near):
			t.Failf("expected two different recipes, but got %.4g twice", first)
		}
	})
})

// GeneratorColumn checks the master's column for a point or a ray.
var GeneratorColumn = exercise.Define(exercise.Info{
	Chapter: 4, Number: 2, Answer: "generatorColumn", Kind: exercise.Write, Difficulty: 1, Minutes: 15,
	Starter: generatorColumnStarter,
	Hint:    "The cost and each linking entry are dot products with x. Which weights must add up to 1, and in which row?",
	Avoid:   []string{"dantzigwolfe.Decompose", "dantzigwolfe.Solve", ".FullMaster", "main.master", "main.decomposition"},
}, func(t *exercise.T, answer func(costs []float64, linking [][]float64, x []float64, ray bool, block, blocks int) (float64, []float64)) {
	const costPart, linkingPart, convexityPart = 0, 1, 2
	try := func(part, n int) {
		costs, x, blocks := wholeNumbers(t.Rand, n, -5, 9), wholeNumbers(t.Rand, n, 1, 5), 1+t.Rand.IntN(n+1)
		block, ray := t.Rand.IntN(blocks), t.Rand.IntN(2) == 0
		linking := make([][]float64, 1+t.Rand.IntN(n+1))
		for i := range linking {
			linking[i] = wholeNumbers(t.Rand, n, -3, 5)
		}
		if n > 2 { // the numbers need not be whole, and a generator may have zeros
			x[0], x[1+t.Rand.IntN(n-1)], costs[0], linking[0][0] = x[0]/8, 0, costs[0]/8, linking[0][0]/8
		}
		t.Case("costs %v, linking %v, x %v, ray %v, block %d of %d", costs, linking, x, ray, block, blocks)
		cost, entries := answer(slices.Clone(costs), cloneEach(linking), slices.Clone(x), ray, block, blocks)
		// With a weight of 1, the column must do to the master what x does to the original.
		switch want := lp.Dense(costs...).Dot(x); {
		case part == costPart && !near(cost, want):
			t.Failf("expected the cost %g, but got %g", want, cost)
		case part != costPart && len(entries) != len(linking)+blocks:
			t.Failf("expected %d entries, one for each linking row and each block, but got %v", len(linking)+blocks, entries)
		case part == linkingPart:
			for i, row := range linking {
				if want := lp.Dense(row...).Dot(x); !near(entries[i], want) {
					t.Failf("expected %g in linking row %d, but got %g", want, i, entries[i])
				}
			}
		case part == convexityPart:
			wanted := make([]float64, blocks)
			if !ray {
				wanted[block] = 1
			}
			if got := entries[len(linking):]; !slices.Equal(got, wanted) {
				t.Failf("expected %v in the convexity rows, but got %v", wanted, got)
			}
		}
	}
	t.Parts(3, func(part int) {
		for n := range t.Sizes(1, 4, 20) {
			try(part, n)
		}
		for n := range t.Sizes(5, 20, 1) {
			try(part, n)
		}
	})
})

// BoundAtSubsidy checks the Lagrangian bound of blocks that may have rays.
var BoundAtSubsidy = exercise.Define(exercise.Info{
	Chapter: 4, Number: 3, Answer: "boundAtSubsidy", Kind: exercise.FindTheBug, Difficulty: 2, Minutes: 15,
	Starter: boundAtSubsidyStarter,
	Hint:    "What does farm 0 reply to a subsidy of 5, and what is the value of its pricing problem then?",
	Avoid:   []string{"dantzigwolfe"},
}, func(t *exercise.T, answer func(blocks []*lp.Problem, uses [][]float64, total, u float64) float64) {
	for n := range t.Sizes(1, 5, 40) {
		total, u := float64(10+t.Rand.IntN(10)), float64(t.Rand.IntN(37)-12)/4
		blocks, uses, words, want := make([]*lp.Problem, n), make([][]float64, n), make([]string, n), u*total
		for k := range n {
			blocks[k], words[k] = randomFarm(t.Rand, 2+t.Rand.IntN(n))
			uses[k] = wholeNumbers(t.Rand, len(blocks[k].Variables), 0, 2)
			priced := *blocks[k]
			priced.Variables = slices.Clone(priced.Variables)
			for j, use := range uses[k] {
				priced.Variables[j].Cost -= u * use
			}
			want += relaxedMinimum(t, &priced)
		}
		t.Case("the blocks %s, uses %v, total %g, u %g", strings.Join(words, " and "), uses, total, u)
		switch got := answer(blocks, cloneEach(uses), total, u); {
		case got == want:
		case math.IsInf(want, -1): // to print it would give the bug away
			t.Failf("expected L(u), but got %g, which is too high", got)
		case !near(got, want):
			t.Failf("expected the bound %g, but got %g", want, got)
		}
	}
})

// randomFarm returns a block that has a plan, and the same in words. Its rays are all
// the directions, some of them or none, so a negative cost need not make it unbounded.
func randomFarm(rng *rand.Rand, feeds int) (*lp.Problem, string) {
	costs, need := wholeNumbers(rng, feeds, 1, 9), float64(1+rng.IntN(3))
	sum := lp.Dense(slices.Repeat([]float64{1}, feeds)...)
	p := &lp.Problem{Variables: lp.Continuous(costs...), Constraints: []lp.Constraint{sum.AtLeast(need)}}
	words := fmt.Sprintf("costs %v, Σx ≥ %g", costs, need)
	switch rng.IntN(3) {
	case 0:
		barn := []float64{4, 7.5, 1e6}[rng.IntN(3)]
		p.Constraints, words = append(p.Constraints, sum.AtMost(barn)), fmt.Sprintf("%s, Σx ≤ %g", words, barn)
	case 1:
		p.Constraints, words = append(p.Constraints, lp.Dense(-1, 1).AtMost(4)), words+", x1 - x0 ≤ 4"
	}
	return p, "{" + words + "}"
}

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
		if slices.ContainsFunc(slices.Concat(costs, uses, []float64{total}), func(x float64) bool { return math.IsNaN(x) || math.IsInf(x, 0) }) {
			t.Failf("expected finite numbers, but got the costs %v, the uses %v and the total %g", costs, uses, total)
		}
		if slices.Min(costs) < 0 || slices.Max(costs) > 1 {
			t.Failf("expected costs between 0 and 1, but got %v", costs)
		}
		if total < slices.Min(uses) || total > slices.Max(uses) {
			t.Failf("expected a feasible master, but no mix of the uses %v gives %g", uses, total)
		}
		honest, penalised := trapOptima(costs, uses, total, penalty)
		if penalised > honest-0.01+1e-9 {
			t.Failf("expected the artificial variables to save at least 0.01, but the optimum is %.4g with them and %.4g without", penalised, honest)
		}
	}
})

// trapOptima returns the optimum of exercise 4.4's master, without its artificial variables
// and with them. It tries every basis, since the simplex would take a tiny use for 0.
func trapOptima(costs, uses []float64, total, penalty float64) (honest, penalised float64) {
	honest, penalised = lp.Inf, lp.Inf
	for i, low := range uses {
		penalised = min(penalised, costs[i]+penalty*math.Abs(total-low))
		if low == total {
			honest = min(honest, costs[i])
		}
		for j, high := range uses {
			if low < total && total < high {
				honest = min(honest, costs[i]+(costs[j]-costs[i])*(total-low)/(high-low))
			}
		}
	}
	return honest, min(honest, penalised)
}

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
