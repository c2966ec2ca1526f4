package routing

import (
	"context"
	"slices"
	"sort"

	"example.com/branchprice/bnp/lp"
)

// A priced route has its reduced cost.
type priced struct {
	Route
	cost float64
}

// A shortlist keeps the cheapest few routes with a negative reduced cost, in order.
type shortlist struct {
	routes []priced
	room   int
}

// improving is the reduced cost below which a route is worth having, in tenths.
const improving = -1e-6

// toBeat is what a route must cost less than, to get on the list.
func (s *shortlist) toBeat() float64 {
	if len(s.routes) < s.room {
		return improving
	}
	return s.routes[s.room-1].cost
}

func (s *shortlist) add(p priced) {
	if p.cost < s.toBeat() {
		s.routes = slices.Insert(s.routes, sort.Search(len(s.routes), func(k int) bool { return s.routes[k].cost > p.cost }), p)
		s.routes = s.routes[:min(len(s.routes), s.room)]
	}
}

// join makes routes of a forward path, an arc and a backward path (Righini and Salani,
// 2006). Labels multiply with a path's length, so two halves are far fewer than one whole.
// Each route is joined at one arc only: that on which it passes the midpoint in time.
//
// It returns the best sound routes, and the best with a flaw: a cycle or an overload. Only
// those that beat the former are of interest, since they alone spoil the proof.
func join(ctx context.Context, forward, backward *labelling, midpoint, want int) (sound, flawed shortlist) {
	sound.room, flawed.room = want, flawsToMend
	for i, paths := range forward.kept {
		for _, j := range append(slices.Clip(forward.arcs[i]), depot) {
			tails := backward.kept[j]
			for k := 0; k < len(paths) && len(tails) > 0 && ctx.Err() == nil; k++ {
				head := &paths[k]
				arrival, cost := head.time+forward.time[i][j], head.cost+forward.cost[i][j]
				if cost+tails[0].cost >= sound.toBeat() {
					break
				}
				if j != depot && max(arrival, forward.ready[j]) <= midpoint {
					continue
				}
				for t := 0; t < len(tails) && cost+tails[t].cost < sound.toBeat(); t++ {
					tail := &tails[t]
					if arrival > -tail.time || head.load+tail.load > forward.mostLoad || !head.barred.and(tail.barred).empty() {
						continue
					}
					if whole := cost + tail.cost + head.odd.and(tail.odd).weigh(forward.penalties, lp.Inf); whole >= sound.toBeat() {
						continue
					} else if visitsNoneTwice(head, tail) && head.load+tail.load <= forward.capacity {
						sound.add(priced{routeOf(head, tail), whole})
					} else if whole < flawed.toBeat() {
						flawed.add(priced{routeOf(head, tail), whole})
					}
				}
			}
		}
	}
	return sound, flawed
}

func visitsNoneTwice(head, tail *label) bool {
	return !head.cyclic && !tail.cyclic && head.visited.and(tail.visited).empty()
}

func routeOf(head, tail *label) Route {
	route := head.customers()
	slices.Reverse(route)
	return append(route, tail.customers()...)
}
