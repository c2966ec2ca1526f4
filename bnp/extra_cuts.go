package bnp

import (
	"context"
	"slices"

	"example.com/branchprice/bnp/branching"
	"example.com/branchprice/bnp/event"
	"example.com/branchprice/bnp/lp"
)

// A subset of up to three rows gives a subset-row cut (Jepsen, Petersen, Spoorendonk
// and Pisinger, 2008). Three rows with a demand of 1 can supply only one column with
// two of them, though a fractional solution may take three such columns at one half
// each. In general: add the rows up, halve, and round down both sides.
type subset []int

// demand adds up those of the subset's rows.
func (s subset) demand(sub *branching.Subproblem) int {
	demand := 0
	for _, row := range s {
		demand += sub.Rows[row].Demand
	}
	return demand
}

// row returns the cut as a row of the master, without its terms.
func (s subset) row(sub *branching.Subproblem) lp.Constraint {
	return lp.Constraint{Lower: -lp.Inf, Upper: float64(s.demand(sub) / 2)}
}

// canCut reports whether the cut says more than the rows do. Rounding down gains nothing
// from an even demand, and with a demand of 1 no column has a coefficient.
func (s subset) canCut(sub *branching.Subproblem) bool {
	demand := s.demand(sub)
	return demand%2 == 1 && demand > 1
}

const (
	maxSubset    = 3 // rows in a cut
	cutRounds    = 5 // in one node
	cutsPerRound = 20
)

// cutting adds violated cuts and generates columns again, for a few rounds. A node's
// children keep the cuts that are binding.
func cutting() technique {
	return technique{build: inheritCuts, improve: cut, passOn: passBindingCutsOn}
}

func passBindingCutsOn(r *relaxation, start *warmStart) {
	cuts, binding := groupOf[*cutRows](r.extraRows), &cutRows{}
	for k, s := range cuts.subsets {
		if !r.master.IsSlack(cuts.first + k) {
			binding.subsets = append(binding.subsets, s)
		}
	}
	start.extraRows = append(start.extraRows, binding)
}

func cut(ctx context.Context, r *relaxation) error {
	cuts := groupOf[*cutRows](r.extraRows)
	for round := 0; round < cutRounds && r.mustBranch(); round++ {
		subsets := separate(ctx, r, len(cuts.subsets))
		if len(subsets) == 0 {
			break
		}
		if err := addCuts(r, subsets); err != nil {
			return err
		}
		*cuts = *newCutRows(r, cuts.first, append(cuts.subsets, subsets...))
		if err := r.generate(ctx); err != nil {
			return err
		}
	}
	return nil
}

// addCuts gives the master new rows, with the coefficients of the columns that it has.
func addCuts(r *relaxation, subsets []subset) error {
	rows := make([]lp.Constraint, len(subsets))
	for k, s := range subsets {
		rows[k] = s.row(r.sub)
	}
	r.rows = append(r.rows, rows...)
	added := newCutRows(r, 0, subsets) // numbered from 0, as rows is
	var terms lp.Vector
	for j, c := range r.master.Columns() {
		if isArtificial(c) {
			continue
		}
		terms = added.appendTerms(terms[:0], r.columns[c.Tag])
		for _, t := range terms {
			rows[t.Index].Terms = append(rows[t.Index].Terms, lp.Term{Index: j, Coef: t.Coef})
		}
	}
	r.result.Stats.Cuts += len(subsets)
	reportCuts(r, subsets)
	return r.master.AddRows(rows)
}

// inheritCuts keeps the parent's cuts that can still cut something off.
func inheritCuts(r *relaxation) {
	var inherited, kept []subset
	if !r.isRoot() {
		inherited = groupOf[*cutRows](r.parent.extraRows).subsets
	}
	for _, old := range inherited {
		s := old.after(r.step)
		known := slices.ContainsFunc(kept, func(other subset) bool { return slices.Equal(s, other) })
		if !known && len(s) <= maxSubset && s.canCut(r.sub) {
			kept = append(kept, s)
		}
	}
	r.extraRows = append(r.extraRows, newCutRows(r, len(r.rows), kept))
	for _, s := range kept {
		r.rows = append(r.rows, s.row(r.sub))
	}
}

// after rewrites a subset of the parent's rows in those of its child.
func (s subset) after(step branching.Step) subset {
	var images subset
	for _, row := range s {
		images = append(images, step.Images(row)...)
	}
	slices.Sort(images)
	// A row that merges two of the subset holds an even number of them, and drops out.
	for k := 1; k < len(images); k++ {
		if images[k] == images[k-1] {
			images = slices.Delete(images, k-1, k+1)
		}
	}
	return images
}

// cutRows are a node's cuts. They are the master's last rows, so that more can follow.
type cutRows struct {
	subsets []subset
	first   int     // their first row in the master
	cutsOf  [][]int // by row of the subproblem, so that a column need not try every cut
	copies  []int   // by cut; all 0 between calls
}

func newCutRows(r *relaxation, first int, subsets []subset) *cutRows {
	cuts := &cutRows{subsets: subsets, first: first}
	if len(subsets) > 0 {
		cuts.cutsOf = make([][]int, len(r.sub.Rows))
		cuts.copies = make([]int, len(subsets))
	}
	for k, s := range subsets {
		for _, row := range s {
			cuts.cutsOf[row] = append(cuts.cutsOf[row], k)
		}
	}
	return cuts
}

// appendTerms implements rowGroup. A first pass counts the column's copies in each cut that it
// touches. A second halves those counts, and clears them.
func (cuts *cutRows) appendTerms(terms lp.Vector, c Column) lp.Vector {
	if len(cuts.subsets) == 0 {
		return terms
	}
	for row, copies := range c.All {
		for _, k := range cuts.cutsOf[row] {
			cuts.copies[k] += copies
		}
	}
	for _, row := range c.Rows {
		for _, k := range cuts.cutsOf[row] {
			if coef := cuts.copies[k] / 2; coef > 0 {
				terms = append(terms, lp.Term{Index: cuts.first + k, Coef: float64(coef)})
			}
			cuts.copies[k] = 0
		}
	}
	return terms
}

// charge implements rowGroup. A cut is an upper limit, so its dual is a penalty.
func (cuts *cutRows) charge(q *Request, duals []float64) {
	for k, s := range cuts.subsets {
		if penalty := -duals[cuts.first+k]; penalty > 0 {
			q.Cuts = append(q.Cuts, Cut{s, penalty})
		}
	}
}

func reportCuts(r *relaxation, subsets []subset) {
	if !r.observed() {
		return
	}
	e := event.CutsAdded{Node: r.at.ID}
	for _, s := range subsets {
		var names []int
		for _, row := range s {
			names = append(names, r.name(row))
		}
		e.Subsets = append(e.Subsets, names)
	}
	r.options.Observer(e)
}
