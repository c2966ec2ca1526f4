package routing

import (
	"cmp"
	"container/heap"
	"context"
	"slices"
	"sort"

	"example.com/branchprice/bnp/lp"
)

// A label is a path from the depot, with all that matters for how it may go on.
type label struct {
	cost       float64 // reduced
	time, load int     // time is when service starts at the stop
	barred     set     // the customers that it remembers having visited
	odd        set     // the cuts whose rows it has visited an odd number of times
	stop       int
	before     *label
}

// A labelling finds the cheap paths in one direction, forward or mirrored. It is
// Dijkstra's algorithm with time as the key, except that a stop keeps every label that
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
	rough      bool      // dominance heeds only cost and time, which may lose the best path
}

// mostLabels bounds the memory of one direction, at about 100 bytes a label.
const mostLabels = 1_500_000

// run finds the paths whose time is at most until. It reports false if it had to give up.
func (l *labelling) run(ctx context.Context, until int) bool {
	l.kept = make([][]label, l.size)
	queue := &byTime{{stop: depot, time: l.ready[depot]}}
	for queue.Len() > 0 {
		path := heap.Pop(queue).(*label)
		if l.dominated(path) {
			continue
		}
		l.keep(path)
		if l.count+queue.Len() > mostLabels || l.count%256 == 0 && ctx.Err() != nil {
			return false
		}
		for _, next := range l.arcs[path.stop] {
			if longer, ok := l.extend(path, next, until); ok && !l.dominated(&longer) {
				heap.Push(queue, new(longer))
			}
		}
	}
	return true
}

// extend takes a path one customer further, if the windows, the load and its memory allow.
func (l *labelling) extend(path *label, next, until int) (label, bool) {
	time, load := max(path.time+l.time[path.stop][next], l.ready[next]), path.load+l.demand[next]
	if time > min(l.due[next], until) || load > l.capacity || !path.barred.and(setOf(next)).empty() {
		return label{}, false
	}
	return label{
		cost: path.cost + l.cost[path.stop][next] + path.odd.and(l.cutsOf[next]).weigh(l.penalties, lp.Inf),
		time: time, load: load, stop: next, before: path,
		barred: path.barred.and(l.neighbours[next]).or(setOf(next)), odd: path.odd.xor(l.cutsOf[next]),
	}, true
}

// dominated reports whether a kept label can go wherever the path can, and for no more,
// even if it pays the penalties that the path would be spared.
func (l *labelling) dominated(path *label) bool {
	kept := l.kept[path.stop]
	for k := range kept {
		other := &kept[k]
		lead := path.cost - other.cost
		if lead < 0 {
			break
		}
		if other.time <= path.time && (l.rough ||
			other.load <= path.load && other.barred.without(path.barred).empty() && other.odd.without(path.odd).weigh(l.penalties, lead) <= lead) {
			return true
		}
	}
	return false
}

func (l *labelling) keep(path *label) {
	kept := l.kept[path.stop]
	place := sort.Search(len(kept), func(k int) bool { return kept[k].cost > path.cost })
	l.kept[path.stop], l.count = slices.Insert(kept, place, *path), l.count+1
}

// customers lists a path's customers, from its last stop back to the depot.
func (path *label) customers() (route Route) {
	for ; path.stop != depot; path = path.before {
		route = append(route, path.stop)
	}
	return route
}

// byTime is a heap of labels, the earliest first.
type byTime []*label

func (q byTime) Len() int { return len(q) }
func (q byTime) Less(i, j int) bool {
	return cmp.Or(cmp.Compare(q[i].time, q[j].time), cmp.Compare(q[i].cost, q[j].cost)) < 0
}
func (q byTime) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q *byTime) Push(x any)   { *q = append(*q, x.(*label)) }

func (q *byTime) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
