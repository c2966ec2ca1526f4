package bnp_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/branchprice/bnp"
	"example.com/branchprice/bnp/branching"
	"example.com/branchprice/bnp/colgen"
	"example.com/branchprice/bnp/event"
	"example.com/branchprice/bnp/lp"
)

// triangle has the fractional optimum 3, with each pair at one half.
var triangle = []bnp.Column{
	{Rows: []int{0, 1}, Cost: 2}, {Rows: []int{1, 2}, Cost: 2}, {Rows: []int{0, 2}, Cost: 2}, {Rows: []int{2}, Cost: 1.5},
}

func ExampleExplicit() {
	p, _ := bnp.Explicit(3, triangle)
	result, _ := bnp.Solve(context.Background(), p, bnp.Options{})
	fmt.Println(result.Status, result.RootValue, result.Objective)
	// Output: optimal 3 3.5
}

func maskOf(c bnp.Column) (mask uint) {
	for _, row := range c.Rows {
		mask |= 1 << row
	}
	return mask
}

// cheapest tries every column that covers the first row not yet covered.
func cheapest(columns []bnp.Column, left uint) float64 {
	if left == 0 {
		return 0
	}
	best := lp.Inf
	for _, c := range columns {
		if mask := maskOf(c); mask&left == mask && mask&(left&-left) != 0 {
			best = min(best, c.Cost+cheapest(columns, left&^mask))
		}
	}
	return best
}

func TestAnyCostsAgainstBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	coin := func() bool { return rng.IntN(2) == 0 }
	infeasible, phase1 := 0, 0
	for trial := range 3000 {
		rows, unit := 3+rng.IntN(7), []float64{1, 0.01, 1e6 / 7}[trial%3]
		columns := make([]bnp.Column, rows+rng.IntN(4*rows))
		for j := range columns {
			columns[j] = bnp.Column{Rows: rng.Perm(rows)[:1+rng.IntN(3)], Cost: unit * float64(rng.IntN(30)-3)}
		}
		p, err := bnp.Explicit(rows, columns)
		if err != nil {
			t.Fatal(err)
		}
		var log event.Log
		options := bnp.Options{
			Conventional: coin(), IntegerMaster: coin(), Diving: coin(), EarlyTermination: coin(), Fixing: coin(), History: coin(),
			Columns: rng.IntN(4), Smoothing: 0.5 * float64(rng.IntN(2)), Observer: log.Record,
		}
		got, err := bnp.Solve(t.Context(), p, options)
		want, status := cheapest(columns, 1<<rows-1), lp.Optimal
		if want == lp.Inf {
			status, infeasible = lp.Infeasible, infeasible+1
		}
		if err != nil || got.Status != status || math.Abs(got.Objective-want) > 1e-6*unit {
			t.Fatalf("%v with %+v: got %+v, %v; want %v", columns, options, got, err, want)
		}
		if status == lp.Optimal && slices.ContainsFunc(event.All[event.Iteration](log), func(it event.Iteration) bool { return it.Phase1 && it.Node > 0 }) {
			phase1++
		}
	}
	if infeasible < 100 || phase1 < 50 {
		t.Errorf("too few hard cases: %d infeasible, %d with an infeasible restricted master below the root", infeasible, phase1)
	}
}

func TestAHeuristicPricerProvesNothing(t *testing.T) {
	p, _ := bnp.Explicit(3, triangle)
	exact := p.Pricer
	p.Pricer = bnp.PricerFunc(func(ctx context.Context, q bnp.Request) (bnp.Proposal, error) {
		proposal, err := exact.Price(ctx, q)
		proposal.Bound = -lp.Inf
		return proposal, err
	})
	if got, err := bnp.Solve(t.Context(), p, bnp.Options{}); err != nil || got.Status != lp.Limit || got.Objective != 3.5 || got.Bound != -lp.Inf {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestFaultyPartsAreDiagnosed(t *testing.T) {
	offering := func(c bnp.Column) bnp.Pricer {
		return bnp.PricerFunc(func(context.Context, bnp.Request) (bnp.Proposal, error) {
			return bnp.Proposal{Columns: []bnp.Column{c}}, nil
		})
	}
	for want, spoil := range map[string]func(*bnp.Problem, *bnp.Options){
		"unknown row":         func(p *bnp.Problem, _ *bnp.Options) { p.Pricer = offering(bnp.Column{Rows: []int{7}}) },
		"ascending":           func(p *bnp.Problem, _ *bnp.Options) { p.Pricer = offering(bnp.Column{Rows: []int{1, 0}}) },
		"promise":             func(p *bnp.Problem, _ *bnp.Options) { p.UnitCosts = true },
		"no pricer":           func(p *bnp.Problem, _ *bnp.Options) { p.Pricer = nil },
		"hereditary":          func(_ *bnp.Problem, o *bnp.Options) { o.Covering = true },
		"could still improve": func(_ *bnp.Problem, o *bnp.Options) { o.Loop = func(g *colgen.Generation) { g.SolveMaster() } },
		"share no column": func(_ *bnp.Problem, o *bnp.Options) {
			o.Pair = func(int, []branching.Share) branching.Pair { return branching.Pair{} }
		},
	} {
		p, _ := bnp.Explicit(3, triangle)
		var options bnp.Options
		spoil(&p, &options)
		if _, err := bnp.Solve(t.Context(), p, options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}
