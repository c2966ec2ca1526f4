package sums_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/branchprice/bnp/internal/sums"
)

func TestAgainstAListOfTotals(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	var set sums.Set
	for range 500 {
		limit, made := 1+rng.IntN(400), []int{0}
		set = sums.UpTo(set, 0, limit)
		for range rng.IntN(6) {
			weight := rng.IntN(limit + 1)
			set.Add(weight)
			for _, total := range made {
				made = append(made, total+weight)
			}
		}
		first := rng.IntN(limit + 1)
		last := first + rng.IntN(limit-first+1)
		within := slices.ContainsFunc(made, func(total int) bool { return first <= total && total <= last })
		if set.Has(first) != slices.Contains(made, first) || set.HasAny(first, last) != within {
			t.Fatalf("from %d to %d, with the totals %v", first, last, made)
		}
	}
}
