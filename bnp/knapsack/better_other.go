//go:build !amd64

package knapsack

func takeBetterInBulk(_, _, _ []int, _ int) int { return 0 }
