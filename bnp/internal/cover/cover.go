// Package cover looks for an exact cover: some of the given sets, which hold each item once.
// It is a heuristic, so finding none proves nothing.
//
// The search is a beam. It adds one set at a time to each of many partial covers, and keeps
// those that seem to have the most completions. Belief propagation supplies that estimate.
package cover

import (
	"cmp"
	"context"
	"slices"
)

// A Set is some items, numbered from 0, and what taking it uses of a budget.
type Set struct {
	Items []int
	Cost  int
}

// mostMessages bounds the memory of a beam, at four bytes each and a few children a state.
const mostMessages = 20_000_000

// A state is a partial cover.
type state struct {
	taken    *pick
	covered  []bool
	left     int // items
	budget   int
	sets     []int32   // those that can still be taken
	messages []float32 // from each of those to each of its items, in order
	entropy  float64   // the logarithm of the number of completions, as estimated
}

// A pick is a list of sets, which states share.
type pick struct {
	set    int32
	before *pick
}

type searcher struct {
	sets  []Set
	sums  []float64 // by item: of the messages to it
	count []int     // by item: of its sets
	some  []int32   // by item: one of them
}

// Search returns the positions of sets that cover the items within the budget, or nil.
// Its time and its chances grow with the width of the beam.
func Search(ctx context.Context, items int, sets []Set, budget, width int) (chosen []int) {
	s := &searcher{sets, make([]float64, items), make([]int, items), make([]int32, items)}
	root := &state{covered: make([]bool, items), left: items, budget: budget}
	for k, set := range sets {
		root.sets = append(root.sets, int32(k))
		root.messages = append(root.messages, slices.Repeat([]float32{1}, len(set.Items))...)
	}
	if !s.settle(root) {
		return nil
	}
	s.propagate(root, rootRounds)
	width = min(width, 1+mostMessages/(1+len(root.messages)))
	for beam := []*state{root}; len(beam) > 0; beam = beam[:min(len(beam), width)] {
		var next []*state
		for _, at := range beam {
			if at.left == 0 {
				for p := at.taken; p != nil; p = p.before {
					chosen = append(chosen, int(p.set))
				}
				return chosen
			}
			if ctx.Err() != nil {
				return nil
			}
			next = s.appendChildren(next, at)
		}
		beam = next
		slices.SortStableFunc(beam, func(a, b *state) int {
			return cmp.Or(cmp.Compare(min(1, a.left), min(1, b.left)), cmp.Compare(b.entropy, a.entropy))
		})
	}
	return nil
}

// appendChildren covers the item about which there is least doubt, with each of its sets.
func (s *searcher) appendChildren(children []*state, at *state) []*state {
	item := s.surestItem(at)
	for _, k := range at.sets {
		if !slices.Contains(s.sets[k].Items, item) {
			continue
		}
		child := *at
		child.covered = slices.Clone(at.covered)
		child.sets = slices.Clone(at.sets)
		child.messages = slices.Clone(at.messages)
		s.take(&child, k)
		if s.settle(&child) {
			s.propagate(&child, childRounds)
			children = append(children, &child)
		}
	}
	return children
}

func (s *searcher) take(at *state, k int32) {
	set := s.sets[k]
	for _, i := range set.Items {
		at.covered[i] = true
	}
	at.taken, at.left, at.budget = &pick{k, at.taken}, at.left-len(set.Items), at.budget-set.Cost
}

// settle drops the sets that can no longer be taken, and takes any that is an item's last.
// It reports false if an item is left with none.
func (s *searcher) settle(at *state) bool {
	for {
		clear(s.count)
		sets, messages, rest := at.sets[:0], at.messages[:0], at.messages
		for _, k := range at.sets {
			set := s.sets[k]
			own := rest[:len(set.Items)]
			rest = rest[len(own):]
			isCovered := func(i int) bool { return at.covered[i] }
			if set.Cost > at.budget || slices.ContainsFunc(set.Items, isCovered) {
				continue
			}
			sets, messages = append(sets, k), append(messages, own...)
			for _, i := range set.Items {
				s.count[i], s.some[i] = s.count[i]+1, k
			}
		}
		at.sets, at.messages = sets, messages
		forced := slices.Index(s.count, 1)
		for i, count := range s.count {
			if count == 0 && !at.covered[i] {
				return false
			}
		}
		if forced < 0 {
			return true
		}
		s.take(at, s.some[forced])
	}
}
