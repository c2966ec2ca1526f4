package routing

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"example.com/branchprice/bnp"
)

// Rounds of ruin and repair, for each customer.
const (
	startRounds  = 100
	repairRounds = 1
)

const (
	// A round takes out from leastRuined customers, to fewer than moreRuined more.
	leastRuined, moreRuined = 3, 20
	// firstSlack is the most, as a share of the length, by which a round may make the plan worse.
	// That falls to 0 over the rounds.
	firstSlack = 0.02
	// faultCost is more than any length, so that a plan with fewer faults always wins.
	faultCost = 1e12
)

// A planner finds good routes quickly, and proves nothing. It inserts each customer
// where that costs least. Then, round after round, it takes a few neighbours out and
// inserts them again, and keeps the result unless it is much worse (Shaw, 1998).
type planner struct {
	*network
	ctx      context.Context
	vehicles int
	random   *rand.Rand // seeded, so that runs repeat
	near     [][]int    // for each stop, the customers by distance
}

// A plan is some routes, each with its timetable.
type plan []trip

type trip struct {
	stops            []int // with the depot at both ends
	earliest, latest []int // when service can start at each
	load, length     int
}

func newPlanner(ctx context.Context, n *network, vehicles int) *planner {
	p := &planner{network: n, ctx: ctx, vehicles: vehicles, random: rand.New(rand.NewPCG(1, 1))}
	for i := range n.size {
		p.near = append(p.near, leastFirst(n.distance[i]))
	}
	return p
}

// plan completes and improves some routes. It returns nil if it finds no solution.
func (p *planner) plan(routes []Route, rounds int) (solution []bnp.Use) {
	var current plan
	missing := slices.Clone(p.near[depot])
	for _, route := range routes {
		current = append(current, p.trip(slices.Concat([]int{depot}, route, []int{depot})))
		missing = slices.DeleteFunc(missing, func(c int) bool { return slices.Contains(route, c) })
	}
	current = p.insert(current, missing)
	best := current
	for left := rounds * (p.size - 1); left > 0 && p.ctx.Err() == nil; left-- {
		next := p.insert(p.ruin(current))
		slack := firstSlack * float64(left) / float64(rounds*p.size) * p.random.Float64()
		if p.cost(next) <= p.cost(current)+slack*float64(p.length(current)) {
			current = next
		}
		if p.cost(current) < p.cost(best) {
			best = current
		}
	}
	if p.faults(best) > 0 {
		return nil
	}
	for _, t := range best {
		solution = append(solution, bnp.Use{Column: p.column(t.stops[1 : len(t.stops)-1]), Count: 1})
	}
	return solution
}

// trip works out the timetable of some stops.
func (p *planner) trip(stops []int) trip {
	last := len(stops) - 1
	t := trip{stops: stops, earliest: make([]int, last+1), latest: make([]int, last+1)}
	t.earliest[0], t.latest[last] = p.ready[depot], p.due[depot]
	for k := 1; k <= last; k++ {
		from, to := stops[k-1], stops[k]
		t.earliest[k] = max(p.ready[to], t.earliest[k-1]+p.time[from][to])
		t.load += p.demand[to]
		t.length += p.distance[from][to]
	}
	for k := last - 1; k >= 0; k-- {
		from, to := stops[k], stops[k+1]
		t.latest[k] = min(p.due[from], t.latest[k+1]-p.time[from][to])
	}
	return t
}

// faults counts the routes that are too many, late or overloaded.
func (p *planner) faults(routes plan) int {
	faults := max(0, len(routes)-p.vehicles)
	for _, t := range routes {
		for k := range t.stops {
			if t.earliest[k] > t.latest[k] || t.load > p.capacity {
				faults++
				break
			}
		}
	}
	return faults
}

func (p *planner) length(routes plan) (length int) {
	for _, t := range routes {
		length += t.length
	}
	return length
}

func (p *planner) cost(routes plan) float64 {
	return float64(p.length(routes)) + faultCost*float64(p.faults(routes))
}

// ruin takes out the customers nearest to a random one, and returns them in a random order.
func (p *planner) ruin(routes plan) (rest plan, out []int) {
	customers := p.size - 1
	centre := 1 + p.random.IntN(customers)
	count := min(customers, leastRuined+p.random.IntN(moreRuined))
	out = slices.Clone(p.near[centre][:count])
	p.random.Shuffle(len(out), func(a, b int) { out[a], out[b] = out[b], out[a] })
	for _, t := range routes {
		stops := slices.DeleteFunc(slices.Clone(t.stops), func(c int) bool { return slices.Contains(out, c) })
		if len(stops) == len(t.stops) {
			rest = append(rest, t)
		} else if len(stops) > 2 { // it has more than the depot at both ends
			rest = append(rest, p.trip(stops))
		}
	}
	return rest, out
}

// insert puts each customer where it adds the least length, which may be a new route.
func (p *planner) insert(routes plan, customers []int) plan {
	for _, c := range customers {
		least, route, place := math.MaxInt, -1, 0
		if len(routes) < p.vehicles {
			least = 2 * p.distance[depot][c]
		}
		for r, t := range routes {
			if t.load+p.demand[c] > p.capacity {
				continue
			}
			for k := 1; k < len(t.stops); k++ {
				from, to := t.stops[k-1], t.stops[k]
				detour := p.distance[from][c] + p.distance[c][to] - p.distance[from][to]
				if detour < least && p.isInTime(t, k, c) {
					least, route, place = detour, r, k
				}
			}
		}
		if route < 0 {
			routes = append(routes, p.trip([]int{depot, c, depot}))
		} else {
			routes[route] = p.trip(slices.Insert(slices.Clone(routes[route].stops), place, c))
		}
	}
	return routes
}

// isInTime reports whether a trip can serve a customer just before its stop k, and keep its windows.
func (p *planner) isInTime(t trip, k, customer int) bool {
	from, to := t.stops[k-1], t.stops[k]
	earliest := max(p.ready[customer], t.earliest[k-1]+p.time[from][customer])
	latest := min(p.due[customer], t.latest[k]-p.time[customer][to])
	return earliest <= latest
}
