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
			e.rows = append(e.rows, row)
			e.sizes = append(e.sizes, in.Sizes[row])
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
	for ; longest < cover.MaxSet && e.fewestItems(longest+1) <= len(e.sizes); longest++ {
		shorter := e.patterns
		if !e.extend(make([]int, 0, longest+1), 0, e.capacity, waste) {
			e.patterns = shorter
			break
		}
	}
	mostInOthers := (e.bins - 1) * longest
	return slices.DeleteFunc(e.patterns, func(p cover.Set) bool { return len(p.Items)+mostInOthers < len(e.sizes) })
}

// fewestItems returns the least that a packing holds, if one of its patterns has so many items.
// The others are at best the shortest patterns listed, and where those run out, as long as that one.
func (e *enumerator) fewestItems(length int) int {
	shortest := e.patterns[:min(len(e.patterns), e.bins-1)]
	fewest := (e.bins - len(shortest)) * length
	for _, pattern := range shortest {
		fewest += len(pattern.Items)
	}
	return fewest
}

// extend fills a pattern to its slice's capacity with items from the first on, and reports
// whether that stayed within the limits.
func (e *enumerator) extend(items []int, first, room, waste int) bool {
	more, largest := cap(items)-len(items), e.sizes[len(e.sizes)-1]
	if more == 0 {
		e.patterns = append(e.patterns, cover.Set{Items: slices.Clone(items), Cost: room})
		return len(e.patterns) <= patternsPerItem*len(e.sizes)
	}
	smallest := room - waste - (more-1)*largest // with any less, the largest items could not fill the rest
	first += sort.SearchInts(e.sizes[first:], smallest)
	for i := first; i < len(e.sizes) && more*e.sizes[i] <= room; i++ {
		e.steps++
		if e.steps > listingSteps || !e.extend(append(items, i), i+1, room-e.sizes[i], waste) {
			return false
		}
	}
	return true
}
