package bnp

import (
	"context"
	"slices"

	"example.com/branchprice/bnp/branching"
	"example.com/branchprice/bnp/colgen"
	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/bnp/tree"
)

// A relaxation is a node's master linear program while the node is being solved. It
// embeds the node, and so the solver: r.problem and r.options are theirs.
type relaxation struct {
	*node
	search    *tree.Search // the one that the node belongs to: the main one, or a dive's
	at        tree.Node
	sub       *branching.Subproblem
	takenCost float64 // of the columns that the subproblem has settled already; 0 in the thesis

	master    *colgen.Master
	rows      []lp.Constraint // the master's: the demands, and then the extra rows
	extraRows []rowGroup      // none in the thesis
	columns   []Column        // every one seen here; the master tags each with its place in this list
	basis     basis           // where the simplex starts

	// The master's last solution outside phase 1.
	value    float64           // with takenCost
	duals    []float64         // nil until there is one
	shares   []branching.Share // its columns that have a weight
	integral bool              // whether all those weights are whole

	generation colgen.Result // how the last run of column generation ended
	claim      claim         // what the pricer said behind that run's bound
	bound      float64       // no solution of the node costs less
	generated  int           // columns, so far
}

// A basis lists the basic columns, and the rows whose slack is basic. The simplex
// gives even an equation a slack, which is fixed at 0.
type basis struct{ columns, slacks []int }

// A warmStart is what a solved node leaves to its children: its columns and its basis.
type warmStart struct {
	columns   []parentColumn
	slacks    []int // the demands whose slack is basic
	extraRows []rowGroup
}

// A parentColumn is a column of the parent's last master.
type parentColumn struct {
	Column
	place int32 // in that master, where a technique can look up its coefficients
	basic bool
}

// relax builds the node's first restricted master (section 4.3).
func (n *node) relax(ctx context.Context, search *tree.Search, at tree.Node) (r *relaxation, err error) {
	r = &relaxation{node: n, search: search, at: at, sub: n.subproblem(), bound: at.Bound}
	r.takenCost = totalCost(r.sub.Taken)
	r.rows = make([]lp.Constraint, len(r.sub.Rows))
	for i, row := range r.sub.Rows {
		demand := float64(row.Demand)
		r.rows[i] = lp.Constraint{Lower: demand, Upper: demand} // the columns bring the terms
	}
	if n.isRoot() {
		r.columns = n.initialColumns()
	} else {
		r.inherit()
	}
	r.techniques.build(r)

	if r.master, err = n.newMaster(r.rows); err != nil {
		return nil, err
	}
	if err := r.addFrom(0); err != nil {
		return nil, err
	}
	if !n.isRoot() {
		r.master.SetBasis(r.basis.columns, r.basis.slacks)
	}
	if err := r.addUnitColumns(ctx); err != nil {
		return nil, err
	}
	r.reportMaster()
	return r, nil
}

func (n *node) isRoot() bool { return n.parent == nil }

// inDive reports whether the node belongs to a dive's search. No proof rests on such a
// node, and nobody observes it.
func (r *relaxation) inDive() bool { return r.search != r.main }

// release gives the node's master up for reuse.
func (r *relaxation) release() {
	r.spare = append(r.spare, r.master)
	r.master = nil
}

// inherit takes over the parent's columns that the decision allows, and what is left
// of its basis.
func (r *relaxation) inherit() {
	r.columns = make([]Column, 0, len(r.parent.columns))
	for _, old := range r.parent.columns {
		c, allowed := r.step.Inherit(old.Column)
		if !allowed {
			continue
		}
		if old.basic {
			r.basis.columns = append(r.basis.columns, len(r.columns))
		}
		r.columns = append(r.columns, c)
	}
	for _, old := range r.parent.slacks {
		if row := r.step.RowMap[old]; row >= 0 {
			r.basis.slacks = append(r.basis.slacks, row)
		}
	}
}

// addFrom puts r.columns, from the given one on, into the master.
func (r *relaxation) addFrom(first int) error {
	for _, c := range r.masterColumns(first) {
		if err := r.master.Add(c); err != nil {
			return err
		}
	}
	return nil
}

// masterColumns writes r.columns, from the given one on, as the master wants them:
// a cost and a sparse vector (section 4.7). The vectors share one allocation.
func (r *relaxation) masterColumns(first int) []colgen.Column {
	columns := make([]colgen.Column, 0, len(r.columns)-first)
	nonzeros := 0 // a guess, for the allocation
	for _, c := range r.columns[first:] {
		nonzeros += len(c.Rows) + len(r.extraRows)
	}
	terms := make(lp.Vector, 0, nonzeros)
	for tag := first; tag < len(r.columns); tag++ {
		c, start := r.columns[tag], len(terms)
		for row, copies := range c.All {
			terms = append(terms, lp.Term{Index: row, Coef: float64(copies)})
		}
		for _, group := range r.extraRows {
			terms = group.appendTerms(terms, c)
		}
		// Clip keeps a later append to this vector from overwriting the next one.
		columns = append(columns, colgen.Column{Cost: c.Cost, Coefs: slices.Clip(terms[start:]), Tag: tag})
	}
	return columns
}

// addUnitColumns gives each row a column of its own, one item in a bin, unless the
// others can meet the equations. Where a problem has no such columns, the master's
// artificial ones step in.
func (r *relaxation) addUnitColumns(ctx context.Context) error {
	if !r.problem.hasUnitColumns() {
		return nil
	}
	// The thesis adds them only when they are needed, which takes a solve to find out. With
	// Options.Covering (extra_covering.go), they are added without asking.
	if !r.options.Covering {
		if feasible, err := r.master.Feasible(ctx); feasible || err != nil {
			return err
		}
	}
	hasOne := make([]bool, len(r.sub.Rows))
	for _, c := range r.columns {
		if len(c.Rows) == 1 && c.Covers(c.Rows[0]) == 1 {
			hasOne[c.Rows[0]] = true
		}
	}
	first := len(r.columns)
	for row := range r.sub.Rows {
		unit := Column{Rows: []int{row}, Cost: 1}
		if !hasOne[row] && r.sub.Allows(unit) {
			r.columns = append(r.columns, unit)
		}
	}
	return r.addFrom(first)
}

// isArtificial reports whether the master made a column itself, to be feasible in phase 1.
func isArtificial(c colgen.Column) bool { return c.Tag < 0 }

// forChildren returns what the node's children start from.
func (r *relaxation) forChildren() *warmStart {
	start := &warmStart{columns: make([]parentColumn, 0, len(r.master.Columns()))}
	for j, c := range r.master.Columns() {
		if !isArtificial(c) {
			start.columns = append(start.columns, parentColumn{r.columns[c.Tag], int32(j), r.master.IsBasic(j)})
		}
	}
	for i := range r.sub.Rows {
		if r.master.IsSlack(i) {
			start.slacks = append(start.slacks, i)
		}
	}
	r.techniques.passOn(r, start)
	return start
}
