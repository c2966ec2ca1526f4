package binpack

import (
	"context"
	"slices"
	"sort"

	"example.com/branchprice/bnp"
	"example.com/branchprice/bnp/internal/cover"
)

// An enumerator lists every pattern that a better packing could use. When little may be
// wasted, they can be few, and a packing is then an exact cover by some of them.
type enumerator struct {
	capacity, volume int
	rows, sizes      []int // of each item, the smallest first

	bins     int // that the patterns were listed for
	patterns []cover.Set
	steps    int
}

// Listing gives up beyond these limits.
const (
	listedItems     = 2000
	patternsPerItem = 12
	listingSteps    = 3_000_000
	widthPerNode    = 8 // of the beam, for each node that the tree has taken
)

func newEnumerator(in Instance) *enumerator {
	e := &enumerator{capacity: in.Capacity, volume: in.Volume()}
	for _, row := range slices.Backward(bySize(in.Sizes)) {
		for range in.Demand(row) {
			e.rows, e.sizes = append(e.rows, row), append(e.sizes, in.Sizes[row])
		}
	}
	return e
}

// search looks for a packing with a bin fewer than the incumbent. A pattern costs what it
// wastes, so any cover within the waste of that many bins has no more of them.
func (e *enumerator) search(ctx context.Context, incumbent float64, nodes int) (packing []bnp.Use) {
	bins := int(min(incumbent-1, float64(len(e.sizes))))
	waste := bins*e.capacity - e.volume
	if bins != e.bins {
		e.bins = bins
		e.patterns = e.list(waste)
	}
	if len(e.patterns) == 0 {
		return nil
	}
	for _, k := range cover.Search(ctx, len(e.sizes), e.patterns, waste, widthPerNode*nodes) {
		var rows []int
		for _, item := range e.patterns[k].Items {
			rows = append(rows, e.rows[item])
		}
		packing = append(packing, binOf(rows))
	}
	return packing
}

// list returns the patterns by their number of items. It stops when the other bins, however
// few items they take, leave too few for a longer one, or when those of a length are too
// many. It then drops those so short that the other bins could not take the rest.
func (e *enumerator) list(waste int) []cover.Set {
	e.patterns, e.steps = nil, 0
	longest := 0
	for ; longest < cover.MaxSet; longest++ {
		shortest, listed := e.patterns[:min(len(e.patterns), e.bins-1)], e.patterns
		fewest := (e.bins - len(shortest)) * (longest + 1)
		for _, pattern := range shortest {
			fewest += len(pattern.Items)
		}
		if fewest > len(e.sizes) || !e.extend(make([]int, 0, longest+1), 0, e.capacity, waste) {
			e.patterns = listed
			break
		}
	}
	return slices.DeleteFunc(e.patterns, func(p cover.Set) bool { return len(p.Items)+(e.bins-1)*longest < len(e.sizes) })
}

// extend fills a pattern to its slice's capacity with items from the first on, and reports
// whether that stayed within the limits.
func (e *enumerator) extend(items []int, first, room, waste int) bool {
	more, largest := cap(items)-len(items), e.sizes[len(e.sizes)-1]
	if more == 0 {
		e.patterns = append(e.patterns, cover.Set{Items: slices.Clone(items), Cost: room})
		return len(e.patterns) <= patternsPerItem*len(e.sizes)
	}
	first += sort.SearchInts(e.sizes[first:], room-waste-(more-1)*largest)
	for i := first; i < len(e.sizes) && more*e.sizes[i] <= room; i++ {
		if e.steps++; e.steps > listingSteps || !e.extend(append(items, i), i+1, room-e.sizes[i], waste) {
			return false
		}
	}
	return true
}
