// Package event is the vocabulary in which the solvers report what they do.
// Charts, the text trace and the progress line are all observers of it.
//
// Objective values and bounds are in the sense of the caller's problem. Events
// are only built when someone observes them, and an observer may keep them.
package event

// An Event is one of the struct types of this package. Later releases may add types.
type Event interface{ isEvent() }

// An Observer is called with each event, in order, on the solver's goroutine.
type Observer func(Event)

// A Column is a variable of a master or, in plain branch-and-bound, of the model.
type Column struct {
	Name   string    // empty in set partitioning
	Rows   []int     // set partitioning: the original rows covered, ascending, repeated as often as covered
	Point  []float64 // Dantzig-Wolfe: the point or ray, over the variables of its block
	Cost   float64
	Weight float64 // its value in a solution
}

// Created says that a node has joined the open list.
type Created struct {
	Node     int
	Parent   int    // -1 for the root
	Decision string // what sets it apart from its parent
	Bound    float64
}

// Selected says that a node was taken from the open list.
type Selected struct {
	Node      int
	Open      int     // nodes left in the list
	Bound     float64 // no solution anywhere is better
	Incumbent float64 // infinite until there is one
}

// MasterBuilt describes a node's restricted master before its first solve.
type MasterBuilt struct {
	Node            int
	Rows            [][]int // the original rows merged into each row
	Sizes           []int   // in bin packing, the size of each row
	Columns         []Column
	Nonzeros        int
	Together, Apart int // Ryan-Foster decisions on the path from the root
	Conflicts       int // pairs of rows that pricing must keep apart
}

// Iteration is one solve of a restricted master and the pricing that followed.
type Iteration struct {
	Node        int
	Phase1      bool    // the master is not feasible yet, and Value is its infeasibility
	Value       float64 // of the restricted master: not a bound before convergence
	Bound       float64 // the best Lagrangian or Farley bound so far; may be infinite
	Duals       []float64
	Solution    []Column // those with a nonzero weight
	Entering    []Column // empty in the last iteration
	ReducedCost float64  // the best among Entering, or 0
}

// CutsAdded says that subset-row cuts joined a node's master.
type CutsAdded struct {
	Node    int
	Subsets [][]int // each row goes by its first original row
}

// PairChosen gives the Ryan-Foster pair that splits a node.
type PairChosen struct {
	Node                          int
	R, S                          int    // each row goes by its first original row
	DroppedTogether, DroppedApart int    // columns that each child cannot inherit
	Rows                          [2]int // R and S by their places among the node's rows
}

// Raised gives the duals that have raised a node's bound. It comes only if asked for.
type Raised struct {
	Node      int
	Bound     float64   // before any rounding up
	Duals     []float64 // of the node's rows; nil if it is infeasible
	Cuts      [][]int   // over the node's rows
	Penalties []float64 // of each cut
}

// Improved announces a better incumbent.
type Improved struct {
	Node   int // -1 before the search starts
	Value  float64
	Source string // "start", "master", "rounding", "dive" and so on
}

// SideSearch says that a technique has run a search of its own, before the main one. That search
// is of another problem, so its nodes have no events; but they count in the run's statistics.
type SideSearch struct {
	Source    string // the technique, such as "reduction"
	Processed int    // nodes
}

// A Fate is what became of a node.
type Fate string

// The fates of a node.
const (
	Open       Fate = "open" // still unsettled when the search ended
	Branched   Fate = "branched"
	Optimal    Fate = "pruned by optimality"
	Bounded    Fate = "pruned by bound"
	Infeasible Fate = "pruned by infeasibility"
)

// Closed says what became of a node.
type Closed struct {
	Node     int
	Fate     Fate
	Bound    float64
	Value    float64  // of its last linear program; NaN if it solved none
	Solution []Column // of that program
}

// Finished ends a tree search.
type Finished struct {
	Maximise         bool
	Bound, Incumbent float64
	Open             int
}

func (Created) isEvent()     {}
func (Selected) isEvent()    {}
func (MasterBuilt) isEvent() {}
func (Iteration) isEvent()   {}
func (CutsAdded) isEvent()   {}
func (PairChosen) isEvent()  {}
func (Raised) isEvent()      {}
func (Improved) isEvent()    {}
func (SideSearch) isEvent()  {}
func (Closed) isEvent()      {}
func (Finished) isEvent()    {}

// A Log keeps the events of a run. Give the solver its Record method as observer.
type Log []Event

// Record appends e.
func (l *Log) Record(e Event) { *l = append(*l, e) }

// All returns the events of one type, in order.
func All[E Event](log Log) []E {
	var found []E
	for _, e := range log {
		if match, ok := e.(E); ok {
			found = append(found, match)
		}
	}
	return found
}
