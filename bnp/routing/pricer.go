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

// These numbers, and those of the rough passes, only affect speed. They suit Solomon's instances.
const (
	firstNeighbours = 6  // the nearest customers to a stop, which a path remembers there from the start
	flawsToMend     = 10 // routes with a cycle or an overload that an exact pass keeps, to rule them out
	midpointSteps   = 16 // the midpoint moves by at most one such part of the day in a pass
)

// A roughPass is quick, and may miss routes.
type roughPass struct {
	rivals int // it drops a path once so many others are cheaper and no later
	arcs   int // it tries only so many of the cheapest from each stop
	enough int // so many routes end the pricing
}

// roughPasses come before the exact one.
var roughPasses = []roughPass{{rivals: 2, arcs: 10, enough: 20}, {rivals: 16, arcs: 15, enough: 1}}

// A pricer finds routes with a negative reduced cost: shortest paths with time windows
// and a capacity, in a network whose arcs the duals have made cheaper.
type pricer struct {
	vetted.Mark
	*network
	mirror     *network
	neighbours []set // for each stop, as in rules; they grow as cycles are met
	mostLoad   int   // in the exact pass: no limit at first, and the capacity once it has mattered
	midpoint   int   // in time, where the two directions meet
}

func newPricer(n *network) *pricer {
	p := &pricer{
		network: n, mirror: n.mirrored(), neighbours: make([]set, n.size),
		mostLoad: noLimit, midpoint: (n.ready[depot] + n.due[depot]) / 2,
	}
	// A cycle that takes no time could go on for ever, so its customers are never forgotten.
	var unforgettable set
	for j := 1; j < n.size; j++ {
		if n.canLeaveInNoTime(j) {
			unforgettable = unforgettable.or(setOf(j))
		}
	}
	for i := range n.size {
		p.neighbours[i] = unforgettable
		nearest := leastFirst(n.distance[i])
		for _, j := range nearest[:min(len(nearest), firstNeighbours)] {
			p.neighbours[i] = p.neighbours[i].or(setOf(j))
		}
	}
	return p
}

