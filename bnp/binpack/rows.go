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
		return rowModel{}, fmt.Errorf("%d items are too many for one row each (the limit is %d): use the default preset", items, maxSeparateItems)
	}
	model := rowModel{Instance: Instance{Capacity: in.Capacity}}
	for i, size := range in.Sizes {
		for range in.Demand(i) {
			model.Sizes, model.entries = append(model.Sizes, size), append(model.entries, []int{i})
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
	left, entries, listed := in.demands(), slices.Clone(model.entries), 0
	packings := make([]Packing, stocks)
	for _, use := range solution {
		packing := &packings[0]
		if len(use.Variables) > 0 {
			packing = &packings[use.Variables[0]]
		}
		for bins := use.Count; bins > 0; {
			// Fill one bin, then repeat it for as long as the same entries last.
			pattern, drawn := Pattern{Count: bins}, [][2]int{}
			for row, copies := range use.All {
				for k := 0; copies > 0; k++ {
					for left[entries[row][0]] == 0 {
						entries[row] = entries[row][1:]
					}
					i := entries[row][k]
					n := min(copies, left[i])
					copies, drawn, pattern.Count = copies-n, append(drawn, [2]int{i, n}), min(pattern.Count, left[i]/n)
				}
			}
			for _, d := range drawn {
				if listed += d[1]; listed > maxListed {
					return nil, fmt.Errorf("the packing would list more than %d items: count the smallest ones in bundles", maxListed)
				}
				left[d[0]] -= d[1] * pattern.Count
				pattern.Items = append(pattern.Items, slices.Repeat(d[:1], d[1])...)
			}
			slices.Sort(pattern.Items)
			*packing, bins = append(*packing, pattern), bins-pattern.Count
		}
	}
	for k, packing := range packings {
		packings[k] = mergeEqual(packing)
	}
	return packings, nil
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
