package solutions

import (
	"context"
	"math"
	"slices"
	"testing"

	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/notebooks/check"
)

func TestTwoRecipes(t *testing.T) {
	first, _ := twoRecipes()
	with := func(second [5]float64) func() (_, _ [5]float64) {
		return func() (_, _ [5]float64) { return first, second }
	}
	accepts(t, check.TwoRecipes, twoRecipes)
	accepts(t, check.TwoRecipes, with([5]float64{0, 1.0 / 3, 2.0 / 3, 0, 1.0 / 3}))
	rejects(t, check.TwoRecipes, with(first), "twice")
	rejects(t, check.TwoRecipes, with([5]float64{0, 0, 0, 3, 1}), "add up to 1")
	rejects(t, check.TwoRecipes, with([5]float64{0, 0, 1, -2, 1}), "negative")
	rejects(t, check.TwoRecipes, with([5]float64{0, 0.5, 0.5, 0, 0}), "give (3, 1)")
	rejects(t, check.TwoRecipes, with([5]float64{0, 0.5, 0.5, math.NaN(), 0}), "expected (4, 1)")
	earns(t, check.TwoRecipes, with(first), 0.5)
	earns(t, check.TwoRecipes, func() (a, b [5]float64) { return a, b }, 0)
}

func TestGeneratorColumn(t *testing.T) {
	accepts(t, check.GeneratorColumn, generatorColumn)
	rejects(t, check.GeneratorColumn, func(costs []float64, linking [][]float64, x []float64, _ bool, block, blocks int) (float64, []float64) {
		return generatorColumn(costs, linking, x, false, block, blocks)
	}, "in the convexity rows")
	rejects(t, check.GeneratorColumn, func(costs []float64, linking [][]float64, x []float64, ray bool, block, blocks int) (float64, []float64) {
		cost, entries := generatorColumn(costs, linking, x, ray, block, blocks)
		return math.Round(cost), entries
	}, "expected the cost")
	earns(t, check.GeneratorColumn, func(costs []float64, linking [][]float64, x []float64, _ bool, block, blocks int) (float64, []float64) {
		return generatorColumn(costs, linking, x, false, block, blocks)
	}, 2.0/3)
	earns(t, check.GeneratorColumn, func(_ []float64, linking [][]float64, _ []float64, _ bool, _, blocks int) (float64, []float64) {
		return 0, make([]float64, len(linking)+blocks)
	}, 0)
	rejects(t, check.GeneratorColumn, func(costs []float64, linking [][]float64, x []float64, ray bool, _, _ int) (float64, []float64) {
		return generatorColumn(costs, linking, x, ray, 0, 1)
	}, "each linking row and each block")
}

func TestBoundAtSubsidy(t *testing.T) {
	accepts(t, check.BoundAtSubsidy, boundAtSubsidy)
	rejects(t, check.BoundAtSubsidy, func(blocks []*lp.Problem, uses [][]float64, total, u float64) float64 {
		bound := u * total
		for k, block := range blocks {
			for j := range block.Variables {
				block.Variables[j].Cost -= u * uses[k][j]
			}
			bound += block.Objective(check.Must(lp.Solve(context.Background(), block)).X)
		}
		return bound
	}, "too high")
	// A negative cost does not make a block unbounded.
	rejects(t, check.BoundAtSubsidy, func(blocks []*lp.Problem, uses [][]float64, total, u float64) float64 {
		bound := boundAtSubsidy(blocks, uses, total, u)
		for _, block := range blocks {
			if slices.ContainsFunc(block.Variables, func(v lp.Variable) bool { return v.Cost < 0 }) {
				return -lp.Inf
			}
		}
		return bound
	}, "expected the bound")
	accepts(t, check.BoundAtSubsidy, func(blocks []*lp.Problem, uses [][]float64, total, u float64) float64 {
		bound := u * total
		for k := range blocks {
			bound += boundAtSubsidy(blocks[k:k+1], uses[k:], 0, u)
		}
		return bound
	})
	rejects(t, check.BoundAtSubsidy, func([]*lp.Problem, [][]float64, float64, float64) float64 { return -lp.Inf }, "expected the bound")
}

func TestPenaltyTrap(t *testing.T) {
	fixed := func(costs, uses []float64, total float64) func(float64) (_, _ []float64, _ float64) {
		return func(float64) (_, _ []float64, _ float64) { return costs, uses, total }
	}
	accepts(t, check.PenaltyTrap, penaltyTrap)
	accepts(t, check.PenaltyTrap, fixed([]float64{1, 0}, []float64{1, 1.0001}, 1))
	accepts(t, check.PenaltyTrap, fixed([]float64{0, 1}, []float64{0, 1e-12}, 1e-12))
	accepts(t, check.PenaltyTrap, fixed([]float64{0, 1}, []float64{0, 2e-5}, 1e-5))
	rejects(t, check.PenaltyTrap, fixed([]float64{0, 1, 0}, []float64{0, 1e-5, 1}, 1e-5), "save at least")
	rejects(t, check.PenaltyTrap, fixed([]float64{0, 1}, []float64{0, 0.5}, 0.5), "save at least")
	rejects(t, check.PenaltyTrap, fixed([]float64{0, 5000}, []float64{0, 1}, 1), "between 0 and 1")
	rejects(t, check.PenaltyTrap, fixed([]float64{0, 1}, []float64{0, 1}, 2), "feasible")
	rejects(t, check.PenaltyTrap, fixed([]float64{0, 1}, []float64{0, math.NaN()}, 0), "finite numbers")
	rejects(t, check.PenaltyTrap, fixed(nil, nil, 0), "1 to 10 costs")
}
