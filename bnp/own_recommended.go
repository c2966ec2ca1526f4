package bnp

import (
	"context"
	"slices"

	"example.com/branchprice/bnp/lp"
)

// Recommended returns options that suit most problems of one's own. It switches on the
// techniques that usually pay, among those that the problem's promises allow, so call it
// once the problem is complete.
func Recommended(p Problem) Options {
	return Options{
		Columns: 20, EarlyTermination: true, Diving: true, Fixing: true, Cleanup: true,
		Rounding: p.Complete != nil || p.Repair != nil || p.hasUnitColumns(),
		Covering: p.Hereditary && p.Variables == 0,
		Cuts:     p.PricesCuts,
	}
}

// HeuristicFirst returns a pricer that tries a quick heuristic, and asks the exact pricer only
// when that finds no improving column. The heuristic may miss columns, or return some that
// don't improve, and only its Columns are read. Those must be real ones, with their Cost and Variables.
func HeuristicFirst(heuristic, exact Pricer) Pricer {
	return PricerFunc(func(ctx context.Context, q Request) (Proposal, error) {
		guess, err := heuristic.Price(ctx, new(copier).copy(q))
		if err != nil {
			return Proposal{}, err
		}
		// A faulty column is passed on too, for the search to say what is wrong with it.
		if slices.ContainsFunc(guess.Columns, q.cannotPrice) || q.improvedBy(guess.Columns) {
			return Proposal{Columns: guess.Columns, Bound: -lp.Inf}, nil
		}
		return exact.Price(ctx, q)
	})
}

// cannotPrice reports whether a column names something for which the request has no dual.
func (q Request) cannotPrice(c Column) bool {
	unknown := func(v int) bool { return v < 0 || v >= len(q.VariableDuals) }
	lacksCopies := c.Copies != nil && len(c.Copies) != len(c.Rows)
	return lacksCopies || !q.Allows(c) || slices.ContainsFunc(c.Variables, unknown)
}
