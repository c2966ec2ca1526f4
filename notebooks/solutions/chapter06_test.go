package solutions

import (
	"math"
	"slices"
	"testing"

	"example.com/branchprice/bnp/binpack"
	"example.com/branchprice/bnp/colgen"
	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/notebooks/check"
)

func TestIterationByHand(t *testing.T) {
	accepts(t, check.IterationByHand, iterationByHand)
	prices, entering, value := iterationByHand()
	answer := func(prices []float64, entering []int, value float64) func() ([]float64, []int, float64) {
		return func() ([]float64, []int, float64) { return prices, entering, value }
	}
	accepts(t, check.IterationByHand, answer(prices, []int{3, 2, 1}, value))
	rejects(t, check.IterationByHand, answer([]float64{1, 1, 1, 1}, entering, value), "at most 1")
	rejects(t, check.IterationByHand, answer(prices, []int{0, 3}, value), "another is worth more")
	rejects(t, check.IterationByHand, answer(prices, []int{0, 1, 3}, value), "above the capacity")
	rejects(t, check.IterationByHand, answer(prices, entering, 1.5), "the new value is not 1.5")
	rejects(t, check.IterationByHand, answer(nil, nil, 0), "expected 4 prices")
	earns(t, check.IterationByHand, answer(nil, entering, value), 2.0/3)
	earns(t, check.IterationByHand, answer(prices, []int{7}, 1.5), 1.0/3)
	earns(t, check.IterationByHand, answer(nil, nil, 0), 0)
}

func TestGenerateColumns(t *testing.T) {
	accepts(t, check.GenerateColumns, generateColumns)
	// A loop may act on a signal late, so long as it does.
	accepts(t, check.GenerateColumns, func(g *colgen.Generation) {
		for more := true; more; {
			more = g.SolveMaster()
			columns := g.Price()
			g.Add(columns)
			more = more && len(columns) > 0
		}
	})
	accepts(t, check.GenerateColumns, func(g *colgen.Generation) {
		for more := true; g.SolveMaster() && more; {
			columns := g.Price()
			for k := range columns {
				g.Add(columns[k : k+1])
			}
			more = len(columns) > 0
		}
	})
	deafToPrice := func(g *colgen.Generation) {
		for g.SolveMaster() {
			g.Add(g.Price())
		}
	}
	deafToSolve := func(g *colgen.Generation) {
		for {
			g.SolveMaster()
			columns := g.Price()
			if len(columns) == 0 {
				return
			}
			g.Add(columns)
		}
	}
	rejects(t, check.GenerateColumns, deafToPrice, "stop when Price returns no columns")
	rejects(t, check.GenerateColumns, deafToSolve, "stop when SolveMaster returns false")
	earns(t, check.GenerateColumns, deafToPrice, 0.5)
	earns(t, check.GenerateColumns, deafToSolve, 0.5)
	earns(t, check.GenerateColumns, func(*colgen.Generation) {}, 0)
	rejects(t, check.GenerateColumns, func(g *colgen.Generation) {
		for round := 0; round < 100 && g.SolveMaster(); round++ {
			columns := g.Price()
			if len(columns) == 0 {
				return
			}
			g.Add(columns)
		}
	}, "ended after 100 rounds")
	rejects(t, check.GenerateColumns, func(g *colgen.Generation) {
		g.SolveMaster()
		g.Add(g.Price())
	}, "could still improve")
	rejects(t, check.GenerateColumns, func(g *colgen.Generation) {
		g.SolveMaster()
		for columns := g.Price(); len(columns) > 0; columns = g.Price() {
			g.Add(columns)
		}
	}, "fresh duals")
	rejects(t, check.GenerateColumns, func(g *colgen.Generation) {
		for g.SolveMaster() {
			g.Price()
		}
	}, "ever enter")
	// A value that stands still is degeneracy, not convergence.
	rejects(t, check.GenerateColumns, func(g *colgen.Generation) {
		for last := 1e9; g.SolveMaster() && g.Value() < last-1e-9; {
			last = g.Value()
			g.Add(g.Price())
		}
	}, "could still improve")
}

