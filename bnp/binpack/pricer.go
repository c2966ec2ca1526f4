package binpack

import (
	"context"
	"math"
	"slices"

	"example.com/branchprice/bnp"
	"example.com/branchprice/bnp/internal/vetted"
	"example.com/branchprice/bnp/knapsack"
)

// A pricer finds patterns by solving a knapsack problem whose profits are the
// duals (section 4.2). A pattern improves the master if they add up to more than 1.
type pricer struct {
	vetted.Mark
	instance   Instance
	wasteLimit bool
	searcher   knapsack.Searcher
}

// Price implements [bnp.Pricer].
func (p *pricer) Price(ctx context.Context, q bnp.Request) (bnp.Proposal, error) {
	problem, scale := patternKnapsack(q, p.instance, p.instance.Capacity, 2)
	if p.wasteLimit {
		problem.MinWeight = leastLoad(q, problem)
	}
	goal := knapsack.Goal{Above: int((q.CostWeight + 1.5*q.Tolerance) * scale), Many: q.Want, First: q.Any}
	solutions, bound, err := p.searcher.Search(ctx, problem, goal)
	proposal := bnp.Proposal{Bound: q.CostWeight - float64(bound)/scale, Exact: true}
	for _, s := range solutions {
		proposal.Columns = append(proposal.Columns, column(s))
	}
	return proposal, err
}

// patternKnapsack states the pricing problem in integers. Duals are multiplied by scale, a
// power of two, and rounded up; penalties are rounded down. So no pattern is worth
// more than the knapsack says, and its bound is a proof. The scale leaves room for a
// column's cost, which is below dearest.
func patternKnapsack(q bnp.Request, in Instance, capacity int, dearest float64) (problem knapsack.Problem, scale float64) {
	problem = knapsack.Problem{Capacity: capacity, Items: make([]knapsack.Item, len(q.Rows))}
	total := dearest
	for i, row := range q.Rows {
		weight := in.Load(row.Members)
		problem.Items[i] = knapsack.Item{Weight: weight, Copies: min(row.Demand, problem.Capacity/weight)}
		total += math.Abs(q.Duals[i]) * float64(problem.Items[i].Copies)
	}
	for _, cut := range q.Cuts {
		for _, row := range cut.Rows {
			total += cut.Penalty * float64(problem.Items[row].Copies)
		}
	}
	scale = math.Exp2(math.Floor(math.Log2(knapsack.MaxTotal / 2 / total)))

	for i, dual := range q.Duals {
		if problem.Items[i].Weight <= capacity {
			problem.Items[i].Profit = int(math.Ceil(dual * scale))
		}
	}
	for _, cut := range q.Cuts {
		problem.Penalties = append(problem.Penalties, knapsack.Penalty{Items: cut.Rows, Amount: int(min(cut.Penalty, total) * scale)})
	}
	problem.Conflicts = make([][2]int, len(q.Conflicts))
	for k, conflict := range q.Conflicts {
		problem.Conflicts[k] = [2]int{conflict.R, conflict.S}
	}
	if len(q.Forbidden) > 0 {
		problem.Reject = func(s knapsack.Solution) bool { return !q.Allows(column(s)) }
	}
	return problem, scale
}

func column(s knapsack.Solution) bnp.Column {
	if !slices.ContainsFunc(s.Copies, func(copies int) bool { return copies > 1 }) {
		s.Copies = nil
	}
	return bnp.Column{Rows: s.Items, Copies: s.Copies, Cost: 1}
}
