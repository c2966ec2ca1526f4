package check

import (
	"context"
	"math"
	"slices"

	"example.com/branchprice/bnp/binpack"
	"example.com/branchprice/bnp/colgen"
	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/bnp/mip"
	"example.com/branchprice/notebooks/check/exercise"
)

// IterationByHand checks exercise 6.1: the prices of a restricted master, the pattern
// that enters, and the value that follows.
var IterationByHand = exercise.Define(exercise.Info{
	Chapter: 6, Number: 1, Answer: "iterationByHand", Kind: exercise.ByHand, Difficulty: 1, Minutes: 15,
	Hint: "All four patterns are in use, so each is worth exactly 1: that gives four equations for the prices. " +
		"Then give the entering pattern a weight of t, and see how far t can grow before another weight reaches 0.",
	Avoid: []string{"lp", "mip", "binpack", "colgen", "knapsack", "main.price"},
}, func(t *exercise.T, answer func() (prices []float64, entering []int, newValue float64)) {
	in, patterns := binpack.Instance{Capacity: 9, Sizes: []int{5, 4, 3, 2}}, [][]int{{0, 1}, {0, 2}, {1, 2}, {3}}
	t.Case("sizes %v, capacity %d, patterns %v", in.Sizes, in.Capacity, patterns)
	prices, entering, newValue := answer()
	// Each part is held to the true prices, which are unique, and no message tells them.
	c := pricingCase{Instance: in, duals: solvedOrFail(t, restrictedProgram(onceEach(in), patterns)).Duals}
	parts := []func(){
		func() { expectOptimalPrices(t, onceEach(in), patterns, prices) },
		func() {
			if err := c.fault(entering); err != nil {
				t.Failf("%v", err)
			}
			if !near(sumOver(c.duals, entering), sumOver(c.duals, c.richest())) {
				t.Failf("expected the pattern of greatest worth, but got %v, and another is worth more", entering)
			}
		},
		func() {
			if !near(newValue, restrictedValue(t, onceEach(in), append(patterns, c.richest()))) {
				t.Failf("the prices and the pattern are right, but the new value is not %.6g", newValue)
			}
		},
	}
	t.Parts(len(parts), func(part int) { parts[part]() })
})

// GenerateColumns checks exercise 6.2: a column generation loop that drives the real solver.
var GenerateColumns = exercise.Define(exercise.Info{
	Chapter: 6, Number: 2, Answer: "generateColumns", Kind: exercise.Write, Difficulty: 1, Minutes: 10,
	Hint:  "Follow the chapter's three steps. Two of the methods can tell you that the run is over, and the loop must heed both.",
	Avoid: []string{"colgen.Loop", "colgen.Run"},
}, func(t *exercise.T, answer func(g *colgen.Generation)) {
	for items := range t.Sizes(2, 10, 4) {
		in := randomItems(t.Rand, items)
		solveWithLoop(t, in, true, answer)
		solveWithLoop(t, in, false, answer)
	}
	solveWithLoop(t, mustBranch(), false, answer)
	signals := []stopSignal{solveSaysStop, priceSaysStop}
	t.Parts(len(signals), func(part int) {
		for _, round := range []int{1, 2, 5, 200} {
			expectLoopToHeed(t, signals[part], round, answer)
		}
	})
})

