// Package search gathers what a log says of each node of a tree search, in the form that
// the page's script draws.
package search

import (
	"math"
	"slices"

	"example.com/branchprice/bnp/event"
	"example.com/branchprice/notebooks/show/internal/text"
)

// A Tree is a search, with parents before their children.
type Tree struct {
	sideNodes int // of the searches that techniques ran before this one

	Nodes []*Node `json:"nodes"`
	Best  int     `json:"best"`  // the node that found the best solution, or -1
	Steps int     `json:"steps"` // each closes a node, and the last ends the search

	Total int            `json:"-"` // of nodes, before any were left out
	End   event.Finished `json:"-"`
	Ended bool           `json:"-"`
}

// Unneeded is the fate of a node that was still in the list when the bounds met.
const Unneeded event.Fate = "not needed"

// A Node is one node of a tree.
type Node struct {
	ID       int        `json:"id"`
	Parent   int        `json:"parent"`
	Decision string     `json:"decision,omitempty"`
	Fate     event.Fate `json:"fate"`
	Born     int        `json:"born"`   // the step at which it joined the list
	Closed   int        `json:"closed"` // and the one at which it met its fate
	// Its bounds on joining the list and in the end, and its linear program's value.
	FirstBound string `json:"firstBound,omitempty"`
	Bound      string `json:"bound,omitempty"`
	Value      string `json:"value,omitempty"`
	// Its place among the nodes processed, from 1, and its first and last iterations.
	Turn       int    `json:"turn,omitempty"`
	Iterations [2]int `json:"iterations,omitzero"`
	Omitted    int    `json:"omitted,omitempty"` // children that the tree leaves out

	parent    *Node
	created   event.Created
	end       event.Closed
	incumbent float64 // when it closed
	master    event.MasterBuilt
	last      event.Iteration
	generated []event.Column
	pair      *event.PairChosen
	children  []string // their decisions
	improved  []event.Improved
	cuts      int
}

// Read returns the first search in a log.
func Read(log event.Log) *Tree {
	t := &Tree{Best: -1}
	byID := map[int]*Node{}
	at := func(id int) *Node { // a log may have been cut short
		if n := byID[id]; n != nil {
			return n
		}
		return &Node{}
	}
	turn, iteration, incumbent := 0, 0, math.NaN()
	for _, e := range log {
		switch e := e.(type) {
		case event.Created:
			parent := byID[e.Parent]
			if parent == nil && len(t.Nodes) > 0 {
				continue
			}
			n := &Node{ID: e.Node, Parent: e.Parent, Decision: e.Decision, Born: t.Steps, parent: parent, created: e}
			n.end, n.Closed = event.Closed{Fate: event.Open, Bound: e.Bound, Value: math.NaN()}, math.MaxInt32
			byID[e.Node], t.Nodes = n, append(t.Nodes, n)
			at(e.Parent).children = append(at(e.Parent).children, e.Decision)
		case event.Selected:
			turn++
			at(e.Node).Turn = turn
		case event.MasterBuilt:
			at(e.Node).master = e
		case event.Iteration:
			iteration++
			at(e.Node).iterate(iteration, e)
		case event.SideSearch:
			t.sideNodes += e.Processed
		case event.CutsAdded:
			at(e.Node).cuts += len(e.Subsets)
		case event.PairChosen:
			at(e.Node).pair = &e
		case event.Improved:
			n := at(e.Node)
			t.Best, incumbent, n.improved = e.Node, e.Value, append(n.improved, e)
		case event.Closed:
			t.Steps++
			n := at(e.Node)
			n.end, n.Closed, n.incumbent = e, t.Steps, incumbent
		case event.Finished:
			t.Steps, t.End, t.Ended = t.Steps+1, e, true
		}
		if t.Ended {
			break
		}
	}
	if t.Total = len(t.Nodes); byID[t.Best] == nil {
		t.Best = -1
	}
	for _, n := range t.Nodes {
		t.settle(n)
	}
	return t
}

func (n *Node) iterate(number int, e event.Iteration) {
	if n.Iterations[0] == 0 {
		n.Iterations[0] = number
	}
	n.Iterations[1], n.last, n.generated = number, e, append(n.generated, e.Entering...)
}

// Proven reports whether the search ended with its bounds met.
func (t *Tree) Proven() bool { return t.Ended && t.End.Bound == t.End.Incumbent }

func (t *Tree) settle(n *Node) {
	if n.Fate = n.end.Fate; n.Fate == event.Open && t.Proven() {
		n.Fate, n.Closed = Unneeded, t.Steps
	}
	if n.Fate != event.Infeasible {
		n.Bound = t.bound(n.end.Bound)
	}
	if n.FirstBound = t.bound(n.created.Bound); text.Finite(n.end.Value) {
		n.Value = text.Decimal(math.Round(100*n.end.Value)/100, 8)
	}
}

func (t *Tree) bound(value float64) string {
	switch {
	case !text.Finite(value):
		return ""
	case t.End.Maximise:
		return "≤ " + text.Rounded(value)
	}
	return "≥ " + text.Rounded(value)
}

// pathToBest returns the nodes from the best solution's up to the root.
func (t *Tree) pathToBest() (path []*Node) {
	if at := slices.IndexFunc(t.Nodes, func(n *Node) bool { return n.ID == t.Best }); at >= 0 {
		for n := t.Nodes[at]; n != nil; n = n.parent {
			path = append(path, n)
		}
	}
	return path
}

// Trim keeps the first nodes, and those on the path to the best solution.
func (t *Tree) Trim(first int) {
	kept := map[*Node]bool{}
	for _, n := range slices.Concat(t.Nodes[:min(first, len(t.Nodes))], t.pathToBest()) {
		kept[n] = true
	}
	t.Nodes = slices.DeleteFunc(t.Nodes, func(n *Node) bool {
		if !kept[n] && kept[n.parent] {
			n.parent.Omitted++
		}
		return !kept[n]
	})
}
