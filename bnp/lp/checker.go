package lp

import (
	"math"
	"slices"
)

// A Checker holds the simplex's answers to a problem's own numbers. The simplex has
// tolerances, and under a coefficient of 10⁹ they can hide a whole unit.
//
// It reads the problem's costs and its variables' bounds at each call, so a search
// may change those. The constraints must stay as they are.
type Checker struct {
	problem *Problem
	columns []Vector
	reach   []float64 // the largest coefficient of each variable, or 1
	coefs   span      // of the constraints
}

// The checker's tolerances. Most are relative to the size of a sum's terms.
const (
	// roundoff covers the error of a short sum.
	roundoff = 0x1p-50
	// simplexNoise is the error of a value that has come through the simplex's many pivots.
	simplexNoise = 1e-13
	// rowTolerance is the most by which one variable's error may move a constraint. The
	// constraint itself may be off by relativeRowTolerance, but by no more than that either.
	rowTolerance, relativeRowTolerance = 1e-7, 1e-9
	// wideRange is the ratio of coefficients beyond which those tolerances can hide a real fault.
	wideRange = 1e5
	// Of a variable that has no bound, a reduced cost counts as 0 below unboundedNoise, scaled
	// to the problem, but never above mostUnboundedNoise.
	unboundedNoise, mostUnboundedNoise = 1e-7, 1e-9
	// A ray may change a bounded constraint by rayNoise, and must gain leastRayGain.
	rayNoise, leastRayGain = 1e-14, 1e-11
)

// NewChecker returns a checker for p, which must be valid.
func NewChecker(p *Problem) *Checker {
	c := &Checker{problem: p, columns: p.Columns(), reach: slices.Repeat([]float64{1}, len(p.Variables))}
	c.coefs.include(1)
	for _, row := range p.Constraints {
		for _, t := range row.Terms {
			c.coefs.include(t.Coef)
			c.reach[t.Index] = max(c.reach[t.Index], math.Abs(t.Coef))
		}
	}
	return c
}

// Unit is the size against which a small objective value is judged: that of the
// largest cost, or 1 if that is larger.
func (c *Checker) Unit() float64 {
	var costs span
	for _, v := range c.problem.Variables {
		costs.include(v.Cost)
	}
	if costs.largest == 0 {
		return 1
	}
	return min(1, costs.largest)
}

// Range returns the least and the greatest size of a coefficient, with 1 among them.
func (c *Checker) Range() (smallest, largest float64) { return c.coefs.smallest, c.coefs.largest }

// Lenient reports whether [Checker.Feasible] may pass a point that is far from every
// feasible one. That takes a continuous variable, and coefficients of a wide range.
func (c *Checker) Lenient() bool {
	isContinuous := func(v Variable) bool { return !v.Integer }
	return c.coefs.largest > wideRange*c.coefs.smallest && slices.ContainsFunc(c.problem.Variables, isContinuous)
}

// Feasible moves x within its bounds, and reports whether it then meets every
// constraint. An integer variable with a whole value is taken as exact. Any other may
// be off by as much as moves no constraint by 1e-7.
func (c *Checker) Feasible(x []float64) bool {
	vars := c.problem.Variables
	for j, v := range vars {
		x[j] = min(max(x[j], v.Lower), v.Upper)
		if boundsCross := x[j] < v.Lower; boundsCross || !finite(x[j]) {
			return false
		}
	}
	for _, row := range c.problem.Constraints {
		activity, size, slack := 0.0, 0.0, 0.0
		for _, t := range row.Terms {
			term := t.Coef * x[t.Index]
			activity += term
			size += math.Abs(term)
			if isExact := vars[t.Index].Integer && x[t.Index] == math.Round(x[t.Index]); !isExact {
				slack += rowTolerance*math.Abs(t.Coef)/c.reach[t.Index] + simplexNoise*math.Abs(term)
			}
		}
		slack += min(rowTolerance, relativeRowTolerance*size) + roundoff*size
		if !(activity >= row.Lower-slack && activity <= row.Upper+slack) {
			return false
		}
	}
	return true
}

