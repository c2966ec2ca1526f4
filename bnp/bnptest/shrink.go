package bnptest

import (
	"context"
	"math"
	"slices"

	"example.com/branchprice/bnp"
)

// shrink simplifies a failing request for as long as it fails in the same way.
func (t *tester) shrink(ctx context.Context, f *fault) *fault {
	attempt := func(change func(q *bnp.Request)) {
		q := copyOf(f.request)
		change(&q)
		if simpler := t.judge(ctx, q); simpler != nil && simpler.kind == f.kind && !hasTie(simpler) {
			f = simpler
		}
	}
	attempt(func(q *bnp.Request) { q.Want, q.Any = 1, false })
	attempt(func(q *bnp.Request) { q.CostWeight = 1 })
	attempt(func(q *bnp.Request) { clear(q.VariableDuals) })
	attempt(func(q *bnp.Request) { q.Constraints = t.problem.Constraints })
	for k := len(f.request.Cuts) - 1; k >= 0; k-- {
		attempt(func(q *bnp.Request) { q.Cuts = slices.Delete(q.Cuts, k, k+1) })
	}
	for k := len(f.request.Conflicts) - 1; k >= 0; k-- {
		attempt(func(q *bnp.Request) { q.Conflicts = slices.Delete(q.Conflicts, k, k+1) })
	}
	for v := range f.request.VariableDuals {
		for _, simpler := range simplerNumbers(f.request.VariableDuals[v]) {
			attempt(func(q *bnp.Request) { q.VariableDuals[v] = simpler })
		}
	}
	for row := range f.request.Duals {
		for _, simpler := range simplerNumbers(f.request.Duals[row]) {
			attempt(func(q *bnp.Request) { q.Duals[row] = simpler })
		}
	}
	for k := range f.request.Cuts {
		for _, simpler := range simplerNumbers(f.request.Cuts[k].Penalty) {
			attempt(func(q *bnp.Request) { q.Cuts[k].Penalty = simpler })
		}
	}
	return f
}

// hasTie reports whether the pricer has returned a column whose reduced cost is 0 but for noise.
// Round duals make such ties, and a search would ask again; so they are no evidence of a miss.
func hasTie(f *fault) bool {
	isTied := func(c bnp.Column) bool { return math.Abs(f.request.ReducedCost(c)) < noise }
	return f.kind == missed && slices.ContainsFunc(f.proposal.Columns, isTied)
}

// simplerNumbers returns x with ever fewer decimal places, and then 0.
func simplerNumbers(x float64) (simpler []float64) {
	if x == 0 {
		return nil
	}
	for _, scale := range []float64{1000, 100, 10, 1} {
		simpler = append(simpler, math.Round(x*scale)/scale+0) // adding 0 turns -0 into 0
	}
	return append(simpler, 0)
}
