// Package tree is branch-and-bound with the problem left out (thesis, sections
// 3.2 and 4.6): the open list, the node orders, the incumbent's value and the
// global bound. Packages bnp, mip and dantzigwolfe all search with it.
//
// The search minimises. A caller that maximises negates its values.
//
// Read [Search.Run] in tree.go first. Then order.go has the rules for the next node,
// openlist.go keeps the nodes that wait, and stop.go says when the search ends.
package tree

import (
	"cmp"
	"context"
	"math"

	"example.com/branchprice/bnp/event"
	"example.com/branchprice/bnp/lp"
)

// A Subproblem is the part of a problem that one node stands for.
type Subproblem interface {
	// Solve bounds the subproblem and splits it if need be. It tells the search
	// of the solutions that it meets, with [Search.Improve].
	Solve(ctx context.Context, search *Search, node Node) (Outcome, error)
}

// An Outcome is what solving a node found.
type Outcome struct {
	Fate     event.Fate     // Open if the node could not be settled
	Bound    float64        // on every solution in the node that beats the incumbent
	Children []Child        // if Branched; depth-first search takes the last one first
	Value    float64        // of its linear program, or NaN; the children get it as [Node.Value]
	Solution []event.Column // for observers, as in [event.Closed]
}

// A Child is one branch of a node.
type Child struct {
	Decision   string
	Subproblem Subproblem
}

// Settings shape a search.
type Settings struct {
	// Order picks the next node. If nil, it is [DepthFirst] until there is an incumbent,
	// and [LeastValue] from then on. That is our reading of section 4.6.2.
	Order Order
	// NodeLimit, if positive, is how many nodes may be solved.
	NodeLimit int
	// Gap, if positive, ends the search once the incumbent is within that share of
	// the bound: 0.01 is one per cent. It is measured on the values as they are reported.
	Gap float64
	// Integral promises that every solution's value is an integer. Bounds are then
	// rounded up and compared exactly. Otherwise, a bound within a relative 1e-9
	// of the incumbent prunes.
	Integral bool
	// Unit, if positive, replaces 1 as the least size to which that 1e-9 is relative.
	// It suits a problem whose costs are tiny.
	Unit float64
	// The search always minimises. It reports a value as Offset + value, or with Maximise as Offset - value.
	Maximise bool
	Offset   float64
	Observer event.Observer
}

// Stats count nodes as section 4.8 does.
type Stats struct {
	Generated int
	// Processed counts the nodes taken from the list. As in Anexo A, the last may
	// be one that is never solved, because the bounds have met.
	Processed             int
	Solved                int
	PrunedByInfeasibility int
	PrunedByOptimality    int
	PrunedByBound         int
	Active                int // left in the list
}

// A Result is the end of a search. Its status is Optimal, Infeasible or Limit.
type Result struct {
	Status           lp.Status
	Reason           lp.Reason // if the status is Limit
	Incumbent, Bound float64
	Stats            Stats
}

// A Search is one run of branch-and-bound.
type Search struct {
	settings  Settings
	open      openList
	incumbent float64
	unsettled float64 // the best bound among the nodes given up on
	current   int     // the node being solved, or -1
	improved  bool    // the incumbent has changed since the list was last swept
	stats     Stats
}

// tieTolerance is the share of the incumbent's size within which a bound ties with it.
const tieTolerance = 1e-9

// New returns a search without an incumbent.
func New(settings Settings) *Search {
	s := &Search{settings: settings, incumbent: lp.Inf, unsettled: lp.Inf, current: -1}
	order := settings.Order
	if order == nil {
		order = DepthFirst
	}
	s.open.rebuild(nil, order)
	return s
}

// Run searches from root, whose solutions are known to be worth at least bound.
// It stops when the bounds meet, the list is empty, or a limit is reached.
func (s *Search) Run(ctx context.Context, root Subproblem, bound float64) (Result, error) {
	s.create(Node{Parent: -1, Bound: s.Round(bound)}, Child{Subproblem: root})
	for !s.open.empty() && s.limitReached(ctx) == "" {
		node, subproblem := s.selectNode()
		if s.Prunes(s.boundWith(node.Bound)) {
			break // the bounds have met
		}
		outcome, err := subproblem.Solve(ctx, s, node)
		if err != nil {
			return Result{}, err
		}
		s.stats.Solved++
		s.close(node, outcome)
		s.sweep()
	}
	return s.finish(ctx), nil
}

