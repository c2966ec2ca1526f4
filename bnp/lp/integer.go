package lp

import (
	"math"
	"slices"
)

const (
	// A value within surelyWhole of an integer passes for one. So does one within nearlyWhole,
	// if rounding it breaks no constraint by more than that.
	surelyWhole, nearlyWhole = 1e-9, 1e-6
	// fractionTie is how much further from an integer a later variable must be, to be preferred.
	fractionTie = 1e-12
)

// IntegralCosts reports whether every integer solution has an integer objective,
// the offset aside. Only then may a bound be rounded.
func (p *Problem) IntegralCosts() bool {
	return !slices.ContainsFunc(p.Variables, func(v Variable) bool {
		return v.Cost != 0 && (!v.Integer || v.Cost != math.Round(v.Cost))
	})
}

// MostFractional returns the integer variable that is furthest from an integer in
// x, or -1 if x passes for an integer solution: each is within 1e-6 of one, and
// rounding them breaks no constraint by more than that.
func (p *Problem) MostFractional(x []float64) int {
	best, furthest := -1, 0.0
	for j, v := range p.Variables {
		if distance := math.Abs(x[j] - math.Round(x[j])); v.Integer && distance > furthest+fractionTie {
			best, furthest = j, distance
		}
	}
	if furthest <= surelyWhole {
		return -1
	}
	if furthest <= nearlyWhole && p.Violation(p.Rounded(x)) <= nearlyWhole {
		return -1
	}
	return best
}

// Rounded returns a copy of x with the integer variables rounded.
func (p *Problem) Rounded(x []float64) []float64 {
	x = slices.Clone(x)
	for j, v := range p.Variables {
		if v.Integer {
			x[j] = math.Round(x[j]) + 0 // adding 0 turns -0 into 0
		}
	}
	return x
}

// WithoutCosts returns a copy of p in which any solution is optimal. It settles a problem whose
// relaxation is unbounded: with rational data, that is unbounded too if it has any solution.
func (p *Problem) WithoutCosts() *Problem {
	free := *p
	free.Variables = slices.Clone(p.Variables)
	for j := range free.Variables {
		free.Variables[j].Cost = 0
	}
	return &free
}
