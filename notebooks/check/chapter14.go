package check

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"example.com/branchprice/bnp/binpack"
	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/notebooks/check/exercise"
)

// BoxStepByHand is exercise 14.1: the trial prices in a box, and the centre that they lead to.
var BoxStepByHand = exercise.Define(exercise.Info{
	Chapter: 14, Number: 1, Answer: "boxStepByHand", Kind: exercise.ByHand, Difficulty: 1, Minutes: 15,
	Hint: "Raise each price until the box or a known pattern stops it. Only three patterns have no room for " +
		"another item. The centre must be feasible, so divide by the worth of the best of them.",
	Avoid: []string{"lp", "colgen", "knapsack", "main.box", "main.richestPattern"},
}, func(t *exercise.T, answer func() (trial []float64, pattern []int, centre []float64)) {
	t.Case("six items of size 2 and four of size 5, in bins of 11")
	trial, pattern, centre := answer()
	t.Parts(3, func(part int) {
		switch {
		case part == 0 && !slices.EqualFunc(trial, []float64{1.0 / 5, 9.0 / 20}, near):
			t.Failf("expected the best two prices that the box and the known patterns allow, but got %v", trial)
		case part == 1 && !slices.Equal(pattern, []int{3, 1}):
			t.Failf("expected the numbers of 2s and of 5s in the best pattern at the trial prices, but got %v", pattern)
		case part == 2 && !slices.EqualFunc(centre, []float64{4.0 / 21, 3.0 / 7}, near):
			t.Failf("expected a centre at which the best pattern is worth exactly 1, in proportion to the trial prices, but got %v", centre)
		}
	})
})

const boundRisesStarter = `func boundRises(demands, pattern, trial, duals []float64) bool {
	panic(check.Blank)
	slope := 0.0
	for i := range trial {
		slope += (demands[i] - pattern[i]) * (duals[i] - trial[i])
	}
	return slope > 0
}`

// BoundRises is exercise 14.2: the slope of Farley's bound, by which smoothing can tune itself.
var BoundRises = exercise.Define(exercise.Info{
	Chapter: 14, Number: 2, Answer: "boundRises", Kind: exercise.FindTheBug, Difficulty: 2, Minutes: 15,
	Starter: boundRisesStarter,
	Hint: "The code finds the slope of the total less the worth, but the bound is the total over the worth. " +
		"Doubling all the prices should change nothing.",
}, func(t *exercise.T, answer func(demands, pattern, trial, duals []float64) bool) {
	try := func(demands, pattern, trial, duals []float64) {
		// A ratio of two positive linear functions is monotone on a segment, so its ends tell.
		from := floats.Dot(demands, trial) / floats.Dot(pattern, trial)
		to := floats.Dot(demands, duals) / floats.Dot(pattern, duals)
		if near(from, to) {
			return
		}
		t.Case("demands %v, pattern %v, trial prices %v and duals %v", demands, pattern, trial, duals)
		if got := answer(slices.Clone(demands), slices.Clone(pattern), slices.Clone(trial), slices.Clone(duals)); got != (to > from) {
			t.Failf("expected %t, since the ratio goes from %.6g at the trial prices to %.6g at the duals, but got %t", !got, from, to, got)
		}
	}
	demands, pattern := []float64{5, 4}, []float64{3, 0}
	try(demands, pattern, []float64{0.5, 0.5}, []float64{1, 0.75})
	try(demands, pattern, []float64{0.5, 0.5}, []float64{0.25, 0.375})
	try(demands, pattern, []float64{0.5, 0.5}, []float64{0.5, 0.5 + 1.0/1024})
	try(demands, pattern, []float64{0.5, 0.5}, []float64{0.5, 0.5 - 1.0/1024})
	for sizes := range t.Sizes(2, 6, 30) {
		pattern := wholeNumbers(t.Rand, sizes, 0, 2)
		pattern[t.Rand.IntN(sizes)]++
		try(wholeNumbers(t.Rand, sizes, 3, 9), pattern, sixteenths(t.Rand, sizes, 1, 12), sixteenths(t.Rand, sizes, 1, 16))
	}
})

