package mip

import (
	"context"
	"math"
	"math/big"
	"slices"
	"strconv"

	"example.com/branchprice/bnp/lp"
)

// This file is the last resort for a small relaxation whose floating-point answer
// fails its check: the simplex method of the textbooks, on a dense tableau of fractions.

// A tableau writes each basic variable as a combination of the nonbasic ones. The
// variables are the problem's, then one for the left-hand side of each constraint.
type tableau struct {
	rows            [][]*big.Rat // basic[i] = Σ rows[i][k]·nonbasic[k], plus a constant
	basic, nonbasic []int
	value, cost     []*big.Rat
	lower, upper    []*big.Rat // nil where there is none
}

// exactly reads a number as the decimal that a file would have had for it.
func exactly(x float64) *big.Rat {
	if math.IsInf(x, 0) {
		return nil
	}
	const fractionBits, wholeBits = 30, 20
	scaled := x * (1 << fractionBits)
	if scaled == math.Round(scaled) && math.Abs(x) < 1<<wholeBits { // a short binary fraction is itself
		return new(big.Rat).SetFloat64(x)
	}
	r, _ := new(big.Rat).SetString(strconv.FormatFloat(x, 'e', -1, 64))
	return r
}

func product(a, b *big.Rat) *big.Rat { return new(big.Rat).Mul(a, b) }

// tableauSize returns the number of entries that p's tableau would have.
func tableauSize(p *lp.Problem) (entries int) {
	for _, v := range p.Variables {
		if v.Lower < v.Upper {
			entries += len(p.Constraints)
		}
	}
	return entries
}

func newTableau(p *lp.Problem) *tableau {
	t := &tableau{}
	add := func(value, cost *big.Rat, lower, upper float64) {
		t.value, t.cost = append(t.value, value), append(t.cost, cost)
		t.lower, t.upper = append(t.lower, exactly(lower)), append(t.upper, exactly(upper))
	}
	for j, v := range p.Variables {
		start := min(max(0, v.Lower), v.Upper) // as near to 0 as its bounds allow
		add(exactly(start), exactly(p.Sign()*v.Cost), v.Lower, v.Upper)
		if v.Lower < v.Upper { // a fixed variable needs no column
			t.nonbasic = append(t.nonbasic, j)
		}
	}
	for _, c := range p.Constraints {
		row, activity := make([]*big.Rat, len(t.nonbasic)), new(big.Rat)
		for k := range row {
			row[k] = new(big.Rat)
		}
		for _, term := range c.Terms {
			activity.Add(activity, product(exactly(term.Coef), t.value[term.Index]))
			if k, found := slices.BinarySearch(t.nonbasic, term.Index); found {
				row[k] = exactly(term.Coef)
			}
		}
		t.rows, t.basic = append(t.rows, row), append(t.basic, len(t.value))
		add(activity, new(big.Rat), c.Lower, c.Upper)
	}
	return t
}

// solveExactly solves the relaxation of p, in which no bounds may cross. It returns a
// point unless the status is Infeasible or Limit, and that point's minimised value.
func solveExactly(ctx context.Context, p *lp.Problem) (status lp.Status, x []float64, value float64) {
	t := newTableau(p)
	for status = lp.Limit; status == lp.Limit && ctx.Err() == nil; {
		feasible := !slices.ContainsFunc(t.basic, func(j int) bool { return t.excess(j) != 0 })
		switch k, direction := t.entering(feasible); {
		case k < 0 && feasible:
			status = lp.Optimal
		case k < 0:
			status = lp.Infeasible
		case !t.step(k, direction):
			status = lp.Unbounded
		}
	}
	if status == lp.Infeasible || status == lp.Limit {
		return status, nil, 0
	}
	total := new(big.Rat)
	for j, v := range p.Variables {
		rounded, _ := t.value[j].Float64()
		if v.Integer && rounded == math.Round(rounded) && !t.value[j].IsInt() { // a tiny fraction must still show
			rounded = math.Nextafter(rounded, math.Inf(t.value[j].Cmp(exactly(rounded))))
		}
		x = append(x, rounded)
		total.Add(total, product(t.cost[j], t.value[j]))
	}
	value, _ = total.Float64()
	return status, x, value
}

