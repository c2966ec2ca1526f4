package lp

import (
	"context"
	"math"
)

// primal pivots from a feasible basis until no reduced cost promises a gain.
// Optimal here only means that the phase is over: Solve confirms it.
func (s *Solver) primal(ctx context.Context) Status {
	s.prepareEdges(ctx)
	for start := s.pivots; ctx.Err() == nil && !s.exhausted(); {
		entering := s.enteringVariable()
		if entering < 0 {
			return Optimal
		}
		direction := -math.Copysign(1, s.reduced[entering])
		s.computeColumn(entering)
		row, length := s.primalRatioTest(direction)
		if width := s.upper[entering] - s.lower[entering]; width < Inf && width <= length {
			s.flip(entering, direction, width)
			continue
		}
		if row < 0 {
			if s.pivots > start {
				return Optimal // for the next round to confirm, with nothing shifted
			}
			s.recordRay(entering, direction)
			return Unbounded
		}
		if !s.primalPivot(row, entering, direction, length) {
			s.refresh(ctx, true)
		}
		if s.guard.record(length) {
			s.perturbBounds()
		}
	}
	return Limit
}

// downhill is the sign of a reduced cost that promises a gain, by place. It has eight
// entries so that an index masked by 7 needs no bounds check, in the simplex's hottest loops.
var downhill = [8]float64{atLower: -1, atUpper: 1}

// gain is how fast the objective falls as j leaves its bound.
func (s *Solver) gain(j int) float64 {
	if s.place[j] == atZero {
		return math.Abs(s.reduced[j])
	}
	return downhill[s.place[j]&7] * s.reduced[j]
}

// enteringVariable returns the variable with the steepest edge downhill, or -1.
func (s *Solver) enteringVariable() int {
	best, steepest := -1, 0.0
	for j := range s.place {
		// The product with its size keeps the gain's sign, and spares a branch.
		gain := s.gain(j)
		isSteeper := gain*math.Abs(gain) > steepest*s.edge[j].weight
		if isSteeper && gain > s.dualTolerance {
			if s.guard.bland() {
				return j
			}
			best, steepest = j, gain*gain/s.edge[j].weight
		}
	}
	return best
}

// room is how far the basic variable of a row may go, given that it falls at rate.
func (s *Solver) room(row int, rate float64) float64 {
	j := s.basis[row]
	if rate > 0 {
		return s.x[j] - s.lower[j]
	}
	return s.upper[j] - s.x[j]
}

// primalRatioTest finds the row that first blocks the entering variable, or -1,
// and the length of the step. Among the rows that block within the tolerance it
// takes the largest pivot, for stability (Harris's test).
func (s *Solver) primalRatioTest(direction float64) (row int, length float64) {
	slack, bland := s.primalTolerance/2, s.guard.bland()
	if bland {
		slack = 0
	}
	// The first pass finds the longest step that the tolerance allows, and the rows that may block it.
	limit, blocking := Inf, s.candidates[:0]
	for i, a := range s.alpha {
		size := math.Abs(a)
		if size <= pivotTolerance {
			continue
		}
		if room := max(0, s.room(i, a*direction)); room < Inf && room <= limit*size {
			limit = min(limit, (room+slack)/size)
			blocking = append(blocking, i)
		}
	}
	s.candidates = blocking
	row, length = -1, Inf
	for _, i := range blocking {
		size := math.Abs(s.alpha[i])
		ratio := max(0, s.room(i, s.alpha[i]*direction)) / size
		if ratio > limit {
			continue
		}
		if row < 0 || s.isBetterToLeave(i, row, bland) {
			row, length = i, ratio
		}
	}
	return row, length
}

// isBetterToLeave prefers the row with the larger pivot, or under Bland's rule the lower variable.
func (s *Solver) isBetterToLeave(row, other int, bland bool) bool {
	if bland {
		return s.basis[row] < s.basis[other]
	}
	return math.Abs(s.alpha[row]) > math.Abs(s.alpha[other])
}

// flip sends a variable to its other bound, which it reaches before any row blocks.
func (s *Solver) flip(j int, direction, width float64) {
	s.step(j, direction*width)
	if direction > 0 {
		s.rest(j, atUpper)
	} else {
		s.rest(j, atLower)
	}
}

// primalPivot takes the step, and reports whether the factorisation is still good.
func (s *Solver) primalPivot(row, entering int, direction, length float64) bool {
	leaving, leavesAt := s.basis[row], atUpper
	if s.alpha[row]*direction > 0 {
		leavesAt = atLower
	}
	s.step(entering, direction*length)
	// Harris's test lets a variable overshoot a little. Its bound follows it.
	switch x := s.x[leaving]; {
	case s.lower[leaving] == s.upper[leaving]:
		s.lower[leaving], s.upper[leaving] = x, x
	case leavesAt == atLower:
		s.lower[leaving] = x
	default:
		s.upper[leaving] = x
	}
	s.updatePrices(row, entering)
	return s.exchange(row, entering, leavesAt)
}

// recordRay notes how every variable moves with one that nothing blocks.
func (s *Solver) recordRay(entering int, direction float64) {
	s.ray = make([]float64, len(s.vars))
	s.ray[entering] = direction
	for i, a := range s.alpha {
		if math.Abs(a) > rayEntryNoise {
			s.ray[s.basis[i]] = -direction * a
		}
	}
}
