package knapsack

import (
	"cmp"
	"context"
	"math"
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
	spare   int // the room that may stay unused
	items   []searchItem
	table   table
	finest  uint // the least shift at which the table fits in memory
	reach   reach
	reaches bool // whether reach is that of this problem

	// What one search has learnt for the next.
	effort   int // cells in the table
	spent    int // steps taken
	patience int // steps that a diverse search allows each first item

	packed    []pick
	penalised []int // copies packed under each penalty
	target    int   // the profit to beat
	best      []pick
	steps     int // left before the search gives up
	first     bool
}

type searchItem struct {
	Item
	index     int
	conflicts []int // positions of later items
	penalties []int
	blocked   int     // by this many packed items, or by overuse
	rate      float64 // the best profit per unit of weight from here on
}

type pick struct{ position, copies int }

const (
	firstCells   = 1 << 17
	cellsPerStep = 32 // a step of the search takes about as long as filling these
	nearlyExact  = 2  // a shift at which a table still guides the search well
)

// Search returns solutions that meet the goal, best first, and a bound on the
// profit of every solution. If it returns none, there are none.
//
// It starts with a small table. Whenever the search has cost more than the table
// did, it starts again with a finer one.
func (s *Searcher) Search(ctx context.Context, p Problem, goal Goal) (found []Solution, bound int, err error) {
	if err := p.validate(); err != nil {
		return nil, 0, err
	}
	s.load(ctx, p)
	most := maxCells
	if s.isTight() && shiftFor(s.items, p.Capacity, exactCells) == 0 { // only an exact table sees which rooms cannot be filled
		most = exactCells
	}
	s.finest = shiftFor(s.items, p.Capacity, most)
	if s.finest <= nearlyExact && s.spent*cellsPerStep > s.effort {
		s.effort = min(2*s.effort, most)
	} else {
		s.effort = max(firstCells, min(s.effort, most)*7/8)
	}
	triedCore := false
	for s.spent = 0; ; s.effort = min(4*s.effort, most) {
		s.table.shift = shiftFor(s.items, p.Capacity, s.effort)
		s.table.fill(ctx, s.items, p.Capacity, s.spare)
		if ctx.Err() != nil {
			return nil, 0, ctx.Err()
		}
		steps := s.effort / 4
		if s.table.shift == s.finest {
			steps = math.MaxInt
		}
		found, bound, done := s.attempt(goal, steps)
		if done || ctx.Err() != nil {
			return found, bound, ctx.Err()
		}
		if !triedCore && goal.Many <= 1 && s.finest > nearlyExact { // that method does not mind a large capacity
			if best, ok := solveByCore(ctx, p); ok && best.Profit > goal.Above {
				return []Solution{best}, best.Profit, nil
			} else if ok {
				return nil, best.Profit, nil
			}
			triedCore = true
		}
		if !s.reaches && s.isTight() {
			s.reaches = s.reach.fill(ctx, s.items, p.Capacity, s.spare)
		}
	}
}

func (s *Searcher) isTight() bool { return s.spare < s.problem.Capacity/64 }

// attempt searches with the table at hand, and reports whether the steps sufficed.
func (s *Searcher) attempt(goal Goal, steps int) (found []Solution, bound int, done bool) {
	bound = s.table.top[0]
	if s.problem.MinWeight <= 0 {
		bound = max(bound, 0)
	}
	if bound <= goal.Above {
		return nil, bound, true
	}
	if goal.Many > 1 {
		if found = s.diverse(goal); len(found) > 0 {
			return found, bound, true
		}
	}
	// Often a solution attains the bound, and the table leads straight to it.
	if !goal.First && s.explore(bound-1, 8*len(s.items)+8, true) {
		return []Solution{s.solution(s.best, s.target)}, bound, true
	}
	met := s.explore(goal.Above, steps, goal.First)
	if met {
		found = []Solution{s.solution(s.best, s.target)}
	}
	if s.steps > 0 {
		return found, s.target, true
	}
	return found, bound, met && (goal.First || goal.Many > 1)
}

// explore looks for a solution above the target, and reports whether it found one.
func (s *Searcher) explore(target, steps int, first bool) bool {
	s.target, s.steps, s.first = target, steps, first
	s.record(s.problem.Capacity, 0)
	for k := 0; k < len(s.items) && s.table.top[k] > s.target && s.steps > 0; k++ {
		s.pack(k, s.problem.Capacity, 0)
	}
	return s.target > target
}

