package bnp

import (
	"slices"

	"example.com/branchprice/bnp/lp"
)

// sums are a node's constraints on the problem's original variables: those that the
// problem states, and those that its branching has added. A column's coefficient in
// one is the sum of the coefficients of its variables.
type sums struct {
	all   []lp.Constraint
	slack []bool // in a legacy: whether each one's slack is basic

	first     int             // their first row in the master
	left      []lp.Constraint // all, less what the columns already taken have used
	rowsOf    map[int]lp.Vector
	variables int
	scratch   []float64 // by constraint; all 0 between calls
}

// ownRows puts Problem.Constraints into each master, and passes their duals to the pricer.
func ownRows() technique {
	return technique{build: buildSums, bequeath: func(r *relaxation, passed *legacy) {
		s := groupOf[*sums](r.extraRows)
		left := &sums{all: s.all}
		for k := range s.all {
			left.slack = append(left.slack, r.master.IsSlack(s.first+k))
		}
		passed.extraRows = append(passed.extraRows, left)
	}}
}

func buildSums(r *relaxation) {
	s := &sums{all: r.problem.Constraints, first: len(r.rows), variables: r.problem.Variables, rowsOf: map[int]lp.Vector{}}
	if r.parent != nil {
		inherited := groupOf[*sums](r.parent.extraRows)
		s.all = inherited.all
		for k, slack := range inherited.slack {
			if slack {
				r.basis.slacks = append(r.basis.slacks, s.first+k)
			}
		}
	}
	used := r.problem.values(r.sub.Taken)
	for k, c := range s.all {
		for _, t := range c.Terms {
			s.rowsOf[t.Index] = append(s.rowsOf[t.Index], lp.Term{Index: k, Coef: t.Coef})
		}
		taken := c.Terms.Dot(used)
		c.Lower, c.Upper = c.Lower-taken, c.Upper-taken
		s.left, r.rows = append(s.left, c), append(r.rows, lp.Constraint{Lower: c.Lower, Upper: c.Upper})
	}
	s.scratch = make([]float64, len(s.all))
	r.extraRows = append(r.extraRows, s)
}

func (s *sums) appendTerms(terms lp.Vector, c Column) lp.Vector {
	for _, v := range c.Variables {
		for _, t := range s.rowsOf[v] {
			s.scratch[t.Index] += t.Coef
		}
	}
	for k, coef := range s.scratch {
		if coef != 0 {
			terms, s.scratch[k] = append(terms, lp.Term{Index: s.first + k, Coef: coef}), 0
		}
	}
	return terms
}

func (s *sums) charge(q *Request, duals []float64) {
	q.Constraints, q.VariableDuals = s.left, make([]float64, s.variables)
	for k, c := range s.all {
		for _, t := range c.Terms {
			q.VariableDuals[t.Index] += t.Coef * duals[s.first+k]
		}
	}
}

// values returns how often some columns use each original variable.
func (p Problem) values(uses []Use) []float64 {
	values := make([]float64, p.Variables)
	for _, use := range uses {
		for _, v := range use.Variables {
			values[v] += float64(use.Count)
		}
	}
	return values
}

// keepsConstraints reports whether a solution keeps the problem's own rows.
func (p Problem) keepsConstraints(solution []Use) bool {
	values := p.values(solution)
	return !slices.ContainsFunc(p.Constraints, func(c lp.Constraint) bool {
		sum := c.Terms.Dot(values)
		return sum < c.Lower-1e-9 || sum > c.Upper+1e-9
	})
}
