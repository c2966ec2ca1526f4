package bnptest

import (
	"context"
	"fmt"
	"math"
	"reflect"
	"slices"

	"example.com/branchprice/bnp"
)

// likelyCause names the feature that the shrunk request still has, since the fault needs it.
// Where it can, it tries how the pricer's answer depends on that feature.
func (t *tester) likelyCause(ctx context.Context, f *fault) string {
	const orOriginalRows = "If it knows only the original rows, set Problem.OriginalRows."
	q := f.request
	switch {
	case len(q.Conflicts) > 0:
		return "It may ignore Request.Conflicts: no column may hold both rows of one. " + orOriginalRows
	case slices.ContainsFunc(q.Rows, isMerged):
		return "It may forget merged rows: row r stands for all of q.Rows[r].Members. " + orOriginalRows
	case len(q.Taken) > 0:
		return "It may forget that a dive removes rows: row r is q.Rows[r].Members. " + orOriginalRows
	case f.kind == unlisted:
		return t.whyWrong(f)
	case f.kind < missed:
		return "This request has no branching decision in it."
	case t.hasBranched(q):
		return "It may misread Request.Constraints: they excuse only columns that no solution within them can use."
	}
	if cause := t.misreadNumber(ctx, f); cause != "" {
		return cause
	}
	switch {
	case len(f.column.Rows) == 0 && !slices.ContainsFunc(f.proposal.Columns, hasNoRows):
		return "It may leave out the empty set: a column with variables and no rows is a column too."
	case f.kind == notBest:
		return "If it stops early on purpose, leave Best unset. Otherwise its search cannot reach that column."
	case f.kind == falseBound:
		return "Leave Bound at 0, unless it is at or below the reduced cost of every column."
	case math.IsInf(f.proposal.Bound, -1):
		return "Its Bound says that it is a heuristic. Test it in front of an exact pricer, with bnp.HeuristicFirst."
	}
	return "A pricer must search in full before it gives up. If it is exact, the list may have a column that is none."
}

func hasNoRows(c bnp.Column) bool { return len(c.Rows) == 0 }

// whyWrong gives the usual reasons for a column that is not in the list.
func (t *tester) whyWrong(f *fault) string {
	text := "Either the column is wrong, or the list is."
	if hasOtherCost := t.costs[key(f.request.Original(f.column))] != nil; hasOtherCost {
		text += " Its Cost must be the real one: not weighted, and with no duals taken off."
	}
	if len(f.proposal.Columns) > 1 {
		text += " Columns of one answer must not share a slice that is reused."
	}
	return text
}

// misreadNumber changes the request's numbers one at a time, and names the first to which the
// pricer reacts wrongly or not at all. It returns "" if there is none.
func (t *tester) misreadNumber(ctx context.Context, f *fault) string {
	q := f.request
	ignores := func(change func(*bnp.Request)) bool {
		return reflect.DeepEqual(t.columnsWith(ctx, q, change), f.proposal.Columns)
	}
	if len(q.Cuts) > 0 && ignores(func(q *bnp.Request) { q.Cuts = nil }) {
		return "It may ignore Request.Cuts, which the problem's PricesCuts promises that it charges for."
	}
	for _, row := range f.column.Rows {
		set := func(q *bnp.Request, dual float64) { q.Duals[row] = dual }
		uses := func(c bnp.Column) bool { return slices.Contains(c.Rows, row) }
		const flipped = "It may have the sign of the duals flipped: a reduced cost is the cost less the duals."
		switch got := t.reactionTo(ctx, q, set, uses); {
		case got == backwards:
			return flipped
		case got == unmoved && f.kind == missed:
			return fmt.Sprintf("No dual, however large, makes it take row %d. %s", row, flipped)
		}
	}
	for _, v := range f.pricedVariables() {
		set := func(q *bnp.Request, dual float64) { q.VariableDuals[v] = dual }
		uses := func(c bnp.Column) bool { return slices.Contains(c.Variables, v) }
		switch t.reactionTo(ctx, q, set, uses) {
		case backwards:
			return "It may have the sign of Request.VariableDuals flipped: they are subtracted, as Duals are."
		case unmoved:
			const text = "It may ignore Request.VariableDuals, which must be subtracted too: "
			return text + fmt.Sprintf("that of variable %d changes nothing.", v) + orEmptySet(f)
		case rightly:
		}
	}
	if q.CostWeight == 0 && ignores(func(q *bnp.Request) { q.CostWeight = 1 }) {
		return "It may ignore Request.CostWeight, which multiplies every cost, and is 0 in phase 1."
	}
	return ""
}

// pricedVariables lists the variables that have a dual, of the missed column and of those returned.
func (f *fault) pricedVariables() []int {
	variables := slices.Clone(f.column.Variables)
	for _, c := range f.proposal.Columns {
		variables = append(variables, c.Variables...)
	}
	return slices.DeleteFunc(variables, func(v int) bool { return f.request.VariableDuals[v] == 0 })
}

// A reaction is how a pricer answers when one dual goes from very low to very high.
type reaction int

const (
	rightly   reaction = iota
	unmoved            // its answer stays the same
	backwards          // it takes what the dual pays for only when that is very low
)

func (t *tester) reactionTo(
	ctx context.Context, q bnp.Request, setDual func(*bnp.Request, float64), uses func(bnp.Column) bool,
) reaction {
	const typicalCosts = 100
	huge := typicalCosts * t.scale
	for _, dual := range slices.Concat(q.Duals, q.VariableDuals) {
		huge += math.Abs(dual)
	}
	low := t.columnsWith(ctx, q, func(q *bnp.Request) { setDual(q, -huge) })
	high := t.columnsWith(ctx, q, func(q *bnp.Request) { setDual(q, huge) })
	switch {
	case reflect.DeepEqual(low, high):
		return unmoved
	case slices.ContainsFunc(low, uses) && !slices.ContainsFunc(high, uses):
		return backwards
	}
	return rightly
}

// smallGain is a gain that a pricer may have passed over because of too large a threshold.
const smallGain = 0.011

// otherCause adds what else might explain a missed column.
func (f *fault) otherCause() string {
	q := f.request
	switch {
	case f.kind < missed:
		return ""
	case f.kind == missed && q.ReducedCost(f.column) > -smallGain:
		return " The gain is small, so its threshold may also be too large: use 1e-6."
	case q.CostWeight == 0 && (len(q.Conflicts) > 0 || slices.ContainsFunc(q.Rows, isMerged)):
		return " It fails only in phase 1, so also check that CostWeight multiplies every part of a cost."
	}
	return ""
}

// orEmptySet adds the other reason for which a pricer does not react to a positive variable's dual.
func orEmptySet(f *fault) string {
	withoutVariables := f.column
	withoutVariables.Variables = nil
	if f.request.ReducedCost(withoutVariables) < 0 {
		return ""
	}
	return " Or it gives up when no row is profitable; but then the empty set, or the least bad row, may still improve."
}

// columnsWith returns the pricer's columns for a changed copy of a request.
func (t *tester) columnsWith(ctx context.Context, q bnp.Request, change func(*bnp.Request)) []bnp.Column {
	changed := copyOf(q)
	change(&changed)
	proposal, _ := t.price(ctx, changed) // if it fails, it has no columns
	return proposal.Columns
}
