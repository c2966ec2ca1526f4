package bnp

import "example.com/branchprice/bnp/lp"

// constraintRows are a node's constraints on the problem's original variables: those that
// the problem states, and those that its branching has added. A column's coefficient in
// one is the sum of the coefficients of its variables.
type constraintRows struct {
	all          []lp.Constraint
	slackIsBasic []bool // for each of them; set in a warm start only

	// The rest are set in a node that is being solved.
	first     int               // their first row in the master
	left      []lp.Constraint   // all, less what the columns already taken have used
	rowsOf    map[int]lp.Vector // by variable: the constraints that it is in, with its coefficients
	variables int               // how many the problem has
	scratch   []float64         // by constraint; all 0 between calls
}

// ownConstraints puts Problem.Constraints into each master, and passes their duals to the pricer.
func ownConstraints() technique { return technique{build: addConstraints, passOn: passConstraintsOn} }

func addConstraints(r *relaxation) {
	rows := &constraintRows{
		all: r.problem.Constraints, first: len(r.rows),
		rowsOf: map[int]lp.Vector{}, variables: r.problem.Variables,
	}
	if !r.isRoot() {
		inherited := groupOf[*constraintRows](r.parent.extraRows)
		rows.all = inherited.all
		for k, isBasic := range inherited.slackIsBasic {
			if isBasic {
				r.basis.slacks = append(r.basis.slacks, rows.first+k)
			}
		}
	}
	taken := r.problem.totals(r.sub.Taken) // all 0, except in a dive
	for k, c := range rows.all {
		for _, t := range c.Terms {
			rows.rowsOf[t.Index] = append(rows.rowsOf[t.Index], lp.Term{Index: k, Coef: t.Coef})
		}
		used := c.Terms.Dot(taken)
		c.Lower -= used
		c.Upper -= used
		rows.left = append(rows.left, c)
		r.rows = append(r.rows, lp.Constraint{Lower: c.Lower, Upper: c.Upper}) // the columns bring the terms
	}
	rows.scratch = make([]float64, len(rows.all))
	r.extraRows = append(r.extraRows, rows)
}

func passConstraintsOn(r *relaxation, start *warmStart) {
	rows := groupOf[*constraintRows](r.extraRows)
	passed := &constraintRows{all: rows.all}
	for k := range rows.all {
		passed.slackIsBasic = append(passed.slackIsBasic, r.master.IsSlack(rows.first+k))
	}
	start.extraRows = append(start.extraRows, passed)
}

// appendTerms implements rowGroup.
func (rows *constraintRows) appendTerms(terms lp.Vector, c Column) lp.Vector {
	for _, v := range c.Variables {
		for _, t := range rows.rowsOf[v] {
			rows.scratch[t.Index] += t.Coef
		}
	}
	for k, coef := range rows.scratch {
		if coef != 0 {
			terms = append(terms, lp.Term{Index: rows.first + k, Coef: coef})
			rows.scratch[k] = 0
		}
	}
	return terms
}

// charge implements rowGroup. A variable is paid the dual of each constraint that it is in,
// times its coefficient there.
func (rows *constraintRows) charge(q *Request, duals []float64) {
	q.Constraints = rows.left
	q.VariableDuals = make([]float64, rows.variables)
	for k, c := range rows.all {
		for _, t := range c.Terms {
			q.VariableDuals[t.Index] += t.Coef * duals[rows.first+k]
		}
	}
}
