package bnp

import (
	"context"
	"fmt"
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

// Price implements [colgen.Pricer]. Besides the columns, it returns the bound that
// their least reduced cost proves.
func (p pricing) Price(ctx context.Context, duals []float64, costWeight float64) (colgen.Proposal, error) {
	duals = p.withRightSigns(duals)
	request := p.request(duals, costWeight)
	proposal, err := p.problem.Pricer.Price(ctx, request)
	if err != nil || ctx.Err() != nil {
		return colgen.Proposal{}, err
	}
	for _, c := range proposal.Columns {
		if err := p.problem.check(c, p.sub); err != nil {
			return colgen.Proposal{}, fmt.Errorf("the pricer's %w", err)
		}
	}
	first := len(p.columns)
	p.columns = append(p.columns, proposal.Columns...)
	columns, least := p.masterColumns(first), min(0, proposal.Bound)
	for _, c := range columns {
		least = min(least, costWeight*c.Cost-c.Coefs.Dot(duals))
	}
	return colgen.Proposal{Columns: columns, Bound: p.safeBound(request, duals, least)}, nil
}

// request states the pricing problem.
func (p pricing) request(duals []float64, costWeight float64) Request {
	q := Request{Subproblem: p.sub, Duals: slices.Clone(duals[:len(p.sub.Rows)]), CostWeight: costWeight, Want: 1, Budget: lp.Inf}
	for _, block := range p.blocks {
		block.charge(&q, duals)
	}
	for _, hint := range p.run.hints {
		hint(&q)
	}
	return q
}
