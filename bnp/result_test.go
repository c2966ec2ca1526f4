package bnp_test

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"example.com/branchprice/bnp"
	"example.com/branchprice/bnp/internal/sample"
	"example.com/branchprice/bnp/lp"
)

func TestAResultSaysWhyItStopped(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	late, cancel := context.WithDeadline(t.Context(), time.Time{})
	defer cancel()
	p, _ := rings()
	heuristic := p
	heuristic.Pricer = bnp.PricerFunc(func(ctx context.Context, q bnp.Request) (bnp.Proposal, error) {
		proposal, err := p.Pricer.Price(ctx, q)
		proposal.Bound = -lp.Inf
		return proposal, err
	})
	for want, c := range map[lp.Reason]struct {
		ctx     context.Context
		problem bnp.Problem
		options bnp.Options
	}{
		"":             {t.Context(), p, bnp.Options{}},
		lp.TimeLimit:   {late, p, bnp.Options{}},
		lp.Interrupted: {cancelled, p, bnp.Options{}},
		lp.NodeLimit:   {t.Context(), p, bnp.Options{NodeLimit: 2}},
		lp.GapLimit:    {t.Context(), p, bnp.Options{Gap: 0.2}},
		lp.Unproven:    {t.Context(), heuristic, bnp.Options{}},
	} {
		if got, err := bnp.Solve(c.ctx, c.problem, c.options); err != nil || got.Reason != want || (got.Status == lp.Limit) != (want != "") {
			t.Errorf("got %+v, %v; want the reason %q", got, err, want)
		}
	}
}

func TestAGapIsKept(t *testing.T) {
	rng, stopped := rand.New(rand.NewPCG(1, 1)), 0
	for range 600 {
		a := sample.Random(rng)
		p := a.Problem(a.Pricer(sample.Habits{SaysBest: true}))
		options := randomOptions(rng, p)
		options.Gap = 0.3 * rng.Float64()
		got, err := bnp.Solve(t.Context(), p, options)
		if err == nil && isRight(a, got) {
			continue
		}
		stopped++
		want := a.Optimum()
		valid := got.Bound <= want+1e-9*math.Abs(want) && want <= got.Objective+1e-9*math.Abs(want)
		if err != nil || got.Reason != lp.GapLimit || !valid || got.Objective-got.Bound > options.Gap*math.Abs(got.Bound) {
			t.Fatalf("%+v with %+v: got %+v, %v; want %v", a, options, got, err, want)
		}
	}
	if stopped < 50 {
		t.Errorf("only %d runs stopped at the gap", stopped)
	}
}

func TestTheRootsDualsProveItsValue(t *testing.T) {
	rng, infeasible := rand.New(rand.NewPCG(1, 1)), 0
	for range 200 {
		a := sample.Random(rng)
		got, err := bnp.Solve(t.Context(), a.Problem(a.Pricer(sample.Habits{})), bnp.Options{Converge: true})
		if err != nil {
			t.Fatal(err)
		}
		if got.RootDuals == nil {
			if infeasible++; got.RootValue != lp.Inf || got.Status != lp.Infeasible {
				t.Fatalf("%+v: got %+v", a, got)
			}
			continue
		}
		paid, tolerance := 0.0, 1e-7*math.Abs(got.RootValue)
		for _, dual := range slices.Concat(got.RootDuals, got.RootConstraintDuals) {
			paid += dual
		}
		improves := func(c bnp.Column) bool {
			reduced := c.Cost - got.RootConstraintDuals[c.Variables[0]]
			for _, row := range c.Rows {
				reduced -= got.RootDuals[row]
			}
			return reduced < -tolerance
		}
		if math.Abs(paid-got.RootValue) > tolerance || slices.ContainsFunc(a.Columns(), improves) {
			t.Fatalf("%+v: got %+v", a, got)
		}
	}
	if infeasible < 10 {
		t.Errorf("only %d roots were infeasible", infeasible)
	}
}
