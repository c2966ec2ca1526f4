package branching

import (
	"cmp"
	"math"
	"slices"
)

// A Rule picks the pair to branch on, given the subproblem's number of rows and
// the columns of a fractional solution. Some column must hold both rows.
type Rule func(rows int, solution []Share) Pair

// wholeTolerance is how far the simplex's rounding errors may move a whole weight.
const wholeTolerance = 1e-6

// Fractional reports whether a weight is too far from an integer to pass for one.
func Fractional(weight float64) bool { return math.Abs(weight-math.Round(weight)) > wholeTolerance }

// Thesis is the rule of section 4.5. R is the row in the most fractional columns;
// S is the row in the fewest of those columns, but at least one. Ties go to the
// lowest row.
func Thesis(rows int, solution []Share) Pair {
	counts := fractionalCounts(rows, solution, -1)
	r := slices.Index(counts, slices.Max(counts))

	withR := fractionalCounts(rows, solution, r)
	s := -1
	for row, count := range withR {
		if row == r || count == 0 {
			continue
		}
		if s < 0 || count < withR[s] {
			s = row
		}
	}
	if s < 0 { // only with demands above 1, or in a covering master
		return PairSums(solution)[0].Pair
	}
	return Pair{r, s}
}

// fractionalCounts counts, for each row, the fractional columns that cover it
// and also cover the row with, unless that is -1.
func fractionalCounts(rows int, solution []Share, with int) []int {
	counts := make([]int, rows)
	for _, share := range solution {
		if Fractional(share.Weight) && (with < 0 || share.Covers(with) > 0) {
			for _, row := range share.Rows {
				counts[row]++
			}
		}
	}
	return counts
}

// A PairSum is the total weight of the columns that hold a pair. A column that
// holds it in several ways counts that many times.
type PairSum struct {
	Pair
	Sum float64
}

// PairSums lists, in order, the pairs that some column of the solution holds.
// By Proposition 3, a fractional solution of a set partitioning problem has a
// pair whose sum is fractional.
func PairSums(solution []Share) []PairSum {
	var all []PairSum
	for _, share := range solution {
		for k, r := range share.Rows {
			copies := float64(share.copiesAt(k))
			if copies > 1 { // the ways to choose two of them
				all = append(all, PairSum{Pair{r, r}, share.Weight * copies * (copies - 1) / 2})
			}
			for l := k + 1; l < len(share.Rows); l++ {
				s, copiesOfS := share.Rows[l], float64(share.copiesAt(l))
				all = append(all, PairSum{Pair{r, s}, share.Weight * copies * copiesOfS})
			}
		}
	}
	return addUp(all)
}

// addUp sorts the entries, and makes one of all those that have the same pair.
func addUp(all []PairSum) []PairSum {
	slices.SortFunc(all, func(a, b PairSum) int { return cmp.Or(a.R-b.R, a.S-b.S) })
	sums := all[:0]
	for _, p := range all {
		if last := len(sums) - 1; last >= 0 && sums[last].Pair == p.Pair {
			sums[last].Sum += p.Sum
		} else {
			sums = append(sums, p)
		}
	}
	return sums
}
