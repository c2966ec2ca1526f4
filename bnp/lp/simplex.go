package lp

import (
	"context"
	"errors"
	"math"
	"slices"
)

// ErrNumerical means that rounding errors kept the simplex from an answer that
// it could confirm.
var ErrNumerical = errors.New("the simplex cannot reach the accuracy it needs: try rescaling the model")

// The simplex's tolerances, on the problem as it is after scaling.
const (
	// feasibilityTolerance is how far a variable may be outside its bounds.
	feasibilityTolerance = 1e-9
	// pivotTolerance is the size below which an entry is no pivot.
	pivotTolerance = 1e-9
	// pivotAgreement is how near, relatively, a pivot from the row must be to that from the column.
	pivotAgreement = 1e-7
	// rayEntryNoise is the size below which an entry of a ray is 0.
	rayEntryNoise = 1e-14
	// Large numbers have large errors, so the tolerances grow with these shares of the largest
	// value and of the largest dual, once that is above 1.
	valueShare, dualShare = 1e-5, 1e-3
)

const (
	maxRounds       = 60
	perturbedRounds = 3 // only so many first rounds may perturb, so that the later ones can settle
)

// A place is where a variable stands in the current basic solution.
type place uint8

const (
	basic place = iota
	atLower
	atUpper
	atZero // nonbasic and free
	fixed  // nonbasic, with equal bounds
)

// workspace is the state of the simplex. Nothing in it is allocated by a pivot.
type workspace struct {
	place    []place
	basis    []int // the basic variable of each row
	lu       factors
	factored bool

	edge       []edge
	edgesValid bool

	// One a variable. The costs and bounds here may be shifted for a while.
	x, cost, lower, upper, reduced, pivotRow, overlap, dualEdge, ray []float64
	// One a row: the duals, a column and a row of the basis's inverse, and scratch.
	duals, alpha, rho, tau []float64
	candidates             []int

	primalTolerance, dualTolerance float64
	pivots                         int
	guard                          guard
}

// Solve optimises from the current basis. If ctx ends first, the status is Limit.
//
// A round has two phases. The dual simplex reaches a feasible basis; costs that
// would stand in its way are shifted meanwhile. The primal simplex then reaches
// an optimal one, and may shift bounds. An answer is given only when it holds
// with nothing shifted.
func (s *Solver) Solve(ctx context.Context) (Solution, error) {
	s.prepare()
	if slices.ContainsFunc(s.vars, func(v variable) bool { return v.lower > v.upper }) {
		return s.solution(Infeasible), nil
	}
	for round := range maxRounds {
		s.guard = guard{mayPerturb: round < perturbedRounds, random: s.guard.random}
		s.restore(ctx)
		var status Status
		switch {
		case ctx.Err() != nil:
			status = Limit
		case s.leavingRow() >= 0:
			status = s.dual(ctx)
		case s.enteringVariable() >= 0:
			status = s.primal(ctx)
		default:
			return s.solution(Optimal), nil
		}
		if status == Limit && ctx.Err() == nil {
			break // it is going round in circles
		}
		if status != Optimal {
			return s.solution(status), nil
		}
		if round >= maxRounds/2 { // the factorisation's errors may be what keeps it from settling
			s.factored = false
		}
	}
	return Solution{}, ErrNumerical
}

// prepare fits the workspace to the problem, which may have grown since the last solve.
func (s *Solver) prepare() {
	byVariable := []*[]float64{&s.x, &s.cost, &s.lower, &s.upper, &s.reduced, &s.pivotRow, &s.overlap, &s.dualEdge}
	for _, v := range byVariable {
		*v = resize(*v, len(s.vars))
	}
	for _, v := range []*[]float64{&s.duals, &s.alpha, &s.rho, &s.tau} {
		*v = resize(*v, len(s.logical))
	}
	s.indexRows()
	clear(s.rho)
	s.pivots = 0
}

func resize(v []float64, n int) []float64 { return slices.Grow(v[:0], n)[:n] }

// restore undoes every shift, and computes the basic solution afresh.
func (s *Solver) restore(ctx context.Context) {
	for j, v := range s.vars {
		s.cost[j], s.lower[j], s.upper[j] = v.cost, v.lower, v.upper
		if s.place[j] != basic {
			s.rest(j, s.place[j])
		}
	}
	s.refresh(ctx, !s.factored)
}

