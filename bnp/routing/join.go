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

// improvingBelow is the reduced cost below which a route is worth having, in tenths.
const improvingBelow = -1e-6

// toBeat is what a route must cost less than, to get on the list.
func (s *shortlist) toBeat() float64 {
	if len(s.routes) < s.room {
		return improvingBelow
	}
	return s.routes[s.room-1].cost
}

// add puts a route in its place, if it is cheap enough, and drops the dearest if there is no room.
func (s *shortlist) add(p priced) {
	if p.cost >= s.toBeat() {
		return
	}
	place := sort.Search(len(s.routes), func(k int) bool { return s.routes[k].cost > p.cost })
	s.routes = slices.Insert(s.routes, place, p)
	s.routes = s.routes[:min(len(s.routes), s.room)]
}

// join makes routes of a forward path, an arc and a backward path (Righini and Salani,
// 2006). Labels multiply with a path's length, so two halves are far fewer than one whole.
// Each route is joined at one arc only: that on which it passes the midpoint in time, or its last
// if it has served every customer by then.
//
// It returns the best sound routes, and the best with a flaw: a cycle or an overload. A flawed
// route is kept only if it is cheap enough for the list of sound ones: a dearer one spoils no proof.
func join(ctx context.Context, forward, backward *labelling, midpoint, want int) (sound, flawed shortlist) {
	j := joiner{forward: forward, backward: backward, midpoint: midpoint}
	j.sound.room, j.flawed.room = want, flawsToMend
	for from := range forward.kept {
		for _, to := range forward.arcs[from] {
			j.joinAt(ctx, from, to)
		}
		j.joinAt(ctx, from, depot)
	}
	return j.sound, j.flawed
}

// A joiner has the paths of the two directions, and the best routes made of them so far.
type joiner struct {
	forward, backward *labelling
	midpoint          int
	sound, flawed     shortlist
}

// joinAt tries each forward path, or head, that ends at one end of an arc with each backward
// path, or tail, at the other. Both are in order of cost, so the loops can stop early.
func (j *joiner) joinAt(ctx context.Context, from, to int) {
	heads, tails := j.forward.kept[from], j.backward.kept[to]
	if len(tails) == 0 {
		return
	}
	for h := range heads {
		head := &heads[h]
		cost := head.cost + j.forward.cost[from][to]
		if cost+tails[0].cost >= j.sound.toBeat() || ctx.Err() != nil {
			return
		}
		arrival := head.time + j.forward.time[from][to]
		if to != depot && max(arrival, j.forward.ready[to]) <= j.midpoint {
			continue // such a route passes the midpoint on a later arc
		}
		for t := range tails {
			tail := &tails[t]
			if cost+tail.cost >= j.sound.toBeat() {
				break
			}
			latest := -tail.time // the mirror's time runs backwards
			if arrival <= latest && j.areCompatible(head, tail) {
				j.offer(head, tail, cost+tail.cost)
			}
		}
	}
}

// areCompatible reports whether two paths together keep the pass's rules on load and memory.
func (j *joiner) areCompatible(head, tail *label) bool {
	return head.load+tail.load <= j.forward.mostLoad && head.barred.and(tail.barred).empty()
}

// offer puts a route on the list that it belongs to, if it is good enough.
func (j *joiner) offer(head, tail *label, cost float64) {
	// A cut that is odd in both halves has one more pair of visits, which neither has paid for.
	cost += head.odd.and(tail.odd).weigh(j.forward.penalties, lp.Inf)
	if cost >= j.sound.toBeat() {
		return
	}
	list := &j.flawed
	if visitsNoneTwice(head, tail) && head.load+tail.load <= j.forward.capacity {
		list = &j.sound
	}
	if cost < list.toBeat() { // otherwise the route need not be written out
		list.add(priced{routeOf(head, tail), cost})
	}
}

func visitsNoneTwice(head, tail *label) bool {
	return !head.cyclic && !tail.cyclic && head.visited.and(tail.visited).empty()
}

// routeOf lists the head's customers from the depot on, and then the tail's.
func routeOf(head, tail *label) Route {
	route := head.customers()
	slices.Reverse(route)
	return append(route, tail.customers()...)
}
