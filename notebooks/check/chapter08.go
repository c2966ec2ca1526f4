package check

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"example.com/branchprice/bnp/binpack"
	"example.com/branchprice/bnp/branching"
	"example.com/branchprice/bnp/thesis"
	"example.com/branchprice/notebooks/check/exercise"
)

// RuleByHand is exercise 8.1: the rule of section 4.5, applied to one solution.
var RuleByHand = exercise.Define(exercise.Info{
	Chapter: 8, Number: 1, Answer: "ruleByHand", Kind: exercise.ByHand, Difficulty: 1, Minutes: 10,
	Hint: "Count columns, not weights, and leave out the column whose weight is 1. " +
		"Together drops the columns with exactly one of the two rows; apart drops those with both.",
	Avoid: []string{"branching", "main.thesisPair"},
}, func(t *exercise.T, answer func() (r, s int, sum float64, droppedTogether, droppedApart int)) {
	solution := []branching.Share{
		weighted(0.4, 0, 1), weighted(0.6, 0, 2, 4), weighted(0.2, 1, 2, 3),
		weighted(0.2, 1, 3), weighted(0.2, 1, 3, 4), weighted(0.2, 2, 3, 4), weighted(0.2, 3), weighted(1, 5, 6),
	}
	pair := branching.Thesis(7, solution)
	r, s, sum, droppedTogether, droppedApart := answer()
	root := branching.Root(slices.Repeat([]int{1}, 7))
	together, _ := root.Together(pair)
	apart, _ := root.Apart(pair)
	t.Parts(5, func(part int) {
		switch {
		case part == 0 && r != pair.R:
			t.Failf("expected the row r that the rule picks, but your answer is row %d", r)
		case part == 1 && s != pair.S:
			t.Failf("expected the row s that the rule picks, but your answer is row %d", s)
		case part == 2 && !near(sum, weightOnPair(solution, pair)):
			t.Failf("expected the pair sum of the rule's two rows, but your answer is %g", sum)
		case part == 3 && droppedTogether != droppedBy(together, solution):
			t.Failf("expected the number of columns that the together child drops, but your answer is %d", droppedTogether)
		case part == 4 && droppedApart != droppedBy(apart, solution):
			t.Failf("expected the number of columns that the apart child drops, but your answer is %d", droppedApart)
		}
	})
})

func weighted(weight float64, rows ...int) branching.Share {
	return branching.Share{Column: branching.Column{Rows: rows, Cost: 1}, Weight: weight}
}

func weightOnPair(solution []branching.Share, pair branching.Pair) float64 {
	for _, p := range branching.PairSums(solution) {
		if p.R == min(pair.R, pair.S) && p.S == max(pair.R, pair.S) {
			return p.Sum
		}
	}
	return 0
}

func droppedBy(step branching.Step, solution []branching.Share) (dropped int) {
	for _, share := range solution {
		if _, stays := step.Inherit(share.Column); !stays {
			dropped++
		}
	}
	return dropped
}

// ChoosePair is exercise 8.2: any rule that finds a Ryan-Foster pair.
var ChoosePair = exercise.Define(exercise.Info{
	Chapter: 8, Number: 2, Answer: "choosePair", Kind: exercise.Write, Difficulty: 2, Minutes: 20,
	Hint: "Add each column's weight to every pair of its rows, and only then look at the sums. " +
		"Two rows of a fractional column may still have a sum of 1, or of 0.9999999999.",
	Avoid: []string{"branching.Thesis", "branching.PairSums", "main.thesisPair"}, // the first release's handout has that one
}, func(t *exercise.T, answer func(rows int, solution []branching.Share) branching.Pair) {
	rule := checkedPairRule(t, answer, "")
	rule(2, []branching.Share{weighted(0.5, 0), weighted(0.5, 1), weighted(0.5, 0, 1)})
	// Rows 0 and 1 are always together, and so are 3 and 4, up to rounding noise.
	rule(5, []branching.Share{weighted(0.5, 0, 1, 2), weighted(0.5, 0, 1, 3, 4), weighted(0.5, 2, 3, 4)})
	rule(5, []branching.Share{weighted(0.5-1e-10, 0, 1, 2), weighted(0.5, 0, 1, 3, 4), weighted(0.5-1e-10, 2, 3, 4)})
	// Rows 0 and 1 are never together, up to rounding noise.
	rule(4, append([]branching.Share{weighted(1e-10, 0, 1)}, onlyPair(4, 2, 3, 0.5)...))
	for s := range 4 {
		for r := range s {
			for _, sum := range []float64{0.5, 0.0005, 0.9995} {
				rule(4, onlyPair(4, r, s, sum))
			}
		}
	}
	for rows := range t.Sizes(3, 9, 30) {
		rule(rows, blendOfPartitions(t.Rand, rows))
	}
	rule(70, onlyPair(70, 68, 69, 0.25))
	for k, in := range thesis.Instances()[:5] {
		var options binpack.Options
		options.Pair = checkedPairRule(t, answer, "a node of "+in.Name+" with ")
		mustProveOptimum(t, in, options, thesis.PublishedRows()[k].Optimum)
	}
})

