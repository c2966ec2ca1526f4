package bnp

import (
	"slices"

	"example.com/branchprice/bnp/event"
)

// certifying tells the observer of the duals behind each bound that a node has raised.
func certifying() technique {
	return technique{tune: func(r *relaxation, run *run) {
		before := r.bound
		run.atEnd = append(run.atEnd, func() error {
			if r.observed() && r.bound > before {
				r.options.Observer(certificate(r, run))
			}
			return nil
		})
	}}
}

// certificate restates the duals with the best bound as the pricer saw them.
func certificate(r *relaxation, run *run) event.Raised {
	e := event.Raised{Node: r.at.ID, Bound: r.takenCost + r.generation.Bound}
	if r.generation.Duals == nil { // the node is infeasible
		return e
	}
	q := pricing{r, run}.request(r.withRightSigns(r.generation.Duals), 1)
	e.Duals = q.Duals
	for _, cut := range q.Cuts {
		e.Cuts = append(e.Cuts, slices.Clone(cut.Rows))
		e.Penalties = append(e.Penalties, cut.Penalty)
	}
	return e
}
