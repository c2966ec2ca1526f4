package routing

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sort"

	"example.com/branchprice/bnp/lp"
)

// A label is a path from the depot, with all that matters for how it may go on.
type label struct {
	cost       float64 // reduced
	time, load int     // time is when service starts at the stop
	barred     set     // the customers that it remembers having visited
	visited    set     // all its customers
	cyclic     bool    // it has visited one twice
	odd        set     // the cuts whose rows it has visited an odd number of times
	stop       int     // where it ends
	before     *label  // the same path, a stop shorter
}

// A labelling finds the cheap paths in one direction, forward or mirrored. It is
// like Dijkstra's algorithm with time as the key, except that a stop keeps every label that
// no other dominates (Desrochers, Desrosiers and Solomon, 1992).
type labelling struct {
	*network
	*rules
	cost [][]float64 // of each arc, reduced
	arcs [][]int     // from each stop, the customers to try

	kept  [][]label // at each stop, cheapest first
	count int       // of those
}

// rules are what the two directions of one pass share.
type rules struct {
	// neighbours makes the paths ng-routes (Baldacci, Mingozzi and Roberti, 2011): at a
	// stop, a path forgets the customers that are not among its neighbours, and may visit
	// them again. Labels that remember less dominate more.
	neighbours []set
	cutsOf     []set     // for each stop, the cuts that it is in
	penalties  []float64 // of each cut, paid at every second visit
	mostLoad   int       // the capacity, or noLimit: loads then play no part in dominance
	// rivals makes a pass rough: a path is dropped once so many are cheaper and no later,
	// whatever they have visited. That may lose the best one.
	rivals int
}

const noLimit = math.MaxInt

const (
	periods      = 64      // into which a labelling cuts its time
	mostLabels   = 500_000 // in one direction, which bounds the memory
	stepsPerLook = 256     // at the context, which takes longer than a step
)

// A step is a path and its next customer, with the cost of the two. It is far smaller than
// the label that it stands for, and most steps are dominated before their turn comes.
type step struct {
	cost float64
	path *label
	next int
}

// run finds the paths whose time is at most until. It reports false if it had to give up.
// It goes period by period, and in each takes the cheapest steps first, so that a label
// nearly always comes after any that dominate it.
func (l *labelling) run(ctx context.Context, until int) bool {
	var waiting [periods][]step
	start := l.ready[depot]
	periodOf := func(time int) int { return (time - start) * periods / (until - start + 1) }
	// settle keeps a path, and lines up each step from it that looks worth taking.
	settle := func(path label) {
		l.keep(&path)
		for _, next := range l.arcs[path.stop] {
			if longer, ok := l.extend(&path, next, until); ok && !l.dominated(&longer) {
				period := periodOf(longer.time)
				waiting[period] = append(waiting[period], step{longer.cost, &path, next})
			}
		}
	}
	l.kept = make([][]label, l.size)
	settle(label{stop: depot, time: start})
	for period := range waiting {
		for len(waiting[period]) > 0 { // a short step may end in the same period
			steps := waiting[period]
			waiting[period] = nil
			slices.SortFunc(steps, func(a, b step) int { return cmp.Compare(a.cost, b.cost) })
			for k, s := range steps {
				outOfTime := k%stepsPerLook == 0 && ctx.Err() != nil
				if outOfTime || l.count > mostLabels {
					return false
				}
				path, _ := l.extend(s.path, s.next, until) // it was possible when it was lined up
				if !l.dominated(&path) {                   // by a label kept since then
					settle(path)
				}
			}
		}
	}
	return true
}

// extend takes a path one customer further, if the windows, the load and its memory allow.
func (l *labelling) extend(path *label, next, until int) (label, bool) {
	time := max(path.time+l.time[path.stop][next], l.ready[next])
	load := path.load + l.demand[next]
	if time > min(l.due[next], until) || load > l.mostLoad || path.barred.has(next) {
		return label{}, false
	}
	cuts, only := l.cutsOf[next], setOf(next)
	penalty := path.odd.and(cuts).weigh(l.penalties, lp.Inf) // of the cuts that this visit makes even
	return label{
		cost:    path.cost + l.cost[path.stop][next] + penalty,
		time:    time,
		load:    load,
		barred:  path.barred.and(l.neighbours[next]).or(only),
		visited: path.visited.or(only),
		cyclic:  path.cyclic || path.visited.has(next),
		odd:     path.odd.xor(cuts),
		stop:    next,
		before:  path,
	}, true
}

// dominated reports whether a kept label can go wherever the path can, and for no more.
func (l *labelling) dominated(path *label) bool {
	kept, rivals := l.kept[path.stop], 0
	for k := range kept {
		other := &kept[k]
		lead := path.cost - other.cost
		if lead < 0 {
			return false // the rest are dearer still
		}
		if other.time > path.time {
			continue
		}
		rivals++
		if rivals == l.rivals { // only in a rough pass
			return true
		}
		remembersMore := !other.barred.without(path.barred).empty()
		carriesMore := other.load > path.load && l.mostLoad != noLimit
		if remembersMore || carriesMore {
			continue
		}
		// The other may have to pay for each cut in which it is odd and the path is not.
		if other.odd.without(path.odd).weigh(l.penalties, lead) <= lead {
			return true
		}
	}
	return false
}

// keep puts a label among those of its stop, in order of cost.
func (l *labelling) keep(path *label) {
	kept := l.kept[path.stop]
	place := sort.Search(len(kept), func(k int) bool { return kept[k].cost > path.cost })
	l.kept[path.stop] = slices.Insert(kept, place, *path)
	l.count++
}

// customers lists a path's customers, from its last stop back to the depot.
func (path *label) customers() (route Route) {
	for ; path.stop != depot; path = path.before {
		route = append(route, path.stop)
	}
	return route
}