// excess is 1 if a variable is above its bounds, -1 if it is below, and otherwise 0.
func (t *tableau) excess(j int) int {
	switch {
	case t.upper[j] != nil && t.value[j].Cmp(t.upper[j]) > 0:
		return 1
	case t.lower[j] != nil && t.value[j].Cmp(t.lower[j]) < 0:
		return -1
	}
	return 0
}

// limit returns the bound that a variable meets first as it moves up or down, or nil.
func (t *tableau) limit(j, direction int) *big.Rat {
	switch excess := t.excess(j); {
	case excess == direction:
		return nil
	case excess > 0, excess == 0 && direction > 0:
		return t.upper[j]
	}
	return t.lower[j]
}

// entering returns the column of the first variable whose move lowers the cost, or
// until the point is feasible, the sum of the excesses. It is -1 if there is none.
// Taking the first, here and in step, is Bland's rule, which never cycles.
func (t *tableau) entering(feasible bool) (column, direction int) {
	column = -1
	weights := make([]*big.Rat, len(t.basic))
	for i, b := range t.basic {
		weights[i] = t.cost[b]
		if !feasible {
			weights[i] = big.NewRat(int64(t.excess(b)), 1)
		}
	}
	for k, j := range t.nonbasic {
		reduced := new(big.Rat)
		if feasible {
			reduced.Set(t.cost[j])
		}
		for i, weight := range weights {
			if weight.Sign() != 0 && t.rows[i][k].Sign() != 0 {
				reduced.Add(reduced, product(weight, t.rows[i][k]))
			}
		}
		downhill := -reduced.Sign()
		end := t.limit(j, downhill)
		hasRoom := end == nil || end.Cmp(t.value[j]) != 0
		isFirst := column < 0 || j < t.nonbasic[column]
		if downhill != 0 && hasRoom && isFirst {
			column, direction = k, downhill
		}
	}
	return column, direction
}

// step moves the variable of column k until some variable meets a bound, and reports
// whether one does.
func (t *tableau) step(k, direction int) bool {
	var move *big.Rat
	row, blocking := -1, -1
	try := func(i, j int, rate *big.Rat) {
		end := t.limit(j, direction*rate.Sign())
		if rate.Sign() == 0 || end == nil {
			return
		}
		own := new(big.Rat).Sub(end, t.value[j])
		own.Quo(own, rate) // the move at which this variable meets its bound
		isSooner := move == nil || own.Cmp(move) == -direction
		if isSooner || own.Cmp(move) == 0 && j < blocking {
			move, row, blocking = own, i, j
		}
	}
	try(-1, t.nonbasic[k], big.NewRat(1, 1))
	for i, j := range t.basic {
		try(i, j, t.rows[i][k])
	}
	if move == nil {
		return false
	}
	t.value[t.nonbasic[k]].Add(t.value[t.nonbasic[k]], move)
	for i, j := range t.basic {
		t.value[j].Add(t.value[j], product(move, t.rows[i][k]))
	}
	if row >= 0 {
		t.pivot(row, k)
	}
	return true
}

// pivot solves a row for the variable of column k, and substitutes it in the others.
func (t *tableau) pivot(row, k int) {
	solved, factor := t.rows[row], new(big.Rat).Inv(t.rows[row][k])
	for _, entry := range solved {
		entry.Neg(entry.Mul(entry, factor))
	}
	solved[k] = factor
	for i, other := range t.rows {
		if weight := other[k]; i != row && weight.Sign() != 0 {
			other[k] = new(big.Rat)
			for at, entry := range other {
				entry.Add(entry, product(weight, solved[at]))
			}
		}
	}
	t.basic[row], t.nonbasic[k] = t.nonbasic[k], t.basic[row]
}
