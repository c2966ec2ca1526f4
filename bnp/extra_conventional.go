package bnp

import (
	"fmt"
	"math"

	"example.com/branchprice/bnp/branching"
	"example.com/branchprice/bnp/tree"
)

// conventional branches on the variable that is nearest to one half (section 3.5.1).
// Taking the column settles all its rows; forbidding it rules out one column among
// very many, which pricing must then step around.
func conventional() technique { return technique{branch: splitOnColumn} }

func splitOnColumn(r *relaxation, start *warmStart) ([]tree.Child, error) {
	column := nearestToHalf(r.shares)
	taken := r.sub.Take(Use{Column: column, Count: 1})
	forbidden := r.sub.Forbid(column)
	name := fmt.Sprintf("λ%v", r.sub.Original(column).Rows)
	return []tree.Child{
		{Decision: name + " = 1", Subproblem: r.child(start, taken)},
		{Decision: name + " = 0", Subproblem: r.child(start, forbidden)},
	}, nil
}

// nearestToHalf returns the first column whose weight is nearest to one half, noise aside.
func nearestToHalf(shares []branching.Share) Column {
	distance := func(s branching.Share) float64 { return math.Abs(s.Weight - 0.5) }
	chosen := shares[0]
	for _, share := range shares {
		if distance(share) < distance(chosen)-noise {
			chosen = share
		}
	}
	return chosen.Column
}
