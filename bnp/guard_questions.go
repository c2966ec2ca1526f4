package bnp

import (
	"context"
	"fmt"
	"slices"
)

// These are the examiner's questions: requests of its own making, each of which a correct
// pricer answers well, and a pricer with one of the usual mistakes does not.

// bait is how much a planted column improves: far above any threshold, but small beside a
// cost or a dual that the pricer may have left out.
const bait = 1e-3

// plantOne raises the duals of a column that the pricer has returned before, until it is just
// below the claim. The pricer must then find it, or another, or admit that it may have missed one.
//
// A pricer that ignores CostWeight fails this in phase 1. One that ignores VariableDuals
// fails if those pay for the column, so they are made to pay for no other.
func (e examiner) plantOne(ctx context.Context) error {
	witness, found := e.witness()
	if !found {
		return nil
	}
	q := e.withoutHints()
	q.Duals, q.VariableDuals = slices.Clone(q.Duals), slices.Clone(q.VariableDuals)
	raise := max(0, q.ReducedCost(witness)-e.claim.least) + bait + gapTolerance*q.size(witness)
	if q.paidForVariables(witness) > bait {
		for v := range q.VariableDuals {
			if !slices.Contains(witness.Variables, v) {
				q.VariableDuals[v] -= 2 * raise
			}
		}
	}
	if len(witness.Rows) == 0 {
		q.VariableDuals[witness.Variables[0]] += raise
	}
	for row, copies := range witness.All {
		q.Duals[row] += raise / float64(copies*len(witness.Rows))
	}
	return e.demand(ctx, q, witness)
}

// witness picks the known column that is nearest to improving, and owes that most to its
// variables. A starting column may be a dear stand-in that the pricer has never heard of,
// so it does not count, unless all costs are 1.
func (e examiner) witness() (best Column, found bool) {
	q := e.claim.request
	score := func(c Column) float64 { return q.paidForVariables(c) - q.ReducedCost(c) }
	for _, c := range e.known {
		if found && score(c) <= score(best) {
			continue
		}
		if e.problem.UnitCosts || !e.problem.startsWith(q.Original(c)) {
			best, found = c, true
		}
	}
	return best, found
}

func (q Request) paidForVariables(c Column) float64 {
	paid := 0.0
	for _, v := range c.Variables {
		paid += q.VariableDuals[v]
	}
	return paid
}

// startsWith reports whether the starting solution has a column with these rows and this cost.
func (p Problem) startsWith(c Column) bool {
	return slices.ContainsFunc(p.Start, func(use Use) bool { return use.Cost == c.Cost && slices.Equal(use.Rows, c.Rows) })
}

// Fishing multiplies the duals by fishingStep at a time, until they are fishingReach times
// the dearest known cost.
const (
	fishingStep  = 32
	fishingReach = 32
)

// fish asks at multiples of the duals, for columns that the pricer has kept quiet about.
// Any that improves at the real duals refutes the claim.
//
// It is how a claim of infeasibility is cross-examined. Phase 1 has no costs, so multiplying
// its duals changes nothing; but a pricer that counts costs all the same finds its columns
// once the duals outweigh them. And one that adds the duals, where it should subtract them,
// finds its columns at a negative multiple.
func (e examiner) fish(ctx context.Context) error {
	_, hasWitness := e.witness()
	inPhase1 := e.claim.request.CostWeight == 0
	// A pricer that shows its best columns, and a bound, hides nothing. It may well work in
	// integers, which large duals would overflow.
	isOpen := e.claim.statesBound() && len(e.claim.Columns) > 0
	if hasWitness && !inPhase1 || isOpen {
		return nil
	}
	reach := fishingReach * e.dearest()
	if len(e.known) == 0 {
		reach = maxNumber
	}
	for factor := 1.0; factor <= fishingStep*reach; factor *= fishingStep {
		if err := e.fishAt(ctx, factor, "multiplies costs by Request.CostWeight, which is 0 in phase 1"); err != nil {
			return err
		}
		if hasWitness {
			continue // it has found columns before, so its signs are right
		}
		if err := e.fishAt(ctx, -factor, "subtracts the duals, and does not add them"); err != nil {
			return err
		}
	}
	return nil
}

