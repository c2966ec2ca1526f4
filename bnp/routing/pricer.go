package routing

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"example.com/branchprice/bnp"
	"example.com/branchprice/bnp/branching"
	"example.com/branchprice/bnp/internal/vetted"
	"example.com/branchprice/bnp/lp"
)

const (
	firstNeighbours = 6
	flawsToMend     = 10 // after an exact pass
)

// roughPasses come before the exact one. Each tries so many arcs from a stop, and ends the
// pricing if it finds enough routes.
var roughPasses = []struct{ rivals, arcs, enough int }{{2, 10, 20}, {16, 15, 1}}

// A pricer finds routes with a negative reduced cost: shortest paths with time windows
// and a capacity, in a network whose arcs the duals have made cheaper.
type pricer struct {
	vetted.Mark
	*network
	mirror     *network
	neighbours []set // they grow as cycles are met
	mostLoad   int   // in the exact pass: the capacity, once it has mattered
	midpoint   int   // in time, where the two directions meet
}

func newPricer(n *network) *pricer {
	p := &pricer{network: n, mirror: n.mirrored(), mostLoad: noLimit, neighbours: make([]set, n.size), midpoint: (n.ready[depot] + n.due[depot]) / 2}
	for i := range n.size {
		for rank, j := range leastFirst(n.distance[i]) {
			// A cycle that takes no time could go on for ever, so its customers are never forgotten.
			if rank < firstNeighbours || slices.Contains(slices.Concat(n.time[j][1:j], n.time[j][j+1:]), 0) {
				p.neighbours[i] = p.neighbours[i].or(setOf(j))
			}
		}
	}
	return p
}

// leastFirst lists the customers whose key is finite, by rising key.
func leastFirst[Key int | float64](keys []Key) []int {
	customers := make([]int, 0, len(keys))
	for j := 1; j < len(keys); j++ {
		if float64(keys[j]) < lp.Inf {
			customers = append(customers, j)
		}
	}
	slices.SortFunc(customers, func(a, b int) int { return cmp.Compare(keys[a], keys[b]) })
	return customers
}

// Price implements [bnp.Pricer]. The rough passes, which prove nothing, find most of the
// columns. The exact pass allows some cycles, and at first any load, so its best cost is a
// bound. If only such flawed routes improve, it learns to avoid them, and tries again.
func (p *pricer) Price(ctx context.Context, q bnp.Request) (bnp.Proposal, error) {
	if len(q.Conflicts)+len(q.Forbidden) > 0 || slices.ContainsFunc(q.Rows, func(r branching.Row) bool { return len(r.Members) > 1 }) {
		return bnp.Proposal{}, errors.New("routing branches on arcs, not on pairs or columns")
	}
	cost, r := p.reducedCosts(q), p.cutRules(q)
	r.neighbours, r.mostLoad = slices.Repeat([]set{everything}, p.size), p.capacity
	for _, rough := range roughPasses {
		r.rivals = rough.rivals
		if sound, _, _ := p.pass(ctx, cost, r, rough.arcs, q.Want); len(sound.routes) >= min(q.Want, rough.enough) {
			return bnp.Proposal{Columns: p.columns(q, sound), Bound: -lp.Inf}, nil
		}
	}
	for {
		r.rivals, r.neighbours, r.mostLoad = noLimit, p.neighbours, p.mostLoad
		sound, flawed, finished := p.pass(ctx, cost, r, p.size, q.Want)
		proposal := bnp.Proposal{Columns: p.columns(q, sound), Best: true, Bound: 2 * improving} // twice, for rounding errors
		for _, route := range flawed.routes {
			if proposal.Bound = min(proposal.Bound, route.cost+improving); len(sound.routes) == 0 {
				p.avoid(route.Route)
			}
		}
		if !finished {
			proposal.Bound = -lp.Inf
		}
		if !finished || len(sound.routes) > 0 || len(flawed.routes) == 0 {
			return proposal, nil
		}
	}
}

// pass labels in both directions, on so many of the cheapest arcs from each stop, and joins.
func (p *pricer) pass(ctx context.Context, cost [][]float64, r *rules, arcs, want int) (sound, flawed shortlist, finished bool) {
	forward, backward := newLabelling(p.network, r, cost, arcs), newLabelling(p.mirror, r, transposed(cost), arcs)
	finished = forward.run(ctx, p.midpoint)
	finished = backward.run(ctx, -p.midpoint-1) && finished
	sound, flawed = join(ctx, forward, backward, p.midpoint, want)
	if r.rivals == noLimit { // move the midpoint towards the side that had more to do
		p.midpoint += (p.due[depot] - p.ready[depot]) * (backward.count - forward.count) / (backward.count + forward.count) / 16
	}
	return sound, flawed, finished && ctx.Err() == nil
}

func newLabelling(n *network, r *rules, cost [][]float64, arcs int) *labelling {
	l := &labelling{network: n, rules: r, cost: cost}
	for i := range n.size {
		next := leastFirst(cost[i])
		if i != depot {
			next = next[:min(len(next), arcs)]
		}
		l.arcs = append(l.arcs, next)
	}
	return l
}

// reducedCosts spreads the duals over the arcs, half of a customer's on each side of it.
// An arc that may not be used costs +Inf, as do those of a customer whom a dive has served.
func (p *pricer) reducedCosts(q bnp.Request) [][]float64 {
	prize := slices.Repeat([]float64{-lp.Inf}, p.size)
	prize[depot] = 0
	for row, dual := range q.Duals {
		prize[customerOf(q, row)] = dual
	}
	cost := square[float64](p.size)
	for i := range p.size {
		for j := range p.size {
			if cost[i][j] = lp.Inf; p.usable(i, j) {
				cost[i][j] = q.CostWeight*float64(p.distance[i][j]) - (prize[i]+prize[j])/2 - q.VariableDuals[p.arc(i, j)]
			}
		}
	}
	for _, c := range q.Constraints {
		if len(c.Terms) == 1 && c.Upper == 0 {
			cost[c.Terms[0].Index/p.size][c.Terms[0].Index%p.size] = lp.Inf
		}
	}
	return cost
}

func customerOf(q bnp.Request, row int) int { return q.Rows[row].Members[0] + 1 }

// cutRules notes which cuts each customer is in. Any beyond a set's size go unpaid, which
// only makes routes look cheaper, so bounds still hold.
func (p *pricer) cutRules(q bnp.Request) *rules {
	r := &rules{cutsOf: make([]set, p.size)}
	for k, cut := range q.Cuts[:min(len(q.Cuts), setSize)] {
		r.penalties = append(r.penalties, cut.Penalty)
		for _, row := range cut.Rows {
			r.cutsOf[customerOf(q, row)] = r.cutsOf[customerOf(q, row)].or(setOf(k))
		}
	}
	return r
}

// avoid rules a flawed route out of later passes. Each stop on a cycle gains the repeated
// customer as a neighbour, and an overload brings the capacity in.
func (p *pricer) avoid(route Route) {
	load := 0
	for k, customer := range route {
		back := slices.Index(route[k+1:], customer)
		if back < 0 {
			load += p.demand[customer]
		}
		for _, between := range route[k+1 : k+1+max(0, back)] {
			p.neighbours[between] = p.neighbours[between].or(setOf(customer))
		}
	}
	if load > p.capacity {
		p.mostLoad = p.capacity
	}
}

func (p *pricer) columns(q bnp.Request, list shortlist) (columns []bnp.Column) {
	project := q.Projector()
	for _, route := range list.routes {
		if c, allowed := project(p.column(route.Route)); allowed {
			columns = append(columns, c)
		}
	}
	return columns
}
