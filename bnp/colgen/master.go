package colgen

import (
	"context"
	"errors"
	"slices"

	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/bnp/mip"
)

// A Column is a variable λ ≥ 0 of the master. It has no upper bound: a bound
// would have a dual of its own, which pricing knows nothing of.
type Column struct {
	Cost  float64
	Coefs lp.Vector
	Tag   int // the pricer's own number for it; not negative
}

// A Master is a restricted master: a linear program, to be minimised, over the
// columns known so far.
//
// A master without a feasible solution may only lack columns. It then enters
// phase 1: it minimises the sum of artificial variables, with the real costs set
// to zero, until pricing has brought what was missing (thesis, section 3.3).
type Master struct {
	solver              *lp.Solver
	rows                []lp.Constraint
	columns             []Column
	phase1              bool
	rowsWithArtificials int // so many of the first rows have artificial variables
	pivots              int
	tolerance           float64
}

const (
	artificial = -1 // the Tag of an artificial variable

	// Tolerance is the default for how negative a reduced cost must be for its column to enter.
	Tolerance = 1e-10
	// feasibleBelow is the infeasibility below which phase 1 is over.
	feasibleBelow = 1e-7
)

// NewMaster returns a master with the bounds of the given rows, and no columns.
func NewMaster(rows []lp.Constraint) (*Master, error) {
	solver, err := lp.NewSolver(&lp.Problem{})
	if err != nil {
		return nil, err
	}
	m := &Master{solver: solver}
	m.SetTolerance(Tolerance)
	return m, m.AddRows(rows)
}

// Reset makes m a new master with these rows, and keeps its memory.
func (m *Master) Reset(rows []lp.Constraint) error {
	m.solver.Reset()
	*m = Master{solver: m.solver, columns: m.columns[:0], rows: m.rows[:0]}
	m.SetTolerance(Tolerance)
	return m.AddRows(rows)
}

// Tolerance returns how negative a reduced cost must be for a column to enter.
func (m *Master) Tolerance() float64 { return m.tolerance }

// SetTolerance changes that. The simplex gets half of it, so that it takes what enters.
func (m *Master) SetTolerance(tolerance float64) {
	m.tolerance = tolerance
	m.solver.Tolerance = tolerance / 2
}

// Add appends a column.
func (m *Master) Add(c Column) error { return m.AddBounded(c, 0, lp.Inf) }

// AddBounded appends a variable with bounds of its own. It suits variables that
// are present from the start and are never priced.
func (m *Master) AddBounded(c Column, lower, upper float64) error {
	variable := lp.Variable{Cost: m.costOf(c), Lower: lower, Upper: upper}
	if err := m.solver.AddVariable(variable, c.Coefs); err != nil {
		return err
	}
	m.columns = append(m.columns, c)
	return nil
}

// AddRows appends rows. Their terms refer to positions in [Master.Columns].
func (m *Master) AddRows(rows []lp.Constraint) error {
	if err := m.solver.AddConstraints(rows...); err != nil {
		return err
	}
	for _, row := range rows {
		for _, t := range row.Terms {
			c := &m.columns[t.Index]
			// Clip makes append copy the vector, whose memory other columns may share.
			c.Coefs = append(slices.Clip(c.Coefs), lp.Term{Index: len(m.rows), Coef: t.Coef})
		}
		m.rows = append(m.rows, lp.Constraint{Lower: row.Lower, Upper: row.Upper})
	}
	return nil
}

// Columns returns the master's columns, in the order of a solution's X.
// Those with a negative Tag are artificial. The caller must not change them.
func (m *Master) Columns() []Column { return m.columns }

// IsBasic reports whether column j is in the basis.
func (m *Master) IsBasic(j int) bool { return m.solver.IsBasic(j) }

// IsSlack reports whether the slack of row i is in the basis.
func (m *Master) IsSlack(i int) bool { return m.solver.IsSlack(i) }

// SetBasis suggests a starting basis, as [lp.Solver.SetBasis] does.
func (m *Master) SetBasis(columns, slacks []int) { m.solver.SetBasis(columns, slacks) }

// Pivots returns the number of simplex pivots so far.
func (m *Master) Pivots() int { return m.pivots }

// Feasible reports whether the columns at hand can satisfy the rows.
func (m *Master) Feasible(ctx context.Context) (bool, error) {
	solution, err := m.simplex(ctx)
	return solution.Status != lp.Infeasible, err
}

// simplex solves the linear program as it stands. If a finer tolerance than the usual one
// is beyond the simplex's accuracy, it goes back to the usual one.
func (m *Master) simplex(ctx context.Context) (lp.Solution, error) {
	solution, err := m.solver.Solve(ctx)
	if errors.Is(err, lp.ErrNumerical) && m.tolerance < Tolerance {
		m.SetTolerance(Tolerance)
		solution, err = m.solver.Solve(ctx)
	}
	m.pivots += solution.Pivots
	return solution, err
}

