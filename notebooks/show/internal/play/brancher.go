package play

import (
	"context"
	"fmt"
	"slices"

	"example.com/branchprice/bnp/binpack"
	"example.com/branchprice/bnp/branching"
	"example.com/branchprice/bnp/event"
	"example.com/branchprice/bnp/tree"
	"example.com/branchprice/notebooks/show/internal/search"
	"example.com/branchprice/notebooks/show/internal/text"
)

// A Brancher is a search in which the reader chooses each node and each pair.
type Brancher struct {
	Items
	Turns []Turn `json:"turns"` // the root's comes first, and may be left out
}

// A Turn solves an open node. If that must branch, it waits for its pair.
type Turn struct {
	Node int             `json:"node"`
	Pair *branching.Pair `json:"pair,omitempty"`
}

// A BrancherView is the tree so far, and the choices: of a pair if a node waits for one,
// and otherwise of an open node.
type BrancherView struct {
	Tree    *search.Tree           `json:"tree"`
	Details map[int]search.Details `json:"details"`
	Last    int                    `json:"last"` // the node that was solved last
	Pairs   []PairChoice           `json:"pairs"`
	Open    []int                  `json:"open"`

	rule branching.Pair // the thesis's choice among Pairs
}

// A PairChoice is a pair of the waiting node's rows.
type PairChoice struct {
	Pair  branching.Pair `json:"pair"`
	Label string         `json:"label"`
}

// replay runs the solver on the reader's choices. If the last node waits for its pair,
// the log ends before that node's children, and the node's solution is returned too.
func (b *Brancher) replay(ctx context.Context, in binpack.Instance, turns []Turn) (log event.Log, waiting []branching.Share, err error) {
	turnOf := func(node int) int {
		if at := slices.IndexFunc(turns, func(t Turn) bool { return t.Node == node }); at >= 0 {
			return at
		}
		return len(turns)
	}
	options, current := binpack.Thesis(), 0
	options.NodeLimit, options.Order = len(turns), func(a, b tree.Node) bool { return turnOf(a.ID) < turnOf(b.ID) }
	options.Observer = func(e event.Event) {
		if selected, ok := e.(event.Selected); ok {
			current = selected.Node
		}
		if closed, ok := e.(event.Closed); ok && waiting != nil && closed.Node == current {
			closed.Fate = event.Open
			log.Record(closed)
		} else if waiting == nil {
			log.Record(e)
		}
	}
	options.Pair = func(rows int, solution []branching.Share) branching.Pair {
		if at := turnOf(current); at < len(turns) && turns[at].Pair != nil {
			return *turns[at].Pair
		}
		waiting = slices.Clone(solution)
		return branching.Thesis(rows, solution)
	}
	_, err = binpack.Solve(ctx, in, options)
	return log, waiting, err
}

func (b *Brancher) turns() []Turn {
	if len(b.Turns) == 0 {
		return []Turn{{}}
	}
	return b.Turns
}

func (b *Brancher) view(ctx context.Context) (View, error) {
	in, err := b.instance()
	if err != nil {
		return View{}, err
	}
	turns := b.turns()
	log, waiting, err := b.replay(ctx, in, turns)
	if err != nil {
		return View{}, err
	}
	t := search.Read(log)
	own := &BrancherView{Tree: t, Details: t.Details(), Last: turns[len(turns)-1].Node, Pairs: []PairChoice{}, Open: []int{}}
	v := View{Brancher: own, Done: t.Proven()}
	switch {
	case waiting != nil:
		masters, improved := event.All[event.MasterBuilt](log), event.All[event.Improved](log)
		own.offerPairs(masters[len(masters)-1], waiting)
		v.Status = fmt.Sprintf("The incumbent is %s, and node %d has a fractional solution. Choose the pair to branch on.", text.Number(improved[len(improved)-1].Value), own.Last)
	case v.Done:
		byRule, err := binpack.Solve(ctx, in, binpack.Thesis())
		v.Status = fmt.Sprintf("The optimum, %s, is proven. Nodes solved: %d by you, and %d by the thesis's rule.", text.Number(t.End.Incumbent), len(turns), byRule.Stats.Solved)
		return v, err
	default:
		for _, n := range t.Nodes {
			if n.Fate == event.Open && n.Turn == 0 {
				own.Open = append(own.Open, n.ID)
			}
		}
		v.Status = fmt.Sprintf("The bound is %s, and the incumbent is %s. Choose the open node to solve next.", text.Number(t.End.Bound), text.Number(t.End.Incumbent))
	}
	return v, nil
}

// offerPairs lists the pairs that are partly together, and the thesis's own choice.
func (v *BrancherView) offerPairs(master event.MasterBuilt, solution []branching.Share) {
	v.rule = branching.Thesis(len(master.Rows), solution)
	for _, p := range branching.PairSums(solution) {
		if p.Pair == (branching.Pair{R: v.rule.S, S: v.rule.R}) {
			p.Pair = v.rule
		}
		if branching.Fractional(p.Sum) || p.Pair == v.rule {
			v.Pairs = append(v.Pairs, PairChoice{p.Pair, fmt.Sprintf("Split on %s and %s (sizes %d, %d; pair sum %s)",
				search.RowName(master.Rows[p.R]), search.RowName(master.Rows[p.S]), master.Sizes[p.R], master.Sizes[p.S], text.Brief(p.Sum))})
		}
	}
}

// byTheRule makes the next move with the thesis's pair, or with the newest open node.
func (b *Brancher) byTheRule(v *BrancherView) *Brancher {
	turns := slices.Clone(b.turns())
	if len(v.Pairs) > 0 {
		turns[len(turns)-1].Pair = &v.rule
	} else {
		turns = append(turns, Turn{Node: v.Open[len(v.Open)-1]})
	}
	return &Brancher{b.Items, turns}
}
