package knapsack

import (
	"context"
	"math"
)

// A finer table takes longer to fill, and prunes the search better. This file balances the two.
// It changes how long a search takes, and which of several good solutions it meets first, but
// never whether the answer is right.

const (
	firstCells   = 1 << 17 // in the smallest table
	cellsPerStep = 32      // a step of the search takes about as long as filling these
	nearlyExact  = 2       // a shift at which a table still guides the search well
	tableGrowth  = 4       // from one attempt to the next
	// An attempt may take a step for every so many cells of its table, before it gives up.
	cellsPerAllowedStep = 4
	// A least weight is tight if it leaves less than this part of the capacity spare.
	tightPart = 64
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
	mostCells := s.mostCells()
	s.finest = shiftFor(s.items, p.Capacity, mostCells)
	s.cells = s.firstTableSize(mostCells)
	s.spent = 0
	// Where no table is fine enough, the method of core.go may do, which does not mind a large capacity.
	mayTryCore := goal.Many <= 1 && s.finest > nearlyExact
	for {
		s.table.shift = shiftFor(s.items, p.Capacity, s.cells)
		s.table.fill(ctx, s.items, p.Capacity, s.spare)
		if ctx.Err() != nil {
			return nil, 0, ctx.Err()
		}
		found, bound, done := s.attempt(goal, s.allowedSteps())
		if done || ctx.Err() != nil {
			return found, bound, ctx.Err()
		}
		if mayTryCore {
			if best, solved := solveByCore(ctx, p); solved {
				return goal.metBy(best), best.Profit, nil
			}
			mayTryCore = false
		}
		if !s.reaches && s.isTight() {
			s.reaches = s.reach.fill(ctx, s.items, p.Capacity, s.spare)
		}
		s.cells = min(tableGrowth*s.cells, mostCells)
	}
}

// metBy returns the solution if it meets the goal, and otherwise nothing.
func (g Goal) metBy(best Solution) []Solution {
	if best.Profit > g.Above {
		return []Solution{best}
	}
	return nil
}

func (s *Searcher) isTight() bool { return s.spare < s.problem.Capacity/tightPart }

// mostCells limits the table. Only an exact one sees which rooms cannot be filled, so under a
// tight least weight it may be larger, if that makes it exact.
func (s *Searcher) mostCells() int {
	if s.isTight() && shiftFor(s.items, s.problem.Capacity, exactCells) == 0 {
		return exactCells
	}
	return maxCells
}

// firstTableSize goes by the last search, since column generation asks many that are alike.
// If that one spent longer searching than filling its table, the table doubles. Otherwise it
// shrinks by an eighth.
func (s *Searcher) firstTableSize(mostCells int) int {
	searchedLonger := s.spent*cellsPerStep > s.cells
	if searchedLonger && s.finest <= nearlyExact {
		return min(2*s.cells, mostCells)
	}
	return max(firstCells, min(s.cells, mostCells)*7/8)
}

// allowedSteps has no limit with the finest table, as nothing better is left to try.
func (s *Searcher) allowedSteps() int {
	if s.table.shift == s.finest {
		return math.MaxInt
	}
	return s.cells / cellsPerAllowedStep
}