// rest makes j nonbasic, at the preferred bound if it has that one.
func (s *Solver) rest(j int, preferred place) {
	switch {
	case s.lower[j] == s.upper[j]:
		s.place[j], s.x[j] = fixed, s.lower[j]
	case s.upper[j] < Inf && (preferred == atUpper || s.lower[j] == -Inf):
		s.place[j], s.x[j] = atUpper, s.upper[j]
	case s.lower[j] > -Inf:
		s.place[j], s.x[j] = atLower, s.lower[j]
	default:
		s.place[j], s.x[j] = atZero, 0
	}
}

// refresh recomputes what pivots only update. If ctx ends, it may not.
func (s *Solver) refresh(ctx context.Context, refactor bool) {
	if refactor && !s.factor(ctx) {
		return
	}
	s.computeValues()
	s.computeDuals()
}

// factor factorises the basis, mending it with logical variables if need be.
// It reports false if ctx ended first.
func (s *Solver) factor(ctx context.Context) bool {
	members := s.candidates[:0]
	s.lu.begin(len(s.logical))
	for j, at := range s.place {
		if at == basic {
			members = append(members, j)
			s.lu.load(s.column(j))
		}
	}
	s.candidates = members
	s.factored = s.lu.eliminate(ctx)
	if !s.factored {
		return false
	}
	for k, j := range members {
		if !s.lu.pivoted[k] { // its column depends on the others
			s.rest(j, atLower)
		}
	}
	s.basis = s.basis[:0]
	for i, k := range s.lu.columnOfRow {
		j := s.logical[i]
		if k >= 0 {
			j = members[k]
		} else {
			s.place[j], s.edgesValid = basic, false
		}
		s.basis = append(s.basis, j)
	}
	return true
}

// computeValues solves B·x_B = -N·x_N. A second pass corrects the residual.
func (s *Solver) computeValues() {
	for _, j := range s.basis {
		s.x[j] = 0
	}
	for range 2 {
		clear(s.tau)
		for j, x := range s.x {
			if x != 0 {
				subtract(s.tau, x, s.column(j))
			}
		}
		s.lu.solve(s.tau, false)
		for i, j := range s.basis {
			s.x[j] += s.tau[i]
		}
	}
	s.primalTolerance = feasibilityTolerance * max(1, valueShare*largest(s.x))
}

// computeDuals solves duals·B = c_B, likewise, and prices every variable.
func (s *Solver) computeDuals() {
	clear(s.duals)
	for range 2 {
		for i, j := range s.basis {
			s.tau[i] = s.cost[j] - dot(s.column(j), s.duals)
		}
		s.lu.solveTransposed(s.tau)
		for i, correction := range s.tau {
			s.duals[i] += correction
		}
	}
	s.multiply(s.reduced, s.duals)
	for j, cost := range s.cost {
		s.reduced[j] = cost - s.reduced[j]
	}
	for _, j := range s.basis {
		s.reduced[j] = 0
	}
	s.dualTolerance = s.Tolerance * max(1, dualShare*largest(s.duals))
}

// computeRow sets rho to a row of B⁻¹, and pivotRow to that row of B⁻¹A, with zeros
// for the basic variables.
func (s *Solver) computeRow(row int) {
	s.lu.inverseRow(s.rho, row)
	s.multiply(s.pivotRow, s.rho)
	for _, j := range s.basis {
		s.pivotRow[j] = 0
	}
}

// computeColumn sets alpha to B⁻¹ times the column of j.
func (s *Solver) computeColumn(j int) {
	clear(s.alpha)
	subtract(s.alpha, -1, s.column(j))
	s.lu.solve(s.alpha, true)
}

// step moves the nonbasic variable j by theta, and the basic ones with it.
func (s *Solver) step(j int, theta float64) {
	s.x[j] += theta
	for i, a := range s.alpha {
		s.x[s.basis[i]] -= theta * a
	}
}

// exchange puts entering into the basis at row, and reports whether the
// factorisation is good for another pivot.
func (s *Solver) exchange(row, entering int, leavesAt place) bool {
	s.rest(s.basis[row], leavesAt)
	s.basis[row], s.place[entering], s.reduced[entering] = entering, basic, 0
	s.pivots++
	s.factored = s.lu.update(row, s.alpha[row])
	return s.factored
}

func dot(column []entry, v []float64) float64 {
	sum := 0.0
	for _, e := range column {
		sum += e.value * v[e.index]
	}
	return sum
}

// subtract takes factor times column from v.
func subtract(v []float64, factor float64, column []entry) {
	for _, e := range column {
		v[e.index] -= factor * e.value
	}
}

func largest(v []float64) float64 {
	most := 0.0
	for _, x := range v {
		if size := math.Abs(x); size > most {
			most = size
		}
	}
	return most
}
