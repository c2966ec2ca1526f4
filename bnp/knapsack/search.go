package knapsack

import (
	"context"
	"slices"
)

// A Goal says what a search is after. Only solutions with a profit above Above
// count. By default, the search returns the best one.
type Goal struct {
	Above int
	// First is content with the first solution found.
	First bool
	// Many, if above 1, asks for up to that many good solutions that have few
	// items in common. The best of all need not be among them.
	Many int
}

// A Searcher solves knapsack problems by depth-first search, pruned by a table of
// bounds. It keeps its memory between searches. The zero value is ready for use.
type Searcher struct {
	ctx     context.Context
	problem Problem
	spare   int          // the room that may stay unused
	items   []searchItem // heaviest first
	table   table
	finest  uint // the least shift at which the table fits in memory
	reach   reach
	reaches bool // whether reach is that of this problem

	// What one search has learnt for the next.
	cells    int // in the table
	spent    int // steps taken
	patience int // steps that a diverse search allows each first item

	// The state of the depth-first search.
	packed      []pick
	penalised   []int // copies packed under each penalty
	target      int   // the profit to beat
	best        []pick
	stepsLeft   int  // the search unwinds at 0, which is also set when ctx ends or no more is wanted
	stopAtFirst bool // any solution above the target will do
}

// A pick is some copies of the item at a position in Searcher.items.
type pick struct{ position, copies int }

const (
	// When a solution attains the bound, the table mostly leads straight to it, in a few steps an item.
	straightSteps = 8
	// The context is looked at only once in so many steps, which are far quicker than that.
	stepsPerLook = 4096
)

// attempt searches with the table at hand, and reports whether the steps sufficed.
func (s *Searcher) attempt(goal Goal, steps int) (found []Solution, bound int, done bool) {
	bound = s.table.top[0]
	if s.problem.MinWeight <= 0 {
		bound = max(bound, 0) // the empty knapsack is a solution
	}
	if bound <= goal.Above {
		return nil, bound, true
	}
	// Several good solutions, read from the table, are quicker to find than the best.
	if goal.Many > 1 {
		if found = s.diverse(goal); len(found) > 0 {
			return found, bound, true
		}
	}
	// Next, try briefly to attain the bound. Profits are whole, so whatever beats bound-1 is optimal.
	if !goal.First && s.explore(bound-1, straightSteps*(len(s.items)+1), true) {
		return []Solution{s.bestSolution()}, bound, true
	}
	// Failing that, search in full. If steps are left, nothing cut it short, and its best is the optimum.
	met := s.explore(goal.Above, steps, goal.First)
	if met {
		found = []Solution{s.bestSolution()}
	}
	if searchedAll := s.stepsLeft > 0; searchedAll {
		return found, s.target, true
	}
	needsBest := !goal.First && goal.Many <= 1
	return found, bound, met && !needsBest
}

// begin sets the search to look for a solution above the target, in so many steps.
func (s *Searcher) begin(target, steps int, stopAtFirst bool) {
	s.target, s.stepsLeft, s.stopAtFirst = target, steps, stopAtFirst
}

// explore looks for a solution above the target, and reports whether it found one. It tries the
// empty knapsack, and then each item as the heaviest, while the items from there on could be enough.
func (s *Searcher) explore(target, steps int, stopAtFirst bool) bool {
	s.begin(target, steps, stopAtFirst)
	s.record(s.problem.Capacity, 0)
	for k := range s.items {
		if s.stepsLeft <= 0 || s.table.top[k] <= s.target {
			break
		}
		s.pack(k, s.problem.Capacity, 0)
	}
	return s.target > target
}

// extend tries each item from k on as the next one to pack.
func (s *Searcher) extend(k, room, profit int) {
	s.record(room, profit)
	for k = s.firstToFit(k, room); k < len(s.items); k++ {
		if s.stepsLeft <= 0 || !s.promising(k, room, profit) {
			return
		}
		s.pack(k, room, profit)
	}
}

// firstToFit returns the first position from k on whose item fits the room.
func (s *Searcher) firstToFit(k, room int) int {
	if k == len(s.items) || s.items[k].Weight <= room {
		return k
	}
	tooHeavy, _ := slices.BinarySearchFunc(s.items[k:], room, func(it searchItem, room int) int {
		return room - it.Weight
	})
	return k + tooHeavy
}

// pack tries each number of copies of item k, the most first.
func (s *Searcher) pack(k, room, profit int) {
	it := &s.items[k]
	if it.blocked > 0 {
		return
	}
	copies := it.Copies
	if copies*it.Weight > room {
		copies = room / it.Weight
	}
	for ; copies > 0 && s.stepsLeft > 0; copies-- {
		s.countStep()
		left, earned := room-copies*it.Weight, profit+copies*it.Profit
		if !s.promising(k+1, left, earned) {
			continue
		}
		s.packed = append(s.packed, pick{k, copies})
		penalty := s.mark(it, copies)
		s.extend(k+1, left, earned-penalty)
		s.mark(it, -copies)
		s.packed = s.packed[:len(s.packed)-1]
	}
}

func (s *Searcher) countStep() {
	s.stepsLeft--
	s.spent++
	if s.spent%stepsPerLook == 0 && s.ctx.Err() != nil {
		s.stepsLeft = 0
	}
}

// promising reports whether the items from k on might lift profit above the target.
func (s *Searcher) promising(k, room, profit int) bool {
	if profit+s.table.at(k, room) <= s.target {
		return false
	}
	if s.table.shift == 0 {
		return true // the table is exact, so the two tests below would add nothing
	}
	if k < len(s.items) && float64(room)*s.items[k].rate < float64(s.target-profit) {
		return false // even filling the room at the best rate falls short
	}
	return !s.reaches || s.reach.canFill(k, room)
}

// mark notes that copies of an item are packed, or unpacked if copies is negative.
// It returns the change in the penalties.
func (s *Searcher) mark(it *searchItem, copies int) (penalty int) {
	for _, k := range it.conflicts {
		s.items[k].blocked += copies
	}
	for _, p := range it.penalties {
		pairsBefore := s.penalised[p] / 2
		s.penalised[p] += copies
		penalty += (s.penalised[p]/2 - pairsBefore) * s.problem.Penalties[p].Amount
	}
	return penalty
}

// record keeps what is packed, if it is a solution and beats the target.
func (s *Searcher) record(room, profit int) {
	if profit <= s.target || room > s.spare {
		return
	}
	if reject := s.problem.Reject; reject != nil && reject(s.solution(s.packed, profit)) {
		return
	}
	s.target = profit
	s.best = append(s.best[:0], s.packed...)
	if s.stopAtFirst {
		s.stepsLeft = 0
	}
}

// bestSolution returns the last one recorded, whose profit has become the target.
func (s *Searcher) bestSolution() Solution { return s.solution(s.best, s.target) }

// solution writes some picks in the problem's own order of items.
func (s *Searcher) solution(picks []pick, profit int) Solution {
	picks = slices.Clone(picks)
	slices.SortFunc(picks, func(a, b pick) int { return s.items[a.position].index - s.items[b.position].index })
	n := len(picks)
	both := make([]int, 2*n) // one allocation for the two lists
	solution := Solution{Items: both[:n:n], Copies: both[n:], Profit: profit}
	for k, p := range picks {
		it := &s.items[p.position]
		solution.Items[k], solution.Copies[k] = it.index, p.copies
		solution.Weight += p.copies * it.Weight
	}
	return solution
}
