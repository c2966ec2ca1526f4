package bnp

import (
	"example.com/branchprice/bnp/internal/clone"
	"example.com/branchprice/bnp/lp"
)

// tiebreak shows each solution of a master to Options.Tiebreak before anything else sees it.
func tiebreak() technique {
	return technique{tune: func(r *relaxation, run *run) {
		run.amendments = append(run.amendments, func(solution *lp.Solution) error {
			columns := make([]Column, len(solution.X)) // an artificial one stays empty
			for j, c := range r.master.Columns() {
				if !isArtificial(c) {
					columns[j] = clone.Column(r.columns[c.Tag])
				}
			}
			return r.options.Tiebreak(columns, solution.X, solution.Duals)
		})
	}}
}
