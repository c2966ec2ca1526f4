package mip

import "math"

const (
	// fractionTie is how much further from an integer a later variable must be, to be preferred.
	fractionTie = 1e-12
	// wholeLimit is where float64 can no longer tell a number's half from its neighbours.
	wholeLimit = 1 << 52
)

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
		v, distance := vars[k], math.Abs(value-math.Round(value))
		withinBounds := v.Lower <= value && value <= v.Upper
		if !v.Integer || !withinBounds || distance == 0 {
			continue
		}
		if j < 0 || distance > furthest+fractionTie {
			j, furthest = k, distance
		}
	}
	if j >= 0 {
		return j, math.Floor(x[j])
	}
	j = s.widestInteger()
	if j < 0 {
		return -1, 0
	}
	return j, math.Floor(vars[j].Lower/2 + vars[j].Upper/2)
}

// widestInteger returns the integer variable with the widest finite range, or -1 if no
// such range can be halved.
func (s *solver) widestInteger() int {
	best, widest := -1, 0.0
	for j, v := range s.narrowed.Variables {
		width, canBeHalved := v.Upper-v.Lower, max(-v.Lower, v.Upper) < wholeLimit
		if v.Integer && canBeHalved && width > widest {
			best, widest = j, width
		}
	}
	return best
}

func (s *solver) canBranch(x []float64) bool {
	j, _ := s.chooseBranch(x)
	return j >= 0
}
