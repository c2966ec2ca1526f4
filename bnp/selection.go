package bnp

import (
	"cmp"
	"math"
	"slices"

	"example.com/branchprice/bnp/colgen"
)

// A Selection is a rule for which improving columns enter (section 4.4.1).
type Selection int

const (
	// BestReducedCost takes the most negative reduced costs: the thesis's choice.
	BestReducedCost Selection = iota
	// FirstImproving lets the pricer stop at the first negative one.
	FirstImproving
	// DeepestCut sees a column as a constraint on the duals, and takes those that
	// lie furthest from the current duals, among several that the pricer offers.
	DeepestCut
)

// selection lets several columns enter in one iteration, or others than the best.
func selection() technique {
	return technique{tune: func(r *relaxation, run *run) {
		rule, room := r.options.Selection, max(1, r.options.Columns)
		run.Choose = func(improving []colgen.Candidate) []colgen.Candidate {
			if len(improving) > room {
				slices.SortStableFunc(improving, func(a, b colgen.Candidate) int { return cmp.Compare(rule.score(a), rule.score(b)) })
			}
			return improving[:min(room, len(improving))]
		}
		run.hints = append(run.hints, func(q *Request) {
			if q.Want, q.Any = room, rule == FirstImproving; rule == DeepestCut {
				q.Want = max(16, 2*room)
			}
		})
	}}
}

// score is lower for a better column.
func (s Selection) score(c colgen.Candidate) float64 {
	if s != DeepestCut {
		return c.ReducedCost
	}
	squares := 0.0
	for _, t := range c.Coefs {
		squares += t.Coef * t.Coef
	}
	return c.ReducedCost / math.Sqrt(squares)
}
