package knapsack

import (
	"cmp"
	"slices"
)

const (
	maxUses = 8 // solutions of one search that an item may appear in
	// The steps spent on each choice of heaviest item.
	leastPatience, mostPatience = 300, 20_000
)

// diverse collects good solutions that differ widely. The few best solutions share
// nearly all their items and teach a master little. So each item in turn, the most
// promising first, gets the best solution in which it is the heaviest; and an item
// that has appeared often enough is barred from the rest.
func (s *Searcher) diverse(goal Goal) []Solution {
	firsts, promise := s.promisingFirsts(goal.Above)
	var found []Solution
	gaveUp := 0
	s.patience = max(s.patience, leastPatience)
	uses := make([]int, len(s.items))
	for _, k := range firsts {
		if len(found) == goal.Many || s.ctx.Err() != nil {
			break
		}
		if !s.searchFrom(k, promise[k], goal.Above) {
			if s.stepsLeft <= 0 {
				gaveUp++
			}
			continue
		}
		found = append(found, s.bestSolution())
		for _, p := range s.best {
			uses[p.position]++
			if uses[p.position] == maxUses {
				s.items[p.position].blocked++
			}
		}
	}
	s.adjustPatience(gaveUp, len(found))
	for k := range s.items {
		s.items[k].blocked = 0
	}
	slices.SortStableFunc(found, func(a, b Solution) int { return cmp.Compare(b.Profit, a.Profit) })
	return found
}

// promisingFirsts bounds, for each item, the solutions in which it is the heaviest. It lists
// the items whose bound is above a profit, the best first.
func (s *Searcher) promisingFirsts(above int) (firsts, promise []int) {
	promise = make([]int, len(s.items))
	for k, it := range s.items {
		promise[k] = it.bestAsFirst(&s.table, k, s.problem.Capacity)
		if promise[k] > above {
			firsts = append(firsts, k)
		}
	}
	slices.SortStableFunc(firsts, func(a, b int) int { return cmp.Compare(promise[b], promise[a]) })
	return firsts, promise
}

// searchFrom looks for a solution above a profit, with item k as its heaviest, and reports whether
// it found one. It first follows the table straight to that item's bound, which often succeeds.
func (s *Searcher) searchFrom(k, promise, above int) bool {
	s.begin(promise-1, 2*len(s.items), true)
	s.pack(k, s.problem.Capacity, 0)
	if s.target >= promise {
		return true
	}
	s.begin(above, s.patience, false)
	s.pack(k, s.problem.Capacity, 0)
	return s.target > above
}

// adjustPatience lowers the patience by a quarter. But if most first items ran out of steps, and
// no table is fine enough to guide the search, it needs more of them.
func (s *Searcher) adjustPatience(gaveUp, found int) {
	s.patience = s.patience * 3 / 4
	if s.finest > nearlyExact && gaveUp > 4*found {
		s.patience = min(3*s.patience, mostPatience)
	}
}
