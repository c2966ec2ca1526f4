package check

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"example.com/branchprice/bnp/branching"
	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/bnp/thesis"
	"example.com/branchprice/notebooks/check/exercise"
)

// RivalDuals checks optimal duals of Anexo A's second master under which the replay's
// second column does not improve.
var RivalDuals = exercise.Define(exercise.Info{
	Chapter: 10, Number: 1, Answer: "rivalDuals", Kind: exercise.ByHand, Difficulty: 1, Minutes: 10,
	Hint: "The section on why the runs differ describes all the optimal duals. Row 0's is fixed, so how much may the column's other rows be worth?",
}, func(t *exercise.T, answer func() []float64) {
	steps := thesis.AnexoAChoices().Nodes[0].Steps
	rows := len(thesis.AnexoA().Sizes)
	t.Case("the single-item columns and %v", steps[0].Enters)
	duals := answer()
	value, _ := steps[1].Value.Float64()
	// Any duals could keep the column out, so that part counts only for optimal ones.
	t.Parts(2, func(part int) {
		if fault := faultOfDualsWorth(duals, rows, append(singleItemColumns(rows), steps[0].Enters), value); fault != "" {
			t.Failf("%s", fault)
		}
		if reduced := 1 - sumOver(duals, steps[1].Enters); part == 1 && reduced < -1e-6 {
			t.Failf("the duals are optimal, but expected column %v not to improve, and its reduced cost is %.6g", steps[1].Enters, reduced)
		}
	})
})

// faultOfDualsWorth returns "" if the duals are feasible for the columns, and add up to value.
func faultOfDualsWorth(duals []float64, rows int, columns [][]int, value float64) string {
	if len(duals) != rows {
		return fmt.Sprintf("expected %d duals, one for each row, but got %d", rows, len(duals))
	}
	for _, column := range columns {
		if worth := sumOver(duals, column); worth > 1+1e-6 {
			return fmt.Sprintf("expected no column to be worth more than 1, but the duals of rows %v add up to %.7g", column, worth)
		}
	}
	total := 0.0
	for _, dual := range duals {
		total += dual
	}
	if !near(total, value) {
		return fmt.Sprintf("expected the duals to add up to %.7g, but they add up to %.7g", value, total)
	}
	return ""
}

func singleItemColumns(rows int) [][]int {
	columns := make([][]int, rows)
	for i := range columns {
		columns[i] = []int{i}
	}
	return columns
}

// CouldEnter checks a judge of whether some optimal duals let a pattern enter a master.
var CouldEnter = exercise.Define(exercise.Info{
	Chapter: 10, Number: 2, Answer: "couldEnter", Kind: exercise.Write, Difficulty: 2, Minutes: 25,
	Hint: "Let the duals be the variables of a linear program. Which constraints make them feasible, " +
		"and which one more makes them optimal? The objective is then yours to choose.",
}, func(t *exercise.T, answer func(rows int, columns [][]int, pattern []int) bool) {
	try := func(rows int, columns [][]int, pattern []int) {
		t.Case("%d rows, the columns %v and the pattern %v", rows, columns, pattern)
		worth := greatestOptimalWorth(rows, columns, pattern)
		switch got, want := answer(rows, cloneEach(columns), slices.Clone(pattern)), worth > 1+1e-4; {
		case want && !got:
			t.Failf("expected true, since some optimal duals give the pattern the reduced cost %.4g, but got false", 1-worth)
		case got && !want:
			t.Failf("expected false, since no optimal duals give the pattern a negative reduced cost, but got true")
		}
	}
	// No one choice of duals lets both of the first two patterns enter.
	pairs := append(singleItemColumns(4), []int{0, 1}, []int{2, 3})
	try(4, pairs, []int{0, 2})
	try(4, pairs, []int{1, 3})
	// Some feasible duals let this pattern enter, but no optimal ones do.
	try(5, append(singleItemColumns(5), []int{0, 1}, []int{0, 2}, []int{3, 4}), []int{0, 3})
	// This one enters only if a dual is negative.
	try(3, append(singleItemColumns(3), []int{0, 1, 2}), []int{0, 1})
	for rows := range t.Sizes(3, 7, 8) {
		columns := slices.Concat(singleItemColumns(rows), randomRowGroups(t.Rand, rows), randomRowGroups(t.Rand, rows))
		for _, pattern := range randomRowGroups(t.Rand, rows) {
			try(rows, columns, pattern)
		}
	}
	// These are worth exactly 1, which the simplex may round to a little more.
	try(5, append(singleItemColumns(5), [][]int{{1, 4}, {1, 2, 4}, {3, 4}, {0, 1, 2, 4}, {1, 2, 3}, {0, 3}}...), []int{0, 1})
	try(6, append(singleItemColumns(6), [][]int{{0, 1, 3, 4, 5}, {2, 3, 4, 5}, {0, 1, 2, 5}, {0, 2, 3, 4}}...), []int{0, 2, 4, 5})
	// These improve less and less.
	for rows := 3; rows <= 11; rows++ {
		columns := allButOneColumns(rows)
		try(rows, columns, append([]int{0}, columns[rows]...))
	}
	try(8, allButOneColumns(3, 5), []int{0, 3, 4})
	try(13, allButOneColumns(3, 4, 6), []int{0, 3, 7})
})

// allButOneColumns returns a master whose rows come in blocks of these sizes. After the
// single-item columns, it has each block without each of its rows. So in a block of n
// rows, every optimal dual is 1/(n-1).
func allButOneColumns(blocks ...int) [][]int {
	var columns [][]int
	rows := 0
	for _, size := range blocks {
		block := slices.Concat(singleItemColumns(rows + size)[rows:]...)
		for k := range block {
			columns = append(columns, slices.Concat(block[:k], block[k+1:]))
		}
		rows += size
	}
	return append(singleItemColumns(rows), columns...)
}

