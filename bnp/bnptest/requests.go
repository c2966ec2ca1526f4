package bnptest

import (
	"math"
	"math/rand/v2"
	"slices"

	"example.com/branchprice/bnp"
	"example.com/branchprice/bnp/branching"
	"example.com/branchprice/bnp/colgen"
	"example.com/branchprice/bnp/lp"
)

// A stage says which features its requests have.
type stage struct {
	phase1, constraints, sums, cuts bool
	merges, conflicts, taken        int // how many of each, at most
}

// stages go from the simplest to the hardest, and add one feature at a time. So the first
// request that fails has little in it but the feature that the pricer gets wrong.
var stages = []stage{
	{}, // the root
	{phase1: true},
	{constraints: true},
	{constraints: true, sums: true},
	{merges: 1},
	{conflicts: 1},
	{taken: 1},
	{cuts: true},
	{constraints: true, sums: true, cuts: true, merges: 3, conflicts: 3, taken: 1},
	{constraints: true, sums: true, cuts: true, merges: 2, conflicts: 2, phase1: true},
}

const (
	requestsPerStage = 150
	mostAimed        = 3000 // the root has a request aimed at each column, up to so many
	slightGain       = 5    // times what a pricer may pass over
)

// requests yields every request of the test.
func (t *tester) requests(yield func(bnp.Request) bool) {
	g := generator{t, rand.New(rand.NewPCG(1, 1))}
	for _, k := range g.Perm(len(t.columns))[:min(len(t.columns), mostAimed)] {
		q := g.plain(t.root, stage{})
		g.aim(q, t.columns[k], g.clearGain(q))
		if !yield(q) {
			return
		}
	}
	for k, s := range stages {
		s = s.possibleIn(t.problem)
		if k > 0 && s == stages[0] {
			continue // this problem has none of its features
		}
		for range requestsPerStage {
			if !yield(g.request(s)) {
				return
			}
		}
	}
	// Last come gains that are barely worth having, which too large a threshold passes over.
	for range requestsPerStage {
		q := g.plain(t.root, stage{})
		g.aim(q, pick(g, t.columns), slightGain*t.slack())
		if !yield(q) {
			return
		}
	}
}

// possibleIn leaves out the features that no search of this problem has.
func (s stage) possibleIn(p bnp.Problem) stage {
	s.constraints = s.constraints && len(p.Constraints) > 0
	s.sums = s.sums && p.Branch != nil
	s.cuts = s.cuts && p.PricesCuts
	if p.OriginalRows {
		s.merges, s.conflicts, s.taken = 0, 0, 0
	}
	return s
}

// A generator makes random requests that a search could ask.
type generator struct {
	*tester
	*rand.Rand
}

func (g generator) request(s stage) bnp.Request {
	sub := g.node(s)
	q := g.plain(sub, s)
	if s.constraints {
		for _, c := range q.Constraints {
			g.addDual(q, c)
		}
	}
	if s.sums {
		g.branchOnSums(&q)
	}
	if s.cuts {
		q.Cuts = g.cuts(q)
	}
	if allowed := g.allowed(sub); len(allowed) > 0 {
		if g.IntN(2) == 0 {
			g.aim(q, pick(g, allowed), g.clearGain(q))
		} else {
			g.scatter(q, allowed)
		}
	}
	if len(q.Conflicts) > 0 && g.IntN(3) == 0 {
		g.tempt(q, q.Conflicts[g.IntN(len(q.Conflicts))])
	}
	return q
}

// plain returns a request whose duals are all 0.
func (g generator) plain(sub *branching.Subproblem, s stage) bnp.Request {
	q := bnp.Request{
		Subproblem: sub, Duals: make([]float64, len(sub.Rows)), CostWeight: 1,
		Want: 1, Budget: lp.Inf, Tolerance: colgen.Tolerance,
	}
	if s.phase1 {
		q.CostWeight = 0
	}
	switch g.IntN(4) {
	case 0:
		q.Want = 5
	case 1:
		q.Any = true
	}
	if g.problem.Variables > 0 {
		q.VariableDuals = make([]float64, g.problem.Variables)
		q.Constraints = slices.Clone(g.problem.Constraints)
	}
	return q
}

// dualSize is the size of a typical dual. In phase 1 it owes nothing to the costs.
func (g generator) dualSize(q bnp.Request) float64 {
	if q.CostWeight == 0 {
		return 1
	}
	return g.scale
}

// clearGain is a gain that is small, but well above any threshold.
func (g generator) clearGain(q bnp.Request) float64 { return g.dualSize(q) / 100 }

