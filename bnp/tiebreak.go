package bnp

import "example.com/branchprice/bnp/lp"

// tiebreak shows each solution of a master to Options.Tiebreak before anything else sees it.
func tiebreak() technique {
	return technique{tune: func(r *relaxation, run *run) {
		solved := run.Solved
		run.Solved = func(solution *lp.Solution) error {
			columns := make([]Column, len(solution.X))
			for j, c := range r.master.Columns() {
				if c.Tag >= 0 {
					columns[j] = r.columns[c.Tag]
				}
			}
			if err := r.options.Tiebreak(columns, solution.X, solution.Duals); err != nil {
				return err
			}
			return solved(solution)
		}
	}}
}
