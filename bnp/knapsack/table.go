package knapsack

import "context"

// A table is the classic dynamic programme, used as a bound: row k holds, for each
// amount of room, the most that the items from k on can earn. It ignores conflicts
// and penalties, so it never underestimates.
//
// Room is measured in cells of 2^shift units, and weights are rounded down to
// whole cells. That can only let more in, so a coarse table is a bound too, and
// its size need not grow with the capacity.
type table struct {
	shift uint
	rows  [][]int // each is a part of cells
	top   []int   // top[k] bounds the non-empty solutions that use only items from k on
	cells []int
}

const (
	maxCells = 1 << 23
	// exactCells is a larger limit, for when MinWeight is close to the capacity. Only a table
	// with a cell for each unit knows which rooms cannot be filled, so there it is worth its size.
	exactCells = 1 << 26
	// impossible is the profit of room that cannot be filled enough. It is below any goal,
	// even with every item's profit added.
	impossible = -3 * MaxTotal
	// manyCopies is where bounding an item's copies one by one stops being worth the time.
	manyCopies = 8
)

// shiftFor returns the finest grid on which the table has about the given cells or fewer.
func shiftFor(items []searchItem, capacity, cells int) uint {
	needed := float64(capacity)
	for _, it := range items {
		if it.Weight <= capacity-it.Weight { // one of over half the capacity needs no row: see fill
			needed += float64(capacity - it.Weight)
		}
	}
	shift := uint(0)
	for ; needed > float64(cells); needed /= 2 {
		shift++
	}
	return shift
}

// at bounds what the items from k on can earn in some room. An item at least as heavy as item k
// must be packed already, since the rows go no further than the room that this leaves.
func (t *table) at(k, room int) int {
	return t.rows[k][room>>(t.shift&63)] // the mask changes nothing, but spares the compiler a test
}

// fill computes the table for items sorted by falling weight. A solution may leave
// at most spare room unused. It gives up if ctx ends.
func (t *table) fill(ctx context.Context, items []searchItem, capacity, spare int) {
	n := len(items)
	t.rows, t.top = resized(t.rows, n+1), resized(t.top, n+1)
	t.top[n] = impossible // with no item left, none can be the first
	if n == 0 {
		return
	}
	// The search packs heavier items first. It consults row k with an item at
	// least as heavy as item k already in, which keeps the rows short.
	width := func(k int) int { return (capacity-items[min(k, n-1)].Weight)>>t.shift + 1 }
	// An item of more than about half the capacity cannot follow one that is as heavy.
	// Its row would equal the next, so the two are shared.
	hasOwnRow := func(k int) bool { return items[k].Weight>>t.shift < width(k) }

	needed := width(n)
	for k := range items {
		if hasOwnRow(k) {
			needed += width(k)
		}
	}
	unused := t.reserve(needed)
	newRow := func(k int) []int {
		row := unused[:width(k)]
		unused = unused[width(k):]
		return row
	}

	t.rows[n] = newRow(n)
	t.fillLastRow(spare)
	for k := n - 1; k >= 0 && ctx.Err() == nil; k-- {
		it, below := items[k], t.rows[k+1]
		if hasOwnRow(k) {
			t.rows[k] = newRow(k)
			addItem(t.rows[k], below, it.Weight>>t.shift, it.Profit, it.Copies)
		} else {
			t.rows[k] = below[:width(k)]
		}
		t.top[k] = max(t.top[k+1], it.bestAsFirst(t, k, capacity))
	}
}

// reserve returns at least so many cells. When it must allocate, it takes more, for the tables
// to come: twice as many, or only an eighth more if the table is huge.
func (t *table) reserve(needed int) []int {
	if len(t.cells) < needed {
		t.cells = make([]int, max(min(2*needed, maxCells), needed+needed/8))
	}
	return t.cells
}

// fillLastRow fills the row with no items, which earn nothing. An exact table also knows that
// a solution may not end with more than the spare room.
func (t *table) fillLastRow(spare int) {
	last := t.rows[len(t.rows)-1]
	clear(last)
	if t.shift > 0 {
		return
	}
	for room := spare + 1; room < len(last); room++ {
		last[room] = impossible
	}
}

// bestAsFirst bounds the solutions in which item k is the first one packed.
func (it searchItem) bestAsFirst(t *table, k, capacity int) int {
	if it.Copies > manyCopies {
		// Pack one copy and read row k, which allows all the copies again. That may
		// overestimate, but spares the loop below.
		return it.Profit + t.at(k, capacity-it.Weight)
	}
	best := impossible
	for n := 1; n <= it.Copies; n++ {
		best = max(best, n*it.Profit+t.at(k+1, capacity-n*it.Weight))
	}
	return best
}

// addItem computes a row from the row below it: each room takes the better of leaving the item
// out, and packing it beside the best for the room that is left.
func addItem(row, below []int, weight, profit, copies int) {
	copy(row, below[:weight]) // in these rooms it does not fit
	takeBetter(row[weight:], below[weight:], below, profit)
	if copies == 1 {
		return
	}
	if neverRunsOut := weight > 0 && (copies+1)*weight >= len(row); neverRunsOut {
		for room := 2 * weight; room < len(row); room++ { // upwards, so a room may build on more copies
			row[room] = max(row[room], row[room-weight]+profit)
		}
		return
	}
	for n := range bundleSizes(copies-1, 2) { // the first copy was the bundle of 1
		for room := len(row) - 1; room >= n*weight; room-- { // downwards, so the bundle counts once
			row[room] = max(row[room], row[room-n*weight]+n*profit)
		}
	}
}
