package bnp

import "context"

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
		weights, err := r.master.SolveInIntegers(ctx, allInteger, integerMasterNodes)
		if weights != nil {
			r.offerShares(r.appendShares(nil, weights), "integer master")
		}
		return err
	}}
}
