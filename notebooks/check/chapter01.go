package check

import (
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat/combin"

	"example.com/branchprice/bnp/binpack"
	"example.com/branchprice/notebooks/check/exercise"
)

// MostValuablePlank checks exercise 1.1: a knapsack problem solved on paper.
var MostValuablePlank = exercise.Define(exercise.Info{
	Chapter: 1, Number: 1, Answer: "mostValuablePlank", Kind: exercise.ByHand, Difficulty: 1, Minutes: 10,
	Hint:  "Split the patterns into those with the 8 and those without it. Only patterns with no room for another board can be best.",
	Avoid: []string{"knapsack", "mip", "lp.Solve", "lp.NewSolver", "binpack.Solve", "main.patterns", "main.bestByListing"},
}, func(t *exercise.T, answer func() []int) {
	plank := binpack.Instance{Capacity: 14, Sizes: []int{8, 7, 5, 4, 3}}
	values := []float64{17, 14, 9, 7, 6}
	t.Case("sizes %v, values %v and a plank of %d", plank.Sizes, values, plank.Capacity)
	got := answer()
	if !isSubset(got, len(values)) {
		t.Failf("expected different item numbers from 0 to %d, but got %v", len(values)-1, got)
	}
	if load := plank.Load(got); load > plank.Capacity {
		t.Failf("expected boards that fit, but items %v have a length of %d", got, load)
	}
	for _, pattern := range patternsOf(plank) {
		if sumOver(values, pattern) > sumOver(values, got) {
			t.Failf("expected the best pattern, but items %v earn %g, and another pattern earns more", got, sumOver(values, got))
		}
	}
})

// PartitionsTheRows checks exercise 1.2: telling a partition from a cover.
var PartitionsTheRows = exercise.Define(exercise.Info{
	Chapter: 1, Number: 2, Answer: "partitionsTheRows", Kind: exercise.FindTheBug, Difficulty: 1, Minutes: 10,
	Starter: partitionsTheRowsStarter,
	Hint:    "A bool can remember that a row was seen, but not how often.",
	Avoid:   []string{"binpack.Verify"},
}, func(t *exercise.T, answer func(rows int, columns [][]int) bool) {
	try := func(rows int, columns [][]int) {
		t.Case("%d rows and the columns %v", rows, columns)
		got := answer(rows, cloneEach(columns))
		least, most := timesCovered(rows, columns)
		switch {
		case got && least == 0:
			t.Failf("expected false, as a row is in no column, but got true")
		case got && most > 1:
			t.Failf("expected false, as a row is in %d columns, but got true: this is a cover and not a partition", most)
		case !got && least == 1 && most == 1:
			t.Failf("expected true, as each row is in exactly one column, but got false")
		}
	}
	try(1, [][]int{{0}})
	try(2, [][]int{{0}, {1}})
	try(2, [][]int{{0}})
	try(2, [][]int{{0, 1}, {1}})
	try(3, [][]int{{0, 1}, {1}}) // as many entries as rows
	try(3, nil)
	try(4, [][]int{{1, 2}, {2, 1}}) // and with the same sum too
	for rows := range t.Sizes(3, 8, 30) {
		try(rows, nearPartition(t.Rand, rows, 3))
	}
	for rows := range t.Sizes(9, 20, 3) {
		try(rows, nearPartition(t.Rand, rows, 8))
	}
	// More rows than a word has bits, and any fault is in the last row and the last column.
	var singles [][]int
	for row := range 70 {
		singles = append(singles, []int{row})
	}
	try(70, singles)
	try(70, singles[:69])
	try(70, append(singles, []int{69}))
})

// CoverBeatsPartition checks exercise 1.3: columns of equal cost whose best cover
// is smaller than their best partition.
var CoverBeatsPartition = exercise.Define(exercise.Info{
	Chapter: 1, Number: 3, Answer: "coverBeatsPartition", Kind: exercise.Counterexample, Difficulty: 2, Minutes: 15,
	Hint: "Start with two large columns that share one row and cover everything. Then add small columns, just enough to make a partition possible.",
}, func(t *exercise.T, answer func() (rows int, columns [][]int)) {
	rows, columns := answer()
	t.Case("%d rows and the columns %v", rows, columns)
	if rows < 1 || rows > 8 || len(columns) > 12 {
		t.Failf("expected 1 to 8 rows and at most 12 columns, but got %d and %d", rows, len(columns))
	}
	for _, column := range columns {
		if !isSubset(column, rows) {
			t.Failf("expected different rows from 0 to %d in each column, but got %v", rows-1, column)
		}
	}
	cover, partition := smallestCoverAndPartition(rows, columns)
	if partition > len(columns) {
		t.Failf("expected some of the columns to form a partition, but none do")
	}
	if cover == partition {
		t.Failf("expected a cover smaller than every partition, but the best of each has size %d", cover)
	}
})

