package routing

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"example.com/branchprice/bnp"
	"example.com/branchprice/bnp/branching"
	"example.com/branchprice/bnp/lp"
)

const (
	quickArcs       = 10 // from each stop, in the first pass
	firstNeighbours = 6
	cyclesToMend    = 10 // after an exact pass
)

// A pricer finds routes with a negative reduced cost: shortest paths with time windows
// and a capacity, in a network whose arcs the duals have made cheaper.
type pricer struct {
	*network
	mirror     *network
	neighbours []set // they grow as cycles are met
	midpoint   int   // in time, where the two directions meet
}

func newPricer(n *network) *pricer {
	p := &pricer{network: n, mirror: n.mirrored(), neighbours: make([]set, n.size), midpoint: (n.ready[depot] + n.due[depot]) / 2}
	for i := range n.size {
		near := leastBy(n.size, func(j int) float64 { return float64(n.distance[i][j]) })
		for rank, j := range near {
			// A cycle that takes no time could go on for ever, so its customers are never forgotten.
			if rank < firstNeighbours || slices.Contains(slices.Concat(n.time[j][1:j], n.time[j][j+1:]), 0) {
				p.neighbours[i] = p.neighbours[i].or(setOf(j))
			}
		}
	}
	return p
}

// leastBy lists the customers by rising key.
func leastBy(size int, key func(customer int) float64) (customers []int) {
	for j := 1; j < size; j++ {
		customers = append(customers, j)
	}
	slices.SortStableFunc(customers, func(a, b int) int { return cmp.Compare(key(a), key(b)) })
	return customers
}

// Price implements [bnp.Pricer]. Two rough passes, which prove nothing, find most of the
// columns. The exact pass allows some cycles, so its best cost is a bound. If only routes
// with cycles improve, it learns to remember those, and tries again.
func (p *pricer) Price(ctx context.Context, q bnp.Request) (bnp.Proposal, error) {
	if len(q.Conflicts)+len(q.Forbidden) > 0 || slices.ContainsFunc(q.Rows, func(r branching.Row) bool { return len(r.Members) > 1 }) {
		return bnp.Proposal{}, errors.New("routing branches on arcs, not on pairs or columns")
	}
	cost, r := p.reducedCosts(q), p.cutRules(q)
	r.rough, r.neighbours = true, slices.Repeat([]set{{^uint64(0), ^uint64(0), ^uint64(0), ^uint64(0)}}, p.size)
	for _, arcs := range []int{quickArcs, p.size} {
		if simple, _, _ := p.pass(ctx, cost, r, arcs, q.Want); len(simple.routes) > 0 {
			return bnp.Proposal{Columns: p.columns(q, simple), Bound: -lp.Inf}, nil
		}
	}
	for r.rough, r.neighbours = false, p.neighbours; ; {
		simple, cyclic, finished := p.pass(ctx, cost, r, p.size, q.Want)
		proposal := bnp.Proposal{Columns: p.columns(q, simple), Bound: 2 * improving} // twice, for rounding errors
		for _, route := range cyclic.routes {
			if proposal.Bound = min(proposal.Bound, route.cost+improving); len(simple.routes) == 0 {
				p.remember(route.Route)
			}
		}
		if !finished {
			proposal.Bound = -lp.Inf
		}
		if !finished || len(simple.routes) > 0 || len(cyclic.routes) == 0 {
			return proposal, nil
		}
	}
}

// pass labels in both directions, on so many of the cheapest arcs from each stop, and joins.
func (p *pricer) pass(ctx context.Context, cost [][]float64, r *rules, arcs, want int) (simple, cyclic shortlist, finished bool) {
	forward, backward := newLabelling(p.network, r, cost, arcs), newLabelling(p.mirror, r, transposed(cost), arcs)
	finished = forward.run(ctx, p.midpoint)
	finished = backward.run(ctx, -p.midpoint-1) && finished
	simple, cyclic = join(ctx, forward, backward, p.midpoint, want)
	if !r.rough { // move the midpoint towards the side that had more to do
		p.midpoint += (p.due[depot] - p.ready[depot]) * (backward.count - forward.count) / (backward.count + forward.count) / 16
	}
	return simple, cyclic, finished && ctx.Err() == nil
}

func newLabelling(n *network, r *rules, cost [][]float64, arcs int) *labelling {
	l := &labelling{network: n, rules: r, cost: cost}
	for i := range n.size {
		next := slices.DeleteFunc(leastBy(n.size, func(j int) float64 { return cost[i][j] }), func(j int) bool { return cost[i][j] == lp.Inf })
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

// remember rules out a route's cycles: each stop on one gains the repeated customer as a neighbour.
func (p *pricer) remember(route Route) {
	for k, customer := range route {
		if back := slices.Index(route[k+1:], customer); back >= 0 {
			for _, between := range route[k+1 : k+1+back] {
				p.neighbours[between] = p.neighbours[between].or(setOf(customer))
			}
		}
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
