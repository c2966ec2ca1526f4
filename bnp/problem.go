package bnp

import (
	"context"

	"example.com/branchprice/bnp/branching"
	"example.com/branchprice/bnp/lp"
)

// A Column is a set of rows and its cost.
type Column = branching.Column

// A Use is a column with the number of times that a solution takes it.
type Use = branching.Use

// A Problem is a set partitioning problem. Only Rows and Pricer are required.
type Problem struct {
	Rows    int
	Demands []int // how often each row must be covered; nil means once
	Pricer  Pricer

	// IntegralCosts promises that every column's cost is an integer, so that
	// bounds may be rounded up.
	IntegralCosts bool
	// UnitCosts promises that every column costs 1, and LeastCost, if positive, that
	// none costs less than that.
	UnitCosts bool
	LeastCost float64
	// AtLeast is a cost that every solution is known to reach. It counts only together
	// with UnitCosts or Hereditary.
	AtLeast int
	// Hereditary promises that any part of a column is a column, with the same cost and
	// variables. No cost may then be negative.
	Hereditary bool
	// PricesCuts promises that the pricer charges for [Request.Cuts].
	PricesCuts bool

	// Variables is the number of original variables, such as the arcs of a graph or the
	// lengths of stock. Each column must list those that it uses in its own Variables.
	// Constraints are rows on their totals, such as a fleet's size: make them with
	// [lp.Vector.AtMost] and its like. The pricer must count their duals, which reach it in
	// [Request.VariableDuals]. [Request.ReducedCost] does so.
	//
	// A column may have variables and no rows, as an idle machine does. One of its variables
	// must then be in a constraint with an upper bound and no negative coefficient, which
	// limits how often it can be taken.
	Variables   int
	Constraints []lp.Constraint
	// Branch, if not nil, is given the variables' totals in a fractional solution, and
	// returns a sum of them that is [branching.Fractional], to branch on. If it returns the
	// zero Sum, the search branches on a pair of rows. Pairs alone cannot part two columns
	// with the same rows, so Branch is needed if such columns differ in their variables.
	Branch func(values []float64) Sum
	// OriginalRows says that the pricer knows nothing of merged rows or conflicts. Every
	// request then has all the rows, with their own numbers. The search cannot branch on a
	// pair, so it is an error if Branch finds no sum in a fractional solution.
	OriginalRows bool

	// Fits, if not nil, reports whether some column could hold these original
	// rows. A node that merges rows which don't fit is pruned before any LP.
	Fits func(rows []int) bool

	// The next four give solutions, in original rows and with each column's cost. A faulty
	// column is an error. A solution that misses a demand, or breaks a constraint, is passed over.

	// Start is a known solution, if any. Its columns begin the root's master.
	Start []Use
	// Complete, if not nil, covers the given demands by a quick heuristic.
	// Rounding calls it for what is left over.
	Complete func(demands []int) []Use
	// Repair, if not nil, replaces Complete. It is given the columns that rounding has
	// taken, which may break Constraints. It returns a whole solution, or nil.
	Repair func(taken []Use) []Use
	// Search, if not nil, is a slow heuristic for a solution that costs less than the
	// incumbent. It is called each time that the tree has doubled, with the number of nodes
	// as a measure of the effort to spend. It may return nil.
	Search func(ctx context.Context, incumbent float64, nodes int) []Use

	// Prices, if not nil, are duals known in advance, under which no column has a
	// negative reduced cost. Smoothing starts there, fixing tries them, and
	// history-guided branching prefers dear rows. No proof rests on them.
	Prices []float64

	// Together and Apart are decisions imposed before the search, on rows whose
	// demand is 1.
	Together, Apart []branching.Pair
}

func (p Problem) integralCosts() bool { return p.IntegralCosts || p.UnitCosts }

// leastCost is what every column is known to cost, if it is positive.
func (p Problem) leastCost() float64 {
	if p.UnitCosts {
		return 1
	}
	return p.LeastCost
}

// knownBound is the bound with which the search starts.
func (p Problem) knownBound() float64 {
	if p.UnitCosts || p.Hereditary {
		return float64(p.AtLeast)
	}
	return -lp.Inf
}

// hasUnitColumns reports whether each row alone is known to be a column that costs 1.
func (p Problem) hasUnitColumns() bool { return p.Hereditary && p.UnitCosts && p.Variables == 0 }

// totals returns how often some columns use each original variable.
func (p Problem) totals(uses []Use) []float64 {
	totals := make([]float64, p.Variables)
	for _, use := range uses {
		for _, v := range use.Variables {
			totals[v] += float64(use.Count)
		}
	}
	return totals
}