// BinsProvenSoFar checks exercise 6.3: the bound that an unfinished run has proven.
var BinsProvenSoFar = exercise.Define(exercise.Info{
	Chapter: 6, Number: 3, Answer: "binsProvenSoFar", Kind: exercise.Write, Difficulty: 2, Minutes: 15,
	Hint: "The best pattern is worth 1 minus its reduced cost. Every iteration gives a bound, and the last need not be the best. " +
		"Take a little off before you round up.",
}, func(t *exercise.T, answer func(values, reducedCosts []float64) int) {
	try := func(values, reducedCosts []float64) {
		t.Case("values %.12g, reduced costs %.9g", values, reducedCosts)
		got, want := answer(slices.Clone(values), slices.Clone(reducedCosts)), 0
		for tooFewBins(want, values, reducedCosts) {
			want++
		}
		if got > want {
			t.Failf("expected %d, but got %d, which is more than these numbers prove", want, got)
		} else if got < want {
			t.Failf("expected %d, but got %d: these numbers prove more than that", want, got)
		}
	}
	try([]float64{5}, []float64{-2})
	try([]float64{4.0000001}, []float64{0})
	try([]float64{4.001}, []float64{0})
	for _, whole := range []float64{1, 4, 5000} { // either side of the tolerance
		for _, off := range []float64{-2e-6, -5e-7, 0, 9e-7, 1.1e-6} {
			try([]float64{whole + off}, []float64{0})
			try([]float64{3 * (whole + off)}, []float64{-2})
		}
	}
	try([]float64{1000}, []float64{-1e-7})
	try([]float64{3}, []float64{-3})
	try([]float64{7, 6}, []float64{-1, -2})
	for iterations := range t.Sizes(2, 8, 20) {
		values, reducedCosts := make([]float64, iterations), make([]float64, iterations)
		value := float64(20 + t.Rand.IntN(20))
		for k := range values {
			values[k], reducedCosts[k] = value, float64(-1-t.Rand.IntN(16))/8
			value -= float64(t.Rand.IntN(8)) / 4
		}
		try(values, reducedCosts)
	}
	for _, best := range []int{0, 60, 119} { // a long run, with one good iteration
		reducedCosts := slices.Repeat([]float64{-1}, 120)
		reducedCosts[best] = -0.25
		try(slices.Repeat([]float64{30}, 120), reducedCosts)
	}
})

// tooFewBins reports whether, at some iteration's prices, this many bins could not hold
// all the worth even if each were as rich as the best pattern.
func tooFewBins(bins int, values, reducedCosts []float64) bool {
	for k, value := range values {
		if (float64(bins)+1e-6)*(1-reducedCosts[k]) < value {
			return true
		}
	}
	return false
}

// RestrictedPrices checks exercise 6.4: duals that pricing can rely on.
var RestrictedPrices = exercise.Define(exercise.Info{
	Chapter: 6, Number: 4, Answer: "restrictedPrices", Kind: exercise.FindTheBug, Difficulty: 2, Minutes: 15,
	Starter: restrictedPricesStarter,
	Hint:    "The pattern that comes back has a negative reduced cost, yet the simplex calls its solution optimal. What could stop that weight from growing?",
	Avoid:   []string{"colgen", "main.master"},
}, func(t *exercise.T, answer func(demands []int, patterns [][]int) []float64) {
	// With demands of 1, a lucky simplex could hide an upper bound. Larger ones expose it.
	for _, c := range []struct{ mostDemand, mostItems, each int }{{1, 7, 15}, {3, 7, 15}, {50_000, 10, 2}} {
		for items := range t.Sizes(1, c.mostItems, c.each) {
			demands, patterns := make([]int, items), [][]int{}
			for i := range demands {
				demands[i] = 1 + t.Rand.IntN(c.mostDemand)
			}
			for _, pattern := range patternsOf(randomItems(t.Rand, items)) {
				if len(pattern) == 1 || t.Rand.IntN(items) < 2 {
					patterns = append(patterns, pattern)
				}
			}
			slices.SortStableFunc(patterns, func(p, q []int) int { return len(p) - len(q) })
			t.Case("demands %v, patterns %v", demands, patterns)
			expectOptimalPrices(t, demands, patterns, answer(slices.Clone(demands), cloneEach(patterns)))
		}
	}
})

// MisleadingColumns checks exercise 6.5: columns that are optimal for the linear
// program, and two bins from optimal in integers.
var MisleadingColumns = exercise.Define(exercise.Info{
	Chapter: 6, Number: 5, Answer: "misleadingColumns", Kind: exercise.Counterexample, Difficulty: 3, Minutes: 30,
	Hint: "Make all the sizes equal. Look for full patterns that cover every item equally often, " +
		"and of which every two overlap, so that a packing can use only one.",
}, func(t *exercise.T, answer func() (in binpack.Instance, patterns [][]int)) {
	in, patterns := answer()
	t.Case("sizes %v, capacity %d, patterns %v", in.Sizes, in.Capacity, patterns)
	if len(in.Demands) == 0 {
		in.Demands = nil
	}
	expectFewItems(t, in)
	for _, pattern := range patterns {
		if err := (pricingCase{Instance: in}).fault(pattern); err != nil {
			t.Failf("%v", err)
		}
	}
	for i := range in.Sizes {
		patterns = append(patterns, []int{i})
	}
	demands, all := onceEach(in), patternsOf(in)
	if got, want := restrictedValue(t, demands, patterns), restrictedValue(t, demands, all); !near(got, want) {
		t.Failf("expected the whole master's value, %.6g, but these columns give %.6g: column generation would go on", want, got)
	}
	if got, optimum := restrictedBins(t, demands, patterns), restrictedBins(t, demands, all); got < optimum+2 {
		t.Failf("the optimum is %d, so these columns should need at least %d bins, but %d are enough", optimum, optimum+2, got)
	}
})

