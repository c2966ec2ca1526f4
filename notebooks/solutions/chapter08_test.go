package solutions

import (
	"math"
	"slices"
	"testing"

	"example.com/branchprice/bnp/branching"
	"example.com/branchprice/notebooks/check"
)

func TestRuleByHand(t *testing.T) {
	accepts(t, check.RuleByHand, ruleByHand)
	answer := func(r, s int, sum float64, together, apart int) func() (int, int, float64, int, int) {
		return func() (int, int, float64, int, int) { return r, s, sum, together, apart }
	}
	rejects(t, check.RuleByHand, answer(1, 0, 0.4, 4, 1), "the row r")
	rejects(t, check.RuleByHand, answer(3, 0, 0, 7, 0), "the row s")
	rejects(t, check.RuleByHand, answer(3, 2, 0.2, 4, 2), "pair sum")
	rejects(t, check.RuleByHand, answer(3, 2, 0.4, 6, 2), "together child")
	rejects(t, check.RuleByHand, answer(3, 2, 0.4, 4, 4), "apart child")
	for right, wrong := range map[int]func() (int, int, float64, int, int){0: answer(0, 0, 0, 0, 0), 4: answer(3, 2, 0.2, 4, 2)} {
		if verdict := check.RuleByHand.Try(wrong, 1); verdict.Right != right || verdict.Parts != 5 {
			t.Errorf("got %d of %d parts, want %d of 5", verdict.Right, verdict.Parts, right)
		}
	}
}

func TestChoosePair(t *testing.T) {
	accepts(t, check.ChoosePair, choosePair)
	accepts(t, check.ChoosePair, branching.Thesis)
	firstBetween := func(low, high float64, mostRows int) func(int, []branching.Share) branching.Pair {
		return func(_ int, solution []branching.Share) branching.Pair {
			for _, p := range branching.PairSums(solution) {
				if p.Sum > low && p.Sum < high && p.S < mostRows {
					return branching.Pair{R: p.S, S: p.R}
				}
			}
			return branching.Pair{}
		}
	}
	accepts(t, check.ChoosePair, firstBetween(1e-6, 1-1e-6, 100))
	accepts(t, check.ChoosePair, firstBetween(1e-9, 1-1e-9, 100))
	rejects(t, check.ChoosePair, firstBetween(0, 1-1e-6, 100), "a sum of 1e-10")
	rejects(t, check.ChoosePair, firstBetween(0.01, 0.99, 100), "two different rows")
	rejects(t, check.ChoosePair, firstBetween(1e-6, 1-1e-6, 64), "two different rows")

	ofFractionalColumn := func(_ int, solution []branching.Share) branching.Pair {
		k := slices.IndexFunc(solution, func(s branching.Share) bool { return len(s.Rows) > 1 && branching.Fractional(s.Weight) })
		return branching.Pair{R: solution[k].Rows[0], S: solution[k].Rows[1]}
	}
	rejects(t, check.ChoosePair, ofFractionalColumn, "a sum of 1,")
	withoutTolerance := func(_ int, solution []branching.Share) branching.Pair {
		sums := branching.PairSums(solution)
		return sums[slices.IndexFunc(sums, func(p branching.PairSum) bool { return p.Sum < 1 })].Pair
	}
	rejects(t, check.ChoosePair, withoutTolerance, "a sum of 0.9999999999")
	rejects(t, check.ChoosePair, func(int, []branching.Share) branching.Pair { return branching.Pair{} }, "two different rows")
}

func TestConflictsAfterMerge(t *testing.T) {
	accepts(t, check.ConflictsAfterMerge, conflictsAfterMerge)
	accepts(t, check.ConflictsAfterMerge, func(conflicts []branching.Pair, r, s int) []branching.Pair {
		kept := conflictsAfterMerge(conflicts, r, s)
		for _, c := range kept {
			kept = append(kept, branching.Pair{R: c.S, S: c.R})
		}
		return kept
	})
	rejects(t, check.ConflictsAfterMerge, func(conflicts []branching.Pair, r, s int) []branching.Pair {
		return conflictsAfterMerge(slices.DeleteFunc(conflicts, func(c branching.Pair) bool { return c.R == s || c.S == s }), r, s)
	}, "has lost the decision")
	rejects(t, check.ConflictsAfterMerge, func(conflicts []branching.Pair, r, s int) []branching.Pair {
		if r > s {
			r++ // as if the merged row did not move down
		}
		return conflictsAfterMerge(conflicts, r, s)
	}, "no ancestor")
}

func TestCoverWithoutPair(t *testing.T) {
	answer := func(rows int, weight float64, columns ...[]int) func() (int, [][]int, []float64) {
		return func() (int, [][]int, []float64) { return rows, columns, slices.Repeat([]float64{weight}, len(columns)) }
	}
	accepts(t, check.CoverWithoutPair, coverWithoutPair)
	accepts(t, check.CoverWithoutPair, answer(3, 0.5, []int{2, 1, 0}, []int{0, 1}, []int{0, 2}, []int{1, 2}))
	rejects(t, check.CoverWithoutPair, answer(3, 0.5, []int{0, 1}, []int{0, 2}, []int{1, 2}), "a sum of 0.5")
	rejects(t, check.CoverWithoutPair, answer(2, 0.5, []int{0, 1}, []int{1, 0}), "comes twice")
	rejects(t, check.CoverWithoutPair, answer(2, 0.5, []int{0}, []int{1}), "at least once")
	rejects(t, check.CoverWithoutPair, answer(2, 1, []int{0, 1}), "strictly between")
	rejects(t, check.CoverWithoutPair, answer(2, math.NaN(), []int{0, 1}), "strictly between")
	rejects(t, check.CoverWithoutPair, answer(2, 0.5, []int{0, 2}), "from 0 to 1")
	rejects(t, check.CoverWithoutPair, answer(0, 0.5), "1 to 8 rows")
}
