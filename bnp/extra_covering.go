package bnp

import "example.com/branchprice/bnp/lp"

// covering turns the demands into inequalities, whose duals are never negative. When any
// part of a column is a column, covering a row too often does no harm: the surplus can
// be taken out.
func covering() technique {
	return technique{build: func(r *relaxation) {
		for i := range r.sub.Rows {
			r.rows[i].Upper = lp.Inf
		}
	}}
}
