package bnp

import (
	"slices"

	"example.com/branchprice/bnp/lp"
)

// fixing drops the columns that a node's children can do without. For any feasible duals, a solution that uses a column costs at least their
// bound plus that column's reduced cost. If that cannot beat the incumbent, the
// variable is fixed at 0. Should pricing want such a column after all, it brings it
// back, so no proof rests on this.
//
// Two sets of duals are tried: the node's best, and the problem's own prices. In bin
// packing, the latter rule out the patterns that waste too much. The master can use
// those to come within 1e-8 of a bound that it cannot meet, too close to be pruned.
func fixing() technique { return technique{bequeath: fix} }

func fix(r *relaxation, passed *legacy) {
	type prices struct {
		duals []float64
		bound float64
	}
	var tests []prices
	if r.generation.Bound > -lp.Inf {
		tests = append(tests, prices{r.generation.Duals, r.generation.Bound})
	}
	if own := ownPrices(r); own != nil {
		bound := 0.0
		for i, row := range r.sub.Rows {
			bound += own[i] * float64(row.Demand)
		}
		tests = append(tests, prices{own, bound})
	}
	passed.columns = slices.DeleteFunc(passed.columns, func(old passedColumn) bool {
		c := r.master.Columns()[old.place]
		return slices.ContainsFunc(tests, func(p prices) bool {
			return r.search.Prunes(r.takenCost + p.bound + c.Cost - c.Coefs.Dot(p.duals) - 1e-7)
		})
	})
}
