package dantzigwolfe

import (
	"context"
	"math"
	"slices"

	"example.com/branchprice/bnp/knapsack"
	"example.com/branchprice/bnp/lp"
)

// Within these limits, no sum of a knapsack's weights overflows.
const mostKnapsackItems, largestKnapsackNumber = 1e5, 1e6

// isKnapsack recognises a block of one inequality over bounded integers, with whole
// numbers for data. Such blocks are common, and have a much faster solver.
func isKnapsack(p *lp.Problem) bool {
	if len(p.Constraints) != 1 || len(p.Variables) > mostKnapsackItems {
		return false
	}
	whole := func(x float64) bool { return x == math.Round(x) && math.Abs(x) <= largestKnapsackNumber }
	row := p.Constraints[0]
	isAtMost := row.Lower == -lp.Inf && whole(row.Upper)
	isAtLeast := row.Upper == lp.Inf && whole(row.Lower)
	isUnfitTerm := func(t lp.Term) bool { return !whole(t.Coef) }
	isUnfitVariable := func(v lp.Variable) bool { return !v.Integer || !whole(v.Lower) || !whole(v.Upper) }
	if !isAtMost && !isAtLeast {
		return false
	}
	return !slices.ContainsFunc(row.Terms, isUnfitTerm) && !slices.ContainsFunc(p.Variables, isUnfitVariable)
}

// minimiseKnapsack starts each variable at the bound that uses the least capacity.
// Every step away from it is then an item to pack.
func minimiseKnapsack(ctx context.Context, p *lp.Problem) (answer, error) {
	row, side, capacity := p.Constraints[0], 1.0, p.Constraints[0].Upper
	if row.Upper == lp.Inf {
		side, capacity = -1, -row.Lower
	}
	const tiny = 1e-100 // so that costs of 0 have a scale too
	total, steps := tiny, 0.0
	for _, v := range p.Variables {
		if v.Lower > v.Upper {
			return answer{bound: lp.Inf}, nil
		}
		total += math.Abs(v.Cost) * (v.Upper - v.Lower)
		steps += v.Upper - v.Lower
	}
	scale := knapsack.MaxTotal / 4 / total // costs become integers, as fine as leaves room to add them up

	problem := knapsack.Problem{Items: make([]knapsack.Item, len(p.Variables))}
	x, direction := make([]float64, len(p.Variables)), make([]float64, len(p.Variables))
	for _, t := range row.Terms {
		j, v, weight := t.Index, p.Variables[t.Index], side*t.Coef
		x[j], direction[j] = v.Lower, 1
		if weight < 0 {
			x[j], direction[j] = v.Upper, -1
		}
		capacity -= weight * x[j]
		if v.Lower < v.Upper {
			profit := int(-direction[j] * v.Cost * scale)
			problem.Items[j] = knapsack.Item{
				Weight: int(math.Abs(weight)),
				Profit: profit,
				Copies: int(v.Upper - v.Lower),
			}
		}
	}
	problem.Capacity = int(capacity)
	if capacity < 0 {
		return answer{bound: lp.Inf}, nil
	}
	best, err := knapsack.Solve(ctx, problem)
	for k, j := range best.Items {
		x[j] += direction[j] * float64(best.Copies[k])
	}
	// Each step has lost less than a unit of profit to rounding.
	return answer{p.Objective(x) - steps/scale, []Generator{{X: x}}}, err
}