// Incumbent returns the value of the best solution known, or +Inf.
func (s *Search) Incumbent() float64 { return s.incumbent }

// Improve offers a solution's value, and reports whether it is the new incumbent.
func (s *Search) Improve(value float64, source string) bool {
	if value >= s.incumbent {
		return false
	}
	if isFirst := s.incumbent == lp.Inf; isFirst && s.settings.Order == nil {
		s.open.rebuild(s.open.nodes(), LeastValue)
	}
	s.incumbent, s.improved = value, true
	if observe := s.settings.Observer; observe != nil {
		observe(event.Improved{Node: s.current, Value: s.shown(value), Source: source})
	}
	return true
}

// Round strengthens a bound as far as the settings allow. The bound must already
// be safe against rounding errors.
func (s *Search) Round(bound float64) float64 {
	if s.settings.Integral {
		return math.Ceil(bound) + 0 // adding 0 turns -0 into 0
	}
	return bound
}

// Prunes reports whether a node with this bound cannot beat the incumbent.
func (s *Search) Prunes(bound float64) bool {
	if s.settings.Integral || s.incumbent == lp.Inf {
		return s.Round(bound) >= s.incumbent
	}
	size := max(cmp.Or(s.settings.Unit, 1), math.Abs(s.incumbent))
	return bound >= s.incumbent-tieTolerance*size
}

// bound is the least that any solution can be worth, the current node aside.
func (s *Search) bound() float64 {
	bound := min(s.incumbent, s.unsettled)
	if n := s.open.best(); n != nil {
		bound = min(bound, n.Bound)
	}
	return bound
}

// boundWith counts the current node too, which has the given bound.
func (s *Search) boundWith(current float64) float64 { return min(current, s.bound()) }

// create numbers a new node, and puts it into the open list.
func (s *Search) create(node Node, child Child) {
	node.ID = s.stats.Generated
	s.stats.Generated++
	s.open.add(&openNode{node, child.Subproblem})
	if observe := s.settings.Observer; observe != nil {
		observe(event.Created{
			Node: node.ID, Parent: node.Parent,
			Decision: child.Decision, Bound: s.shown(node.Bound),
		})
	}
}

// selectNode takes the next node from the open list.
func (s *Search) selectNode() (Node, Subproblem) {
	node, subproblem := s.open.take()
	s.current = node.ID
	s.stats.Processed++
	if observe := s.settings.Observer; observe != nil {
		observe(event.Selected{
			Node: node.ID, Open: len(s.open.nodes()),
			Bound: s.shown(s.boundWith(node.Bound)), Incumbent: s.shown(s.incumbent),
		})
	}
	return node, subproblem
}

// close records a node's fate, and creates its children.
func (s *Search) close(node Node, outcome Outcome) {
	bound := max(node.Bound, s.Round(outcome.Bound))
	switch outcome.Fate {
	case event.Open:
		s.unsettled = min(s.unsettled, bound)
	case event.Infeasible:
		s.stats.PrunedByInfeasibility++
	case event.Bounded:
		s.stats.PrunedByBound++
	case event.Optimal:
		s.stats.PrunedByOptimality++
	}
	if observe := s.settings.Observer; observe != nil {
		observe(event.Closed{
			Node: node.ID, Fate: outcome.Fate,
			Bound: s.shown(bound), Value: s.shown(outcome.Value), Solution: outcome.Solution,
		})
	}
	value := outcome.Value
	if math.IsNaN(value) { // the node solved no linear program
		value = bound
	}
	for _, child := range outcome.Children {
		s.create(Node{Parent: node.ID, Depth: node.Depth + 1, Bound: bound, Value: value}, child)
	}
}

// sweep prunes the open nodes that a new incumbent has overtaken (section 4.6.5).
// Once the bounds have met there is no need: the search is over.
func (s *Search) sweep() {
	if !s.improved || s.Prunes(s.bound()) {
		return
	}
	s.improved = false
	var survivors []*openNode
	for _, n := range s.open.nodes() {
		if s.Prunes(n.Bound) {
			s.close(n.Node, Outcome{Fate: event.Bounded, Bound: n.Bound, Value: math.NaN()})
		} else {
			survivors = append(survivors, n)
		}
	}
	s.open.rebuild(survivors, s.open.order())
}

// shown turns a value of the search into the caller's terms.
func (s *Search) shown(value float64) float64 {
	if s.settings.Maximise {
		value = -value
	}
	return s.settings.Offset + value
}