// aim sets the duals so that one column improves by about the gain, and hardly any other does.
// The rows outside it get a large negative dual, and its own share what it needs.
func (g generator) aim(q bnp.Request, target bnp.Column, gain float64) {
	size := g.dualSize(q)
	needed := q.ReducedCost(target) + gain*(1+g.Float64())
	for row := range q.Duals {
		q.Duals[row] = -math.Abs(needed) - size*(1+g.Float64())
	}
	for row, copies := range target.All {
		q.Duals[row] = needed / float64(copies*len(target.Rows))
	}
}

// scatter gives every row a random dual, and then moves them all alike until the best
// column's reduced cost is a little below 0, as it is when column generation nears its end.
func (g generator) scatter(q bnp.Request, allowed []bnp.Column) {
	size := g.dualSize(q)
	for row := range q.Duals {
		q.Duals[row] = size * g.Float64()
	}
	wanted, shift := -size*g.Float64()/4, lp.Inf
	for _, c := range allowed {
		if copies := len(c.List()); copies > 0 {
			shift = min(shift, (q.ReducedCost(c)-wanted)/float64(copies))
		}
	}
	if shift == lp.Inf {
		return // no column has a row
	}
	for row := range q.Duals {
		q.Duals[row] += shift
	}
}

// tempt makes the two rows of a conflict pay for almost any column that holds both.
func (g generator) tempt(q bnp.Request, conflict branching.Pair) {
	const typicalDuals = 3
	q.Duals[conflict.R] = typicalDuals * g.dualSize(q)
	q.Duals[conflict.S] = typicalDuals * g.dualSize(q)
}

// addDual gives a constraint a random dual, of a sign that its bounds allow.
func (g generator) addDual(q bnp.Request, c lp.Constraint) {
	dual := g.dualSize(q) * (2*g.Float64() - 1)
	hasSide := c.Lower > -lp.Inf // a positive dual is the lower bound's
	if dual < 0 {
		hasSide = c.Upper < lp.Inf
	}
	if !hasSide {
		return
	}
	for _, t := range c.Terms {
		q.VariableDuals[t.Index] += t.Coef * dual
	}
}

// branchOnSums shows Problem.Branch some halves of columns, and takes one side of each sum
// that it chooses.
func (g generator) branchOnSums(q *bnp.Request) {
	for range 1 + g.IntN(2) {
		totals := make([]float64, g.problem.Variables)
		for range 1 + g.IntN(2) {
			for _, v := range pick(g, g.columns).Variables {
				totals[v] += 0.5
			}
		}
		var terms lp.Vector
		for _, v := range g.problem.Branch(slices.Clone(totals)).Variables {
			if v >= 0 && v < len(totals) { // the search at the end reports any other
				terms = append(terms, lp.Term{Index: v, Coef: 1})
			}
		}
		if len(terms) == 0 {
			continue
		}
		row := terms.AtMost(math.Floor(terms.Dot(totals)))
		if g.IntN(2) == 0 {
			row = terms.AtLeast(row.Upper + 1)
		}
		q.Constraints = append(q.Constraints, row)
		g.addDual(*q, row)
	}
}

func (g generator) cuts(q bnp.Request) (cuts []bnp.Cut) {
	const rowsInACut = 3
	for k := g.IntN(3); k >= 0 && len(q.Rows) >= rowsInACut; k-- {
		rows := slices.Sorted(slices.Values(g.Perm(len(q.Rows))[:rowsInACut]))
		cuts = append(cuts, bnp.Cut{Rows: rows, Penalty: g.dualSize(q) * g.Float64()})
	}
	return cuts
}

// node takes some decisions. As in a search, each is on a pair that some column holds.
func (g generator) node(s stage) *branching.Subproblem {
	sub := g.root
	for range g.upTo(s.merges) {
		sub = g.decide(sub, sub.Together)
	}
	for range g.upTo(s.conflicts) {
		sub = g.decide(sub, sub.Apart)
	}
	for range g.upTo(s.taken) {
		if allowed := g.allowed(sub); len(allowed) > 0 {
			sub = sub.Take(bnp.Use{Column: pick(g, allowed), Count: 1}).Child
		}
	}
	return sub
}

func (g generator) decide(
	sub *branching.Subproblem, decision func(branching.Pair) (branching.Step, bool),
) *branching.Subproblem {
	withPairs := slices.DeleteFunc(g.allowed(sub), func(c bnp.Column) bool { return len(c.List()) < 2 })
	if len(withPairs) == 0 {
		return sub
	}
	rows := pick(g, withPairs).List()
	two := g.Perm(len(rows))
	if step, consistent := decision(branching.Pair{R: rows[two[0]], S: rows[two[1]]}); consistent {
		return step.Child
	}
	return sub
}

// upTo returns a number from 1 to most, or 0 if most is 0.
func (g generator) upTo(most int) int {
	if most == 0 {
		return 0
	}
	return 1 + g.IntN(most)
}

func pick(g generator, columns []bnp.Column) bnp.Column { return columns[g.IntN(len(columns))] }
