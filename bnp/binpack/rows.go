package binpack

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/branchprice/bnp"
)

// A rowModel is an instance restated with one entry for each row of the master.
type rowModel struct {
	Instance
	entries [][]int // for each row, the user's entries that it draws its items from
}

// maxSeparateItems limits a model with one row an item. Such a master is already
// far too large to solve.
const maxSeparateItems = 200_000

// separateItems gives each item a row of its own, in input order, as the thesis does.
func separateItems(in Instance) (rowModel, error) {
	if items := in.Items(); items > maxSeparateItems {
		const text = "%d items are too many for one row each (the limit is %d): use the default preset"
		return rowModel{}, fmt.Errorf(text, items, maxSeparateItems)
	}
	model := rowModel{Instance: Instance{Capacity: in.Capacity}}
	for i, size := range in.Sizes {
		for range in.Demand(i) {
			model.Sizes = append(model.Sizes, size)
			model.entries = append(model.entries, []int{i})
		}
	}
	return model, nil
}

// groupEqualItems gives each size one row, largest first, with a demand. The master
// is then as large as the number of sizes, and blind to the order of the input.
func groupEqualItems(in Instance) rowModel {
	order := bySize(in.Sizes)
	model := rowModel{Instance: Instance{Capacity: in.Capacity, Demands: []int{}}}
	for first, next := 0, 0; first < len(order); first = next {
		size, demand := in.Sizes[order[first]], 0
		for ; next < len(order) && in.Sizes[order[next]] == size; next++ {
			demand += in.Demand(order[next])
		}
		model.Sizes, model.Demands = append(model.Sizes, size), append(model.Demands, demand)
		model.entries = append(model.entries, order[first:next])
	}
	return model
}

// bySize returns the positions of sizes, largest size first.
func bySize(sizes []int) []int {
	order := make([]int, len(sizes))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Or(sizes[j]-sizes[i], i-j) })
	return order
}

// maxListed limits the items that a packing's patterns list, all together.
const maxListed = 50_000_000

// packings hands the user's entries out to the bins of a solution over rows. It returns a
// packing for each stock. A column that names none is of the first.
func (model rowModel) packings(in Instance, solution []bnp.Use, stocks int) ([]Packing, error) {
	d := dealer{left: in.demands(), entries: slices.Clone(model.entries)}
	packings := make([]Packing, stocks)
	for _, use := range solution {
		stock := 0
		if len(use.Variables) > 0 {
			stock = use.Variables[0]
		}
		for bins := use.Count; bins > 0; {
			pattern, err := d.deal(use.Column, bins)
			if err != nil {
				return nil, err
			}
			packings[stock] = append(packings[stock], pattern)
			bins -= pattern.Count
		}
	}
	for k, packing := range packings {
		packings[k] = mergeEqual(packing)
	}
	return packings, nil
}

// A dealer knows which of the user's entries are not in a bin yet.
type dealer struct {
	left    []int   // copies, by entry
	entries [][]int // by row, less those at the front that are used up
	listed  int     // items in all the patterns so far
}

// deal fills one bin as a column says, and repeats it for as long as the same entries last, but
// at most so often.
func (d *dealer) deal(c bnp.Column, most int) (Pattern, error) {
	type draw struct{ entry, copies int }
	var draws []draw
	pattern := Pattern{Count: most}
	for row, wanted := range c.All {
		for d.left[d.entries[row][0]] == 0 {
			d.entries[row] = d.entries[row][1:]
		}
		for k := 0; wanted > 0; k++ {
			entry := d.entries[row][k]
			copies := min(wanted, d.left[entry])
			wanted -= copies
			draws = append(draws, draw{entry, copies})
			pattern.Count = min(pattern.Count, d.left[entry]/copies)
		}
	}
	for _, drawn := range draws {
		d.listed += drawn.copies
		if d.listed > maxListed {
			const text = "the packing would list more than %d items: count the smallest ones in bundles"
			return Pattern{}, fmt.Errorf(text, maxListed)
		}
		d.left[drawn.entry] -= drawn.copies * pattern.Count
		pattern.Items = append(pattern.Items, slices.Repeat([]int{drawn.entry}, drawn.copies)...)
	}
	slices.Sort(pattern.Items)
	return pattern, nil
}

// mergeEqual sorts the patterns, and joins those with the same items.
func mergeEqual(packing Packing) Packing {
	slices.SortFunc(packing, func(a, b Pattern) int { return slices.Compare(a.Items, b.Items) })
	merged := Packing{}
	for _, pattern := range packing {
		if last := len(merged) - 1; last >= 0 && slices.Equal(merged[last].Items, pattern.Items) {
			merged[last].Count += pattern.Count
		} else {
			merged = append(merged, pattern)
		}
	}
	return merged
}
