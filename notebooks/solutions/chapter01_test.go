package solutions

import (
	"slices"
	"testing"

	"example.com/branchprice/notebooks/check"
)

func TestMostValuablePlank(t *testing.T) {
	items := func(items ...int) func() []int { return func() []int { return items } }
	accepts(t, check.MostValuablePlank, mostValuablePlank)
	accepts(t, check.MostValuablePlank, items(4, 1, 3))
	rejects(t, check.MostValuablePlank, items(0, 2), "another pattern earns more")
	rejects(t, check.MostValuablePlank, items(), "another pattern earns more")
	rejects(t, check.MostValuablePlank, items(0, 1), "length of 15")
	rejects(t, check.MostValuablePlank, items(1, 1), "different item numbers")
	rejects(t, check.MostValuablePlank, items(7, 4, 3), "different item numbers")
}

func TestPartitionsTheRows(t *testing.T) {
	distinct := func(columns [][]int) int {
		return len(slices.Compact(slices.Sorted(slices.Values(slices.Concat(columns...)))))
	}
	covers := func(rows int, columns [][]int) bool { return distinct(columns) == rows }
	addsUp := func(rows int, columns [][]int) bool { return len(slices.Concat(columns...)) == rows }
	disjoint := func(_ int, columns [][]int) bool { return addsUp(distinct(columns), columns) }
	accepts(t, check.PartitionsTheRows, partitionsTheRows)
	accepts(t, check.PartitionsTheRows, func(rows int, columns [][]int) bool { return covers(rows, columns) && addsUp(rows, columns) })
	rejects(t, check.PartitionsTheRows, covers, "a cover and not a partition")
	rejects(t, check.PartitionsTheRows, addsUp, "in no column")
	rejects(t, check.PartitionsTheRows, disjoint, "in no column")
	rejects(t, check.PartitionsTheRows, func(int, [][]int) bool { return false }, "expected true")
	rejects(t, check.PartitionsTheRows, func(rows int, columns [][]int) bool { // a bit for each row
		var seen uint64
		for _, row := range slices.Concat(columns...) {
			seen |= 1 << row
		}
		return seen == 1<<rows-1 && (rows > 64 || addsUp(rows, columns))
	}, "expected false")
	rejects(t, check.PartitionsTheRows, func(rows int, columns [][]int) bool { // the right count and sum
		sum := 0
		for _, row := range slices.Concat(columns...) {
			sum += row
		}
		return addsUp(rows, columns) && sum == rows*(rows-1)/2
	}, "in no column")
}

func TestCoverBeatsPartition(t *testing.T) {
	family := func(rows int, columns ...[]int) func() (int, [][]int) {
		return func() (int, [][]int) { return rows, columns }
	}
	accepts(t, check.CoverBeatsPartition, coverBeatsPartition)
	accepts(t, check.CoverBeatsPartition, family(4, []int{0, 1, 2}, []int{1, 2, 3}, []int{0, 3}, []int{1}, []int{2}))
	rejects(t, check.CoverBeatsPartition, family(3, []int{0, 1}, []int{1, 2}), "none do")
	rejects(t, check.CoverBeatsPartition, family(3, []int{0, 1}, []int{1, 2}, []int{2}), "each has size 2")
	rejects(t, check.CoverBeatsPartition, family(2, []int{1, 2}), "different rows from 0 to 1")
	rejects(t, check.CoverBeatsPartition, family(0), "1 to 8 rows")
}

func TestNumberOfPatterns(t *testing.T) {
	accepts(t, check.NumberOfPatterns, numberOfPatterns)
	accepts(t, check.NumberOfPatterns, func(sizes []int, capacity int) int { // a recursion that remembers
		known := map[[2]int]int{}
		var sets func(item, room int) int
		sets = func(item, room int) int {
			key := [2]int{item, room}
			switch {
			case room < 0:
				return 0
			case item == len(sizes):
				return 1
			case known[key] == 0:
				known[key] = sets(item+1, room) + sets(item+1, room-sizes[item])
			}
			return known[key]
		}
		return sets(0, capacity) - 1
	})
	rejects(t, check.NumberOfPatterns, func(sizes []int, capacity int) int { // as if every item fitted
		for i := range sizes {
			sizes[i] = min(sizes[i], capacity)
		}
		return numberOfPatterns(sizes, capacity)
	}, "expected 1")
	rejects(t, check.NumberOfPatterns, func(sizes []int, capacity int) int { return int(float64(numberOfPatterns(sizes, capacity))) }, "expected")
	rejects(t, check.NumberOfPatterns, func(sizes []int, capacity int) int { return numberOfPatterns(sizes, min(capacity, 999)) }, "a count of")
	rejects(t, check.NumberOfPatterns, func(sizes []int, capacity int) int { return numberOfPatterns(sizes, capacity) + 1 }, "empty set")
	rejects(t, check.NumberOfPatterns, func(sizes []int, capacity int) int { return numberOfPatterns(sizes, capacity-1) }, "a count of 3")
	rejects(t, check.NumberOfPatterns, func(sizes []int, capacity int) int {
		return numberOfPatterns(slices.Compact(sizes), capacity)
	}, "a count of 3")
}