// NumberOfPatterns checks exercise 1.4: counting patterns that are too many to list.
var NumberOfPatterns = exercise.Define(exercise.Info{
	Chapter: 1, Number: 4, Answer: "numberOfPatterns", Kind: exercise.Write, Difficulty: 3, Minutes: 25,
	Hint: "To extend a set you need only its total size. For each total from 0 to the capacity, keep how many sets have it, " +
		"and bring in the items one at a time.",
	Avoid: []string{"main.patterns"},
}, func(t *exercise.T, answer func(sizes []int, capacity int) int) {
	try := func(sizes []int, capacity, want int) {
		t.Case("sizes %v and capacity %d", sizes, capacity)
		if got := answer(slices.Clone(sizes), capacity); got == want+1 {
			t.Failf("expected %d, but got %d: is the empty set being counted?", want, got)
		} else if got != want {
			t.Failf("expected a count of %d, but got %d", want, got)
		}
	}
	try([]int{1}, 3, 1)
	try([]int{2, 2}, 4, 3)
	try([]int{5, 3}, 3, 1) // an item that fits in no bin
	for items := range t.Sizes(1, 10, 10) {
		in := randomItems(t.Rand, items)
		try(in.Sizes, in.Capacity, len(patternsOf(in)))
	}
	// With only two sizes, binomial coefficients count what cannot be listed.
	for each := range t.Sizes(28, 30, 1) {
		small, large, capacity := 10+t.Rand.IntN(10), 30+t.Rand.IntN(20), 800+t.Rand.IntN(201)
		sizes := slices.Repeat([]int{small, large}, each)
		try(sizes, capacity, patternsOfTwoSizes(each, small, large, capacity))
	}
	// If the sizes add up to twice the capacity and 1, a set fits just when the rest does not.
	sizes, total := t.Rand.Perm(60), 0
	for i := range sizes {
		sizes[i]++
		total += sizes[i]
	}
	sizes[0] += 2*1000 + 1 - total
	try(sizes, 1000, 1<<59-1)
})

// timesCovered returns the least and the most columns that any row is in.
func timesCovered(rows int, columns [][]int) (least, most int) {
	least = len(columns)
	for row := range rows {
		others := slices.DeleteFunc(slices.Clone(columns), func(column []int) bool { return slices.Contains(column, row) })
		least, most = min(least, len(columns)-len(others)), max(most, len(columns)-len(others))
	}
	return least, most
}

// nearPartition deals the rows out to at most n columns. Now and then, a row goes to
// none of them, or to several.
func nearPartition(rng *rand.Rand, rows, n int) [][]int {
	columns := make([][]int, n)
	for _, row := range rng.Perm(rows) {
		copies := 1
		if rng.IntN(rows) == 0 {
			copies = rng.IntN(len(columns) + 1)
		}
		for _, k := range rng.Perm(len(columns))[:copies] {
			columns[k] = append(columns[k], row)
		}
	}
	return slices.DeleteFunc(columns, func(column []int) bool { return len(column) == 0 })
}

// smallestCoverAndPartition tries every choice of columns. A size above the number
// of columns means that there is no such choice.
func smallestCoverAndPartition(rows int, columns [][]int) (cover, partition int) {
	cover, partition = len(columns)+1, len(columns)+1
	for _, subset := range subsetsOf(len(columns)) {
		var chosen [][]int
		for _, j := range subset {
			chosen = append(chosen, columns[j])
		}
		least, most := timesCovered(rows, chosen)
		if least >= 1 {
			cover = min(cover, len(chosen))
		}
		if least == 1 && most == 1 {
			partition = min(partition, len(chosen))
		}
	}
	return cover, partition
}

// patternsOfTwoSizes counts the patterns of an instance with equally many items of two sizes.
func patternsOfTwoSizes(each, small, large, capacity int) int {
	count := -1 // the empty set is no pattern
	for i := range each + 1 {
		for j := range each + 1 {
			if i*small+j*large <= capacity {
				count += combin.Binomial(each, i) * combin.Binomial(each, j)
			}
		}
	}
	return count
}