// extend tries each item from k on as the next one to pack.
func (s *Searcher) extend(k, room, profit int) {
	s.record(room, profit)
	if k < len(s.items) && s.items[k].Weight > room {
		skip, _ := slices.BinarySearchFunc(s.items[k:], room, func(it searchItem, room int) int { return room - it.Weight })
		k += skip
	}
	for ; k < len(s.items) && s.steps > 0 && s.promising(k, room, profit); k++ {
		s.pack(k, room, profit)
	}
}

// pack tries each number of copies of item k.
func (s *Searcher) pack(k, room, profit int) {
	it := &s.items[k]
	if it.blocked > 0 {
		return
	}
	copies := it.Copies
	if copies*it.Weight > room {
		copies = room / it.Weight
	}
	for ; copies > 0 && s.steps > 0; copies-- {
		s.steps--
		if s.spent++; s.spent&0xfff == 0 && s.ctx.Err() != nil {
			s.steps = 0
		}
		left, earned := room-copies*it.Weight, profit+copies*it.Profit
		if !s.promising(k+1, left, earned) {
			continue
		}
		s.packed = append(s.packed, pick{k, copies})
		s.extend(k+1, left, earned-s.mark(it, copies))
		s.mark(it, -copies)
		s.packed = s.packed[:len(s.packed)-1]
	}
}

// promising reports whether the items from k on might lift profit above the target.
func (s *Searcher) promising(k, room, profit int) bool {
	if profit+s.table.at(k, room) <= s.target {
		return false
	}
	if s.table.shift == 0 {
		return true
	}
	if k < len(s.items) && float64(room)*s.items[k].rate < float64(s.target-profit) {
		return false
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
		before := s.penalised[p]
		s.penalised[p] += copies
		penalty += (s.penalised[p]>>1 - before>>1) * s.problem.Penalties[p].Amount
	}
	return penalty
}

// record keeps what is packed, if it is a solution and beats the target.
func (s *Searcher) record(room, profit int) {
	if profit <= s.target || room > s.spare || s.problem.Reject != nil && s.problem.Reject(s.solution(s.packed, profit)) {
		return
	}
	s.target, s.best = profit, append(s.best[:0], s.packed...)
	if s.first {
		s.steps = 0
	}
}

func (s *Searcher) solution(picks []pick, profit int) Solution {
	picks = slices.Clone(picks)
	slices.SortFunc(picks, func(a, b pick) int { return s.items[a.position].index - s.items[b.position].index })
	both := make([]int, 2*len(picks))
	solution := Solution{Items: both[:len(picks):len(picks)], Copies: both[len(picks):], Profit: profit}
	for k, p := range picks {
		it := &s.items[p.position]
		solution.Items[k], solution.Copies[k] = it.index, p.copies
		solution.Weight += p.copies * it.Weight
	}
	return solution
}

// load sorts the items that could be of use, and ties the side conditions to them.
func (s *Searcher) load(ctx context.Context, p Problem) {
	s.ctx, s.problem, s.spare, s.items = ctx, p, p.Capacity-max(p.MinWeight, 0), s.items[:0]
	order := make([]int, 0, len(p.Items))
	for i, it := range p.Items {
		if it.Weight <= p.Capacity && s.spare >= 0 && (it.Profit > 0 || p.MinWeight > 0 || p.Reject != nil) {
			order = append(order, i)
		}
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Or(p.Items[j].Weight-p.Items[i].Weight, i-j) })
	position := slices.Repeat([]int{-1}, len(p.Items))
	for k, i := range order {
		it := p.Items[i]
		it.Copies, position[i] = it.fits(p.Capacity), k
		s.items = slices.Grow(s.items, 1)[:k+1]
		s.items[k] = searchItem{Item: it, index: i, conflicts: s.items[k].conflicts[:0], penalties: s.items[k].penalties[:0]}
	}
	for _, c := range p.Conflicts {
		if a, b := min(position[c[0]], position[c[1]]), max(position[c[0]], position[c[1]]); a >= 0 && a == b {
			s.items[a].Copies = 1
		} else if a >= 0 {
			s.items[a].conflicts = append(s.items[a].conflicts, b)
		}
	}
	s.penalised = make([]int, len(p.Penalties))
	for n, penalty := range p.Penalties {
		for _, i := range penalty.Items {
			if k := position[i]; k >= 0 {
				s.items[k].penalties = append(s.items[k].penalties, n)
			}
		}
	}
	rate := 0.0
	for k := len(s.items) - 1; k >= 0; k-- {
		if it := s.items[k]; it.Profit > 0 { // raised a little, to outweigh rounding
			rate = max(rate, float64(it.Profit)/float64(it.Weight)*(1+1e-14))
		}
		s.items[k].rate = rate
	}
	s.reaches = s.reach.rows != nil && s.reach.matches(s.items, p.Capacity, s.spare)
}
