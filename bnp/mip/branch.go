package mip

import "math"

// chooseBranch returns an integer variable, and the value at or below which its first
// branch keeps it; or -1. That is the most fractional variable of x. If x is whole, or
// is missing, and yet the node is not settled, rounding errors are to blame, and any
// split leads towards a node in which nothing is left to round.
//
// Both branches are narrower than the node, so a search on a finite set ends.
func (s *solver) chooseBranch(x []float64) (j int, floor float64) {
	vars := s.narrowed.Variables
	j, furthest := -1, 0.0
	for k, value := range x {
		distance := math.Abs(value - math.Round(value))
		if v := vars[k]; v.Integer && v.Lower <= value && value <= v.Upper && distance > 0 && (j < 0 || distance > furthest+1e-12) {
			j, furthest = k, distance
		}
	}
	if j >= 0 {
		return j, math.Floor(x[j])
	}
	if j = s.widestInteger(); j < 0 {
		return -1, 0
	}
	return j, math.Floor(vars[j].Lower/2 + vars[j].Upper/2)
}

// widestInteger returns the integer variable with the widest finite range, or -1 if no
// such range can be halved.
func (s *solver) widestInteger() int {
	best, widest := -1, 0.0
	for j, v := range s.narrowed.Variables {
		if width := v.Upper - v.Lower; v.Integer && width > widest && max(-v.Lower, v.Upper) < 1<<52 {
			best, widest = j, width
		}
	}
	return best
}

func (s *solver) canBranch(x []float64) bool {
	j, _ := s.chooseBranch(x)
	return j >= 0
}
