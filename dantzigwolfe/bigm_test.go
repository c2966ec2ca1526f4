package dantzigwolfe_test

import (
	"errors"
	"math/rand/v2"
	"testing"

	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/bnp/lp/lptest"
	"example.com/branchprice/bnp/mip"
	"example.com/branchprice/dantzigwolfe"
)

func TestBigMProgramsAgreeWithEnumeration(t *testing.T) {
	const trials = 5000
	rng, unsettled := rand.New(rand.NewPCG(5, 5)), 0
	for trial := range trials {
		p := lptest.RandomInteger(rng, 7)
		for j := range p.Variables {
			if v := &p.Variables[j]; trial%2 == 0 {
				v.Lower, v.Upper = 0, 1
			}
			p.Variables[j].Cost *= []float64{1, 1, 0.37, 1e-7, 1e9 + float64(j)}[trial%5]
		}
		p.Offset = 0
		lptest.Magnify(rng, p)
		blocks := randomBlocks(rng, p)
		want, feasible := lptest.Enumerate(p)
		judge := func(method string, status lp.Status, x []float64, err error) {
			if errors.Is(err, lp.ErrNumerical) && status == lp.Limit {
				unsettled++
			} else if err != nil || feasible != (status == lp.Optimal) || !feasible && status != lp.Infeasible ||
				feasible && (p.Violation(x) > 0 || !near(1e7*p.Objective(x), 1e7*want)) {
				t.Errorf("%+v %s %v: got %s at %v, %v; want %v", p, method, blocks, status, x, err, want)
			}
		}
		plain, err := mip.Solve(t.Context(), p, mip.Options{})
		judge("without", plain.Status, plain.X, err)
		got, err := dantzigwolfe.Solve(t.Context(), p, blocks, dantzigwolfe.Options{})
		judge("in", got.Status, got.X, err)
		if s := p.Sign(); feasible && (s*(got.MasterBound-want) > 0 && !near(got.MasterBound, want) || s*(got.CompactBound-want) > 0 && !near(got.CompactBound, want)) {
			t.Errorf("%+v in %v: a bound passes the optimum %v: %+v", p, blocks, want, got)
		}
	}
	if unsettled > 2*trials/100 {
		t.Errorf("%d of %d runs were not settled", unsettled, 2*trials)
	}
	t.Log(unsettled, "runs were not settled")
}

func TestMixedBigMProgramsAgreeWithBranchAndBound(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 6))
	for range 3000 {
		p := lptest.Random(rng, 6)
		for j := 0; j < len(p.Variables); j += 2 {
			v := &p.Variables[j]
			v.Integer, v.Lower, v.Upper = true, max(v.Lower, 0), min(v.Upper, 2)
		}
		lptest.Magnify(rng, p)
		blocks := randomBlocks(rng, p)
		want, _ := mip.Solve(t.Context(), p, mip.Options{})
		got, err := dantzigwolfe.Solve(t.Context(), p, blocks, dantzigwolfe.Options{})
		if err != nil || got.Status != want.Status || !near(got.Objective, want.Objective) {
			t.Errorf("%+v in %v: got %+v, %v; want %+v", p, blocks, got, err, want)
		}
	}
}
