package bnp_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/branchprice/bnp"
	"example.com/branchprice/bnp/branching"
	"example.com/branchprice/bnp/lp"
)

// listed prices a list of columns, which may name original variables.
func listed(columns []bnp.Column) bnp.Pricer {
	return bnp.PricerFunc(func(_ context.Context, q bnp.Request) (best bnp.Proposal, _ error) {
		project := q.Projector()
		for _, c := range columns {
			if c, allowed := project(c); allowed && q.ReducedCost(c) < 0 {
				best.Columns = append(best.Columns, c)
			}
		}
		return best, nil
	})
}

// firstFractional branches on a single variable.
func firstFractional(values []float64) bnp.Sum {
	if v := slices.IndexFunc(values, branching.Fractional); v >= 0 {
		return bnp.Sum{Name: fmt.Sprint("variable ", v), Variables: []int{v}}
	}
	return bnp.Sum{}
}

// Four deliveries go by van, two at a time, or singly by courier. Variable 0 counts the vans.
func ExampleProblem_constraints() {
	var columns []bnp.Column
	for r := range 4 {
		columns = append(columns, bnp.Column{Rows: []int{r}, Cost: 5})
		for s := range r {
			columns = append(columns, bnp.Column{Rows: []int{s, r}, Cost: 6, Variables: []int{0}})
		}
	}
	vans := lp.Vector{{Index: 0, Coef: 1}}
	p := bnp.Problem{Rows: 4, Pricer: listed(columns), Variables: 1, Constraints: []lp.Constraint{vans.AtMost(1.5)}, Branch: firstFractional}
	result, _ := bnp.Solve(context.Background(), p, bnp.Options{})
	fmt.Println(result.RootValue, result.Objective)
	// Output: 14 16
}

// cheapestWithin is like cheapest, but keeps the constraints on the variables' totals.
func cheapestWithin(p bnp.Problem, columns []bnp.Column, left uint, totals []float64) float64 {
	if left == 0 && !slices.ContainsFunc(p.Constraints, func(c lp.Constraint) bool { return c.Terms.Dot(totals) < c.Lower || c.Terms.Dot(totals) > c.Upper }) {
		return 0
	}
	best := lp.Inf
	for _, c := range columns {
		if mask := maskOf(c); mask&left == mask && mask&(left&-left) != 0 {
			more := slices.Clone(totals)
			for _, v := range c.Variables {
				more[v]++
			}
			best = min(best, c.Cost+cheapestWithin(p, columns, left&^mask, more))
		}
	}
	return best
}

func TestOwnRowsAndBranchingAgainstBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	coin := func() bool { return rng.IntN(2) == 0 }
	binding, branched := 0, 0
	for trial := range 2000 {
		p, unit := bnp.Problem{Rows: 3 + rng.IntN(5), Variables: 3, Branch: firstFractional, PricesCuts: true}, []float64{1, 0.37}[trial%2]
		columns := make([]bnp.Column, p.Rows*(3+rng.IntN(3)))
		for j := range columns {
			rows := slices.Sorted(slices.Values(rng.Perm(p.Rows)[:1+rng.IntN(3)]))
			columns[j] = bnp.Column{Rows: rows, Cost: unit * float64(rng.IntN(30)-3), Variables: []int{rng.IntN(3)}}
		}
		for range 1 + rng.IntN(2) {
			terms, side := lp.Vector{{Index: 0, Coef: float64(rng.IntN(5) - 2)}, {Index: 1 + rng.IntN(2), Coef: 1}}, float64(rng.IntN(3))
			p.Constraints = append(p.Constraints, []lp.Constraint{terms.AtMost(side), terms.AtLeast(side), terms.Equal(side)}[rng.IntN(3)])
		}
		p.Pricer, p.IntegralCosts = listed(columns), unit == 1
		options := bnp.Options{Rounding: coin(), Diving: coin(), EarlyTermination: coin(), Fixing: coin(), Cuts: coin(), History: coin(), IntegerMaster: coin(), Columns: rng.IntN(4)}
		got, err := bnp.Solve(t.Context(), p, options)
		want, status := cheapestWithin(p, columns, 1<<p.Rows-1, make([]float64, 3)), lp.Optimal
		if want == lp.Inf {
			status = lp.Infeasible
		} else if want > cheapest(columns, 1<<p.Rows-1) {
			binding++
		}
		if err != nil || got.Status != status || math.Abs(got.Objective-want) > 1e-6 {
			t.Fatalf("%v within %v, with %+v: got %+v, %v; want %v", columns, p.Constraints, options, got, err, want)
		}
		branched += min(1, got.Stats.Generated/2)
	}
	if binding < 300 || branched < 300 {
		t.Errorf("too few hard cases: %d where the rows matter, and %d that branched", binding, branched)
	}
}
