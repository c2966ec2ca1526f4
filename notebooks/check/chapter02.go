package check

import (
	"math"
	"math/rand/v2"
	"slices"

	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/notebooks/check/exercise"
)

// BakersDuals checks exercise 2.1: the duals of a small program, with their signs.
var BakersDuals = exercise.Define(exercise.Info{
	Chapter: 2, Number: 1, Answer: "bakersDuals", Kind: exercise.ByHand, Difficulty: 1, Minutes: 10,
	Hint:  "Add 1 to one right-hand side and work out the best purchase again. The dual is the new cost minus the old.",
	Avoid: []string{"lp.Solve", "lp.NewSolver", "mip", "main.duals", "main.solve", "main.simplex", "main.optimalBases", "main.optimumOf"},
}, func(t *exercise.T, answer func() []float64) {
	// The optimum is not degenerate, so these are the only optimal duals.
	want := solvedOrFail(t, &lp.Problem{Variables: lp.Continuous(2, 7), Constraints: []lp.Constraint{
		lp.Dense(1, 1).AtLeast(5), lp.Dense(1, 0).AtMost(3), lp.Dense(0, 1).AtMost(4),
	}}).Duals
	t.Case("the baker's program")
	got := answer()
	if len(got) > 0 && slices.Equal(got, make([]float64, len(got))) {
		t.Failf("expected duals that prove the optimum, but zeros prove only that the cost is not negative")
	}
	t.Parts(max(len(want), len(got)), func(i int) {
		right := i < min(len(want), len(got)) && near(got[i], want[i])
		if !right && len(got) != len(want) {
			t.Failf("expected %d duals, one for each row, but got %d", len(want), len(got))
		}
		if !right {
			t.Failf("expected the optimal dual of row %d, with this chapter's signs, but your answer is %g", i, got[i])
		}
	})
})

// ColumnToEnter checks exercise 2.2: pricing with duals of either sign.
var ColumnToEnter = exercise.Define(exercise.Info{
	Chapter: 2, Number: 2, Answer: "columnToEnter", Kind: exercise.FindTheBug, Difficulty: 1, Minutes: 10,
	Starter: columnToEnterStarter,
	Hint:    "What is true of the optimal duals of ≥ constraints, but not of the workshop's? Price the shelf with this code.",
	Avoid:   []string{"main.reducedCosts"},
}, func(t *exercise.T, answer func(costs []float64, columns [][]float64, u []float64) int) {
	try := func(costs []float64, columns [][]float64, u []float64) {
		t.Case("costs %v, columns %v and duals %v", costs, columns, u)
		reduced := make([]float64, len(costs))
		for j, column := range columns {
			reduced[j] = costs[j] - lp.Dense(column...).Dot(u)
		}
		got, lowest := answer(slices.Clone(costs), cloneEach(columns), slices.Clone(u)), slices.Min(reduced)
		if lowest >= -1e-9 && got != -1 {
			t.Failf("expected -1, as none of the reduced costs %v is below -1e-9, but got %d", reduced, got)
		}
		if lowest < -1e-9 && (got < 0 || got >= len(costs) || reduced[got] != lowest) {
			t.Failf("expected a column with the lowest of the reduced costs %v, but got %d", reduced, got)
		}
	}
	try([]float64{-1}, [][]float64{{1}}, []float64{-2})
	try([]float64{2}, [][]float64{{1}}, []float64{2})
	try([]float64{1, 1}, [][]float64{{1}, {2}}, []float64{2})
	for _, cost := range []float64{-5e-10, -2e-9, -1e-9} { // about the threshold
		try([]float64{cost}, [][]float64{{1}}, []float64{0})
	}
	try([]float64{-1, -1.0000001, -1}, [][]float64{{1}, {1}, {1}}, []float64{0})
	tryRandom := func(rows, columns int) {
		// Halves are exact in floating point, so ties and zeros are exact too.
		u := wholeNumbers(t.Rand, rows, -6, 6)
		for i := range u {
			u[i] /= 2
		}
		try(wholeNumbers(t.Rand, columns, -4, 9), wholeMatrix(t.Rand, columns, rows, -1, 3), u)
	}
	for rows := range t.Sizes(1, 5, 30) {
		tryRandom(rows, 1+t.Rand.IntN(rows+2))
	}
	for rows := range t.Sizes(12, 12, 10) {
		tryRandom(rows, 20)
	}
})

