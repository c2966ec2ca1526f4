package bnp

import (
	"context"
	"math"
	"slices"

	"example.com/branchprice/bnp/branching"
	"example.com/branchprice/bnp/event"
	"example.com/branchprice/bnp/tree"
)

// history remembers which branchings have closed nodes. Depth-first search meets the
// same obstacle again and again in neighbouring subtrees, and a pair that settled it
// once is likely to do so again. The pair's rows earn a little credit too, so that
// in a long search, other pairs near the obstacle come forward.
type history struct {
	pairs map[pairKey]float64
	rows  map[int]float64 // by original row
}

// The weights were tuned on BPPLIB's hard classes. A row's price counts from 0 to 1.
const (
	firstChildCredit  = 3
	secondChildCredit = 10
	rowShare          = 0.003 // of a pair's credit
	balanceWeight     = 0.6
	partnerWeight     = -0.1
)

// A pairKey names a pair by its rows' members, so it means the same in every node.
type pairKey [2]uint64

// A pairRecord follows the two children of one branching.
type pairRecord struct {
	key     pairKey
	members []int
	credit  float64 // for the next child to close
}

func keyOf(sub *branching.Subproblem, p branching.Pair) pairKey {
	var key pairKey
	for k, row := range []int{p.R, p.S} {
		for _, member := range sub.Rows[row].Members {
			mixed := uint64(member+1) * 0x9e3779b97f4a7c15
			key[k] += mixed ^ mixed>>29
		}
	}
	return pairKey{min(key[0], key[1]), max(key[0], key[1])}
}

// historyGuided branches on the pair with the best history, and takes its 1-branch first.
func historyGuided() technique {
	h := &history{map[pairKey]float64{}, map[int]float64{}}
	return technique{branch: func(r *relaxation, passed *legacy) ([]tree.Child, error) {
		p, err := r.choosePair(func(int, []branching.Share) branching.Pair { return h.bestPair(r) })
		if err != nil {
			return nil, err
		}
		record := &pairRecord{keyOf(r.sub, p), slices.Concat(r.sub.Rows[p.R].Members, r.sub.Rows[p.S].Members), firstChildCredit}
		children := r.splitOn(p, passed)
		for k, child := range children {
			children[k].Subproblem = followed{child.Subproblem.(*node), h, record}
		}
		slices.Reverse(children)
		return children, nil
	}}
}

// A followed node credits the pair that made it, if its master closes it.
type followed struct {
	*node
	history *history
	pair    *pairRecord
}

func (f followed) Solve(ctx context.Context, search *tree.Search, at tree.Node) (tree.Outcome, error) {
	outcome, err := f.node.Solve(ctx, search, at)
	if outcome.Fate != event.Branched && !f.impossible {
		f.history.credit(f.pair)
	}
	return outcome, err
}

func (h *history) credit(pair *pairRecord) {
	h.pairs[pair.key] += pair.credit
	for _, member := range pair.members {
		h.rows[member] += rowShare * pair.credit
	}
	pair.credit = secondChildCredit
}

// bestPair picks, among the pairs with a fractional sum, the one with the best
// history. Where history is silent, it prefers a dear row with a cheap partner, and a
// sum near one half, which both branches then move far.
func (h *history) bestPair(r *relaxation) branching.Pair {
	price, credit := make([]float64, len(r.sub.Rows)), make([]float64, len(r.sub.Rows))
	copy(price, ownPrices(r))
	for i := range price {
		price[i] /= max(1, r.problem.leastCost())
	}
	for i, row := range r.sub.Rows {
		for _, member := range row.Members {
			credit[i] = max(credit[i], h.rows[member])
		}
	}
	pairs := branching.PairSums(r.shares)
	if fractional := slices.DeleteFunc(slices.Clone(pairs), func(p branching.PairSum) bool { return !branching.Fractional(p.Sum) }); len(fractional) > 0 {
		pairs = fractional // with demands above 1 there may be none, and then any pair makes progress
	}
	best, bestScore := pairs[0].Pair, math.Inf(-1)
	for _, p := range pairs {
		score := h.pairs[keyOf(r.sub, p.Pair)] + credit[p.R] + credit[p.S] + max(price[p.R], price[p.S]) +
			partnerWeight*min(price[p.R], price[p.S]) + balanceWeight*math.Abs(p.Sum-math.Round(p.Sum))
		if score > bestScore {
			best, bestScore = p.Pair, score
		}
	}
	return best
}
