package knapsack

import (
	"context"
	"slices"

	"example.com/branchprice/bnp/internal/sums"
)

// reach tells, to the unit, which amounts of room the items from k on can fill
// well enough. A coarse table cannot, and when bins must be nearly full it is what
// prunes most. It takes one bit for each item and unit of capacity, and does not
// depend on the profits, so it serves many searches.
type reach struct {
	rows []sums.Set // for each k

	// What it was built for.
	items           []Item // without their profits
	capacity, spare int
}

const maxReachBits = 1 << 29

func (r *reach) canFill(k, room int) bool { return r.rows[k].Has(room) }

// matches reports whether r was built for these items and this room.
func (r *reach) matches(items []searchItem, capacity, spare int) bool {
	if r.rows == nil || r.capacity != capacity || r.spare != spare {
		return false
	}
	return slices.EqualFunc(r.items, items, func(old Item, it searchItem) bool {
		return old.Weight == it.Weight && old.Copies == it.Copies
	})
}

// fill reports false if the bits would not fit, or ctx ended.
func (r *reach) fill(ctx context.Context, items []searchItem, capacity, spare int) bool {
	n := len(items)
	if capacity > maxReachBits/(n+1) {
		return false
	}
	r.items, r.capacity = r.items[:0], -1 // until it is whole, it matches nothing
	r.rows = resized(r.rows, n+1)
	r.rows[n] = sums.UpTo(r.rows[n], spare, capacity) // with no item left, only the spare room may remain
	for k := n - 1; k >= 0; k-- {
		if ctx.Err() != nil {
			return false
		}
		r.rows[k] = append(r.rows[k][:0], r.rows[k+1]...)
		for copies := range bundleSizes(items[k].Copies, 1) {
			r.rows[k].Add(copies * items[k].Weight)
		}
	}
	for _, it := range items {
		r.items = append(r.items, Item{Weight: it.Weight, Copies: it.Copies})
	}
	r.capacity, r.spare = capacity, spare
	return true
}
