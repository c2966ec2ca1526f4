package bnp

import (
	"context"
	"slices"

	"example.com/branchprice/bnp/branching"
	"example.com/branchprice/bnp/lp"
)

// A subset of up to three rows gives a subset-row cut (Jepsen, Petersen, Spoorendonk
// and Pisinger, 2008). Three rows with a demand of 1 can supply only one column with
// two of them, though a fractional solution may take three such columns at one half
// each. In general: add the rows up, halve, and round down both sides.
type subset []int

func (s subset) coefficient(c Column) int {
	copies := 0
	for _, row := range s {
		copies += c.Covers(row)
	}
	return copies / 2
}

func (s subset) demand(sub *branching.Subproblem) int {
	demand := 0
	for _, row := range s {
		demand += sub.Rows[row].Demand
	}
	return demand
}

func (s subset) limit(sub *branching.Subproblem) float64 { return float64(s.demand(sub) / 2) }

const (
	maxSubset      = 3
	cutRounds      = 5 // in one node
	cutsPerRound   = 20
	cutsPerRow     = 3 // in one round
	leastViolation = 0.02
)

// cutting adds violated cuts and generates columns again, for a few rounds. A node's
// children keep the cuts that are binding.
func cutting() technique {
	return technique{build: inheritCuts, improve: cut, bequeath: func(r *relaxation, passed *legacy) {
		cuts, binding := groupOf[*cutRows](r.extraRows), &cutRows{}
		for k, s := range cuts.subsets {
			if !r.master.IsSlack(cuts.first + k) {
				binding.subsets = append(binding.subsets, s)
			}
		}
		passed.extraRows = append(passed.extraRows, binding)
	}}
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
		rows[k] = lp.Vector(nil).AtMost(s.limit(r.sub))
	}
	r.rows = append(r.rows, rows...)
	added := newCutRows(r, 0, subsets)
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
	if r.parent != nil {
		inherited = groupOf[*cutRows](r.parent.extraRows).subsets
	}
	for _, old := range inherited {
		var s subset
		for _, row := range old {
			s = append(s, r.step.Images(row)...)
		}
		slices.Sort(s)
		// A row that merges two of the subset holds an even number of them, and drops out.
		for k := 1; k < len(s); k++ {
			if s[k] == s[k-1] {
				s = slices.Delete(s, k-1, k+1)
			}
		}
		known := slices.ContainsFunc(kept, func(other subset) bool { return slices.Equal(s, other) })
		if demand := s.demand(r.sub); demand%2 == 1 && demand > 1 && len(s) <= maxSubset && !known {
			kept = append(kept, s)
		}
	}
	r.extraRows = append(r.extraRows, newCutRows(r, len(r.rows), kept))
	for _, s := range kept {
		r.rows = append(r.rows, lp.Vector(nil).AtMost(s.limit(r.sub)))
	}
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
		cuts.cutsOf, cuts.copies = make([][]int, len(r.sub.Rows)), make([]int, len(subsets))
	}
	for k, s := range subsets {
		for _, row := range s {
			cuts.cutsOf[row] = append(cuts.cutsOf[row], k)
		}
	}
	return cuts
}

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

func (cuts *cutRows) charge(q *Request, duals []float64) {
	for k, s := range cuts.subsets {
		if penalty := -duals[cuts.first+k]; penalty > 0 {
			q.Cuts = append(q.Cuts, Cut{s, penalty})
		}
	}
}