// CentralPricesFail is exercise 14.3: an optimal restricted master whose central duals are infeasible.
var CentralPricesFail = exercise.Define(exercise.Info{
	Chapter: 14, Number: 3, Answer: "centralPricesFail", Kind: exercise.Counterexample, Difficulty: 2, Minutes: 20,
	Hint: "With equal demands and the one pattern (1, 1), symmetry tells you the analytic centre, whatever the sizes are. " +
		"Choose sizes for which that pattern is optimal and that centre is far from fair.",
}, func(t *exercise.T, answer func() (in binpack.Instance, patterns [][]int)) {
	in, patterns := answer()
	t.Case("sizes %v, demands %v, capacity %d and patterns %v", in.Sizes, in.Demands, in.Capacity, patterns)
	if err := in.Validate(); err != nil {
		t.Failf("expected a valid instance, but: %v", err)
	}
	if len(in.Sizes) != 2 || in.Items() > 40 {
		t.Failf("expected two sizes and at most 40 items, but got %d and %d", len(in.Sizes), in.Items())
	}
	all, known := countsThatFit(in), [][]float64{{1, 0}, {0, 1}}
	for _, counts := range patterns {
		k := slices.IndexFunc(all, func(a []float64) bool { return slices.Equal(counts, []int{int(a[0]), int(a[1])}) })
		if k < 0 {
			t.Failf("expected each pattern to be two counts that fit in a bin and are within the demands, but got %v", counts)
		}
		if !slices.ContainsFunc(known, func(a []float64) bool { return slices.Equal(a, all[k]) }) {
			known = append(known, all[k])
		}
	}
	demands := []float64{float64(in.Demand(0)), float64(in.Demand(1))}
	value, optimum := solvedOrFail(t, masterOverCounts(demands, known)).Objective, solvedOrFail(t, masterOverCounts(demands, all)).Objective
	if !near(value, optimum) {
		t.Failf("expected the restricted master to have the value of the full one, %.6g, but it has %.6g", optimum, value)
	}
	centre := centreOfOptimalEdge(demands, known, value)
	if !slices.ContainsFunc(all, func(a []float64) bool { return floats.Dot(a, centre) > 1+1e-6 }) {
		t.Failf("expected a pattern worth more than 1 at the analytic centre, %.4f, but there is none", centre)
	}
})

// countsThatFit returns every pattern of an instance of two sizes, as the rows of a master need them.
func countsThatFit(in binpack.Instance) (patterns [][]float64) {
	for _, copies := range cuttingsOfBar(in.Sizes, []int{in.Demand(0), in.Demand(1)}, in.Capacity) {
		patterns = append(patterns, []float64{float64(copies[0]), float64(copies[1])})
	}
	return patterns
}

// masterOverCounts asks for at least the demands, from patterns that are lists of counts.
func masterOverCounts(demands []float64, patterns [][]float64) *lp.Problem {
	p := &lp.Problem{Variables: lp.Continuous(slices.Repeat([]float64{1}, len(patterns))...)}
	for i, demand := range demands {
		var row []float64
		for _, pattern := range patterns {
			row = append(row, pattern[i])
		}
		p.Constraints = append(p.Constraints, lp.Dense(row...).AtLeast(demand))
	}
	return p
}

// centreOfOptimalEdge returns the analytic centre of the optimal duals of a master with two
// rows. Those lie on a line, along which the sum of the slacks' logarithms is concave.
func centreOfOptimalEdge(demands []float64, patterns [][]float64, value float64) []float64 {
	at := func(u0 float64) []float64 { return []float64{u0, (value - demands[0]*u0) / demands[1]} }
	slacksAt := func(u0 float64) []float64 {
		slacks := at(u0)
		for _, pattern := range patterns {
			slacks = append(slacks, 1-floats.Dot(pattern, at(u0)))
		}
		return slacks
	}
	var roots []float64 // where each slack that changes along the line is zero
	low, high, atOne := math.Inf(-1), math.Inf(1), slacksAt(1)
	for j, slack := range slacksAt(0) {
		switch slope := atOne[j] - slack; {
		case slope > 1e-9:
			low, roots = max(low, -slack/slope), append(roots, -slack/slope)
		case slope < -1e-9:
			high, roots = min(high, -slack/slope), append(roots, -slack/slope)
		}
	}
	for high-low > 1e-12 {
		middle, derivative := (low+high)/2, 0.0
		for _, root := range roots {
			derivative += 1 / (middle - root)
		}
		if derivative > 0 {
			low = middle
		} else {
			high = middle
		}
	}
	return at(low)
}