// checkedPairRule returns a rule that asks the answer, and fails unless its pair is fractional.
func checkedPairRule(t *exercise.T, answer branching.Rule, where string) branching.Rule {
	return func(rows int, solution []branching.Share) branching.Pair {
		t.Case("%s%d rows and the solution %s", where, rows, sharesText(solution))
		copied := slices.Clone(solution)
		for k := range copied {
			copied[k].Rows = slices.Clone(copied[k].Rows)
		}
		pair := answer(rows, copied)
		if !isSubset([]int{pair.R, pair.S}, rows) {
			t.Failf("expected two different rows from 0 to %d, but got %d and %d", rows-1, pair.R, pair.S)
		}
		// The margin is below the statement's, so that no answer fails on the boundary.
		if sum := weightOnPair(solution, pair); sum < 1e-7 || sum > 1-1e-7 {
			t.Failf("expected a pair sum strictly between 0 and 1, but rows %d and %d have a sum of %.12g, "+
				"so one child would keep this solution", pair.R, pair.S, sum)
		}
		return pair
	}
}

func sharesText(solution []branching.Share) string {
	parts := make([]string, len(solution))
	for k, share := range solution {
		parts[k] = fmt.Sprintf("%.12g × %v", share.Weight, share.Rows)
	}
	return strings.Join(parts, ", ")
}

// onlyPair returns a solution in which rows r and s have the given sum. Every other row is alone.
func onlyPair(rows, r, s int, sum float64) (solution []branching.Share) {
	for row := range rows {
		if row == r || row == s {
			solution = append(solution, weighted(1-sum, row))
		} else {
			solution = append(solution, weighted(1, row))
		}
	}
	return append(solution, weighted(sum, r, s))
}

// blendOfPartitions returns a fractional solution: a weighted mean of three partitions.
func blendOfPartitions(rng *rand.Rand, rows int) []branching.Share {
	for {
		var solution []branching.Share
		first, second := float64(1+rng.IntN(4))/10, float64(1+rng.IntN(4))/10
		for _, weight := range []float64{first, second, 1 - first - second} {
			for _, part := range randomRowPartition(rng, rows) {
				if k := slices.IndexFunc(solution, func(s branching.Share) bool { return slices.Equal(s.Rows, part) }); k >= 0 {
					solution[k].Weight += weight
				} else {
					solution = append(solution, weighted(weight, part...))
				}
			}
		}
		if slices.ContainsFunc(solution, func(s branching.Share) bool { return branching.Fractional(s.Weight) }) {
			return solution
		}
	}
}

func randomRowPartition(rng *rand.Rand, rows int) [][]int {
	parts := make([][]int, 2+rng.IntN(2))
	for row := range rows {
		k := rng.IntN(len(parts))
		parts[k] = append(parts[k], row)
	}
	return slices.DeleteFunc(parts, func(part []int) bool { return len(part) == 0 })
}

// mustProveOptimum runs the real solver with options that hold a student's parts.
func mustProveOptimum(t *exercise.T, in binpack.Instance, options binpack.Options, optimum int) {
	describe := func() { t.Case("%s, with capacity %d and sizes %v", in.Name, in.Capacity, in.Sizes) }
	describe()
	result, err := binpack.Solve(context.Background(), in, options)
	describe() // the parts may have described cases of their own
	switch {
	case err != nil:
		t.Failf("expected a proof that %d bins are optimal, but the solver stopped: %v", optimum, err)
	case result.Bins != optimum || result.LowerBound != optimum:
		t.Failf("expected a proof that %d bins are optimal, but got %d bins and a lower bound of %d", optimum, result.Bins, result.LowerBound)
	}
}