func (e examiner) fishAt(ctx context.Context, factor float64, advice string) error {
	if factor == 1 {
		return nil // that is the claim's own request
	}
	proposal, err := e.call(ctx, e.withoutHints().scaled(factor))
	if err != nil {
		return nil // the duals may be beyond what it was written for, which is no fault
	}
	k := slices.IndexFunc(proposal.Columns, e.claim.isRefutedBy)
	if k < 0 {
		return nil
	}
	if err := e.demand(ctx, e.withoutHints(), proposal.Columns[k]); err != nil {
		const text = "the pricer finds a column only when the duals are multiplied by %g, so check that it %s: %w"
		return fmt.Errorf(text, factor, advice, err)
	}
	return nil
}

// scaled returns the request with all its duals multiplied.
func (q Request) scaled(factor float64) Request {
	q.Duals, q.VariableDuals, q.Cuts = slices.Clone(q.Duals), slices.Clone(q.VariableDuals), slices.Clone(q.Cuts)
	for row := range q.Duals {
		q.Duals[row] *= factor
	}
	for v := range q.VariableDuals {
		q.VariableDuals[v] *= factor
	}
	for k := range q.Cuts {
		q.Cuts[k].Penalty *= max(0, factor) // a penalty is never negative
	}
	return q
}

// steer tests a pricer that has returned a column which would improve but for VariableDuals.
// It may always return its best, which is fine. Or it may ignore those duals, and then that
// column hides the ones that improve.
//
// So every row is made worth having, and the variables that the pricer has just used are
// made too dear. It must turn to others; and then, to rule out luck, away from those again.
func (e examiner) steer(ctx context.Context) error {
	asked, offered := e.claim.request, e.claim.Columns
	isHeldBack := func(c Column) bool {
		return !asked.improves(c) && asked.ReducedCost(c)+asked.paidForVariables(c) < -threshold
	}
	if !slices.ContainsFunc(offered, isHeldBack) {
		return nil
	}
	for round := range 2 {
		q, hasOthers := e.awayFrom(offered)
		c, err := e.askWhole(ctx, q)
		if err != nil {
			return err
		}
		if k := slices.IndexFunc(e.known, c.isRefutedBy); k >= 0 && !e.problem.startsWith(q.Original(e.known[k])) {
			return c.brokenBy(e.known[k])
		}
		// No other column may be known yet, as when a first machine is offered over and over.
		isStuck := len(c.Columns) > 0 && !slices.ContainsFunc(c.Columns, q.improves)
		if round == 0 && isStuck && hasOthers && !c.statesBound() && haveSameVariables(offered) {
			return fmt.Errorf("the pricer keeps to the column %s, however much its variables are charged: "+
				"check that it subtracts Request.VariableDuals, and returns only columns that improve", q.describe(c.Columns[0]))
		}
		offered = c.Columns
	}
	return nil
}

// awayFrom returns a request in which every row pays well. Among the constrained variables,
// those of the given columns cost more than any column can gain, and each other one pays
// for all of them. It reports whether there are such others.
func (e examiner) awayFrom(columns []Column) (q Request, hasOthers bool) {
	q = e.withoutHints()
	dual := 1 + q.CostWeight*e.dearest()
	q.Duals, q.Cuts = slices.Repeat([]float64{dual}, len(q.Rows)), nil
	charge := 2 * dual * (1 + e.mostColumns(q))

	var used []int
	for _, c := range columns {
		used = append(used, c.Variables...)
	}
	q.VariableDuals = make([]float64, e.problem.Variables)
	for _, constraint := range e.claim.request.Constraints {
		for _, t := range constraint.Terms {
			if slices.Contains(used, t.Index) {
				q.VariableDuals[t.Index] = -charge
			} else {
				q.VariableDuals[t.Index] = charge * float64(1+len(used))
				hasOthers = true
			}
		}
	}
	return q, hasOthers
}

func haveSameVariables(columns []Column) bool {
	return !slices.ContainsFunc(columns, func(c Column) bool { return !slices.Equal(c.Variables, columns[0].Variables) })
}
