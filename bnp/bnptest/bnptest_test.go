package bnptest_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/branchprice/bnp"
	"example.com/branchprice/bnp/bnptest"
	"example.com/branchprice/bnp/internal/sample"
	"example.com/branchprice/bnp/lp"
)

// This pricer scans a list, but works out reduced costs for itself, and forgets a factor.
func ExampleCheckPricer() {
	columns := []bnp.Column{{Rows: []int{0}, Cost: 3}, {Rows: []int{1}, Cost: 3}, {Rows: []int{0, 1}, Cost: 5}}
	price := func(_ context.Context, q bnp.Request) (proposal bnp.Proposal, _ error) {
		for _, c := range columns {
			reduced := c.Cost
			for _, row := range c.Rows {
				reduced -= q.Duals[row]
			}
			if reduced < -1e-6 {
				proposal.Columns = append(proposal.Columns, c)
			}
		}
		return proposal, nil
	}
	problem := bnp.Problem{Rows: 2, Pricer: bnp.PricerFunc(price), OriginalRows: true}
	fmt.Println(bnptest.CheckPricer(context.Background(), problem, columns))
	// Output:
	// the pricer missed the column {rows [1], cost 3}, whose reduced cost is -0.02
	//   in the request with CostWeight 0 and Duals [0 0.02]
	//   it returned: no column
	//   It may ignore Request.CostWeight, which multiplies every cost, and is 0 in phase 1.
}

func TestSoundPricersPass(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, habits := range []sample.Habits{
		{}, {SaysBest: true}, {Style: sample.BestOfEach, Unfiltered: true, Bound: -1e-9}, {Style: sample.FirstImproving},
		{Style: sample.FirstImproving, Threshold: 1e-6, Bound: -1e-6}, {Greedy: true, GreedyBound: -lp.Inf},
		{Reuses: true, Scribbles: true},
	} {
		for range 4 {
			a := sample.Random(rng)
			if err := bnptest.CheckPricer(t.Context(), a.Problem(a.Pricer(habits)), a.Columns()); err != nil {
				t.Errorf("%+v on %+v: %v", habits, a, err)
			}
		}
	}
}

func TestMistakesAreCaughtAndNamed(t *testing.T) {
	for want, habits := range map[string]sample.Habits{
		"missed the column":            {MostJobs: 1},
		"sign of the dual":             {AddsDuals: true},
		"ignore Request.CostWeight":    {IgnoresCostWeight: true},
		"ignore Request.VariableDuals": {IgnoresVariableDuals: true},
		"merged rows":                  {IgnoresMerges: true},
		"Request.Conflict":             {IgnoresConflicts: true},
		"set Best":                     {Style: sample.FirstImproving, SaysBest: true},
	} {
		rng := rand.New(rand.NewPCG(1, 1))
		for trial := 0; trial < 8; {
			a := sample.Random(rng)
			a.OriginalRows = false
			if a.Cost[0][0] < 0 || a.Optimum() == lp.Inf {
				continue
			}
			trial++
			err := bnptest.CheckPricer(t.Context(), a.Problem(a.Pricer(habits)), a.Columns())
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%+v on %+v: got %v, want %q", habits, a, err, want)
			}
		}
	}
}

func TestEverySingleMissingColumnIsFound(t *testing.T) {
	var columns []bnp.Column
	for r := range 5 {
		columns = append(columns, bnp.Column{Rows: []int{r}, Cost: 4})
		for s := range r {
			columns = append(columns, bnp.Column{Rows: []int{s, r}, Cost: float64(3 + s)})
		}
	}
	for k, c := range columns {
		p, _ := bnp.Explicit(5, slices.Delete(slices.Clone(columns), k, k+1))
		want := fmt.Sprintf("missed the column {rows %v, cost %v}", c.Rows, c.Cost)
		if err := bnptest.CheckPricer(t.Context(), p, columns); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	for _, demands := range [][]int{nil, {2, 1, 3, 2, 1}} {
		p, _ := bnp.Explicit(5, columns)
		p.Demands, p.PricesCuts = demands, true
		if err := bnptest.CheckPricer(t.Context(), p, columns); err != nil {
			t.Errorf("the whole list, with the demands %v: %v", demands, err)
		}
	}
}

func TestOtherFaultsAreDescribed(t *testing.T) {
	columns := []bnp.Column{{Rows: []int{0}, Cost: 3}, {Rows: []int{1}, Cost: 3}, {Rows: []int{0, 1}, Cost: 5}}
	answering := func(c bnp.Column) func(*bnp.Problem) {
		return func(p *bnp.Problem) {
			p.Pricer = bnp.PricerFunc(func(_ context.Context, q bnp.Request) (bnp.Proposal, error) {
				_ = q.Duals[c.Rows[0]]
				return bnp.Proposal{Columns: []bnp.Column{c}}, nil
			})
		}
	}
	for want, spoil := range map[string]func(*bnp.Problem){
		"no pricer":                         func(p *bnp.Problem) { p.Pricer = nil },
		"list of columns: column [0] has a": func(p *bnp.Problem) { p.UnitCosts = true },
		"not its part {rows [1], cost 5}":   func(p *bnp.Problem) { p.Hereditary = true },
		"Fits refuses the rows [0 1]":       func(p *bnp.Problem) { p.Fits = func([]int) bool { return false } },
		"Start has the column {rows [0 1], cost 1}": func(p *bnp.Problem) {
			p.Start = []bnp.Use{{Column: bnp.Column{Rows: []int{0, 1}, Cost: 1}, Count: 1}}
		},
		"its threshold may also be too large": func(p *bnp.Problem) {
			p.Pricer = bnp.PricerFunc(func(_ context.Context, q bnp.Request) (found bnp.Proposal, _ error) {
				for _, c := range columns {
					if c, ok := q.Projector()(c); ok && q.ReducedCost(c) < -1e-3 {
						found.Columns = append(found.Columns, c)
					}
				}
				return found, nil
			})
		},
		"that column costs 5":                answering(bnp.Column{Rows: []int{0, 1}}),
		"ascending":                          answering(bnp.Column{Rows: []int{1, 0}}),
		"with length 2, at bnptest_test.go:": answering(bnp.Column{Rows: []int{2}}),
	} {
		p, _ := bnp.Explicit(2, columns)
		spoil(&p)
		if err := bnptest.CheckPricer(t.Context(), p, columns); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAnAtLeastThatIsTooHighIsFound(t *testing.T) {
	columns := []bnp.Column{{Rows: []int{0}, Cost: 1}, {Rows: []int{1}, Cost: 1}, {Rows: []int{0, 1}, Cost: 1}}
	p, _ := bnp.Explicit(2, columns)
	p.UnitCosts, p.AtLeast = true, 2
	if err := bnptest.CheckPricer(t.Context(), p, columns); err == nil || !strings.Contains(err.Error(), "AtLeast of 2") {
		t.Errorf("got %v", err)
	}
}
