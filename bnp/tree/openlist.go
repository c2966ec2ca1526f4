package tree

import (
	"container/heap"
	"slices"
)

// An openNode is a node that waits to be solved.
type openNode struct {
	Node
	subproblem Subproblem // nil once the node has been taken from the list
}

// An openList holds the open nodes in two heaps: one gives the next node to solve,
// and the other the best bound. A node that is taken leaves the first heap at once. It
// stays in the second until it comes to the top, or until many such nodes have piled up.
type openList struct{ next, byBound queue }

// mostStale is how many taken nodes may stay in byBound, besides one for each open node.
const mostStale = 64

func (l *openList) nodes() []*openNode { return l.next.nodes }
func (l *openList) empty() bool        { return l.next.Len() == 0 }
func (l *openList) order() Order       { return l.next.before }

func (l *openList) add(n *openNode) {
	heap.Push(&l.next, n)
	heap.Push(&l.byBound, n)
}

// take removes the node that the order puts first.
func (l *openList) take() (Node, Subproblem) {
	n := heap.Pop(&l.next).(*openNode)
	subproblem := n.subproblem
	n.subproblem = nil
	if stale := l.byBound.Len() - l.next.Len(); stale > l.next.Len()+mostStale {
		l.rebuild(l.nodes(), l.order())
	}
	return n.Node, subproblem
}

// best returns the open node with the best bound, or nil.
func (l *openList) best() *openNode {
	for l.byBound.Len() > 0 {
		if n := l.byBound.nodes[0]; n.subproblem != nil {
			return n
		}
		heap.Pop(&l.byBound)
	}
	return nil
}

// rebuild makes the list hold just these nodes, in this order.
func (l *openList) rebuild(nodes []*openNode, order Order) {
	l.next = queue{nodes, order}
	l.byBound = queue{slices.Clone(nodes), BestFirst}
	heap.Init(&l.next)
	heap.Init(&l.byBound)
}

// A queue is a heap of nodes. Its methods are those that container/heap asks for.
type queue struct {
	nodes  []*openNode
	before Order
}

func (q *queue) Len() int           { return len(q.nodes) }
func (q *queue) Less(i, j int) bool { return q.before(q.nodes[i].Node, q.nodes[j].Node) }
func (q *queue) Swap(i, j int)      { q.nodes[i], q.nodes[j] = q.nodes[j], q.nodes[i] }
func (q *queue) Push(x any)         { q.nodes = append(q.nodes, x.(*openNode)) }

func (q *queue) Pop() any {
	last := len(q.nodes) - 1
	n := q.nodes[last]
	q.nodes[last] = nil // so that its memory can be freed
	q.nodes = q.nodes[:last]
	return n
}
