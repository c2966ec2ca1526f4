package lp

import "context"

// Status says how a solve ended. Every solver of this module uses it.
type Status string

// The ways in which a solve ends.
const (
	Optimal    Status = "optimal"
	Infeasible Status = "infeasible"
	Unbounded  Status = "unbounded"
	Limit      Status = "limit" // stopped by the context or a limit; nothing more is claimed
)

// A Reason says why a search ended with the status [Limit]. With any other, it is empty.
type Reason string

// The reasons for which a search ends without a proof.
const (
	TimeLimit   Reason = "time"      // the context's deadline passed
	NodeLimit   Reason = "nodes"     // it solved as many nodes as it was allowed
	GapLimit    Reason = "gap"       // the best solution is as near to the bound as was asked
	Interrupted Reason = "interrupt" // the context was cancelled
	Unproven    Reason = "unproven"  // nothing was left to try, as when a heuristic pricer gives no bound
)

// A Solution is an answer together with its certificate.
type Solution struct {
	Status    Status
	Objective float64   // set if Optimal
	X         []float64 // a feasible point, if Optimal or Unbounded
	// Duals has, if Optimal, the rate at which the objective changes with each
	// constraint's active bound. A variable's reduced cost is Cost - Duals·column.
	Duals []float64
	// Ray is, if Unbounded, a direction from X that improves for ever.
	Ray []float64
	// Farkas has, if Infeasible, a multiplier y for each constraint such that
	// y·Ax, for every x within its bounds, is less than y·s for every s within
	// the constraints' bounds. It is all zeros if some pair of bounds crosses.
	Farkas []float64
	Pivots int // made by this solve
}

// Solve solves the linear relaxation of p. If ctx ends first, the status is Limit.
func Solve(ctx context.Context, p *Problem) (Solution, error) {
	s, err := NewSolver(p)
	if err != nil {
		return Solution{}, err
	}
	return s.Solve(ctx)
}

// solution reads the answer off the basis, in the caller's units.
func (s *Solver) solution(status Status) Solution {
	sol := Solution{Status: status, Pivots: s.pivots}
	switch status {
	case Optimal:
		sol.X, sol.Duals = s.byVariable(s.x), s.byConstraint(s.duals, s.sign)
		sol.Objective = s.offset
		for _, j := range s.structural {
			sol.Objective += s.sign * s.vars[j].cost * s.x[j]
		}
	case Unbounded:
		sol.X, sol.Ray = s.byVariable(s.x), s.byVariable(s.ray)
	case Infeasible:
		sol.Farkas = s.byConstraint(s.rho, 1)
	}
	return sol
}

func (s *Solver) byVariable(values []float64) []float64 {
	out := make([]float64, len(s.structural))
	for k, j := range s.structural {
		out[k] = values[j]*s.vars[j].scale + 0 // adding 0 turns -0 into 0
	}
	return out
}

func (s *Solver) byConstraint(values []float64, sign float64) []float64 {
	out := make([]float64, len(s.logical))
	for i, j := range s.logical {
		out[i] = sign*values[i]/s.vars[j].scale + 0
	}
	return out
}