func TestBinsProvenSoFar(t *testing.T) {
	accepts(t, check.BinsProvenSoFar, binsProvenSoFar)
	rounding := func(up func(bound float64) float64) func(_, _ []float64) int {
		return func(values, reducedCosts []float64) (bins int) {
			for k, value := range values {
				bins = max(bins, int(up(value/(1-reducedCosts[k]))))
			}
			return bins
		}
	}
	accepts(t, check.BinsProvenSoFar, rounding(func(bound float64) float64 {
		if math.Abs(bound-math.Round(bound)) < 1e-6 {
			return math.Round(bound)
		}
		return math.Floor(bound) + 1
	}))
	rejects(t, check.BinsProvenSoFar, rounding(func(bound float64) float64 { return math.Ceil(bound - 1e-5) }), "prove more than that")
	rejects(t, check.BinsProvenSoFar, rounding(func(bound float64) float64 { return math.Ceil(bound - 5e-7) }), "more than these numbers prove")
	rejects(t, check.BinsProvenSoFar, rounding(func(bound float64) float64 { return math.Ceil(bound * (1 - 1e-6)) }), "prove more than that")
	rejects(t, check.BinsProvenSoFar, func(values, _ []float64) int {
		return int(math.Ceil(slices.Min(values) - 1e-6))
	}, "more than these numbers prove")
	rejects(t, check.BinsProvenSoFar, func(values, reducedCosts []float64) int {
		return int(math.Ceil(values[0] / (1 - reducedCosts[0])))
	}, "expected 4, but got 5")
	rejects(t, check.BinsProvenSoFar, func(values, reducedCosts []float64) int {
		return binsProvenSoFar(values[len(values)-1:], reducedCosts[len(values)-1:])
	}, "prove more than that")
}

func TestRestrictedPrices(t *testing.T) {
	accepts(t, check.RestrictedPrices, restrictedPrices)
	pricesWith := func(upper float64, warm bool) func([]int, [][]int) []float64 {
		return func(demands []int, patterns [][]int) (prices []float64) {
			rows := &lp.Problem{}
			for _, demand := range demands {
				rows.Constraints = append(rows.Constraints, lp.Vector{}.Equal(float64(demand)))
			}
			solver := check.Must(lp.NewSolver(rows))
			for j, pattern := range patterns {
				column := make([]float64, len(demands))
				for _, i := range pattern {
					column[i] = 1
				}
				if err := solver.AddVariable(lp.Variable{Cost: 1, Upper: upper}, lp.Dense(column...)); err != nil {
					t.Fatal(err)
				}
				if warm || j == len(patterns)-1 {
					prices = check.Must(solver.Solve(t.Context())).Duals
				}
			}
			return prices
		}
	}
	accepts(t, check.RestrictedPrices, pricesWith(lp.Inf, false))
	rejects(t, check.RestrictedPrices, pricesWith(1000, true), "prices")
	rejects(t, check.RestrictedPrices, pricesWith(1, true), "already in the master")
	rejects(t, check.RestrictedPrices, pricesWith(1, false), "prices") // a cold start only hides the bound
	rejects(t, check.RestrictedPrices, func(demands []int, _ [][]int) []float64 { return make([]float64, len(demands)) }, "the master's value")
}

func TestMisleadingColumns(t *testing.T) {
	accepts(t, check.MisleadingColumns, misleadingColumns)
	units := func(items, capacity int, patterns [][]int) func() (binpack.Instance, [][]int) {
		return func() (binpack.Instance, [][]int) {
			return binpack.Instance{Capacity: capacity, Sizes: slices.Repeat([]int{1}, items)}, patterns
		}
	}
	fano := [][]int{{0, 1, 3}, {1, 2, 4}, {2, 3, 5}, {3, 4, 6}, {4, 5, 0}, {5, 6, 1}, {6, 0, 2}}
	accepts(t, check.MisleadingColumns, units(7, 3, fano))
	accepts(t, check.MisleadingColumns, func() (binpack.Instance, [][]int) {
		in, patterns := misleadingColumns()
		in.Demands = []int{}
		return in, append(patterns, []int{}, patterns[0])
	})
	rejects(t, check.MisleadingColumns, units(6, 2, [][]int{{0, 1}, {0, 2}, {1, 2}, {3, 4}, {3, 5}, {4, 5}}), "4 are enough")
	rejects(t, check.MisleadingColumns, units(6, 2, nil), "would go on")
	rejects(t, check.MisleadingColumns, units(7, 2, fano), "above the capacity")
	rejects(t, check.MisleadingColumns, units(6, 3, fano), "expected positions")
	rejects(t, check.MisleadingColumns, units(12, 2, nil), "from 1 to 8 items")
}
