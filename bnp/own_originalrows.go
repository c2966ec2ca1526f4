package bnp

import (
	"context"
	"math"
	"slices"

	"example.com/branchprice/bnp/branching"
	"example.com/branchprice/bnp/lp"
)

// callInOriginalRows prices in a dive, for a problem that has OriginalRows.
//
// Such a problem is never branched on a pair, so only a dive changes its rows, by covering
// some. The pricer gets those back, with a dual so negative that no column would want them.
func (s *solver) callInOriginalRows(ctx context.Context, q Request) (Proposal, error) {
	whole := q
	whole.Subproblem = branching.Root(s.problem.Demands)
	whole.Duals = slices.Repeat([]float64{-q.mostGain()}, s.problem.Rows)
	for i, row := range q.Rows {
		whole.Duals[row.Members[0]] = q.Duals[i]
	}
	whole.Cuts = nil
	for _, cut := range q.Cuts {
		rows := q.Original(Column{Rows: cut.Rows}).Rows
		whole.Cuts = append(whole.Cuts, Cut{rows, cut.Penalty})
	}

	proposal, err := s.call(ctx, whole)
	offered, project := proposal.Columns, q.Projector()
	proposal.Columns = nil
	for _, original := range offered {
		if c, fits := project(original); fits {
			proposal.Columns = append(proposal.Columns, c)
		} else if whole.ReducedCost(original) < 0 { // it may hide a column that fits
			proposal.Bound = -lp.Inf
		}
	}
	return proposal, err
}

// mostGain is more than the duals pay any column, with the costs that the dive has taken
// as a measure of what a negative cost might add. It need not be exact: no proof rests on a dive.
func (q Request) mostGain() float64 {
	gain := 1.0
	for i, row := range q.Rows {
		gain += math.Abs(q.Duals[i]) * float64(row.Demand)
	}
	for _, dual := range q.VariableDuals {
		gain += math.Abs(dual)
	}
	for _, use := range q.Taken {
		gain += math.Abs(use.Cost)
	}
	return gain
}
