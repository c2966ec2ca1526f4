package bnp

import (
	"cmp"
	"context"
	"slices"

	"example.com/branchprice/bnp/branching"
	"example.com/branchprice/bnp/lp"
)

// Rounding down takes one half from the right-hand side of a subset whose demand is
// odd, and one half from each column that covers it an odd number of times. So the
// cut is violated when those odd columns weigh less than 1 in all. A separator looks
// for such subsets among the columns of one solution.
type separator struct {
	sub      *branching.Subproblem
	oddIn    [][]branching.Share // by row: the columns that cover it an odd number of times
	odd      []float64           // their weight
	shared   []lp.Vector         // by row: the weight that it shares with each other row
	scratch  []float64           // by row; all 0 between uses
	violated []violatedCut
}

type violatedCut struct {
	subset
	odd float64 // the weight of its odd columns: the less, the more it is violated
}

const (
	leastViolation = 0.02 // of a cut that is worth adding
	cutsPerRow     = 3    // in one round, so that the cuts spread over the rows
	spareCuts      = 10   // a master may have this many more cuts than it has rows
)

// separate returns the most violated cuts, few on any one row. The master has
// some already.
func separate(ctx context.Context, r *relaxation, already int) []subset {
	s := newSeparator(r.sub, r.shares)
	for a := 0; a < len(s.odd) && ctx.Err() == nil; a++ {
		s.tryAround(a)
	}
	slices.SortStableFunc(s.violated, func(a, b violatedCut) int { return cmp.Compare(a.odd, b.odd) })

	var chosen []subset
	room := min(cutsPerRound, len(r.sub.Rows)+spareCuts-already)
	uses := make([]int, len(r.sub.Rows))
	isUsedUp := func(row int) bool { return uses[row] == cutsPerRow }
	for _, v := range s.violated {
		if len(chosen) >= room || slices.ContainsFunc(v.subset, isUsedUp) {
			continue
		}
		chosen = append(chosen, v.subset)
		for _, row := range v.subset {
			uses[row]++
		}
	}
	return chosen
}

func newSeparator(sub *branching.Subproblem, solution []branching.Share) *separator {
	rows := len(sub.Rows)
	s := &separator{
		sub: sub, oddIn: make([][]branching.Share, rows), odd: make([]float64, rows),
		shared: make([]lp.Vector, rows), scratch: make([]float64, rows),
	}
	parities := make([]branching.Share, len(solution)) // each column with only its odd rows
	for k, share := range solution {
		parity := &parities[k]
		parity.Weight = share.Weight
		for row, copies := range share.All {
			if copies%2 == 1 {
				parity.Rows = append(parity.Rows, row)
			}
		}
		for _, row := range parity.Rows {
			s.oddIn[row] = append(s.oddIn[row], *parity)
			s.odd[row] += share.Weight
		}
	}
	for _, p := range branching.PairSums(parities) {
		s.shared[p.R] = append(s.shared[p.R], lp.Term{Index: p.S, Coef: p.Sum})
		s.shared[p.S] = append(s.shared[p.S], lp.Term{Index: p.R, Coef: p.Sum})
	}
	return s
}

// tryAround tries row a alone, with each neighbour, and with each two of them. Rows
// that share no column only add up their odd weights, so no other subset is needed.
//
// A subset's odd weight comes by inclusion and exclusion: that of each row, less twice what
// each two share, plus four times what all three share.
func (s *separator) tryAround(a int) {
	s.try(s.odd[a], a)
	withB := s.scratch // by row: the weight that it shares with b
	for k, b := range s.shared[a] {
		pair := s.odd[a] + s.odd[b.Index] - 2*b.Coef
		if a < b.Index {
			s.try(pair, a, b.Index)
		}
		for _, c := range s.shared[b.Index] {
			withB[c.Index] = c.Coef
		}
		for _, c := range s.shared[a][k+1:] {
			odd := pair + s.odd[c.Index] - 2*c.Coef - 2*withB[c.Index]
			isTriangle := withB[c.Index] > 0 // it is met from each of its rows, and tried from the least
			if odd >= 1 || isTriangle && a > b.Index {
				continue
			}
			for _, share := range s.oddIn[a] { // a column in all three is odd again
				if share.Holds(branching.Pair{R: b.Index, S: c.Index}) {
					odd += 4 * share.Weight
				}
			}
			s.try(odd, a, b.Index, c.Index)
		}
		for _, c := range s.shared[b.Index] {
			withB[c.Index] = 0
		}
	}
}

// try notes a subset if its cut is violated, given the weight of its odd columns.
func (s *separator) try(odd float64, rows ...int) {
	violation := (1 - odd) / 2
	if violation >= leastViolation && subset(rows).canCut(s.sub) {
		s.violated = append(s.violated, violatedCut{slices.Sorted(slices.Values(rows)), odd})
	}
}
