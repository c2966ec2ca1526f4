package lp

import (
	"context"
	"math"
)

// dual pivots until every basic variable is within its bounds, keeping the
// reduced costs optimal. After a branch or a cut they already are, and few pivots
// suffice. Optimal here only means that the phase is over: Solve confirms it.
func (s *Solver) dual(ctx context.Context) Status {
	s.makeDualFeasible()
	for ctx.Err() == nil && !s.exhausted() {
		row := s.leavingRow()
		if row < 0 {
			return Optimal
		}
		direction := 1.0 // the leaving variable must rise
		if j := s.basis[row]; s.x[j] > s.upper[j] {
			direction = -1
		}
		s.computeRow(row)
		entering := s.dualRatioTest(direction)
		if entering >= 0 {
			s.computeColumn(entering)
		}
		// A verdict of infeasibility, or a pivot that row and column disagree on, needs fresh factors.
		doubtful := entering < 0 || !s.pivotAgrees(row, entering)
		if doubtful && s.lu.updates() > 0 {
			s.refresh(ctx, true)
			continue
		}
		if entering < 0 || s.alpha[row] == 0 {
			for i := range s.rho { // this row of the inverse is the Farkas certificate
				s.rho[i] *= -direction
			}
			return Infeasible
		}
		if !s.dualPivot(row, entering, direction) {
			s.refresh(ctx, true)
		}
	}
	return Limit
}

// pivotAgrees reports whether the pivot is the same, as computed in its row and in its column.
func (s *Solver) pivotAgrees(row, entering int) bool {
	return math.Abs(s.alpha[row]-s.pivotRow[entering]) <= pivotAgreement*math.Abs(s.alpha[row])
}

// makeDualFeasible leaves no variable with a gain: it moves one that has a second
// bound there, and shifts the cost of any other.
func (s *Solver) makeDualFeasible() {
	flipped := false
	for j := range s.place {
		s.dualEdge[j] = 1
		switch {
		case s.gain(j) <= s.dualTolerance:
		case s.upper[j]-s.lower[j] == Inf:
			s.shiftCost(j, -s.reduced[j])
		case s.place[j] == atLower:
			s.rest(j, atUpper)
			flipped = true
		default:
			s.rest(j, atLower)
			flipped = true
		}
	}
	if flipped {
		s.computeValues()
	}
}

// A squared length that is updated, and not computed afresh, can drift towards 0. These keep it off.
const leastUpdatedEdge, leastEdgeInSlope = 1e-4, 1e-6

// leavingRow returns the row that is furthest out of bounds, measured against the
// length of its row of the inverse (dual steepest edge), or -1.
func (s *Solver) leavingRow() int {
	best, steepest, bland := -1, 0.0, s.guard.bland()
	for i, j := range s.basis {
		excess := s.lower[j] - s.x[j]
		if excess <= s.primalTolerance {
			excess = s.x[j] - s.upper[j]
		}
		if excess <= s.primalTolerance {
			continue
		}
		slope := excess * excess / max(s.dualEdge[j], leastEdgeInSlope)
		isBetter := slope > steepest
		if bland && best >= 0 {
			isBetter = j < s.basis[best]
		}
		if best < 0 || isBetter {
			best, steepest = i, slope
		}
	}
	return best
}

// dualRatioTest returns the variable whose reduced cost first reaches zero along the
// pivot row, or -1. Like the primal test, it prefers large pivots.
func (s *Solver) dualRatioTest(direction float64) int {
	slack, bland := s.dualTolerance/2, s.guard.bland()
	if bland {
		slack = 0
	}
	limit, blocking := Inf, s.candidates[:0]
	for j, a := range s.pivotRow {
		at := s.place[j]
		size := downhill[at&7] * direction * a // how fast its reduced cost nears zero
		room := -downhill[at&7] * s.reduced[j] // and how far it has to go
		if at == atZero {
			size = math.Abs(a)
		}
		if room <= limit*size && size > pivotTolerance {
			limit = min(limit, (max(room, 0)+slack)/size)
			blocking = append(blocking, j)
		}
	}
	s.candidates = blocking
	best := -1
	for _, j := range blocking {
		size := math.Abs(s.pivotRow[j])
		if ratio := -s.gain(j) / size; ratio > limit {
			continue
		}
		if best < 0 || !bland && size > math.Abs(s.pivotRow[best]) { // Bland's rule keeps the first
			best = j
		}
	}
	return best
}

// dualPivot takes the step, and reports whether the factorisation is still good.
func (s *Solver) dualPivot(row, entering int, direction float64) bool {
	leaving, pivot := s.basis[row], s.alpha[row]
	if s.gain(entering) > 0 {
		s.shiftCost(entering, -s.reduced[entering])
	}
	length := s.reduced[entering] / pivot
	if length != 0 {
		for j, a := range s.pivotRow {
			s.reduced[j] -= length * a
		}
	}
	s.reduced[leaving] = -length

	target, leavesAt := s.lower[leaving], atLower
	if direction < 0 {
		target, leavesAt = s.upper[leaving], atUpper
	}
	s.step(entering, (s.x[leaving]-target)/pivot)
	s.updateDualEdges(row, entering)
	s.edgesValid = false
	good := s.exchange(row, entering, leavesAt)
	if s.guard.record(length) {
		s.perturbCosts()
	}
	return good
}

// updateDualEdges carries the squared lengths of the inverse's rows across a pivot.
func (s *Solver) updateDualEdges(row, entering int) {
	weight, pivot := 0.0, s.alpha[row]
	for _, r := range s.rho {
		weight += r * r
	}
	copy(s.tau, s.rho)
	s.lu.solve(s.tau, false)
	for i, a := range s.alpha {
		if a != 0 {
			j, ratio := s.basis[i], a/pivot
			s.dualEdge[j] = max(leastUpdatedEdge, s.dualEdge[j]+ratio*(ratio*weight-2*s.tau[i]))
		}
	}
	s.dualEdge[entering] = weight / (pivot * pivot)
}