// ConflictsAfterMerge is exercise 8.3: a together child keeps its ancestors' conflicts.
var ConflictsAfterMerge = exercise.Define(exercise.Info{
	Chapter: 8, Number: 3, Answer: "conflictsAfterMerge", Kind: exercise.FindTheBug, Difficulty: 2, Minutes: 15,
	Starter: conflictsAfterMergeStarter,
	Hint:    "Row s is gone, but its items are not. Which row holds them now, and what is that row's number if r comes after s?",
	Avoid:   []string{".Together", ".Images"},
}, func(t *exercise.T, answer func(conflicts []branching.Pair, r, s int) []branching.Pair) {
	try := func(rows int, conflicts []branching.Pair, merged branching.Pair) {
		t.Case("conflicts %v, r = %d and s = %d", conflicts, merged.R, merged.S)
		parent := branching.Root(slices.Repeat([]int{1}, rows))
		parent.Conflicts = conflicts
		step, _ := parent.Together(merged)
		mustKeepConflicts(t, answer(slices.Clone(conflicts), merged.R, merged.S), step.Child.Conflicts)
	}
	try(3, []branching.Pair{{R: 1, S: 2}}, branching.Pair{R: 0, S: 1})
	try(3, []branching.Pair{{R: 0, S: 1}}, branching.Pair{R: 2, S: 0})
	for rows := range t.Sizes(3, 8, 30) {
		var pairs []branching.Pair
		for r := range rows {
			for s := range r {
				pairs = append(pairs, []branching.Pair{{R: r, S: s}, {R: s, S: r}}[t.Rand.IntN(2)])
			}
		}
		t.Rand.Shuffle(len(pairs), func(i, j int) { pairs[i], pairs[j] = pairs[j], pairs[i] })
		try(rows, pairs[1:1+t.Rand.IntN(rows)], pairs[0])
	}
	var chain []branching.Pair
	for row := range 69 {
		chain = append(chain, branching.Pair{R: row, S: row + 1})
	}
	try(70, chain, branching.Pair{R: 67, S: 30})
})

func mustKeepConflicts(t *exercise.T, got, want []branching.Pair) {
	has := func(list []branching.Pair, p branching.Pair) bool {
		return slices.Contains(list, p) || slices.Contains(list, branching.Pair{R: p.S, S: p.R})
	}
	for _, p := range got {
		if !has(want, p) {
			t.Failf("expected %v, but got %v: no ancestor set the child's rows %d and %d apart", want, got, p.R, p.S)
		}
	}
	for _, p := range want {
		if !has(got, p) {
			t.Failf("expected %v, but got %v: the child has lost the decision that keeps its rows %d and %d apart", want, got, p.R, p.S)
		}
	}
}

// CoverWithoutPair is exercise 8.4: Proposition 3 fails for a covering master.
var CoverWithoutPair = exercise.Define(exercise.Info{
	Chapter: 8, Number: 4, Answer: "coverWithoutPair", Kind: exercise.Counterexample, Difficulty: 3, Minutes: 20,
	Hint: "Give every column a weight of 1/2. Then any two rows must share an even number of columns. Four rows are plenty.",
}, func(t *exercise.T, answer func() (rows int, columns [][]int, weights []float64)) {
	rows, columns, weights := answer()
	if rows < 1 || rows > 8 || len(columns) != len(weights) {
		t.Failf("expected 1 to 8 rows and a weight for each column, but got %d rows, %d columns and %d weights", rows, len(columns), len(weights))
	}
	solution, covered := fractionalColumns(t, rows, columns, weights), make([]float64, rows)
	for _, share := range solution {
		for _, row := range share.Rows {
			covered[row] += share.Weight
		}
	}
	if least := slices.Min(covered); least < 1-1e-6 {
		t.Failf("expected each row to be covered at least once, but the weights on row %d add up to %g", slices.Index(covered, least), least)
	}
	for _, p := range branching.PairSums(solution) {
		if branching.Fractional(p.Sum) {
			t.Failf("expected every pair sum to be whole, but rows %d and %d have a sum of %g", p.R, p.S, p.Sum)
		}
	}
})

// fractionalColumns fails unless the columns are different sets of rows with fractional weights.
func fractionalColumns(t *exercise.T, rows int, columns [][]int, weights []float64) (solution []branching.Share) {
	for k, column := range columns {
		sorted := slices.Sorted(slices.Values(column))
		switch {
		case len(column) == 0 || !isSubset(column, rows):
			t.Failf("expected each column to list one or more different rows from 0 to %d, but got %v", rows-1, column)
		case slices.ContainsFunc(solution, func(s branching.Share) bool { return slices.Equal(s.Rows, sorted) }):
			t.Failf("expected different columns, but %v comes twice", sorted)
		case math.IsNaN(weights[k]) || weights[k] < 1e-6 || weights[k] > 1-1e-6:
			t.Failf("expected weights strictly between 0 and 1, but column %v has %g", column, weights[k])
		}
		solution = append(solution, weighted(weights[k], sorted...))
	}
	return solution
}
