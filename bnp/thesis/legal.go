package thesis

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"example.com/branchprice/bnp"
	"example.com/branchprice/bnp/binpack"
	"example.com/branchprice/bnp/branching"
)

// This file decides, in exact fractions, whether a recorded choice is legal.

var one = big.NewRat(1, 1)

func position(columns []bnp.Column, rows []int) int {
	return slices.IndexFunc(columns, func(c bnp.Column) bool { return slices.Equal(c.Rows, rows) })
}

// checkOptimal proves the step optimal for a master with these columns: the
// solution is feasible, the duals are feasible, and their values agree.
func (s Step) checkOptimal(columns []bnp.Column, rows int) error {
	if len(s.Duals) != rows || slices.Contains(s.Duals, nil) || s.Value == nil {
		return fmt.Errorf("a value and %d duals are needed", rows)
	}
	primal, dual, covered := new(big.Rat), new(big.Rat), make([]big.Rat, rows)
	for _, w := range s.Solution {
		if position(columns, w.Column) < 0 {
			return fmt.Errorf("the solution's column %v is not in the master", w.Column)
		}
		if w.Weight == nil || w.Weight.Sign() < 0 {
			return fmt.Errorf("the weight of column %v is missing or negative", w.Column)
		}
		primal.Add(primal, w.Weight)
		for _, row := range w.Column {
			covered[row].Add(&covered[row], w.Weight)
		}
	}
	for row := range covered {
		if covered[row].Cmp(one) != 0 {
			return fmt.Errorf("the solution covers row %d with a total weight of %s, not 1", row,
				covered[row].RatString())
		}
		dual.Add(dual, s.Duals[row])
	}
	for _, c := range columns {
		if reduced := s.reducedCost(c); reduced.Sign() < 0 {
			return fmt.Errorf("the duals are not optimal: column %v of the master has the reduced cost %s", c.Rows,
				reduced.RatString())
		}
	}
	if primal.Cmp(dual) != 0 || primal.Cmp(s.Value) != 0 {
		return fmt.Errorf("the values differ: the solution's is %s, the duals' is %s, and the record says %s",
			primal.RatString(), dual.RatString(), s.Value.RatString())
	}
	return nil
}

func (s Step) reducedCost(c bnp.Column) *big.Rat {
	reduced := big.NewRat(1, 1)
	for _, row := range c.Rows {
		reduced.Sub(reduced, s.Duals[row])
	}
	return reduced
}

func (s Step) checkEntering(c bnp.Column, sub *branching.Subproblem, in binpack.Instance) error {
	switch {
	case len(c.Rows) == 0:
		return errors.New("column generation is not finished, but no column enters")
	case !slices.IsSorted(c.Rows) || len(slices.Compact(slices.Clone(c.Rows))) < len(c.Rows) || !sub.Allows(c):
		return fmt.Errorf("the entering column %v breaks a branching decision, or is not an ascending list of rows",
			c.Rows)
	case in.Load(c.Rows) > in.Capacity:
		return fmt.Errorf("the entering column %v does not fit in a bin", c.Rows)
	case s.reducedCost(c).Sign() >= 0:
		return fmt.Errorf("the entering column %v does not improve: its reduced cost is %s", c.Rows,
			s.reducedCost(c).RatString())
	}
	return nil
}

// checkPair accepts any outcome of the rule of section 4.5, however its ties fall.
func (s Step) checkPair(pair []int, rows int) error {
	if len(pair) != 2 || min(pair[0], pair[1]) < 0 || max(pair[0], pair[1]) >= rows || pair[0] == pair[1] {
		return fmt.Errorf("the node must branch, but %v is not a pair of rows", pair)
	}
	r, partner := pair[0], pair[1]
	switch chosen := s.pairFavouring(r, partner, rows); {
	case chosen.R != r:
		return fmt.Errorf("the pair %v is not the rule's: row %d is not in the most fractional columns", pair, r)
	case chosen.S != partner:
		return fmt.Errorf(
			"the pair %v is not the rule's: row %d must share a fractional column with row %d, "+
				"and share no more than any other row that does", pair, partner, r)
	}
	return nil
}

// pairFavouring returns the pair that the solver's own rule chooses if the row first wins
// every tie that it is in, and the row second wins the rest of its own. The rule breaks ties
// towards low numbers, so the rows are renumbered to put those two at the front. Each row is
// listed twice, so that the rule finds a partner even if the only fractional columns hold one
// item each, as happens when a record splits such a column's weight among several entries.
func (s Step) pairFavouring(first, second, rows int) branching.Pair {
	order := []int{first, second}
	for row := range rows {
		if row != first && row != second {
			order = append(order, row)
		}
	}
	order = slices.Repeat(order, 2)
	shares := make([]branching.Share, len(s.Solution))
	for k, w := range s.Solution {
		if !w.Weight.IsInt() {
			shares[k].Weight = 0.5 // the true weight, as a float, might be too close to a whole number
		}
		for place, row := range order {
			if slices.Contains(w.Column, row) {
				shares[k].Rows = append(shares[k].Rows, place)
			}
		}
	}
	chosen := branching.Thesis(len(order), shares)
	return branching.Pair{R: order[chosen.R], S: order[chosen.S]}
}