// solve optimises the master, entering and leaving phase 1 as needed.
func (m *Master) solve(ctx context.Context) (lp.Solution, error) {
	solution, err := m.simplex(ctx)
	if err == nil && solution.Status == lp.Infeasible {
		if err := m.enterPhase1(); err != nil {
			return solution, err
		}
		solution, err = m.simplex(ctx)
	}
	if err != nil || !m.endsPhase1(solution) {
		return solution, err
	}
	m.leavePhase1(solution.X)
	solution, err = m.simplex(ctx)
	if solution.Status == lp.Infeasible { // though phase 1 has just found a solution
		err = errors.Join(err, lp.ErrNumerical)
	}
	return solution, err
}

// endsPhase1 reports whether a solution has brought the artificial variables down to zero.
func (m *Master) endsPhase1(solution lp.Solution) bool {
	return m.phase1 && solution.Status == lp.Optimal && solution.Objective <= feasibleBelow
}

// enterPhase1 makes the real columns free of cost, and lets artificial variables meet
// the rows, at a cost of 1 for each unit.
func (m *Master) enterPhase1() error {
	m.phase1 = true
	for j, c := range m.columns {
		m.solver.SetCost(j, m.costOf(c))
		if c.Tag == artificial { // left over from an earlier phase 1
			m.solver.SetBounds(j, 0, lp.Inf)
		}
	}
	for ; m.rowsWithArtificials < len(m.rows); m.rowsWithArtificials++ {
		if err := m.addArtificials(m.rowsWithArtificials); err != nil {
			return err
		}
	}
	return nil
}

// addArtificials gives row i a variable that makes up a shortfall, if the row has a
// lower bound, and one that takes away a surplus, if it has an upper bound.
func (m *Master) addArtificials(i int) error {
	var coefs []float64
	if m.rows[i].Lower > -lp.Inf {
		coefs = append(coefs, 1)
	}
	if m.rows[i].Upper < lp.Inf {
		coefs = append(coefs, -1)
	}
	for _, coef := range coefs {
		if err := m.Add(Column{Coefs: lp.Vector{{Index: i, Coef: coef}}, Tag: artificial}); err != nil {
			return err
		}
	}
	return nil
}

// leavePhase1 restores the costs, and caps each artificial variable at the
// negligible value that it has. A cap of 0 could make the master infeasible again.
func (m *Master) leavePhase1(x []float64) {
	m.phase1 = false
	for j, c := range m.columns {
		m.solver.SetCost(j, c.Cost)
		if c.Tag == artificial {
			m.solver.SetBounds(j, 0, max(0, x[j]))
		}
	}
}

// costOf is what a column costs in the current phase.
func (m *Master) costOf(c Column) float64 {
	switch {
	case !m.phase1:
		return c.Cost
	case c.Tag == artificial:
		return 1
	}
	return 0
}

// reducedCost is what a column costs in the current phase, less what the duals pay for it.
func (m *Master) reducedCost(c Column, duals []float64) float64 {
	return m.costOf(c) - c.Coefs.Dot(duals)
}

// Problem writes the master out, with an integer variable for each column j for
// which integer(j) holds. Artificial variables are fixed at 0.
func (m *Master) Problem(integer func(j int) bool) *lp.Problem {
	p := &lp.Problem{Constraints: slices.Clone(m.rows)}
	for j, c := range m.columns {
		v := lp.Variable{Cost: c.Cost}
		if c.Tag != artificial {
			v.Lower, v.Upper = m.solver.Bounds(j)
			v.Integer = integer(j)
		}
		p.Variables = append(p.Variables, v)
		for _, t := range c.Coefs {
			row := &p.Constraints[t.Index]
			row.Terms = append(row.Terms, lp.Term{Index: j, Coef: t.Coef})
		}
	}
	return p
}

// SolveInIntegers looks for the best solution among the columns at hand, with a whole weight
// for each column j for which integer(j) holds (thesis, section 3.4.3). It returns the best
// weights that it finds within so many nodes, or nil.
//
// It is a heuristic: an optimal solution may need columns that the linear program had no use
// for. So rounding errors that cut its search short are no error.
func (m *Master) SolveInIntegers(ctx context.Context, integer func(j int) bool, nodes int) ([]float64, error) {
	best, err := mip.Solve(ctx, m.Problem(integer), mip.Options{NodeLimit: nodes})
	if errors.Is(err, lp.ErrNumerical) {
		err = nil
	}
	return best.X, err
}
