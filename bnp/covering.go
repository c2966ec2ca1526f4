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

// takeUpTo appends a column count times, and lowers the demands left. What would
// exceed them, as a covering master allows, is cut out of the column.
func takeUpTo(uses []Use, c Column, count int, left []int) []Use {
	for count > 0 {
		clipped, times := c.Clip(left)
		if times = min(times, count); times == 0 {
			break
		}
		for row, copies := range clipped.All {
			left[row] -= copies * times
		}
		uses, count = append(uses, Use{Column: clipped, Count: times}), count-times
	}
	return uses
}
