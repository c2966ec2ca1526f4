package mip

import (
	"context"
	"errors"
	"math"
	"slices"

	"example.com/branchprice/bnp/lp"
)

// A relaxation is what is known, after checking, of a node's linear program.
type relaxation struct {
	status lp.Status // Limit if no answer passed its check
	x      []float64 // perhaps even then, as a guide to branching
	bound  float64   // safe, whatever the status
	exact  bool      // x is right to its last digit, so the least fraction in it is real
}

// An exact solve is slow, so its tableau is kept small, and smaller still while
// branching is another way on.
const exactInNodes, exactInLeaves = 300, 30_000

const (
	// stricter divides the simplex's tolerance, for a second try.
	stricter = 1e4
	// conversionError is more than is lost, relatively, when an exact value becomes a float64.
	conversionError = 1e-15
	// A bound proves a value optimal within these, relatively. A search over integers keeps to
	// the tolerance of its tree. A linear program has no other way on, and gets a wider one.
	integerGap, linearGap = 1e-9, 1e-7
)

// relax solves the relaxation within the bounds that s.narrowed has. If the answer fails
// its check, it tries a fresh and stricter simplex, and then exact arithmetic. It also
// turns to that where the check is too lenient to vouch for an incumbent.
func (s *solver) relax(ctx context.Context) (relaxation, error) {
	for j, v := range s.narrowed.Variables {
		s.simplex.SetBounds(j, v.Lower, v.Upper)
	}
	r, err := s.check(s.simplex.Solve(ctx))
	if r.status == lp.Limit && err == nil {
		r, err = s.retry(ctx, r)
	}
	if err != nil || !s.isInDoubt(r) || !s.canAffordExact(r) {
		return r, err
	}
	var value float64
	r.status, r.x, value = solveExactly(ctx, s.narrowed)
	if r.status == lp.Optimal {
		r.bound, r.exact = value-conversionError*math.Abs(value), true
	}
	return r, nil
}

// isInDoubt reports whether no answer has passed its check, or a lenient check has passed one
// that would be an incumbent.
func (s *solver) isInDoubt(r relaxation) bool {
	if r.status == lp.Limit {
		return true
	}
	return r.status == lp.Optimal && s.checker.Lenient() && s.problem.MostFractional(r.x) < 0
}

func (s *solver) canAffordExact(r relaxation) bool {
	most := exactInNodes
	if isStuck := r.status == lp.Limit && !s.canBranch(r.x); isStuck {
		most = exactInLeaves
	}
	return tableauSize(s.narrowed) <= most
}

// retry returns a fresh simplex's answer if that passes its check, and otherwise the first.
func (s *solver) retry(ctx context.Context, first relaxation) (relaxation, error) {
	fresh, err := lp.NewSolver(s.narrowed)
	if err != nil {
		return first, err
	}
	fresh.Tolerance = s.simplex.Tolerance / stricter
	if second, err := s.check(fresh.Solve(ctx)); second.status != lp.Limit || err != nil {
		return second, err
	}
	return first, nil
}

// check keeps what the problem's own numbers confirm of the simplex's answer.
func (s *solver) check(answer lp.Solution, err error) (relaxation, error) {
	s.pivots += answer.Pivots
	r := relaxation{status: lp.Limit, x: answer.X, bound: -lp.Inf}
	if errors.Is(err, lp.ErrNumerical) {
		return r, nil
	}
	confirmed := false
	switch answer.Status {
	case lp.Optimal:
		r.bound = s.checker.Bound(answer.Duals)
		confirmed = s.checker.Feasible(r.x) && s.closes(r.bound, s.value(r.x))
	case lp.Infeasible:
		confirmed = s.checker.Refutes(answer.Farkas)
	case lp.Unbounded:
		confirmed = s.checker.IsRay(answer.Ray)
	}
	if confirmed {
		r.status = answer.Status
	}
	return r, err
}

// closes reports whether a bound proves a value optimal.
func (s *solver) closes(bound, value float64) bool {
	tolerance := integerGap
	if !slices.ContainsFunc(s.problem.Variables, func(v lp.Variable) bool { return v.Integer }) {
		tolerance = linearGap
	}
	return value-bound <= tolerance*max(s.unit, math.Abs(value))
}
