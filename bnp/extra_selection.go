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

// leastOffered is how many columns DeepestCut asks for at least, so that it has a choice.
const leastOffered = 16

// selection lets several columns enter in one iteration, or others than the best.
func selection() technique {
	return technique{tune: func(r *relaxation, run *run) {
		rule, most := r.options.Selection, max(1, r.options.Columns)
		run.Choose = func(improving []colgen.Candidate) []colgen.Candidate {
			return rule.choose(improving, most)
		}
		run.hints = append(run.hints, func(q *Request) {
			q.Any = rule == FirstImproving
			q.Want = most
			if rule == DeepestCut {
				q.Want = max(leastOffered, 2*most)
			}
		})
	}}
}

// choose returns up to most of the improving columns, those with the best scores.
func (s Selection) choose(improving []colgen.Candidate, most int) []colgen.Candidate {
	if len(improving) <= most {
		return improving
	}
	slices.SortStableFunc(improving, func(a, b colgen.Candidate) int { return cmp.Compare(s.score(a), s.score(b)) })
	return improving[:most]
}

// score is lower for a better column. A reduced cost over the length of the column's vector
// is the distance from the duals to the plane of its constraint.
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
