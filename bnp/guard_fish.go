package bnp

import (
	"context"
	"fmt"
	"slices"
)

const (
	// Fishing multiplies the duals by up to fishingReach times the dearest known cost, and by
	// smaller factors in steps of fishingStep.
	fishingReach = 1024
	fishingStep  = 32
	// safeTotal is a sum of duals that fits a knapsack's integers at twelve decimal places.
	safeTotal = 1e6
	// It first lowers them by fishingDrop, so that the master's own columns lose their appeal.
	fishingDrop = 1.0 / 256
)

// fish asks at multiples of the duals, for columns that the pricer has kept quiet about.
// Any that improves at the real duals refutes the claim.
//
// It is how a claim of infeasibility is cross-examined. Phase 1 has no costs, so multiplying
// its duals changes nothing; but a pricer that counts costs all the same finds its columns
// once the duals outweigh them. And one that adds the duals, where it should subtract them,
// finds its columns at a negative multiple.
func (e *examiner) fish(ctx context.Context) error {
	_, hasWitness := e.witness(anyColumn)
	inPhase1 := e.claim.request.CostWeight == 0
	if hasWitness && !inPhase1 {
		return nil
	}
	reach := e.reach()
	for factor := reach; factor > 1; factor /= fishingStep {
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

// reach returns the largest factor to fish with.
func (e *examiner) reach() float64 {
	dearest, known := e.dearest()
	if !known {
		return maxNumber
	}
	// A pricer that states a bound beside its best columns may well have rounded the duals to
	// integers, as the course's do. It is spared duals that would overflow those.
	if e.claim.statesBound() && len(e.claim.Columns) > 0 {
		return min(fishingReach*dearest, safeTotal/e.claim.request.mostGain())
	}
	return fishingReach * dearest
}

func (e *examiner) fishAt(ctx context.Context, factor float64, advice string) error {
	proposal, err := e.call(ctx, e.withoutHints().scaled(factor))
	if err != nil {
		return nil // the duals may be beyond what it was written for, which is no fault
	}
	k := slices.IndexFunc(proposal.Columns, e.claim.isRefutedBy)
	if k < 0 {
		return nil
	}
	if err := e.demand(ctx, e.withoutHints(), proposal.Columns[k]); err != nil {
		const text = "the pricer finds a column only when the duals are multiplied by %.3g, so check that it %s: %w"
		return fmt.Errorf(text, factor, advice, err)
	}
	return nil
}

// scaled returns the request with all its duals lowered by fishingDrop, and then multiplied.
func (q Request) scaled(factor float64) Request {
	q.Duals, q.VariableDuals, q.Cuts = slices.Clone(q.Duals), slices.Clone(q.VariableDuals), slices.Clone(q.Cuts)
	for _, duals := range [][]float64{q.Duals, q.VariableDuals} {
		for k, dual := range duals {
			duals[k] = (dual - fishingDrop) * factor
		}
	}
	for k := range q.Cuts {
		q.Cuts[k].Penalty *= max(0, factor) // a penalty is never negative
	}
	return q
}
