package bnp

import (
	"example.com/branchprice/bnp/branching"
	"example.com/branchprice/bnp/colgen"
	"example.com/branchprice/bnp/event"
	"example.com/branchprice/bnp/tree"
)

// Options choose the techniques. The zero value is the algorithm of chapter 4, and
// [Recommended] is quicker.
type Options struct {
	NodeLimit int // 0 is none
	// Gap, if positive, stops the search once the best solution is within that share of
	// the bound: 0.01 is one per cent.
	Gap      float64
	Observer event.Observer

	// Order picks the next node; nil is section 4.6.2, as [tree.Settings] describes it.
	Order tree.Order
	// Pair picks the rows to branch on; nil is [branching.Thesis].
	Pair branching.Rule
	// Loop drives column generation; nil is [colgen.Loop].
	Loop func(*colgen.Generation)
	// Tiebreak may replace, in place, the weights and duals of a restricted master
	// by other optimal ones. The replay of Anexo A is built on it.
	Tiebreak func(columns []Column, weights, duals []float64) error

	// Converge runs column generation to the LP optimum in every node. Otherwise it
	// stops once the master's value is down to the integer bound already known.
	Converge bool
	// Conventional branches on a column's variable (section 3.5.1).
	Conventional bool
	// IntegerMaster solves the root's columns as an integer program, for an
	// incumbent (section 3.4.3).
	IntegerMaster bool

	// Columns is how many may enter in one iteration; 0 means 1.
	Columns int
	// Selection says which columns enter (section 4.4.1).
	Selection Selection
	// Smoothing, from 0 to below 1, stabilises the duals.
	Smoothing float64
	// EarlyTermination stops column generation by the Farley or Lagrangian bound.
	EarlyTermination bool
	// Covering lets the master cover a row more often than it demands, which keeps
	// the duals from going negative. It needs a hereditary problem.
	Covering bool
	// Rounding turns fractional solutions into incumbents. It needs Problem.Complete or
	// Problem.Repair for what is left over, unless the problem is hereditary with unit costs.
	Rounding bool
	// Diving fixes columns and generates more, for incumbents.
	Diving bool
	// Fixing drops the columns whose reduced cost rules them out of any better solution.
	Fixing bool
	// Cleanup sheds idle columns from a large master.
	Cleanup bool
	// Cuts adds subset-row cuts on up to three rows. It needs a pricer that prices them.
	Cuts bool
	// History branches on the pairs that have closed nodes before, 1-branch first. It learns
	// from neighbouring subtrees, so without an Order it keeps the search depth-first.
	History bool
	// Precision prices to a far finer tolerance in a node whose value is barely above its
	// bound. It takes effect with unit costs, and pays if the pricer is exact.
	Precision bool
	// Certify adds [event.Raised] to what the observer is told.
	Certify bool
}

// nodeOrder is Order, or what a nil one stands for with History.
func (o Options) nodeOrder() tree.Order {
	if o.Order == nil && o.History {
		return tree.DepthFirst
	}
	return o.Order
}
