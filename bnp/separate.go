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
	odd float64
}

// separate returns the most violated cuts, few on any one row. The master has
// some already.
func separate(ctx context.Context, r *relaxation, already int) []subset {
	s := newSeparator(r.sub, r.shares)
	for a := 0; a < len(s.odd) && ctx.Err() == nil; a++ {
		s.tryAround(a)
	}
	slices.SortStableFunc(s.violated, func(a, b violatedCut) int { return cmp.Compare(a.odd, b.odd) })

	var chosen []subset
	room, uses := min(cutsPerRound, 10+len(s.odd)-already), make([]int, len(s.odd))
	for _, v := range s.violated {
		if len(chosen) < room && !slices.ContainsFunc(v.subset, func(row int) bool { return uses[row] == cutsPerRow }) {
			chosen = append(chosen, v.subset)
			for _, row := range v.subset {
				uses[row]++
			}
		}
	}
	return chosen
}

func newSeparator(sub *branching.Subproblem, solution []branching.Share) *separator {
	rows := len(sub.Rows)
	s := &separator{sub: sub, oddIn: make([][]branching.Share, rows), odd: make([]float64, rows), shared: make([]lp.Vector, rows)}
	s.scratch = make([]float64, rows)
	parities := make([]branching.Share, len(solution))
	for k, share := range solution {
		parity := &parities[k]
		parity.Weight = share.Weight
		for row, copies := range share.All {
			if copies%2 == 1 {
				parity.Rows = append(parity.Rows, row)
			}
		}
		for _, row := range parity.Rows {
			s.oddIn[row], s.odd[row] = append(s.oddIn[row], *parity), s.odd[row]+share.Weight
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
func (s *separator) tryAround(a int) {
	s.try(s.odd[a], a)
	withB := s.scratch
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
			if odd >= 1 || withB[c.Index] > 0 && a > b.Index { // a triangle is met three times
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

func (s *separator) try(odd float64, rows ...int) {
	if demand := subset(rows).demand(s.sub); demand%2 == 1 && demand > 1 && (1-odd)/2 >= leastViolation {
		s.violated = append(s.violated, violatedCut{slices.Sorted(slices.Values(rows)), odd})
	}
}
