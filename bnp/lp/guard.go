package lp

import "math"

// A guard keeps the simplex from cycling among degenerate bases.
//
// After a short stall, it asks for a random perturbation, once a phase. That is
// fast, but no guarantee. After a long stall, it asks for Bland's rule (lowest
// index enters, lowest index leaves) until the objective moves. In exact
// arithmetic Bland's rule never repeats a basis, so every stall ends; and the
// objective only moves one way, so no basis returns after a stall. As there are
// finitely many bases, each phase ends.
type guard struct {
	mayPerturb, perturbed bool
	stalled               int // pivots since the objective last moved
	seed                  uint64
}

const shortStall = 40

// longStall is a variable so that a test can run on Bland's rule alone.
var longStall = 2000

// record notes the step of a pivot, and reports whether to perturb now.
func (g *guard) record(step float64) (perturb bool) {
	if math.Abs(step) > 1e-13 {
		g.stalled = 0
		return false
	}
	g.stalled++
	if perturb = g.mayPerturb && !g.perturbed && g.stalled >= shortStall; perturb {
		g.perturbed = true
	}
	return perturb
}

func (g *guard) bland() bool { return g.stalled >= longStall }

// exhausted ends a solve that rounding errors have sent round in circles, which no rule
// can prevent. A sound one takes a few pivots for each variable.
func (s *Solver) exhausted() bool { return s.pivots > 20_000+200*len(s.vars) }

// noise returns a small positive amount to add to a number of the given size.
// The sequence is the same on every run.
func (g *guard) noise(size float64) float64 {
	g.seed = g.seed*6364136223846793005 + 1442695040888963407
	return 1e-7 * (1 + float64(g.seed>>11)/(1<<53)) * (1 + math.Abs(size))
}

// perturbBounds widens the bounds of the basic variables, so that none is at one.
func (s *Solver) perturbBounds() {
	for _, j := range s.basis {
		if s.lower[j] < s.upper[j] {
			s.lower[j] -= s.guard.noise(s.x[j])
			s.upper[j] += s.guard.noise(s.x[j])
		}
	}
}

// perturbCosts moves the nonbasic variables' reduced costs away from zero.
func (s *Solver) perturbCosts() {
	for j, at := range s.place {
		switch at {
		case atLower:
			s.shiftCost(j, s.guard.noise(s.cost[j]))
		case atUpper:
			s.shiftCost(j, -s.guard.noise(s.cost[j]))
		}
	}
}

func (s *Solver) shiftCost(j int, by float64) {
	s.cost[j] += by
	s.reduced[j] += by
}
