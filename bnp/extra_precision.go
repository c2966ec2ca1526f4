package bnp

import "example.com/branchprice/bnp/colgen"

const (
	barelyAbove   = 1e-6  // how near to its bound a master's value must be for the fine tolerance
	fineTolerance = 2e-13 // about the finest that the simplex can meet
)

// precision lets a node be pruned by a hair. Column generation that stops at a tolerance of
// 1e-10 proves a bound that is lower than the master's value by that much for each column
// in the solution. Usually that is nothing. But a master that cannot quite meet its bound
// may come within 1e-9 of it, and is then branched for want of a few more digits.
func precision() technique {
	return technique{tune: func(r *relaxation, run *run) {
		run.afterSolve = append(run.afterSolve, func() error {
			tolerance := colgen.Tolerance
			if r.value < r.bound+barelyAbove {
				tolerance = fineTolerance
			}
			r.master.SetTolerance(tolerance)
			return nil
		})
	}}
}
