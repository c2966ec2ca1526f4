package bnp

import (
	"fmt"
	"math"

	"example.com/branchprice/bnp/tree"
)

// conventional branches on the variable that is nearest to one half (section 3.5.1).
// Taking the column settles all its rows; forbidding it rules out one column among
// very many, which pricing must then step around.
func conventional() technique {
	return technique{branch: func(r *relaxation, passed *legacy) ([]tree.Child, error) {
		chosen := r.shares[0]
		for _, share := range r.shares {
			if math.Abs(share.Weight-0.5) < math.Abs(chosen.Weight-0.5)-1e-9 {
				chosen = share
			}
		}
		name := fmt.Sprintf("λ%v", r.sub.Original(chosen.Column).Rows)
		return []tree.Child{
			{Decision: name + " = 1", Subproblem: r.child(passed, r.sub.Take(Use{Column: chosen.Column, Count: 1}))},
			{Decision: name + " = 0", Subproblem: r.child(passed, r.sub.Forbid(chosen.Column))},
		}, nil
	}}
}
