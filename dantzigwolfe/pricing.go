package dantzigwolfe

import (
	"context"
	"math"
	"slices"

	"example.com/branchprice/bnp/colgen"
	"example.com/branchprice/bnp/lp"
)

// Price implements [colgen.Pricer]. With the linking constraints priced into the
// objective, the problem falls apart into its blocks and free variables. The sum of
// their optima is the Lagrangian bound, and each block's optimum is a column.
func (m *master) Price(ctx context.Context, duals []float64, costWeight float64) (colgen.Proposal, error) {
	m.pricings++
	if m.pricings > patience*(len(m.problem.Variables)+len(duals)) {
		return colgen.Proposal{}, lp.ErrNumerical
	}
	var proposal colgen.Proposal
	l := lagrangian{master: m, costWeight: costWeight}
	l.priceRows(duals)
	for _, j := range m.Free {
		cost := l.priced(j)
		x := lp.LeastEnd(cost, m.lower[j], m.upper[j])
		l.add(cost * x)
		l.allowFor(j, x, 1)
	}
	for at, g := range m.groups {
		variables, copies := m.Blocks[g.blocks[0]].Variables, float64(len(g.blocks))
		costs := make([]float64, len(variables))
		for k, j := range variables {
			costs[k] = l.priced(j)
		}
		best, err := g.oracle.minimise(ctx, costs)
		if err != nil || best.bound == lp.Inf {
			return colgen.Proposal{Bound: lp.Inf}, err
		}
		l.add(copies * best.bound)
		for _, generator := range best.generators {
			proposal.Columns = append(proposal.Columns, m.register(generator, at))
			for k, j := range variables {
				l.allowFor(j, generator.X[k], copies)
			}
		}
	}
	proposal.Bound = l.sum - l.error
	return proposal, nil
}

// patience is how often a node may price, for each variable and row. Beyond that,
// rounding errors are taken to be making columns that only seem to improve.
const patience = 20

// A lagrangian adds up the Lagrangian bound, and its rounding error.
type lagrangian struct {
	*master
	duals      []float64
	costWeight float64
	sum, error float64
}

// These are relative to the size of a sum's terms.
const (
	roundoff       = 0x1p-48 // covers the error of a short sum
	negligibleDual = 1e-14   // a dual's effect, beside the greatest of any
	cancelledCost  = 1e-13   // what is left of a priced cost whose terms should cancel
)

func (l *lagrangian) add(term float64) {
	l.sum += term
	l.error += roundoff * math.Abs(term)
}

// priceRows starts the bound with what the duals pay for the linking constraints. It drops a dual
// whose effect is lost beside the others'. It can only be noise, and the bound holds for any duals.
func (l *lagrangian) priceRows(duals []float64) {
	l.duals = slices.Clone(duals)
	effects, greatest := make([]float64, len(l.Linking)), l.costWeight*l.unit
	for at, i := range l.Linking {
		for _, t := range l.problem.Constraints[i].Terms {
			effects[at] = max(effects[at], math.Abs(t.Coef*duals[at]))
		}
		greatest = max(greatest, effects[at])
	}
	for at, effect := range effects {
		if effect > 0 && effect < negligibleDual*greatest {
			l.duals[at] = 0
		}
	}
	paid, size := lp.Paid(l.linkingRows(), l.duals)
	l.sum, l.error = paid, roundoff*size
}

// terms returns the cost of variable j with the linking constraints priced in, and the
// size of the terms that went into it.
func (l *lagrangian) terms(j int) (cost, size float64) {
	cost = l.costWeight * l.cost(j)
	size = math.Abs(cost)
	for _, t := range l.linking[j] {
		cost -= t.Coef * l.duals[t.Index]
		size += math.Abs(t.Coef * l.duals[t.Index])
	}
	return cost, size
}

// priced is that cost, or 0 if its terms cancel but for noise, which would make an
// unbounded variable worth an infinite amount.
func (l *lagrangian) priced(j int) float64 {
	if cost, size := l.terms(j); math.Abs(cost) > cancelledCost*size {
		return cost
	}
	return 0
}

// allowFor adds the most that the error in a priced cost can come to, within the
// variable's bounds. Where it has none, x stands for them.
func (l *lagrangian) allowFor(j int, x, copies float64) {
	cost, size := l.terms(j)
	reach := math.Abs(x)
	for _, bound := range []float64{l.lower[j], l.upper[j]} {
		if !math.IsInf(bound, 0) {
			reach = max(reach, math.Abs(bound))
		}
	}
	if miss := math.Abs(cost-l.priced(j)) + roundoff*size; miss > 0 {
		l.error += copies * reach * miss
	}
}
