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

// The weights were tuned on BPPLIB's hard classes. A row's price here is not its dual, but its fixed
// entry in Problem.Prices, as a share of the least cost of a column. In bin packing that is the
// item's share of a bin.
const (
	firstChildCredit  = 3     // for a pair, when one of its children closes
	secondChildCredit = 10    // and when the other does too
	rowShare          = 0.003 // of a pair's credit, for each of its rows
	balanceWeight     = 0.6   // on the distance of a pair's sum from a whole number
	partnerWeight     = -0.1  // on the price of a pair's cheaper row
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
	r, s := hash(sub.Rows[p.R].Members), hash(sub.Rows[p.S].Members)
	return pairKey{min(r, s), max(r, s)}
}

// hash scrambles each member and adds them up, so their order does not matter. If two rows
// had the same hash, they would only share their credit.
func hash(members []int) (sum uint64) {
	const goldenRatio = 0x9e3779b97f4a7c15 // as a fraction of 2^64; it spreads neighbours far apart
	for _, member := range members {
		mixed := uint64(member+1) * goldenRatio
		sum += mixed ^ mixed>>29 // folds the high bits, which are the best mixed, into the low
	}
	return sum
}

// historyGuided branches on the pair with the best history, and takes its 1-branch first.
func historyGuided() technique {
	h := &history{pairs: map[pairKey]float64{}, rows: map[int]float64{}}
	return technique{branch: h.split}
}

func (h *history) split(r *relaxation, start *warmStart) ([]tree.Child, error) {
	pair, err := r.choosePair(func(int, []branching.Share) branching.Pair { return h.bestPair(r) })
	if err != nil {
		return nil, err
	}
	record := &pairRecord{
		key:     keyOf(r.sub, pair),
		members: slices.Concat(r.sub.Rows[pair.R].Members, r.sub.Rows[pair.S].Members),
		credit:  firstChildCredit,
	}
	children := r.splitOn(pair, start)
	for k, child := range children {
		children[k].Subproblem = followed{child.Subproblem.(*node), h, record}
	}
	slices.Reverse(children) // depth-first search takes the last, which is now the 1-branch
	return children, nil
}

// A followed node credits the pair that made it, if it needs no further branching. A child whose
// merged rows do not fit earns nothing: it closed without a master, and shows no obstacle.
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
	price, credit := scaledPrices(r), h.rowCredits(r.sub)
	pairs := candidatePairs(r.shares)
	best, bestScore := pairs[0].Pair, math.Inf(-1)
	for _, p := range pairs {
		record := h.pairs[keyOf(r.sub, p.Pair)] + credit[p.R] + credit[p.S]
		dearer, cheaper := max(price[p.R], price[p.S]), min(price[p.R], price[p.S])
		distanceFromWhole := math.Abs(p.Sum - math.Round(p.Sum))
		score := record + dearer + partnerWeight*cheaper + balanceWeight*distanceFromWhole
		if score > bestScore {
			best, bestScore = p.Pair, score
		}
	}
	return best
}

// scaledPrices gives each row's price as a share of a column's cost, or 0 if it has none.
func scaledPrices(r *relaxation) []float64 {
	prices := make([]float64, len(r.sub.Rows))
	copy(prices, ownPrices(r))
	for i := range prices {
		prices[i] /= max(1, r.problem.leastCost())
	}
	return prices
}

// rowCredits gives each row of a node the credit of its best member.
func (h *history) rowCredits(sub *branching.Subproblem) []float64 {
	credits := make([]float64, len(sub.Rows))
	for i, row := range sub.Rows {
		for _, member := range row.Members {
			credits[i] = max(credits[i], h.rows[member])
		}
	}
	return credits
}

// candidatePairs returns those with a fractional sum. With demands above 1 there may be
// none, and then any pair of the solution makes progress.
func candidatePairs(shares []branching.Share) []branching.PairSum {
	all := branching.PairSums(shares)
	var fractional []branching.PairSum
	for _, p := range all {
		if branching.Fractional(p.Sum) {
			fractional = append(fractional, p)
		}
	}
	if len(fractional) == 0 {
		return all
	}
	return fractional
}
