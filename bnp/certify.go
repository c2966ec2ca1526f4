package bnp

import "example.com/branchprice/bnp/event"

// certifying tells the observer of the duals behind each bound that a node has raised.
func certifying() technique {
	return technique{tune: func(r *relaxation, run *run) {
		before := r.bound
		run.watchers = append(run.watchers, func(last bool) {
			if !last || !r.observed() || r.bound <= before {
				return
			}
			e := event.Raised{Node: r.at.ID, Bound: r.takenCost + r.generation.Bound}
			if r.generation.Duals != nil {
				q := pricing{r, run}.request(r.withRightSigns(r.generation.Duals), 1)
				for _, cut := range q.Cuts {
					e.Cuts, e.Penalties = append(e.Cuts, cut.Rows), append(e.Penalties, cut.Penalty)
				}
				e.Duals = q.Duals
			}
			r.options.Observer(e)
		})
	}}
}
