package bnp

import (
	"math"
	"slices"

	"example.com/branchprice/bnp/branching"
	"example.com/branchprice/bnp/colgen"
	"example.com/branchprice/bnp/event"
	"example.com/branchprice/bnp/lp"
)

// This file turns a node's state into statistics, and into events in original rows.
// An event holds only copies, so an observer may keep it or change it.

// startCounting returns a function that adds one run of column generation to the result.
// A node has several runs if it adds cuts.
func (r *relaxation) startCounting() (stop func()) {
	isFirstRun := r.generation.Solution.Status == ""
	initialColumns := len(r.columns)
	countedPivots := r.master.Pivots()
	if isFirstRun {
		countedPivots = 0 // those that built the master count too
	}
	return func() {
		stats := &r.result.Stats
		if isFirstRun && r.isRoot() {
			r.recordRoot()
			stats.Columns += initialColumns
		}
		r.generated += r.generation.Generated
		stats.Pivots += r.master.Pivots() - countedPivots
		stats.Columns += r.generation.Generated
		stats.MaxGenerated = max(stats.MaxGenerated, r.generated)
		stats.MaxColumns = max(stats.MaxColumns, len(r.master.Columns()))
	}
}

func (r *relaxation) observed() bool { return r.options.Observer != nil && !r.inDive() }

func (r *relaxation) describe(c Column, weight float64) event.Column {
	return event.Column{Rows: r.sub.Original(c).List(), Cost: c.Cost, Weight: weight}
}

// describeSolution lists the columns already taken, then the master's.
func (r *relaxation) describeSolution(shares []branching.Share) []event.Column {
	var columns []event.Column
	for _, use := range r.sub.Taken {
		columns = append(columns, event.Column{Rows: use.List(), Cost: use.Cost, Weight: float64(use.Count)})
	}
	for _, share := range shares {
		columns = append(columns, r.describe(share.Column, share.Weight))
	}
	return columns
}

// lastSolution returns the master's value, if it has one, and its solution if someone watches.
func (r *relaxation) lastSolution() (float64, []event.Column) {
	switch {
	case r.generation.Solution.Status != lp.Optimal:
		return math.NaN(), nil
	case !r.observed():
		return r.value, nil
	}
	return r.value, r.describeSolution(r.shares)
}

func (r *relaxation) reportMaster() {
	if !r.observed() {
		return
	}
	e := event.MasterBuilt{Node: r.at.ID, Together: r.together, Apart: r.apart, Conflicts: len(r.sub.Conflicts)}
	for _, row := range r.sub.Rows {
		e.Rows = append(e.Rows, slices.Clone(row.Members))
	}
	for _, c := range r.columns {
		e.Columns = append(e.Columns, r.describe(c, 0))
		e.Nonzeros += len(c.Rows)
	}
	r.options.Observer(e)
}

// iterationObserver restates column generation's steps as events. It is nil if nobody watches.
func (r *relaxation) iterationObserver() func(colgen.Step) {
	if !r.observed() {
		return nil
	}
	return func(step colgen.Step) {
		e := event.Iteration{
			Node: r.at.ID, Phase1: step.Phase1,
			Value: step.Solution.Objective, Bound: r.takenCost + step.Bound,
			Duals:    slices.Clone(step.Solution.Duals[:len(r.sub.Rows)]),
			Solution: r.describeSolution(r.appendShares(nil, step.Solution.X)),
		}
		if !step.Phase1 {
			e.Value += r.takenCost
		}
		for _, c := range step.Entering {
			e.Entering = append(e.Entering, r.describe(r.columns[c.Tag], 0))
			e.ReducedCost = min(e.ReducedCost, c.ReducedCost)
		}
		r.options.Observer(e)
	}
}

func (r *relaxation) reportPair(pair branching.Pair, start *warmStart, together, apart *node) {
	if !r.observed() {
		return
	}
	dropped := func(child *node) (count int) {
		for _, c := range start.columns {
			if _, allowed := child.step.Inherit(c.Column); !allowed {
				count++
			}
		}
		return count
	}
	r.options.Observer(event.PairChosen{
		Node: r.at.ID, R: r.name(pair.R), S: r.name(pair.S), Rows: [2]int{pair.R, pair.S},
		DroppedTogether: dropped(together), DroppedApart: dropped(apart),
	})
}
