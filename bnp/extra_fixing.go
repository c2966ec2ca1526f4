package bnp

import (
	"slices"

	"example.com/branchprice/bnp/lp"
)

// fixing drops the columns that a node's children can do without. For any feasible duals,
// a solution that uses a column costs at least their bound plus that column's reduced cost.
// If that cannot beat the incumbent, the variable is fixed at 0. Should pricing want such a
// column after all, it brings it back, so no proof rests on this.
//
// Two sets of duals are tried: the node's best, and the problem's own prices. In bin
// packing, the latter rule out the patterns that waste too much. The master can use
// those to come within 1e-8 of a bound that it cannot meet, too close to be pruned.
func fixing() technique { return technique{passOn: fix} }

// fixingMargin keeps a column that is ruled out by no more than the duals' own errors.
const fixingMargin = 1e-7

// A dualBound is some duals of the master, and the bound that they give.
type dualBound struct {
	duals []float64
	bound float64
}

func fix(r *relaxation, start *warmStart) {
	bounds := dualBounds(r)
	start.columns = slices.DeleteFunc(start.columns, func(old parentColumn) bool {
		c := r.master.Columns()[old.place]
		return slices.ContainsFunc(bounds, func(b dualBound) bool {
			boundIfUsed := r.takenCost + b.bound + c.Cost - c.Coefs.Dot(b.duals)
			return r.search.Prunes(boundIfUsed - fixingMargin)
		})
	})
}

func dualBounds(r *relaxation) (bounds []dualBound) {
	if r.generation.Bound > -lp.Inf {
		bounds = append(bounds, dualBound{r.generation.Duals, r.generation.Bound})
	}
	if prices := ownPrices(r); prices != nil {
		paid := 0.0
		for i, row := range r.sub.Rows {
			paid += prices[i] * float64(row.Demand)
		}
		bounds = append(bounds, dualBound{prices, paid})
	}
	return bounds
}
