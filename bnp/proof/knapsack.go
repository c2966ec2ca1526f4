package proof

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"
)

const (
	firstTable = 1 << 12 // entries
	maxTable   = 1 << 24
	hopeless   = -3 * maxWorth
)

// A knapsack looks for a bin that is worth at least a goal. It tries every bin, except
// where a table shows that the rows which are left cannot make up the difference.
type knapsack struct {
	ctx         context.Context
	items       []item // largest first
	goal, waste int

	// table[k][room] bounds what the items from k on can add, if they fill the room to
	// within the waste. It knows nothing of conflicts and cuts, and counts in grains.
	table [][]int
	grain int

	blocked []int // by row: how many rows in the bin it conflicts with
	inCut   []int // by cut: how many of its items are in the bin
	cuts    []cut
	bin     [][2]int // its rows, with the copies of each
	steps   int      // left before the search gives up
}

type item struct {
	row, size, worth, copies int
	apart, cuts              []int
}

// findBin reports whether some bin that is full enough is worth the goal, and returns it if so.
// Whenever the search has cost more than the table did, it starts again with a finer one.
func (c *checker) findBin(duals []int, cuts []cut, goal int) (bin [][2]int, found bool, err error) {
	k := &knapsack{ctx: c.ctx, goal: goal, waste: clamp(c.waste, c.capacity), cuts: cuts}
	cutsOf := map[int][]int{}
	for n, cut := range cuts {
		for _, i := range cut.rows {
			cutsOf[i] = append(cutsOf[i], n)
		}
	}
	for i, r := range c.rows {
		if r.count > 0 {
			k.items = append(k.items,
				item{i, r.size, duals[i], c.copies(i), slices.Collect(maps.Keys(r.apart)), cutsOf[i]})
		}
	}
	slices.SortStableFunc(k.items, func(a, b item) int { return cmp.Compare(b.size, a.size) })
	for cells := firstTable; ; cells *= 8 {
		c.table = k.tabulate(c.capacity, cells, c.table)
		k.blocked, k.inCut, k.bin, k.steps = make([]int, len(c.rows)), make([]int, len(cuts)), nil, cells/4
		if k.grain == 1 || cells >= maxTable {
			k.steps = math.MaxInt
		}
		if found = k.search(0, c.capacity, c.capacity/k.grain, 0); found || k.steps > 0 || c.ctx.Err() != nil {
			return k.bin, found, c.ctx.Err()
		}
	}
}

// tabulate fills the table, in the given memory if that is enough. Sizes are rounded down
// to whole grains, so whatever fits still does, and each item hides less than a grain.
func (k *knapsack) tabulate(capacity, cells int, memory []int) []int {
	k.grain = 1 + capacity/max(1, cells/(len(k.items)+1))
	width, hidden := capacity/k.grain+1, 0
	for _, it := range k.items {
		hidden = min(capacity, hidden+it.copies*(it.size%k.grain))
	}
	if last := len(k.items) - 1; last >= 0 && k.items[last].size >= k.grain { // the smallest limits their number
		hidden = min(hidden, capacity/k.items[last].size*(k.grain-1))
	}
	cells = width * (len(k.items) + 1)
	memory = slices.Grow(memory[:0], cells)[:cells]
	k.table = slices.Collect(slices.Chunk(memory, width))
	for room := range width {
		if k.table[len(k.items)][room] = hopeless; room*k.grain <= k.waste+hidden {
			k.table[len(k.items)][room] = 0
		}
	}
	for n, it := range slices.Backward(k.items) {
		best := k.table[n]
		copy(best, k.table[n+1])
		for lot, left := 1, it.copies; left > 0; lot *= 2 { // lots of 1, 2, 4 and so on make up any number
			lot = min(lot, left)
			size, worth := lot*(it.size/k.grain), lot*it.worth
			for room := width - 1; room >= size; room-- {
				best[room] = max(best[room], best[room-size]+worth)
			}
			left -= lot
		}
	}
	return memory
}

// search adds items from the given one on to a bin with this room and worth. If its
// steps run out, its answer of false means nothing.
func (k *knapsack) search(first, room, grains, worth int) bool {
	if room <= k.waste && worth >= k.goal {
		return true
	}
	depth := len(k.bin)
	for n := first; n < len(k.items) && k.steps > 0 && worth+k.table[n][grains] >= k.goal; n++ {
		it := &k.items[n]
		if it.size > room || k.blocked[it.row] > 0 {
			continue
		}
		k.bin = append(k.bin, [2]int{it.row, 0})
		k.block(it, 1)
		copies, gain := 0, 0
		for copies < it.copies && (copies+1)*it.size <= room {
			if k.steps--; k.steps <= 0 || k.steps%1024 == 0 && k.ctx.Err() != nil {
				k.steps = 0
				return false
			}
			copies, gain = copies+1, gain+it.worth-k.charge(it)
			k.bin[depth][1] = copies
			if k.search(n+1, room-copies*it.size, grains-copies*(it.size/k.grain), worth+gain) {
				return true
			}
		}
		for _, cut := range it.cuts {
			k.inCut[cut] -= copies
		}
		k.block(it, -1)
		k.bin = k.bin[:depth]
	}
	return false
}

func (k *knapsack) block(it *item, change int) {
	for _, other := range it.apart {
		k.blocked[other] += change
	}
}

// charge counts one more copy of an item in its cuts, and returns the penalties that this brings.
func (k *knapsack) charge(it *item) (penalty int) {
	for _, n := range it.cuts {
		if k.inCut[n]++; k.inCut[n]%2 == 0 {
			penalty += k.cuts[n].penalty
		}
	}
	return penalty
}