// canLeaveInNoTime reports whether serving a customer and driving to some other takes no time.
func (n *network) canLeaveInNoTime(customer int) bool {
	for other := 1; other < n.size; other++ {
		if other != customer && n.time[customer][other] == 0 {
			return true
		}
	}
	return false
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

// Price implements [bnp.Pricer]. The rough passes, which prove nothing, find most of the columns.
func (p *pricer) Price(ctx context.Context, q bnp.Request) (bnp.Proposal, error) {
	isMerged := func(row branching.Row) bool { return len(row.Members) > 1 }
	if len(q.Conflicts)+len(q.Forbidden) > 0 || slices.ContainsFunc(q.Rows, isMerged) {
		return bnp.Proposal{}, errors.New("routing branches on arcs, not on pairs or columns")
	}
	cost, r := p.reducedCosts(q), p.cutRules(q)
	// A rough pass remembers every customer and minds the load, so its routes have no flaws.
	r.neighbours, r.mostLoad = slices.Repeat([]set{everything}, p.size), p.capacity
	for _, rough := range roughPasses {
		r.rivals = rough.rivals
		sound, _, _ := p.pass(ctx, cost, r, rough.arcs, q.Want)
		if len(sound.routes) >= min(q.Want, rough.enough) {
			return bnp.Proposal{Columns: p.columns(q, sound), Bound: -lp.Inf}, nil
		}
	}
	return p.priceExactly(ctx, q, cost, r), nil
}

// priceExactly allows some cycles, and at first any load. That misses no route, so the best
// cost is a bound. If only such flawed routes improve, it learns to avoid them, and tries again.
func (p *pricer) priceExactly(ctx context.Context, q bnp.Request, cost [][]float64, r *rules) bnp.Proposal {
	for {
		r.rivals, r.neighbours, r.mostLoad = noLimit, p.neighbours, p.mostLoad
		sound, flawed, finished := p.pass(ctx, cost, r, p.size, q.Want)
		onlyFlawed := len(sound.routes) == 0 && len(flawed.routes) > 0
		if onlyFlawed {
			for _, route := range flawed.routes {
				p.avoid(route.Route)
			}
		}
		switch {
		case !finished:
			return bnp.Proposal{Columns: p.columns(q, sound), Bound: -lp.Inf}
		case !onlyFlawed:
			return bnp.Proposal{Columns: p.columns(q, sound), Best: true, Bound: boundOnOmitted(flawed)}
		}
	}
}

// boundOnOmitted bounds the reduced cost of the routes that an exact pass has left out. Such a route
// is no cheaper than a returned one, or does not improve, or is no cheaper than the best flawed
// route. Proposal.Best covers the first kind, and this bound the other two.
func boundOnOmitted(flawed shortlist) float64 {
	const roundingMargin = 1e-6
	least := improvingBelow
	if len(flawed.routes) > 0 {
		least = flawed.routes[0].cost
	}
	return least - roundingMargin
}

// pass labels in both directions, on so many of the cheapest arcs from each stop, and joins the
// paths. It reports whether it finished within its limits of time and memory.
func (p *pricer) pass(
	ctx context.Context, cost [][]float64, r *rules, arcs, want int,
) (sound, flawed shortlist, finished bool) {
	forward := newLabelling(p.network, r, cost, arcs)
	backward := newLabelling(p.mirror, r, transposed(cost), arcs)
	forwardDone := forward.run(ctx, p.midpoint)
	backwardDone := backward.run(ctx, -p.midpoint-1) // in the mirror's time, that is all after the midpoint
	sound, flawed = join(ctx, forward, backward, p.midpoint, want)
	if isExact := r.rivals == noLimit; isExact {
		p.moveMidpoint(forward.count, backward.count)
	}
	return sound, flawed, forwardDone && backwardDone && ctx.Err() == nil
}

// moveMidpoint gives less of the day to the direction that has made more labels.
func (p *pricer) moveMidpoint(forward, backward int) {
	day := p.due[depot] - p.ready[depot]
	p.midpoint += day * (backward - forward) / (backward + forward) / midpointSteps
}

// newLabelling keeps so many of the cheapest arcs from each customer, and all from the depot.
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
// An arc that may not be used costs +Inf.
func (p *pricer) reducedCosts(q bnp.Request) [][]float64 {
	// A customer whom a dive has served has no row. A prize of -Inf closes all of that one's arcs.
	prize := slices.Repeat([]float64{-lp.Inf}, p.size)
	prize[depot] = 0
	for row, dual := range q.Duals {
		prize[customerOf(q, row)] = dual
	}
	cost := square[float64](p.size)
	for i := range p.size {
		for j := range p.size {
			cost[i][j] = lp.Inf
			if p.usable(i, j) {
				length := q.CostWeight * float64(p.distance[i][j])
				cost[i][j] = length - (prize[i]+prize[j])/2 - q.VariableDuals[p.arc(i, j)]
			}
		}
	}
	// The master's row already keeps the flow off such an arc. Closing it here only saves labels.
	for _, c := range q.Constraints {
		if forbidsAnArc := len(c.Terms) == 1 && c.Upper == 0; forbidsAnArc {
			from, to := p.ends(c.Terms[0].Index)
			cost[from][to] = lp.Inf
		}
	}
	return cost
}

// customerOf returns the stop that a row of the request stands for. The depot has no row.
func customerOf(q bnp.Request, row int) int { return q.Rows[row].Members[0] + 1 }

// cutRules notes which cuts each customer is in. Any beyond a set's size go unpaid, which
// only makes routes look cheaper, so bounds still hold.
func (p *pricer) cutRules(q bnp.Request) *rules {
	r := &rules{cutsOf: make([]set, p.size)}
	for k, cut := range q.Cuts[:min(len(q.Cuts), setSize)] {
		r.penalties = append(r.penalties, cut.Penalty)
		for _, row := range cut.Rows {
			customer := customerOf(q, row)
			r.cutsOf[customer] = r.cutsOf[customer].or(setOf(k))
		}
	}
	return r
}

// avoid rules a flawed route out of later passes. Each stop on a cycle gains the repeated
// customer as a neighbour, and an overload brings the capacity in.
func (p *pricer) avoid(route Route) {
	load := 0
	for k, customer := range route {
		rest := route[k+1:]
		again := slices.Index(rest, customer)
		if again < 0 {
			load += p.demand[customer] // each customer counts once, at the last visit
			continue
		}
		for _, between := range rest[:again] {
			p.neighbours[between] = p.neighbours[between].or(setOf(customer))
		}
	}
	if load > p.capacity {
		p.mostLoad = p.capacity
	}
}

// columns writes routes over the request's rows.
func (p *pricer) columns(q bnp.Request, list shortlist) (columns []bnp.Column) {
	project := q.Projector()
	for _, route := range list.routes {
		if c, allowed := project(p.column(route.Route)); allowed {
			columns = append(columns, c)
		}
	}
	return columns
}