// SoftBox is exercise 14.4: a box with a penalty outside it, as columns of the master.
var SoftBox = exercise.Define(exercise.Info{
	Chapter: 14, Number: 4, Answer: "softBox", Kind: exercise.Write, Difficulty: 3, Minutes: 30,
	Hint: "A column of cost c, with the single coefficient a in row i, is the constraint a·u_i ≤ c on the duals. " +
		"Write both walls in that form. An upper bound on the column's variable has a dual of its own, which lets u_i pass the wall.",
}, func(t *exercise.T, answer func(centre []float64, radius, penalty float64) (variables []lp.Variable, columns []lp.Vector)) {
	for rows := range t.Sizes(1, 5, 30) {
		demands, centre := wholeNumbers(t.Rand, rows, 1, 4), sixteenths(t.Rand, rows, 0, 16)
		radius, penalty := float64(t.Rand.IntN(4))/16, float64(1+t.Rand.IntN(16))/2
		var patterns [][]float64
		for i := range rows {
			pattern := wholeNumbers(t.Rand, rows, 0, 1)
			pattern[i]++
			patterns = append(patterns, pattern)
		}
		t.Case("centre %v, radius %g and penalty %g, in a master with the demands %v and the patterns %v", centre, radius, penalty, demands, patterns)
		variables, columns := answer(slices.Clone(centre), radius, penalty)
		master := masterOverCounts(demands, patterns)
		if err := addBoxColumns(master, variables, columns); err != nil {
			t.Failf("expected columns that fit the master, but: %v", err)
		}
		got, want := solvedOrFail(t, master), solvedOrFail(t, penalisedDual(demands, patterns, centre, radius, penalty))
		if got.Status != lp.Optimal {
			t.Failf("expected the master to have an optimum, but with your columns it is %s", got.Status)
		}
		if !near(got.Objective, want.Objective) {
			t.Failf("expected the value %.6g, which the prices %.4g reach after their penalties, but with your columns the master has %.6g",
				want.Objective, want.X[:rows], got.Objective)
		}
	}
})

func addBoxColumns(p *lp.Problem, variables []lp.Variable, columns []lp.Vector) error {
	if len(variables) != len(columns) {
		return fmt.Errorf("there are %d variables and %d columns", len(variables), len(columns))
	}
	for k, column := range columns {
		for _, term := range column {
			if term.Index < 0 || term.Index >= len(p.Constraints) {
				return fmt.Errorf("there is no row %d", term.Index)
			}
			row := &p.Constraints[term.Index]
			row.Terms = append(row.Terms, lp.Term{Index: len(p.Variables), Coef: term.Coef})
		}
		p.Variables = append(p.Variables, variables[k])
	}
	return p.Validate()
}

// penalisedDual has a variable for each price, and then one for each price's distance from the box.
func penalisedDual(demands []float64, patterns [][]float64, centre []float64, radius, penalty float64) *lp.Problem {
	p := &lp.Problem{Maximise: true, Variables: lp.Continuous(demands...)}
	for _, pattern := range patterns {
		p.Constraints = append(p.Constraints, lp.Dense(pattern...).AtMost(1))
	}
	for i, price := range centre {
		distance := len(p.Variables)
		p.Variables = append(p.Variables, lp.NewVariable(-penalty))
		p.Constraints = append(p.Constraints,
			lp.Vector{{Index: i, Coef: 1}, {Index: distance, Coef: -1}}.AtMost(price+radius),
			lp.Vector{{Index: i, Coef: 1}, {Index: distance, Coef: 1}}.AtLeast(price-radius))
	}
	return p
}