// greatestOptimalWorth returns the most that optimal duals make a pattern worth. That is
// the rate at which the master's value rises when the pattern's rows demand a little more.
func greatestOptimalWorth(rows int, columns [][]int, pattern []int) float64 {
	const little = 1e-3
	value := func(extra float64) float64 {
		master, terms := &lp.Problem{}, make([]lp.Vector, rows)
		for j, column := range columns {
			master.Variables = append(master.Variables, lp.NewVariable(1))
			for _, row := range column {
				terms[row] = append(terms[row], lp.Term{Index: j, Coef: 1})
			}
		}
		for row := range terms {
			demand := 1.0
			if slices.Contains(pattern, row) {
				demand += extra
			}
			master.Constraints = append(master.Constraints, terms[row].Equal(demand))
		}
		return Must(lp.Solve(context.Background(), master)).Objective
	}
	return (value(little) - value(0)) / little
}

// randomRowGroups partitions the rows into ascending groups of up to three.
func randomRowGroups(rng *rand.Rand, rows int) (groups [][]int) {
	for rest := rng.Perm(rows); len(rest) > 0; {
		size := min(len(rest), 1+rng.IntN(3))
		groups, rest = append(groups, slices.Sorted(slices.Values(rest[:size]))), rest[size:]
	}
	return groups
}

// RuleCouldChoose checks a judge of branching pairs.
var RuleCouldChoose = exercise.Define(exercise.Info{
	Chapter: 10, Number: 3, Answer: "ruleCouldChoose", Kind: exercise.FindTheBug, Difficulty: 2, Minutes: 15,
	Starter: ruleCouldChooseStarter,
	Hint:    "What is the least entry of withR in the root of Anexo A? Would branching on such a row cut off the solution?",
	Avoid:   []string{"branching", "thesis"},
}, func(t *exercise.T, answer func(rows int, fractional [][]int, r, s int) bool) {
	try := func(rows int, fractional [][]int) {
		for k := range rows * rows {
			if r, s := k/rows, k%rows; r != s {
				t.Case("%d rows, the fractional columns %v, r = %d and s = %d", rows, fractional, r, s)
				if got, want := answer(rows, cloneEach(fractional), r, s), winsItsTies(rows, fractional, r, s); got != want {
					ways := map[bool]string{true: "some", false: "no"}[want]
					t.Failf("expected %t, since %s way of breaking its ties leads the rule to this pair, but got %t", want, ways, got)
				}
			}
		}
	}
	try(4, [][]int{{0, 1}, {0, 2}, {1, 2}})
	try(4, [][]int{{0, 1, 2}, {3}, {0, 1, 3}, {2}})
	for rows := range t.Sizes(4, 10, 8) {
		// In the average of three partitions, a column is fractional unless all three have it.
		columns := slices.Concat(randomRowGroups(t.Rand, rows), randomRowGroups(t.Rand, rows), randomRowGroups(t.Rand, rows))
		slices.SortFunc(columns, slices.Compare)
		var fractional [][]int
		for k, column := range columns {
			first := k == 0 || !slices.Equal(column, columns[k-1])
			if first && (k+2 >= len(columns) || !slices.Equal(column, columns[k+2])) {
				fractional = append(fractional, column)
			}
		}
		if len(fractional) > 0 {
			try(rows, fractional)
		}
	}
})

// winsItsTies asks the library's rule, whose ties go to the lowest row, after
// renumbering the rows so that r and s come first.
func winsItsTies(rows int, fractional [][]int, r, s int) bool {
	order := []int{r, s}
	for row := range rows {
		if row != r && row != s {
			order = append(order, row)
		}
	}
	shares := make([]branching.Share, len(fractional))
	for k, column := range fractional {
		shares[k].Weight = 0.5
		for number, row := range order {
			if slices.Contains(column, row) {
				shares[k].Rows = append(shares[k].Rows, number)
			}
		}
	}
	return branching.Thesis(rows, shares) == branching.Pair{R: 0, S: 1}
}

// LuckyRun checks a short legal run on the instance of Anexo A.
var LuckyRun = exercise.Define(exercise.Info{
	Chapter: 10, Number: 4, Answer: "luckyRun", Kind: exercise.Counterexample, Difficulty: 3, Minutes: 30,
	Hint: "Five steps let four columns enter. Which four would end the search? At each step, the duals must make every column in use worth exactly 1.",
}, func(t *exercise.T, answer func() thesis.Choices) {
	const most = 5
	in := thesis.AnexoA()
	t.Case("the instance of Anexo A")
	choices := answer()
	if choices.Capacity != in.Capacity || !slices.Equal(choices.Weights, in.Sizes) {
		t.Failf("expected the Weights %v and the Capacity %d, but got %v and %d", in.Sizes, in.Capacity, choices.Weights, choices.Capacity)
	}
	steps := 0
	for _, node := range choices.Nodes {
		steps += len(node.Steps)
		for _, step := range node.Steps {
			if !isSubset(step.Enters, len(in.Sizes)) {
				t.Failf("expected each entering column to list different rows from 0 to %d, but got %v", len(in.Sizes)-1, step.Enters)
			}
		}
	}
	if _, err := thesis.Replay(context.Background(), choices, nil); err != nil {
		t.Failf("expected a legal run, but the replay refuses it: %v", err)
	}
	if steps > most {
		t.Failf("the run is legal, but expected at most %d steps, and got %d", most, steps)
	}
})
