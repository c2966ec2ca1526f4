package knapsack

import (
	"cmp"
	"context"
	"slices"
)

// A searchItem is an item in the order of the search, with its side conditions.
type searchItem struct {
	Item
	index     int     // in the problem
	conflicts []int   // the positions of the later items that it excludes
	penalties []int   // those that it counts towards
	blocked   int     // by this many packed items, or by overuse
	rate      float64 // the best profit per unit of weight from here on
}

// rateMargin raises a rate by more than the error of a division, so that it stays an upper bound.
const rateMargin = 1 + 1e-14

// load sorts the items that could be of use, heaviest first, and ties the side conditions to them.
func (s *Searcher) load(ctx context.Context, p Problem) {
	s.ctx, s.problem = ctx, p
	s.spare = p.Capacity - max(p.MinWeight, 0)

	order := s.usefulItems()
	slices.SortFunc(order, func(i, j int) int { return cmp.Or(p.Items[j].Weight-p.Items[i].Weight, i-j) })
	position := slices.Repeat([]int{-1}, len(p.Items)) // of each item in that order
	s.items = resized(s.items, len(order))
	for k, i := range order {
		it, old := p.Items[i], s.items[k] // the old one's slices are reused
		it.Copies = it.fits(p.Capacity)
		s.items[k] = searchItem{Item: it, index: i, conflicts: old.conflicts[:0], penalties: old.penalties[:0]}
		position[i] = k
	}
	s.loadConflicts(position)
	s.loadPenalties(position)
	s.loadRates()
	s.reaches = s.reach.matches(s.items, p.Capacity, s.spare)
}

// usefulItems lists those that fit and earn something. One that earns nothing may still be
// needed to reach the least weight, or to make a solution differ from a rejected one.
func (s *Searcher) usefulItems() []int {
	p := s.problem
	if s.spare < 0 {
		return nil // the least weight is above the capacity
	}
	mayNeedAny := p.MinWeight > 0 || p.Reject != nil
	useful := make([]int, 0, len(p.Items))
	for i, it := range p.Items {
		if it.Weight <= p.Capacity && (it.Profit > 0 || mayNeedAny) {
			useful = append(useful, i)
		}
	}
	return useful
}

// loadConflicts notes each conflict at the earlier of its items, which is packed first.
func (s *Searcher) loadConflicts(position []int) {
	for _, conflict := range s.problem.Conflicts {
		a, b := position[conflict[0]], position[conflict[1]]
		earlier, later := min(a, b), max(a, b)
		switch {
		case earlier < 0: // one of them is never packed
		case earlier == later:
			s.items[earlier].Copies = 1
		default:
			s.items[earlier].conflicts = append(s.items[earlier].conflicts, later)
		}
	}
}

func (s *Searcher) loadPenalties(position []int) {
	s.penalised = make([]int, len(s.problem.Penalties))
	for n, penalty := range s.problem.Penalties {
		for _, i := range penalty.Items {
			if k := position[i]; k >= 0 {
				s.items[k].penalties = append(s.items[k].penalties, n)
			}
		}
	}
}

func (s *Searcher) loadRates() {
	rate := 0.0
	for k := len(s.items) - 1; k >= 0; k-- {
		if it := s.items[k]; it.Profit > 0 {
			rate = max(rate, float64(it.Profit)/float64(it.Weight)*rateMargin)
		}
		s.items[k].rate = rate
	}
}

// resized returns a list of length n, in the old one's memory if that is enough.
func resized[T any](list []T, n int) []T { return slices.Grow(list[:0], n)[:n] }
