package bnp

import (
	"context"

	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/bnp/mip"
)

// integerMasterNodes limits the search, which could otherwise take longer than the proof.
const integerMasterNodes = 2000

// integerMaster looks for the best integer solution among the root's columns
// (section 3.4.3). It is a heuristic: an optimal solution may need columns that the
// linear program had no use for, and there may be no solution among these at all.
func integerMaster() technique {
	return technique{improve: func(ctx context.Context, r *relaxation) error {
		if !r.isRoot() {
			return nil
		}
		allInteger := func(int) bool { return true }
		result, err := mip.Solve(ctx, r.master.Problem(allInteger), mip.Options{NodeLimit: integerMasterNodes})
		if err == nil && result.Objective < lp.Inf {
			r.offerShares(r.appendShares(nil, result.X), "integer master")
		}
		return err
	}}
}
