package binpack

import (
	"context"
	"slices"
	"sort"

	"example.com/branchprice/bnp"
)

// A filler packs one bin at a time: the largest item left, and then whatever fills
// the bin best among the first combinations that it tries, larger items first. With
// one try a bin, that is first-fit decreasing. A bin is repeated while its items
// last, so the work follows the number of sizes and not of items.
type filler struct {
	ctx      context.Context
	capacity int
	entries  []int // largest first
	sizes    []int // in that order, like left and next
	left     []int
	next     []int // leads to the first position from here on with items left

	bin, best []pick // the bin being tried, and the fullest so far
	leastRoom int    // in that one
	tries     int    // left
}

// A pick is some copies of the size at a position.
type pick struct{ position, copies int }

func newFiller(ctx context.Context, in Instance) *filler {
	f := &filler{ctx: ctx, capacity: in.Capacity, entries: bySize(in.Sizes)}
	for _, i := range f.entries {
		f.sizes, f.left = append(f.sizes, in.Sizes[i]), append(f.left, in.Demand(i))
	}
	f.next = make([]int, len(f.sizes)+1)
	return f
}

// How many combinations are tried for one bin.
const (
	startTries    = 300
	completeTries = 50
)

// start returns a first packing of the whole instance. It tries harder only if
// first-fit decreasing misses the bound.
func (f *filler) start(bound int) []bnp.Use {
	demands := make([]int, len(f.left))
	for k, i := range f.entries {
		demands[i] = f.left[k]
	}
	best := f.pack(demands, 1)
	if binsOf(best) > bound && f.ctx.Err() == nil {
		if fuller := f.pack(demands, startTries); binsOf(fuller) < binsOf(best) {
			return fuller
		}
	}
	return best
}

// complete packs what rounding has left over.
func (f *filler) complete(demands []int) []bnp.Use { return f.pack(demands, completeTries) }

func (f *filler) pack(demands []int, tries int) []bnp.Use {
	f.reset(demands)
	var uses []bnp.Use
	for first := f.available(0); first < len(f.sizes); first = f.available(first) {
		f.fillBin(first, f.capacity, tries)
		uses = append(uses, f.takeBest(MaxItems))
	}
	return uses
}

func (f *filler) reset(demands []int) {
	f.next[len(f.sizes)] = len(f.sizes)
	for k, i := range f.entries {
		f.left[k], f.next[k] = demands[i], k
		if demands[i] == 0 {
			f.next[k]++
		}
	}
}

// fillBin finds the best bin around the item at the given position, and returns its load.
func (f *filler) fillBin(first, capacity, tries int) int {
	f.tries, f.leastRoom = tries, capacity
	if f.ctx.Err() != nil {
		f.tries = 1
	}
	f.tryItem(first, capacity)
	return capacity - f.leastRoom
}

// available returns the first position from k on that has items left.
func (f *filler) available(k int) int {
	for f.next[k] != k {
		f.next[k] = f.next[f.next[k]] // shortens the way for the next call
		k = f.next[k]
	}
	return k
}

// tryItem puts copies of item k into the bin, as many as fit first, and goes on.
func (f *filler) tryItem(k, room int) {
	for copies := min(f.left[k], room/f.sizes[k]); copies > 0 && f.tries > 0; copies-- {
		f.bin = append(f.bin, pick{k, copies})
		f.fill(k+1, room-copies*f.sizes[k])
		f.bin = f.bin[:len(f.bin)-1]
	}
}

// fill goes on with the items from position k on.
func (f *filler) fill(k, room int) {
	tooLarge := sort.Search(len(f.sizes)-k, func(d int) bool { return f.sizes[k+d] <= room })
	k = f.available(k + tooLarge)
	if k == len(f.sizes) { // nothing more fits, so this is one combination
		if room < f.leastRoom {
			f.leastRoom, f.best = room, append(f.best[:0], f.bin...)
		}
		f.tries--
		if room == 0 { // none can be better
			f.tries = 0
		}
	}
	for ; k < len(f.sizes) && f.tries > 0; k = f.available(k + 1) {
		f.tryItem(k, room)
	}
}

// takeBest uses the best bin as often as its items allow, but at most so often.
func (f *filler) takeBest(most int) bnp.Use {
	slices.SortFunc(f.best, func(a, b pick) int { return f.entries[a.position] - f.entries[b.position] })
	use := bnp.Use{Column: bnp.Column{Cost: 1}, Count: most}
	for _, p := range f.best {
		use.Rows = append(use.Rows, f.entries[p.position])
		use.Copies = append(use.Copies, p.copies)
		use.Count = min(use.Count, f.left[p.position]/p.copies)
	}
	for _, p := range f.best {
		f.left[p.position] -= p.copies * use.Count
		if f.left[p.position] == 0 {
			f.next[p.position]++
		}
	}
	return use
}
