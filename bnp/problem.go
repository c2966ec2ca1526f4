package bnp

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"example.com/branchprice/bnp/branching"
	"example.com/branchprice/bnp/lp"
)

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
	// [Request.VariableDuals], or bounds will be wrong. [Request.ReducedCost] does so.
	Variables   int
	Constraints []lp.Constraint
	// Branch, if not nil, is given the variables' totals in a fractional solution, and
	// returns a sum of them that is [branching.Fractional], to branch on. If it returns the
	// zero Sum, the search branches on a pair of rows. Pairs alone cannot part two columns
	// with the same rows, so Branch is needed if such columns differ in their variables.
	Branch func(values []float64) Sum

	// Fits, if not nil, reports whether some column could hold these original
	// rows. A node that merges rows which don't fit is pruned before any LP.
	Fits func(rows []int) bool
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

const maxRows = 1 << 24

func (p Problem) integralCosts() bool { return p.IntegralCosts || p.UnitCosts }

func (p Problem) leastCost() float64 {
	if p.UnitCosts {
		return 1
	}
	return p.LeastCost
}

// hasUnitColumns reports whether each row alone is known to be a column that costs 1.
func (p Problem) hasUnitColumns() bool { return p.Hereditary && p.UnitCosts && p.Variables == 0 }

// validate checks p, and returns its demands.
func (p Problem) validate() ([]int, error) {
	switch {
	case p.Rows < 0 || p.Rows > maxRows:
		return nil, fmt.Errorf("the number of rows, %d, is not between 0 and %d", p.Rows, maxRows)
	case p.Pricer == nil:
		return nil, errors.New("the problem has no pricer")
	case p.Variables < 0 || p.Variables > maxRows, p.Variables == 0 && (p.Branch != nil || len(p.Constraints) > 0):
		return nil, fmt.Errorf("constraints and branching on sums need from 1 to %d variables, not %d", maxRows, p.Variables)
	case p.Demands != nil && len(p.Demands) != p.Rows, p.Prices != nil && len(p.Prices) != p.Rows:
		return nil, fmt.Errorf("demands and prices, if given, need one entry for each of the %d rows", p.Rows)
	}
	demands := p.Demands
	if demands == nil {
		demands = slices.Repeat([]int{1}, p.Rows)
	}
	if i := slices.IndexFunc(demands, func(d int) bool { return d < 1 }); i >= 0 {
		return nil, fmt.Errorf("row %d has a demand of %d", i, demands[i])
	}
	for _, pair := range slices.Concat(p.Together, p.Apart) {
		if min(pair.R, pair.S) < 0 || max(pair.R, pair.S) >= p.Rows || demands[pair.R]+demands[pair.S] != 2 {
			return nil, fmt.Errorf("the decision on %v needs two rows with a demand of 1", pair)
		}
	}
	for k, c := range p.Constraints {
		if !(c.Lower <= c.Upper) {
			return nil, fmt.Errorf("constraint %d has a lower bound of %v, above its upper bound of %v", k, c.Lower, c.Upper)
		}
		if slices.ContainsFunc(c.Terms, func(t lp.Term) bool { return p.lacks(t.Index) || !(math.Abs(t.Coef) <= 1e15) }) {
			return nil, fmt.Errorf("constraint %d has an unknown variable, or a coefficient above 1e15 in size", k)
		}
	}
	root := branching.Root(demands)
	for _, use := range p.Start {
		if err := p.check(use.Column, root); err != nil {
			return nil, fmt.Errorf("the starting solution: %w", err)
		}
	}
	return demands, nil
}

func (p Problem) lacks(variable int) bool { return variable < 0 || variable >= p.Variables }

// check reports what is wrong with a column over the rows of sub.
func (p Problem) check(c Column, sub *branching.Subproblem) error {
	ascending := len(c.Rows) > 0 && (c.Copies == nil || len(c.Copies) == len(c.Rows))
	for k := 1; k < len(c.Rows); k++ {
		ascending = ascending && c.Rows[k-1] < c.Rows[k]
	}
	switch {
	case !ascending:
		return fmt.Errorf("column %v must list one or more rows in ascending order, and any copies for each", c.Rows)
	case !sub.Allows(c):
		return fmt.Errorf("column %v breaks a branching decision, exceeds a demand or names an unknown row", c.Rows)
	case slices.ContainsFunc(c.Variables, p.lacks):
		return fmt.Errorf("column %v names the variables %v, but the problem has %d", c.Rows, c.Variables, p.Variables)
	case !(math.Abs(c.Cost) <= 1e15), p.UnitCosts && c.Cost != 1, (p.LeastCost > 0 || p.Hereditary) && c.Cost < p.LeastCost, p.IntegralCosts && c.Cost != math.Round(c.Cost):
		return fmt.Errorf("column %v costs %v, which is above 1e15 in size or breaks the problem's promise", c.Rows, c.Cost)
	}
	return nil
}