// ProvesOptimality checks exercise 2.3: verifying a point and its duals.
var ProvesOptimality = exercise.Define(exercise.Info{
	Chapter: 2, Number: 3, Answer: "provesOptimality", Kind: exercise.Write, Difficulty: 2, Minutes: 25,
	Hint: "There are five things to test. Imagine the slacks written out: they too must not be negative, " +
		"and neither must their reduced costs.",
	Avoid: []string{"lp.Solve", "lp.NewSolver", "mip", "main.simplex", "main.optimalBases", "main.optimumOf"},
}, func(t *exercise.T, answer func(A [][]float64, b, c, x, u []float64) bool) {
	try := func(p claimedProof, want bool, why string) {
		t.Case("A = %v, b = %v, c = %v, x = %v and u = %v", p.matrix, p.b, p.c, p.x, p.u)
		if got := answer(cloneEach(p.matrix), slices.Clone(p.b), slices.Clone(p.c), slices.Clone(p.x), slices.Clone(p.u)); got != want {
			t.Failf("expected %t, as %s, but got %t", want, why, got)
		}
	}
	tryEachFlaw := func(rows, columns int) {
		for _, flaw := range proofFlaws {
			try(optimalityProof(t.Rand, rows, columns, flaw), flaw == noFlaw || flaw == roundingOnly, string(flaw))
		}
	}
	for _, flaw := range proofFlaws {
		if flaw != noFlaw && flaw != roundingOnly {
			try(proofOffBy(1, flaw), false, string(flaw))
			try(proofOffBy(5e-10, flaw), true, string(roundingOnly))
			try(proofOffBy(2e-9, flaw), false, string(flaw)+", and the error is above 1e-9")
		}
	}
	for size := range t.Sizes(2, 5, 12) {
		tryEachFlaw(size, size-1+t.Rand.IntN(3))
	}
	for size := range t.Sizes(12, 12, 6) {
		tryEachFlaw(size, size-3+t.Rand.IntN(7))
	}
})

// UselessProduct checks exercise 2.4: a column with a negative reduced cost that
// does not lower the optimum.
var UselessProduct = exercise.Define(exercise.Info{
	Chapter: 2, Number: 4, Answer: "uselessProduct", Kind: exercise.Counterexample, Difficulty: 3, Minutes: 20,
	Hint: "The chapter found a second set of optimal duals for this workshop. What would it prove if your product's reduced cost under those were not negative?",
}, func(t *exercise.T, answer func() (earns, tops, planks, hours int)) {
	earns, tops, planks, hours := answer()
	t.Case("a product with earnings %d, tops %d, planks %d and hours %d", earns, tops, planks, hours)
	if numbers := []int{earns, tops, planks, hours}; slices.Min(numbers) < 0 || slices.Max(numbers) > 20 {
		t.Failf("expected numbers from 0 to 20, but got %v", numbers)
	}
	if reduced := -earns + planks + 2*hours; reduced >= 0 {
		t.Failf("expected a negative reduced cost under the duals (0, -1, -2), but it is %d", reduced)
	}
	after := solvedOrFail(t, &lp.Problem{Variables: lp.Continuous(-4, -3, -float64(earns)), Constraints: []lp.Constraint{
		lp.Dense(1, 0, float64(tops)).AtMost(4), lp.Dense(2, 1, float64(planks)).AtMost(10), lp.Dense(1, 1, float64(hours)).AtMost(6),
	}})
	if after.Status == lp.Unbounded {
		t.Failf("expected the optimum to stay at -22, but a product made of nothing makes the program unbounded")
	}
	if !near(after.Objective, -22) {
		t.Failf("expected the optimum to stay at -22, but it falls to %.6g", after.Objective)
	}
})