// Bound returns a value that no feasible x can beat, given any duals at all. Like the
// duals of [Solution], they are in the problem's own sense; the bound is on the
// objective as it is minimised, without its offset.
//
// For every x, cost·x = duals·Ax + reduced·x, and each term on the right has a least
// value within its bounds. The sum of those, less its rounding error, is the bound
// (Neumaier and Shcherbina, Mathematical Programming 99, 2004). It is safe where the
// variables are bounded. For one that is not, a reduced cost at the level of rounding
// noise counts as 0, and a larger one of the wrong sign makes the bound -Inf.
func (c *Checker) Bound(duals []float64) float64 { return c.lagrangian(duals, c.problem.Sign(), 1) }

// Refutes reports whether the multipliers of [Solution.Farkas] prove that no x is
// feasible. They do if they give the objective 0 a positive bound.
func (c *Checker) Refutes(farkas []float64) bool {
	crossed := slices.ContainsFunc(c.problem.Variables, func(v Variable) bool { return v.Lower > v.Upper }) ||
		slices.ContainsFunc(c.problem.Constraints, func(row Constraint) bool { return row.Lower > row.Upper })
	return crossed || c.lagrangian(farkas, 1, 0) > 0
}

// lagrangian tries the multipliers as they are, and then without those that are only
// the simplex's noise.
func (c *Checker) lagrangian(multipliers []float64, sign, costWeight float64) float64 {
	y, bound := make([]float64, len(multipliers)), -Inf
	for _, negligible := range []float64{0, simplexNoise * largest(multipliers)} {
		for i, row := range c.problem.Constraints {
			y[i] = sign * multipliers[i]
			if math.Abs(y[i]) < negligible || !finite(LeastEnd(y[i], row.Lower, row.Upper)) {
				y[i] = 0
			}
		}
		if bound = c.boundFrom(y, sign*costWeight); bound > -Inf {
			break
		}
	}
	return bound
}

// boundFrom returns the Lagrangian bound of multipliers whose signs suit their constraints.
func (c *Checker) boundFrom(y []float64, costWeight float64) float64 {
	var bound sum
	for i, row := range c.problem.Constraints {
		bound.add(y[i], LeastEnd(y[i], row.Lower, row.Upper))
	}
	// The wider the coefficients range, the further an unbounded variable may carry a small cost.
	noise := unboundedNoise * c.coefs.smallest / c.coefs.largest * c.Unit() * math.Abs(costWeight)
	lost := 0.0
	for j, v := range c.problem.Variables {
		var reduced sum
		reduced.add(costWeight, v.Cost)
		for _, t := range c.columns[j] {
			reduced.add(-t.Coef, y[t.Index])
		}
		x := LeastEnd(reduced.value(), v.Lower, v.Upper)
		if !finite(x) {
			if math.Abs(reduced.value()) > min(noise, mostUnboundedNoise)+simplexNoise*reduced.size {
				return -Inf
			}
			x = min(max(0, v.Lower), v.Upper)
		}
		bound.add(reduced.value(), x)
		lost += roundoff * reduced.size * math.Abs(x) // the data may be decimals, which float64 has rounded
	}
	if safe := bound.value() - roundoff*bound.size - lost; finite(safe) {
		return safe
	}
	return -Inf
}

// IsRay reports whether a feasible point stays feasible, and improves for ever, along
// a direction. Steps that a variable's bounds forbid are dropped from it first.
func (c *Checker) IsRay(ray []float64) bool {
	var gain sum
	ray = slices.Clone(ray)
	for j, v := range c.problem.Variables {
		if finite(LeastEnd(-ray[j], v.Lower, v.Upper)) {
			ray[j] = 0
		}
		gain.add(-c.problem.Sign()*v.Cost, ray[j])
	}
	for _, row := range c.problem.Constraints {
		var change sum
		for _, t := range row.Terms {
			change.add(t.Coef, ray[t.Index])
		}
		if math.Abs(change.value()) > rayNoise*change.size && finite(LeastEnd(-change.value(), row.Lower, row.Upper)) {
			return false
		}
	}
	return gain.value() > leastRayGain*gain.size
}

// A sum adds up products, and carries each addition's rounding error along (Neumaier,
// 1974). So its own error does not grow with the number of terms.
type sum struct{ total, carried, size float64 }

func (s *sum) add(a, b float64) {
	term := float64(a * b) // the conversion keeps the compiler from fusing it into the addition
	next := s.total + term
	if math.Abs(s.total) >= math.Abs(term) {
		s.carried += (s.total - next) + term
	} else {
		s.carried += (term - next) + s.total
	}
	s.total, s.size = next, s.size+math.Abs(term)
}

func (s *sum) value() float64 { return s.total + s.carried }
