package binpack

import (
	"math"

	"example.com/branchprice/bnp"
	"example.com/branchprice/bnp/knapsack"
)

// leastLoad returns what every bin must hold in a packing within the budget: the
// volume that is left when all the other bins are full. When bins must be nearly
// full, this rules out almost every pattern.
func leastLoad(q bnp.Request, problem knapsack.Problem) int {
	volume := 0
	for i, row := range q.Rows {
		volume += row.Demand * problem.Items[i].Weight
	}
	others := math.Max(0, q.Budget-1)
	if others > float64(volume/problem.Capacity) {
		return 0
	}
	return volume - int(others)*problem.Capacity
}
