package bnp

import (
	"context"
	"slices"

	"example.com/branchprice/bnp/colgen"
	"example.com/branchprice/bnp/lp"
)

// pricing stands between column generation, which knows only vectors, and the
// problem's [Pricer], which knows the node's rows and decisions (section 3.4.1).
type pricing struct {
	*relaxation
	run *run
}

// A claim is what one answer of the pricer says: under the request's duals, no column
// has a reduced cost below least. Every bound of the search rests on one.
type claim struct {
	Proposal
	request     Request
	least       float64 // never positive; -Inf if the answer proves nothing
	masterBound float64 // what least proves about the master's value

	// The rest allows for a caller's pricer (guard_ask.go), and is 0 for this module's own.

	// overlooked is the most that a whole solution might gain by reduced costs that are
	// too small for the pricer to mention.
	overlooked float64
	nudge      float64 // by which the duals were lowered before the pricer saw them
}

// exists is false for the zero claim, which stands for no answer.
func (c claim) exists() bool { return c.request.Subproblem != nil }

// Price implements [colgen.Pricer]. Besides the columns, it returns the bound that
// their least reduced cost proves. The weight of the costs is 1, or 0 in phase 1.
func (p pricing) Price(ctx context.Context, duals []float64, costWeight float64) (colgen.Proposal, error) {
	duals = p.withRightSigns(duals) // of inequalities, which the thesis does not have
	claim, err := p.ask(ctx, p.request(duals, costWeight))
	if err != nil || ctx.Err() != nil {
		return colgen.Proposal{}, err // the loop sees for itself that time is up
	}
	first := len(p.columns)
	p.columns = append(p.columns, claim.Columns...)
	columns := p.masterColumns(first)
	// So far, least speaks only for the columns that were left out. The returned ones may be lower.
	for _, c := range columns {
		claim.least = min(claim.least, costWeight*c.Cost-c.Coefs.Dot(duals))
	}
	claim.masterBound = p.safeBound(claim, duals)
	p.keepStrongest(claim)
	return colgen.Proposal{Columns: columns, Bound: claim.masterBound}, nil
}

// keepStrongest remembers the claim behind the bound of this run. That is the one with the
// best bound; but in phase 1, whose bounds are on infeasibility, it is simply the last.
func (r *relaxation) keepStrongest(c claim) {
	replaceable := !r.claim.exists() || r.claim.request.CostWeight == 0
	if replaceable || c.masterBound > r.claim.masterBound {
		r.claim = c
	}
}

// request states the pricing problem. It asks for one column and sets no budget, unless a
// technique changes that.
func (p pricing) request(duals []float64, costWeight float64) Request {
	q := Request{
		Subproblem: p.sub, Duals: slices.Clone(duals[:len(p.sub.Rows)]), CostWeight: costWeight,
		Want: 1, Budget: lp.Inf, Tolerance: p.master.Tolerance(),
	}
	for _, group := range p.extraRows {
		group.charge(&q, duals)
	}
	for _, hint := range p.run.hints {
		hint(&q)
	}
	return q
}
