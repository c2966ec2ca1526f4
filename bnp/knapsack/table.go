package knapsack

import (
	"context"
	"slices"
)

// A table is the classic dynamic programme, used as a bound: row k holds, for each
// amount of room, the most that the items from k on can earn. It ignores conflicts
// and penalties, so it never underestimates.
//
// Room is measured in cells of 2^shift units, and weights are rounded down to
// whole cells. That can only let more in, so a coarse table is a bound too, and
// its size need not grow with the capacity.
type table struct {
	shift uint
	rows  [][]int
	top   []int // for each k, the most that an empty knapsack can earn from k on
	cells []int
}

const (
	maxCells   = 1 << 23
	exactCells = 1 << 26       // allowed instead, if that makes the table exact for a tight least weight
	impossible = -3 * MaxTotal // the profit of room that cannot be filled enough
)

// shiftFor returns the finest grid on which the table has about the given cells or fewer.
func shiftFor(items []searchItem, capacity, cells int) uint {
	needed := float64(capacity)
	for _, it := range items {
		if it.Weight <= capacity-it.Weight { // a heavier one shares the row below its own
			needed += float64(capacity - it.Weight)
		}
	}
	shift := uint(0)
	for ; needed > float64(cells); needed /= 2 {
		shift++
	}
	return shift
}

// at bounds what the items from k on can earn, once something is packed.
func (t *table) at(k, room int) int { return t.rows[k][room>>(t.shift&63)] }

// fill computes the table for items sorted by falling weight. A solution may leave
// at most spare room unused. It gives up if ctx ends.
func (t *table) fill(ctx context.Context, items []searchItem, capacity, spare int) {
	n := len(items)
	// The search packs heavier items first. It consults row k with an item at
	// least as heavy as item k already in, which keeps the rows short.
	width := func(k int) int { return (capacity-items[min(k, n-1)].Weight)>>t.shift + 1 }
	t.rows, t.top = slices.Grow(t.rows[:0], n+1)[:n+1], slices.Grow(t.top[:0], n+1)[:n+1]
	t.top[n] = impossible
	if n == 0 {
		return
	}
	total := width(n)
	for k, it := range items {
		if it.Weight>>t.shift < width(k) {
			total += width(k)
		}
	}
	if len(t.cells) < total { // make, unlike append, leaves the pages untouched until they are filled
		t.cells = make([]int, max(total, min(2*total, maxCells), total+total/8))
	}
	free := t.cells

	t.rows[n], free = free[:width(n)], free[width(n):]
	clear(t.rows[n])
	for room := spare + 1; t.shift == 0 && room < len(t.rows[n]); room++ {
		t.rows[n][room] = impossible
	}
	for k := n - 1; k >= 0 && ctx.Err() == nil; k-- {
		it, below := items[k], t.rows[k+1]
		weight := it.Weight >> t.shift
		if t.rows[k] = below[:width(k)]; weight < width(k) {
			t.rows[k], free = free[:width(k)], free[width(k):]
			addItem(t.rows[k], below, weight, it.Profit, it.Copies)
		}
		t.top[k] = max(t.top[k+1], it.bestAsFirst(t, k, capacity))
	}
}

// bestAsFirst bounds the solutions in which item k is the first one packed.
func (it searchItem) bestAsFirst(t *table, k, capacity int) int {
	if it.Copies > 8 { // row k allows one copy too many, but takes no loop
		return it.Profit + t.at(k, capacity-it.Weight)
	}
	best := impossible
	for n := 1; n <= it.Copies; n++ {
		best = max(best, n*it.Profit+t.at(k+1, capacity-n*it.Weight))
	}
	return best
}

// addItem computes a row from the row below it. Copies go in bundles of 1, 2, 4...
func addItem(row, below []int, weight, profit, copies int) {
	copy(row, below[:weight])
	takeBetter(row[weight:], below[weight:], below, profit)
	if copies > 1 && weight > 0 && (copies+1)*weight >= len(row) { // as good as unlimited
		for c := 2 * weight; c < len(row); c++ {
			row[c] = max(row[c], row[c-weight]+profit)
		}
		return
	}
	for left, size := copies-1, 2; left > 0; left, size = left-size, 2*size {
		n := min(size, left)
		for c := len(row) - 1; c >= n*weight; c-- {
			row[c] = max(row[c], row[c-n*weight]+n*profit)
		}
	}
}