// wholeMatrix returns lists of random integers from least to most.
func wholeMatrix(rng *rand.Rand, lists, length, least, most int) [][]float64 {
	matrix := make([][]float64, lists)
	for i := range matrix {
		matrix[i] = wholeNumbers(rng, length, least, most)
	}
	return matrix
}

// A proofFlaw is the one thing, if any, that is wrong with a proof of optimality.
type proofFlaw string

const (
	noFlaw          proofFlaw = "x is feasible and u gives a bound equal to its cost"
	roundingOnly    proofFlaw = "the proof holds to within 1e-9"
	negativeValue   proofFlaw = "x has a negative entry"
	brokenRow       proofFlaw = "x breaks a constraint"
	positiveDual    proofFlaw = "a ≤ constraint has a positive dual, so u gives no bound"
	improvingColumn proofFlaw = "a reduced cost is negative, so u gives no bound"
	boundFallsShort proofFlaw = "the bound is below the cost of x"
)

var proofFlaws = []proofFlaw{noFlaw, negativeValue, brokenRow, positiveDual, improvingColumn, boundFallsShort, roundingOnly}

// A claimedProof is a program with ≤ constraints, a point and duals.
type claimedProof struct {
	matrix     [][]float64
	b, c, x, u []float64
}

// proofOffBy returns a proof with one row and one variable, whose one flaw has the given
// size. No number in it is much above 1, so a relative tolerance is as good as an absolute one.
func proofOffBy(size float64, flaw proofFlaw) claimedProof {
	b, c, x, u := 1.0, 0.0, 0.0, 0.0
	switch flaw {
	case negativeValue:
		x = -size
	case brokenRow:
		x = 1 + size
	case positiveDual:
		b, c, u = 0, 1, size
	case improvingColumn:
		c = -size
	case boundFallsShort:
		c, x = 1, size
	}
	return claimedProof{matrix: [][]float64{{1}}, b: []float64{b}, c: []float64{c}, x: []float64{x}, u: []float64{u}}
}

// optimalityProof works backwards: it chooses the point, the duals, the slacks and the
// reduced costs, and derives b and c. So it can plant one flaw and keep all else sound.
func optimalityProof(rng *rand.Rand, rows, columns int, flaw proofFlaw) claimedProof {
	x, reduced := complementaryLists(rng, columns)
	u, slack := complementaryLists(rng, rows)
	for i := range u {
		u[i] = 0 - u[i] // a plain minus sign would print as -0
	}
	i, j := rng.IntN(rows), rng.IntN(columns)
	switch flaw {
	case negativeValue:
		x[j], reduced[j] = -1, 0
	case brokenRow:
		u[i], slack[i] = 0, -1
	case positiveDual:
		u[i], slack[i] = 1, 0
	case improvingColumn:
		x[j], reduced[j] = 0, -1
	case boundFallsShort:
		if rng.IntN(2) == 0 {
			x[j], reduced[j] = 1, 1
		} else {
			u[i], slack[i] = -1, 1
		}
	case roundingOnly:
		x[j], reduced[j] = 1, -math.Ldexp(1, -40)
		u[i], slack[i] = 0, -math.Ldexp(1, -40)
	}
	p := claimedProof{matrix: wholeMatrix(rng, rows, columns, -1, 4), b: slack, c: reduced, x: x, u: u}
	for i, row := range p.matrix {
		for j, entry := range row {
			p.b[i] += entry * x[j]
			p.c[j] += entry * u[i]
		}
	}
	return p
}

// complementaryLists returns two lists of integers from 0 up. At each position, one of them is zero.
func complementaryLists(rng *rand.Rand, n int) (first, second []float64) {
	first, second = wholeNumbers(rng, n, -2, 4), make([]float64, n)
	for k, value := range first {
		first[k], second[k] = max(0, value), max(0, -value)
	}
	return first, second
}
