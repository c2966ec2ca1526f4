package dantzigwolfe

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"slices"

	"example.com/branchprice/bnp/colgen"
	"example.com/branchprice/bnp/event"
	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/bnp/tree"
)

// A node is the problem with narrower bounds on some original variables. A bound on
// a block's variable goes into its pricing problem, and sifts the inherited points.
type node struct {
	*solver
	lower, upper []float64
	inherited    map[int][]Generator // by the first of the identical blocks
}

func (s *solver) root() *node {
	n := &node{solver: s}
	for _, v := range s.problem.Variables {
		n.lower, n.upper = append(n.lower, v.Lower), append(n.upper, v.Upper)
	}
	return n
}

// Solve implements [tree.Subproblem].
func (n *node) Solve(ctx context.Context, search *tree.Search, at tree.Node) (tree.Outcome, error) {
	m, err := n.buildMaster()
	if err != nil {
		return tree.Outcome{}, err
	}
	run, err := m.generate(ctx, search, at)
	outcome := tree.Outcome{Fate: event.Open, Bound: n.safe(run.Bound), Value: math.NaN()}
	switch status := run.Solution.Status; {
	case err != nil || ctx.Err() != nil:
		return outcome, err
	case status == lp.Unbounded && n.unbounded: // Solve settles that, after the search
		return outcome, nil
	case status == lp.Infeasible:
		outcome.Fate = event.Infeasible
		return outcome, nil
	case status != lp.Optimal:
		return n.solveCompact(ctx, search, outcome)
	}
	outcome.Value, outcome.Solution = run.Solution.Objective, m.describeSolution(run.Solution.X)

	x := m.original(run.Solution.X)
	j := n.problem.MostFractional(x)
	if j >= 0 && at.ID == 0 {
		if err := m.solveIntegerMaster(ctx, search); err != nil {
			return outcome, err
		}
	}
	switch {
	case search.Prunes(outcome.Bound):
		outcome.Fate = event.Bounded
	case j >= 0 && n.lower[j] <= x[j] && x[j] <= n.upper[j]:
		outcome.Fate, outcome.Children = event.Branched, m.split(j, x[j])
	case j < 0 && n.offer(ctx, search, x, "master") && n.provesIncumbent(search, run.Bound):
		outcome.Fate = event.Optimal
	default: // rounding errors let the node be neither closed nor split
		return n.solveCompact(ctx, search, outcome)
	}
	return outcome, nil
}

// provesIncumbent reports whether a node's bound leaves no room for a better solution in it.
func (s *solver) provesIncumbent(search *tree.Search, bound float64) bool {
	if search.Prunes(s.safe(bound)) {
		return true
	}
	return !s.integral && s.closes(bound, search.Incumbent())
}

// generate runs column generation: to the end in the root, whose value is the master
// bound, and elsewhere until the Lagrangian bound prunes the node. The status is Limit
// if rounding errors get in the way.
func (m *master) generate(ctx context.Context, search *tree.Search, at tree.Node) (colgen.Result, error) {
	for j := range m.lower {
		if m.lower[j] > m.upper[j] {
			return colgen.Result{Solution: lp.Solution{Status: lp.Infeasible}, Bound: lp.Inf}, nil
		}
	}
	run, err := colgen.Run(ctx, m.Master, m, colgen.Settings{
		Enough:   func(_, bound float64) bool { return at.ID > 0 && search.Prunes(m.safe(bound)) },
		Observer: m.observer(at.ID),
	})
	m.result.Columns += run.Generated
	status := run.Solution.Status
	unprovenInfeasible := status == lp.Infeasible && run.Bound < lp.Inf
	wronglyUnbounded := status == lp.Unbounded && !m.unbounded // the master's bound is no weaker than the compact one
	if errors.Is(err, lp.ErrNumerical) || unprovenInfeasible || wronglyUnbounded {
		run.Solution.Status, err = lp.Limit, nil
	}
	if at.ID == 0 && (status != lp.Optimal || m.closes(run.Bound, run.Solution.Objective)) {
		m.result.MasterBound = m.shown(optimumOf(run.Solution.Status, run.Solution.Objective))
	}
	return run, err
}

const (
	// gapTolerance is how near, relatively, a bound must be to confirm a value. It is well within
	// the 1e-6 that the package promises.
	gapTolerance = 2e-7
	// roundingMargin is how far below a true bound the value of a checked solution may be.
	roundingMargin = 1e-6
)

// closes reports whether a bound confirms a value, to the package's tolerance.
func (s *solver) closes(bound, value float64) bool {
	return math.Abs(value-bound) <= gapTolerance*max(s.unit, math.Abs(value))
}

// safe lowers a bound that will be rounded up, to allow for the tolerance of [solver.offer].
func (s *solver) safe(bound float64) float64 {
	if s.integral {
		return bound - roundingMargin
	}
	return bound
}

const integerMasterNodes = 1000

// solveIntegerMaster looks for an incumbent among the root's columns (section 3.4.3).
func (m *master) solveIntegerMaster(ctx context.Context, search *tree.Search) error {
	isInteger := func(j int) bool {
		c := m.Columns()[j]
		if g, ok := m.generatorOf(c); ok {
			return !g.Ray && m.groups[g.group].oracle.integer
		}
		return m.problem.Variables[m.Free[c.Tag]].Integer
	}
	weights, err := m.SolveInIntegers(ctx, isInteger, integerMasterNodes)
	if weights != nil {
		m.offer(ctx, search, m.original(weights), "integer master")
	}
	return err
}

// split branches on an original variable. Depth-first search goes up first.
func (m *master) split(j int, value float64) []tree.Child {
	inherited := m.generatorsByClass()
	down := &node{solver: m.solver, lower: m.lower, upper: slices.Clone(m.upper), inherited: inherited}
	down.upper[j] = math.Floor(value)
	up := &node{solver: m.solver, lower: slices.Clone(m.lower), upper: m.upper, inherited: inherited}
	up.lower[j] = math.Floor(value) + 1
	name := m.problem.VariableName(j)
	return []tree.Child{
		{Decision: fmt.Sprintf("%s ≤ %g", name, down.upper[j]), Subproblem: down},
		{Decision: fmt.Sprintf("%s ≥ %g", name, up.lower[j]), Subproblem: up},
	}
}

// generatorsByClass lists the master's points and rays once each, by the first of the identical blocks.
func (m *master) generatorsByClass() map[int][]Generator {
	byClass, seen := map[int][]Generator{}, map[string]bool{}
	for _, c := range m.Columns() {
		g, ok := m.generatorOf(c)
		if !ok {
			continue
		}
		class := m.Blocks[g.Block].SameAs
		if key := identity(class, g.Generator); !seen[key] {
			seen[key] = true
			byClass[class] = append(byClass[class], g.Generator)
		}
	}
	return byClass
}

// identity is equal for equal generators of identical blocks.
func identity(class int, g Generator) string {
	key := fmt.Append(nil, class, g.Ray)
	for _, x := range g.X {
		key = binary.LittleEndian.AppendUint64(key, math.Float64bits(x))
	}
	return string(key)
}
