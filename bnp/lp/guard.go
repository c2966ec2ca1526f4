package lp

import (
	"math"
	"math/rand/v2"
)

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
	random                generator
}

const (
	shortStall = 40    // pivots
	noStep     = 1e-13 // a step this short has not moved the objective
	// A sound solve takes a few pivots for each variable, far fewer than these allow.
	mostPivots, morePivotsEach = 20_000, 200
	// perturbation is well above the simplex's tolerances, and too small to change the answer much.
	perturbation = 1e-7
)

// longStall is a variable so that a test can run on Bland's rule alone.
var longStall = 2000

// record notes the step of a pivot, and reports whether to perturb now.
func (g *guard) record(step float64) (perturb bool) {
	if math.Abs(step) > noStep {
		g.stalled = 0
		return false
	}
	g.stalled++
	if !g.mayPerturb || g.perturbed || g.stalled < shortStall {
		return false
	}
	g.perturbed = true
	return true
}

func (g *guard) bland() bool { return g.stalled >= longStall }

// exhausted ends a solve that rounding errors have sent round in circles, which no rule
// can prevent.
func (s *Solver) exhausted() bool { return s.pivots > mostPivots+morePivotsEach*len(s.vars) }

// noise returns a small positive amount to add to a number of the given size.
// The sequence is the same on every run.
func (g *guard) noise(size float64) float64 {
	return perturbation * (1 + rand.New(&g.random).Float64()) * (1 + math.Abs(size))
}

// A generator is Knuth's linear congruential one. Every count of pivots and nodes that the course
// and the manual quote rests on its sequence, so it stays, though math/rand/v2 has better ones.
type generator uint64

// Uint64 implements [rand.Source]. It returns the state's top 53 bits, which are its best, and
// all that Float64 reads.
func (g *generator) Uint64() uint64 {
	const multiplier, increment = 6364136223846793005, 1442695040888963407
	*g = *g*multiplier + increment
	return uint64(*g) >> (64 - 53)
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
