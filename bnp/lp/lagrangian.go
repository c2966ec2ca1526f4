package lp

import "math"

// Every Lagrangian bound in this module is built from the two functions here.

// LeastEnd returns the x between two bounds at which coef·x is least. It is 0 if coef is.
func LeastEnd(coef, lower, upper float64) float64 {
	switch {
	case coef > 0:
		return lower
	case coef < 0:
		return upper
	}
	return 0
}

// Paid returns the least that some duals pay for rows within their bounds, and the same sum
// without signs, by which its rounding error goes. A positive dual pays for a row's lower bound,
// and a negative one for its upper.
//
// If the row has no such bound, its dual has the wrong sign, which can only be noise. Paid sets
// that dual to 0: a Lagrangian bound holds for any duals.
func Paid(rows []Constraint, duals []float64) (paid, size float64) {
	for i, row := range rows {
		end := LeastEnd(duals[i], row.Lower, row.Upper)
		if math.IsInf(end, 0) {
			duals[i] = 0
			continue
		}
		term := duals[i] * end
		paid += term
		size += math.Abs(term)
	}
	return paid, size
}