// expectFewItems fails unless a student's instance is valid, and small enough for brute force.
func expectFewItems(t *exercise.T, in binpack.Instance) {
	if len(in.Sizes) < 1 || len(in.Sizes) > 8 || in.Demands != nil {
		t.Failf("expected from 1 to 8 items, each wanted once, but got the sizes %v and the demands %v", in.Sizes, in.Demands)
	}
	if err := in.Validate(); err != nil {
		t.Failf("expected a valid instance, but: %v", err)
	}
}

// expectOptimalPrices accepts any optimal duals of a restricted master.
func expectOptimalPrices(t *exercise.T, demands []int, patterns [][]int, prices []float64) {
	if len(prices) != len(demands) {
		t.Failf("expected %d prices, for a master that is feasible, but got %d", len(demands), len(prices))
	}
	for _, pattern := range patterns {
		if worth := sumOver(prices, pattern); worth > 1+1e-6 {
			t.Failf("at the prices %.6g the pattern %v is worth %.6g, but one that is already in the master should be worth at most 1", prices, pattern, worth)
		}
	}
	paid := 0.0
	for i, demand := range demands {
		paid += prices[i] * float64(demand)
	}
	if value := restrictedValue(t, demands, patterns); !near(paid, value) {
		t.Failf("at the prices %.6g all the items are worth %.6g, but that should be the master's value, %.6g", prices, paid, value)
	}
}

func onceEach(in binpack.Instance) []int { return slices.Repeat([]int{1}, len(in.Sizes)) }

// restrictedProgram returns the integer master over the given patterns.
func restrictedProgram(demands []int, patterns [][]int) *lp.Problem {
	p := &lp.Problem{Variables: lp.Integers(slices.Repeat([]float64{1}, len(patterns))...)}
	rows := make([]lp.Vector, len(demands))
	for j, pattern := range patterns {
		for _, i := range pattern {
			rows[i] = append(rows[i], lp.Term{Index: j, Coef: 1})
		}
	}
	for i, row := range rows {
		p.Constraints = append(p.Constraints, row.Equal(float64(demands[i])))
	}
	return p
}

func restrictedValue(t *exercise.T, demands []int, patterns [][]int) float64 {
	return solvedOrFail(t, restrictedProgram(demands, patterns)).Objective
}

func restrictedBins(t *exercise.T, demands []int, patterns [][]int) int {
	result, err := mip.Solve(context.Background(), restrictedProgram(demands, patterns), mip.Options{})
	if err != nil {
		t.Failf("the check's own run failed: %v", err)
	}
	return int(math.Round(result.Objective))
}

// mustBranch returns an instance whose optimum, 5, exceeds its LP bound, so that no
// root can settle it.
func mustBranch() binpack.Instance {
	return binpack.Instance{Capacity: 51, Sizes: []int{32, 27, 25, 20, 18, 13, 13, 12, 12, 10, 8, 7, 7}}
}

// expectOptimum fails unless the solver, with a student's part among its options,
// proves what it proves with its own parts.
func expectOptimum(t *exercise.T, in binpack.Instance, options binpack.Options) {
	got, err := binpack.Solve(context.Background(), in, options)
	if err != nil {
		t.Failf("expected a proven optimum, but the solver reports: %v", err)
	}
	want, err := binpack.Solve(context.Background(), in, binpack.Default())
	if err != nil {
		t.Failf("the check's own run failed: %v", err)
	}
	if got.Status != lp.Optimal || got.Bins != want.Bins {
		t.Failf("expected a proof of %d bins, but the solver ended with %d bins and a bound of %d", want.Bins, got.Bins, got.LowerBound)
	}
}
