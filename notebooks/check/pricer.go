package check

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/branchprice/bnp"
	"example.com/branchprice/bnp/binpack"
)

// AsPricer makes a pricer for [binpack.Options] of a function that returns the most
// valuable pattern, as in exercise 7.4. The function sees a node's rows as its items,
// so items that must share a bin reach it already merged. An answer that is not a
// legal pattern ends the run with an error; that it is the best one is taken on trust.
//
// The options GroupEqual and Conventional must be off, as they are in the thesis preset.
func AsPricer(in binpack.Instance, best func(sizes []int, duals []float64, capacity int, conflicts [][2]int) []int) bnp.Pricer {
	items := binpack.Instance{Capacity: in.Capacity}
	for i, size := range in.Sizes {
		for range in.Demand(i) {
			items.Sizes = append(items.Sizes, size)
		}
	}
	return bnp.PricerFunc(func(_ context.Context, q bnp.Request) (bnp.Proposal, error) {
		c, err := pricingCaseOf(items, q)
		if err != nil {
			return bnp.Proposal{}, err
		}
		pattern := c.ask(best)
		if err := c.fault(pattern); err != nil || len(pattern) == 0 {
			return bnp.Proposal{}, err
		}
		return bnp.Proposal{Columns: []bnp.Column{{Rows: slices.Sorted(slices.Values(pattern)), Cost: 1}}, Best: true}, nil
	})
}

// A patternFinder solves a knapsack problem with conflicts.
type patternFinder = func(sizes []int, duals []float64, capacity int, conflicts [][2]int) []int

// A pricingCase is one question to a patternFinder.
type pricingCase struct {
	binpack.Instance
	duals     []float64
	conflicts [][2]int
}

// pricingCaseOf restates a request, whose original rows are the given items.
func pricingCaseOf(items binpack.Instance, q bnp.Request) (pricingCase, error) {
	if len(q.Forbidden) > 0 {
		return pricingCase{}, errors.New("this pricer cannot avoid forbidden patterns: turn Conventional off")
	}
	c := pricingCase{Instance: binpack.Instance{Capacity: items.Capacity}, duals: q.Duals}
	for _, row := range q.Rows {
		if row.Demand != 1 {
			return pricingCase{}, errors.New("this pricer needs one row for each item: turn GroupEqual off")
		}
		if !isSubset(row.Members, len(items.Sizes)) {
			return pricingCase{}, errors.New("this pricer was made for another instance")
		}
		c.Sizes = append(c.Sizes, items.Load(row.Members))
	}
	for _, pair := range q.Conflicts {
		c.conflicts = append(c.conflicts, [2]int{pair.R, pair.S})
	}
	return c, nil
}

func (c pricingCase) String() string {
	return fmt.Sprintf("sizes %v, duals %.6g, capacity %d, conflicts %v", c.Sizes, c.duals, c.Capacity, c.conflicts)
}

func (c pricingCase) ask(best patternFinder) []int {
	return best(slices.Clone(c.Sizes), slices.Clone(c.duals), c.Capacity, slices.Clone(c.conflicts))
}

// fault says why a pattern is not legal. The empty one always is.
func (c pricingCase) fault(pattern []int) error {
	if !isSubset(pattern, len(c.Sizes)) {
		return fmt.Errorf("expected positions from 0 to %d, each at most once, but got %v", len(c.Sizes)-1, pattern)
	}
	if load := c.Load(pattern); load > c.Capacity {
		return fmt.Errorf("the pattern %v has a load of %d, above the capacity of %d", pattern, load, c.Capacity)
	}
	for _, pair := range c.conflicts {
		if slices.Contains(pattern, pair[0]) && slices.Contains(pattern, pair[1]) {
			return fmt.Errorf("the pattern %v holds both items of the conflict %v", pattern, pair)
		}
	}
	return nil
}

// richest tries every subset, and returns a legal one of the greatest worth.
func (c pricingCase) richest() []int {
	best := []int{}
	for _, pattern := range patternsOf(c.Instance) {
		if sumOver(c.duals, pattern) > sumOver(c.duals, best) && c.fault(pattern) == nil {
			best = pattern
		}
	}
	return best
}
