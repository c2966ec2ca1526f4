package solutions

import (
	"math"
	"slices"
	"testing"

	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/bnp/thesis"
	"example.com/branchprice/notebooks/check"
)

func TestRivalDuals(t *testing.T) {
	with := func(inner ...float64) func() []float64 {
		return func() []float64 { return slices.Concat([]float64{1}, inner, []float64{1, 1, 1, 1, 1}) }
	}
	accepts(t, check.RivalDuals, rivalDuals)
	accepts(t, check.RivalDuals, with(1, 1, 1, -2))
	rejects(t, check.RivalDuals, with(0.25, 0.25, 0.25, 0.25), "not to improve")
	rejects(t, check.RivalDuals, with(0, 0, 0, 0), "add up to 7")
	rejects(t, check.RivalDuals, with(2, -1, 0, 0), "worth more than 1")
	rejects(t, check.RivalDuals, with(math.NaN(), 0, 0, 0), "add up to 7")
	rejects(t, check.RivalDuals, with(), "expected 10 duals")
	earns(t, check.RivalDuals, with(0.25, 0.25, 0.25, 0.25), 0.5)
	earns(t, check.RivalDuals, func() []float64 { return make([]float64, 10) }, 0)
	earns(t, check.RivalDuals, func() []float64 { return nil }, 0)
}

func TestCouldEnter(t *testing.T) {
	accepts(t, check.CouldEnter, couldEnter)
	oneChoiceOfDuals := func(rows int, columns [][]int, pattern []int) bool {
		duals, worth := check.Must(lp.Solve(t.Context(), dualOfMaster(rows, columns))).X, 0.0
		for _, row := range pattern {
			worth += duals[row]
		}
		return worth > 1+1e-6
	}
	rejects(t, check.CouldEnter, oneChoiceOfDuals, "expected true")
	anyFeasibleDuals := func(rows int, columns [][]int, pattern []int) bool {
		dual := dualOfMaster(rows, columns)
		for row := range rows {
			if !slices.Contains(pattern, row) {
				dual.Variables[row].Cost = 0
			}
		}
		return check.Must(lp.Solve(t.Context(), dual)).Objective > 1+1e-6
	}
	rejects(t, check.CouldEnter, anyFeasibleDuals, "expected false")

	// This way needs no constraint for optimality: the total comes first in the objective.
	above := func(threshold, lower float64) func(int, [][]int, []int) bool {
		return func(rows int, columns [][]int, pattern []int) bool {
			dual, worth := dualOfMaster(rows, columns), 0.0
			for row := range rows {
				dual.Variables[row].Lower = lower
			}
			for _, row := range pattern {
				dual.Variables[row].Cost += 1e-3
			}
			duals := check.Must(lp.Solve(t.Context(), dual)).X
			for _, row := range pattern {
				worth += duals[row]
			}
			return worth > threshold
		}
	}
	accepts(t, check.CouldEnter, above(1+1e-6, -lp.Inf))
	accepts(t, check.CouldEnter, above(1+1e-9, -100))
	rejects(t, check.CouldEnter, above(1.05, -lp.Inf), "expected true")
	rejects(t, check.CouldEnter, above(1-1e-6, -lp.Inf), "expected false")
	rejects(t, check.CouldEnter, above(1+1e-6, 0), "expected true")
}

func TestRuleCouldChoose(t *testing.T) {
	accepts(t, check.RuleCouldChoose, ruleCouldChoose)
	byCounts := func(accept func(withR []int, s int) bool) func(int, [][]int, int, int) bool {
		return func(rows int, fractional [][]int, r, s int) bool {
			count, withR := make([]int, rows), make([]int, rows)
			for _, column := range fractional {
				for _, row := range column {
					if count[row]++; slices.Contains(column, r) {
						withR[row]++
					}
				}
			}
			return count[r] == slices.Max(count) && accept(withR, s)
		}
	}
	rejects(t, check.RuleCouldChoose, byCounts(func(withR []int, s int) bool { return withR[s] == slices.Min(withR) }), "expected true")
	rejects(t, check.RuleCouldChoose, byCounts(func(withR []int, s int) bool { return withR[s] > 0 }), "expected false")
	rejects(t, check.RuleCouldChoose, byCounts(func(withR []int, s int) bool { return withR[s] == 1 }), "expected true")
	accepts(t, check.RuleCouldChoose, byCounts(func(withR []int, s int) bool {
		return withR[s] == slices.Min(slices.DeleteFunc(slices.Clone(withR), func(n int) bool { return n == 0 }))
	}))
}

func TestLuckyRun(t *testing.T) {
	altered := func(alter func(*thesis.Choices)) func() thesis.Choices {
		return func() thesis.Choices {
			choices := luckyRun()
			alter(&choices)
			return choices
		}
	}
	accepts(t, check.LuckyRun, luckyRun)
	rejects(t, check.LuckyRun, thesis.AnexoAChoices, "at most 5 steps")
	rejects(t, check.LuckyRun, altered(func(c *thesis.Choices) { c.Capacity = 27 }), "the Capacity 7")
	rejects(t, check.LuckyRun, altered(func(c *thesis.Choices) { c.Nodes = nil }), "refuses")
	rejects(t, check.LuckyRun, altered(func(c *thesis.Choices) { c.Nodes[0].Steps = nil }), "refuses")
	rejects(t, check.LuckyRun, altered(func(c *thesis.Choices) { c.Nodes[0].Steps = c.Nodes[0].Steps[4:] }), "not in the master")
	rejects(t, check.LuckyRun, altered(func(c *thesis.Choices) { c.Nodes[0].Steps[0].Enters = []int{1, 10} }), "rows from 0 to 9")
}
