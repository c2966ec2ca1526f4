package mip

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/bnp/lp/lptest"
)

func TestExactAgreesWithTheSimplex(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		p := lptest.Random(rng, 8)
		want, _ := lp.Solve(t.Context(), p)
		status, x, value := solveExactly(t.Context(), p)
		if status != want.Status || status == lp.Optimal && (math.Abs(p.Offset+p.Sign()*value-want.Objective) > 1e-7 || p.Violation(x) > 1e-9) {
			t.Fatalf("%+v: got %s, %v at %v; want %+v", p, status, value, x, want)
		}
	}
}

// byEnumeration tries every value of the integers, and solves the rest in fractions.
// It returns the minimised optimum: +Inf if p is infeasible, and -Inf if it is unbounded.
func byEnumeration(ctx context.Context, p lp.Problem) float64 {
	j := slices.IndexFunc(p.Variables, func(v lp.Variable) bool { return v.Integer && v.Lower < v.Upper })
	if j < 0 {
		status, _, value := solveExactly(ctx, &p)
		return map[lp.Status]float64{lp.Optimal: value, lp.Infeasible: lp.Inf, lp.Unbounded: -lp.Inf}[status]
	}
	best, v := lp.Inf, p.Variables[j]
	p.Variables = slices.Clone(p.Variables)
	for x := v.Lower; x <= v.Upper; x++ {
		p.Variables[j].Lower, p.Variables[j].Upper = x, x
		best = min(best, byEnumeration(ctx, p))
	}
	return best
}

func TestMixedBigMPrograms(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for range 3000 {
		p := lptest.Random(rng, 6)
		for j := 0; j < len(p.Variables); j += 2 {
			v := &p.Variables[j]
			v.Integer, v.Lower, v.Upper = true, max(v.Lower, 0), min(v.Upper, 2)
		}
		lptest.Magnify(rng, p)
		got, err := Solve(t.Context(), p, Options{})
		want, value := byEnumeration(t.Context(), *p), p.Sign()*(got.Objective-p.Offset)
		if err != nil || got.Status == lp.Limit || value != want && !(math.Abs(value-want) < 1e-6*max(1, math.Abs(value))) {
			t.Errorf("%+v: got %+v, %v; want %v", p, got, err, want)
		}
	}
}
