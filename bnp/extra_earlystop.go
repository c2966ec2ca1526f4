package bnp

// earlyTermination stops column generation short of the LP optimum. That optimum lies
// between the bound from pricing and the master's value. If both round up to the same
// integer, or the bound alone prunes the node, more columns change nothing.
//
// It also tells the pricer the most that the rest of a solution may cost, if it is to
// beat the incumbent. The pricer may then look at fewer columns.
func earlyTermination() technique {
	return technique{tune: func(r *relaxation, run *run) {
		run.stopRules = append(run.stopRules, func(masterBound float64) bool {
			bound := max(r.bound, r.nodeBound(masterBound))
			return r.search.Prunes(bound) || r.isDownTo(bound)
		})
		if r.problem.integralCosts() {
			run.hints = append(run.hints, func(q *Request) {
				q.Budget = r.search.Incumbent() - 1 - r.takenCost
			})
		}
	}}
}
