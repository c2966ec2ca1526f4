// Package lptest makes small random programs and solves integer ones by
// enumeration, for testing a solver: this module's, or one that you write.
package lptest

import (
	"math"
	"math/rand/v2"

	"example.com/branchprice/bnp/lp"
)

// Random returns a linear program of at most size variables and size constraints.
// It has every kind of bound and row, and is often degenerate or rank-deficient.
// Most are feasible; some are infeasible or unbounded.
func Random(rng *rand.Rand, size int) *lp.Problem {
	small := func() float64 { return float64(rng.IntN(9) - 4) }
	p := &lp.Problem{Maximise: rng.IntN(2) == 0, Offset: small()}
	point := make([]float64, 1+rng.IntN(size))
	for j := range point {
		point[j] = float64(rng.IntN(3))
		lower, upper := around(rng, point[j])
		p.Variables = append(p.Variables, lp.Variable{Cost: small(), Lower: lower, Upper: upper})
	}
	coefs := make([]float64, len(point))
	for i := range 1 + rng.IntN(size) {
		repeat := i > 0 && rng.IntN(6) == 0
		for j := range coefs {
			if repeat {
				coefs[j] = -coefs[j]
			} else {
				coefs[j] = small() * float64(rng.IntN(2))
			}
		}
		row := lp.Dense(coefs...)
		activity := row.Dot(point)
		if rng.IntN(2*size) == 0 {
			activity += small()
		}
		p.Constraints = append(p.Constraints, row.Between(around(rng, activity)))
	}
	return p
}

// around returns bounds that admit x, and often touch it.
func around(rng *rand.Rand, x float64) (lower, upper float64) {
	gaps := []float64{0, 0, 1, 2, lp.Inf, lp.Inf}
	return x - gaps[rng.IntN(len(gaps))], x + gaps[rng.IntN(len(gaps))]
}

// RandomInteger is like [Random], but every variable is an integer from -1 to 3.
func RandomInteger(rng *rand.Rand, size int) *lp.Problem {
	p := Random(rng, size)
	for j := range p.Variables {
		v := &p.Variables[j]
		v.Integer, v.Lower, v.Upper = true, max(v.Lower, -1), min(v.Upper, 3)
	}
	return p
}

// Magnify multiplies some of p's coefficients by 10⁶ to 10¹⁰, as a "big M" does, and
// moves their rows' bounds to within a few units of a point of p. The data stay whole,
// so [Enumerate] stays exact, while a simplex's tolerances do not.
func Magnify(rng *rand.Rand, p *lp.Problem) {
	point := make([]float64, len(p.Variables))
	for j, v := range p.Variables {
		point[j] = min(max(float64(rng.IntN(3)), v.Lower), v.Upper)
	}
	big, share := math.Pow10(6+rng.IntN(5)), 1+rng.IntN(4)
	for i := range p.Constraints {
		c := &p.Constraints[i]
		for k := range c.Terms {
			if rng.IntN(share) == 0 {
				c.Terms[k].Coef = c.Terms[k].Coef*big + float64(rng.IntN(2)*rng.IntN(5))
			}
		}
		c.Lower, c.Upper = around(rng, c.Terms.Dot(point)+float64(rng.IntN(8)/7))
	}
}

// Enumerate returns the optimum of p, whose variables must all be integers with
// finite, integer bounds. It tries every point.
func Enumerate(p *lp.Problem) (optimum float64, feasible bool) {
	x, best := make([]float64, len(p.Variables)), lp.Inf
	var try func(j int)
	try = func(j int) {
		if j < len(x) {
			for x[j] = p.Variables[j].Lower; x[j] <= p.Variables[j].Upper; x[j]++ {
				try(j + 1)
			}
		} else if p.Violation(x) < 1e-9 {
			best = min(best, p.Sign()*p.Objective(x))
		}
	}
	try(0)
	return p.Sign() * best, best < lp.Inf
}
