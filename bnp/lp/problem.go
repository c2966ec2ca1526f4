// Package lp states linear programs and solves them by the revised simplex
// method (thesis, section 1.2.1).
//
// [Solve] is for a program that is solved once. A [Solver] keeps its basis, so
// that it starts warm after columns, rows, bounds or costs change: this is what
// column generation and branch-and-bound need. Arithmetic is float64.
//
// Read problem.go and solution.go for what goes in and comes out, and then simplex.go, primal.go
// and dual.go for the method. The rest serve those: solver.go changes a problem between solves,
// factors.go and eliminate.go stand for the basis's inverse, steepest.go chooses well, scale.go
// evens the numbers out, and guard.go prevents cycling. Apart from them, checker.go tests an
// answer, with lagrangian.go, and integer.go serves the integer solvers.
package lp

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// Inf stands for a missing bound.
var Inf = math.Inf(1)

// A Problem asks for the x that minimises, or maximises, Offset + Σ Cost·x
// within the bounds of its variables and constraints.
type Problem struct {
	Name        string
	Maximise    bool
	Offset      float64
	Variables   []Variable
	Constraints []Constraint
}

// A Variable lies between Lower and Upper. This package ignores Integer, and so
// solves the linear relaxation; packages mip and dantzigwolfe honour it.
//
// Upper is 0 unless it is set, so Variable{Cost: 1} can only be 0. [NewVariable] makes
// the usual one.
type Variable struct {
	Name         string
	Cost         float64
	Lower, Upper float64
	Integer      bool
}

// A Constraint requires Lower ≤ Terms·x ≤ Upper.
type Constraint struct {
	Name         string
	Terms        Vector
	Lower, Upper float64
}

// A Vector is sparse: it lists its nonzeros, each index at most once.
type Vector []Term

// A Term is one nonzero of a [Vector].
type Term struct {
	Index int
	Coef  float64
}

// NewVariable returns the usual variable, x ≥ 0, with no upper bound.
func NewVariable(cost float64) Variable { return Variable{Cost: cost, Upper: Inf} }

// Continuous returns one variable x ≥ 0 for each cost.
func Continuous(costs ...float64) []Variable { return variables(costs, Inf, false) }

// Integers returns one integer variable x ≥ 0 for each cost.
func Integers(costs ...float64) []Variable { return variables(costs, Inf, true) }

// Binaries returns one 0-1 variable for each cost.
func Binaries(costs ...float64) []Variable { return variables(costs, 1, true) }

func variables(costs []float64, upper float64, integer bool) []Variable {
	vars := make([]Variable, len(costs))
	for j, cost := range costs {
		vars[j] = Variable{Cost: cost, Upper: upper, Integer: integer}
	}
	return vars
}

// Dense makes a Vector of coefficients written out in full, zeros included.
func Dense(coefs ...float64) Vector {
	var v Vector
	for i, coef := range coefs {
		if coef != 0 {
			v = append(v, Term{i, coef})
		}
	}
	return v
}

// AtMost returns the constraint v·x ≤ b.
func (v Vector) AtMost(b float64) Constraint { return v.Between(-Inf, b) }

// AtLeast returns the constraint v·x ≥ b.
func (v Vector) AtLeast(b float64) Constraint { return v.Between(b, Inf) }

// Equal returns the constraint v·x = b.
func (v Vector) Equal(b float64) Constraint { return v.Between(b, b) }

// Between returns the constraint lower ≤ v·x ≤ upper.
func (v Vector) Between(lower, upper float64) Constraint {
	return Constraint{Terms: v, Lower: lower, Upper: upper}
}

// Dot returns v·x.
func (v Vector) Dot(x []float64) float64 {
	sum := 0.0
	for _, t := range v {
		sum += t.Coef * x[t.Index]
	}
	return sum
}

// Sign is the factor that turns the objective into one to minimise: 1 or -1.
func (p *Problem) Sign() float64 {
	if p.Maximise {
		return -1
	}
	return 1
}

// Objective returns the objective's value at x.
func (p *Problem) Objective(x []float64) float64 {
	sum := p.Offset
	for j, v := range p.Variables {
		sum += v.Cost * x[j]
	}
	return sum
}

// Violation returns the most by which x breaks a bound or a constraint.
func (p *Problem) Violation(x []float64) float64 {
	worst := 0.0
	for j, v := range p.Variables {
		worst = max(worst, v.Lower-x[j], x[j]-v.Upper)
	}
	for _, c := range p.Constraints {
		activity := c.Terms.Dot(x)
		worst = max(worst, c.Lower-activity, activity-c.Upper)
	}
	return worst
}

// Columns returns the constraint matrix by column, one Vector a variable.
func (p *Problem) Columns() []Vector {
	columns := make([]Vector, len(p.Variables))
	for i, c := range p.Constraints {
		for _, t := range c.Terms {
			columns[t.Index] = append(columns[t.Index], Term{i, t.Coef})
		}
	}
	return columns
}

// Relaxed returns a copy of p without integrality. The constraints are shared.
func (p *Problem) Relaxed() *Problem {
	relaxed := *p
	relaxed.Variables = slices.Clone(p.Variables)
	for j := range relaxed.Variables {
		relaxed.Variables[j].Integer = false
	}
	return &relaxed
}

// VariableName returns the name of variable j, or "x" and j if it has none.
func (p *Problem) VariableName(j int) string {
	if name := p.Variables[j].Name; name != "" {
		return name
	}
	return fmt.Sprintf("x%d", j)
}

// Validate reports the first thing that makes p meaningless. Bounds that cross
// are no error: they make p infeasible.
func (p *Problem) Validate() error {
	if p == nil {
		return errors.New("the problem is nil")
	}
	if !finite(p.Offset) {
		return fmt.Errorf("the objective's offset is %v", p.Offset)
	}
	for j, v := range p.Variables {
		if err := v.validate(); err != nil {
			return fmt.Errorf("variable %s: %w", p.VariableName(j), err)
		}
	}
	seen := make([]bool, len(p.Variables))
	for i, c := range p.Constraints {
		if err := errors.Join(validateBounds(c.Lower, c.Upper), c.Terms.validate(seen)); err != nil {
			return fmt.Errorf("constraint %d: %w", i, err)
		}
	}
	return nil
}

func (v Variable) validate() error {
	if !finite(v.Cost) {
		return fmt.Errorf("its cost is %v", v.Cost)
	}
	return validateBounds(v.Lower, v.Upper)
}

func validateBounds(lower, upper float64) error {
	if lower < Inf && upper > -Inf {
		return nil
	}
	return fmt.Errorf("[%v, %v] is not a pair of bounds", lower, upper)
}

// validate checks v as a vector of len(seen) entries. It leaves seen all false.
func (v Vector) validate(seen []bool) error {
	for _, t := range v {
		if t.Index < 0 || t.Index >= len(seen) {
			return fmt.Errorf("index %d is not between 0 and %d", t.Index, len(seen)-1)
		}
	}
	var err error
	for _, t := range v {
		if seen[t.Index] {
			err = fmt.Errorf("index %d occurs twice", t.Index)
		} else if !finite(t.Coef) {
			err = fmt.Errorf("coefficient %d is %v", t.Index, t.Coef)
		}
		seen[t.Index] = true
	}
	for _, t := range v {
		seen[t.Index] = false
	}
	return err
}

func finite(x float64) bool { return math.Abs(x) < Inf }
