package bnptest

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"reflect"
	"slices"
	"strings"

	"example.com/branchprice/bnp"
	"example.com/branchprice/bnp/branching"
)

// A kind is a way in which an answer can be wrong.
type kind int

const (
	none        kind = iota
	failed           // the pricer returned an error, or panicked
	malformed        // a column makes no sense in the request's rows
	conflicting      // a column breaks a conflict
	unlisted         // a column is not in the list, or not at that cost
	missed           // a listed column improves, and none of the pricer's does
	notBest          // Best is set, but a listed column is better
	falseBound       // a listed column is below Bound
)

// A fault is a request with a wrong answer.
type fault struct {
	kind     kind
	request  bnp.Request
	proposal bnp.Proposal
	column   bnp.Column // the one at fault, or the one that was missed
	detail   string
}

// explain writes a fault out: what went wrong, the request, the answer, and the likely cause.
func (t *tester) explain(ctx context.Context, f *fault) error {
	lines := []string{f.headline()}
	lines = append(lines, describeRequest(f.request)...)
	if t.hasBranched(f.request) {
		lines = append(lines, fmt.Sprintf("its Constraints: %+v", f.request.Constraints))
	}
	if f.kind >= missed {
		lines = append(lines, "it returned: "+describeAnswer(f.request, f.proposal))
	}
	lines = append(lines, t.likelyCause(ctx, f)+f.otherCause())
	return errors.New(strings.Join(lines, "\n  "))
}

func (f *fault) headline() string {
	q := f.request
	switch f.kind {
	case failed:
		return "the pricer failed: " + f.detail
	case malformed, conflicting:
		return fmt.Sprintf("the pricer returned a faulty column, with the Rows %v: %s", f.column.Rows, f.detail)
	case unlisted:
		return fmt.Sprintf("the pricer returned the column %s, but %s", describeIn(q, f.column), f.detail)
	}
	text := fmt.Sprintf("missed the column %s, whose reduced cost is %.6g", describeIn(q, f.column),
		q.ReducedCost(f.column))
	switch f.kind {
	case notBest:
		return "the pricer set Best, but " + text
	case falseBound:
		return fmt.Sprintf("the pricer gave a Bound of %.6g, but %s", f.proposal.Bound, text)
	}
	return "the pricer " + text
}

// likelyCause names the feature that the shrunk request still has, since the fault needs it.
// Where it can, it tries whether the pricer's answer depends on that feature at all.
func (t *tester) likelyCause(ctx context.Context, f *fault) string {
	const orOriginalRows = "If it knows only the original rows, set Problem.OriginalRows."
	q := f.request
	ignores := func(remove func(*bnp.Request)) bool {
		return reflect.DeepEqual(t.columnsWith(ctx, q, remove), f.proposal.Columns)
	}
	switch {
	case len(q.Conflicts) > 0:
		return "It may ignore Request.Conflicts: no column may hold both rows of one. " + orOriginalRows
	case slices.ContainsFunc(q.Rows, isMerged):
		return "It may forget merged rows: row r stands for all of q.Rows[r].Members. " + orOriginalRows
	case len(q.Taken) > 0:
		return "It may forget that a dive removes rows: row r is q.Rows[r].Members. " + orOriginalRows
	case f.kind == unlisted:
		return "Either the column is wrong, or the list is. Columns of one answer must not share a slice that is reused."
	case f.kind < missed:
		return "This request has no branching decision in it."
	case t.hasBranched(q):
		return "It may misread Request.Constraints: they excuse only columns that no solution within them can use."
	case len(q.Cuts) > 0 && ignores(func(q *bnp.Request) { q.Cuts = nil }):
		return "It may ignore Request.Cuts, which the problem's PricesCuts promises that it charges for."
	case hasAny(q.VariableDuals) && ignores(func(q *bnp.Request) { clear(q.VariableDuals) }):
		return "It may ignore Request.VariableDuals, which must be subtracted too." + orEmptySet(f)
	case q.CostWeight == 0 && ignores(func(q *bnp.Request) { q.CostWeight = 1 }):
		return "It may ignore Request.CostWeight, which multiplies every cost, and is 0 in phase 1."
	case f.kind == missed && hasAny(q.VariableDuals) && t.answersWith(ctx, q, func(q *bnp.Request) { negate(q.VariableDuals) }):
		return "It may have the sign of Request.VariableDuals flipped: they are subtracted, as Duals are."
	case f.kind == missed && t.answersWith(ctx, q, func(q *bnp.Request) { negate(q.Duals) }):
		return "It may have the sign of the duals flipped: a reduced cost is the cost less the duals."
	case len(f.column.Rows) == 0:
		return "It may leave out the empty set: a column with variables and no rows is a column too."
	case f.kind == notBest:
		return "If it stops early on purpose, leave Best unset. Otherwise its search cannot reach that column."
	case f.kind == falseBound:
		return "Leave Bound at 0, unless it is at or below the reduced cost of every column."
	}
	return "A pricer must search in full before it gives up. If it is exact, the list may have a column that is none."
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

// answersWith reports whether the pricer, given a changed request, finds a column for the real one.
func (t *tester) answersWith(ctx context.Context, q bnp.Request, change func(*bnp.Request)) bool {
	isRight := func(c bnp.Column) bool {
		kind, _ := t.inspect(q, c)
		return kind == none && q.ReducedCost(c) < 0
	}
	return slices.ContainsFunc(t.columnsWith(ctx, q, change), isRight)
}

func negate(duals []float64) {
	for k := range duals {
		duals[k] = -duals[k]
	}
}

func isMerged(row branching.Row) bool { return len(row.Members) > 1 }

// describe writes a column that is in original rows.
func describe(c bnp.Column) string {
	text := fmt.Sprintf("{rows %v, cost %.10g", c.List(), c.Cost)
	if len(c.Variables) > 0 {
		text += fmt.Sprint(", variables ", c.Variables)
	}
	return text + "}"
}

// describeIn writes a column over a request's rows, and its original rows too if they differ.
func describeIn(q bnp.Request, c bnp.Column) string {
	original := q.Original(c).List()
	if slices.Equal(original, c.List()) {
		return describe(c)
	}
	return fmt.Sprintf("%s (in original rows, %v)", describe(c), original)
}

// describeRequest leaves out the parts that are empty, or as they are in the root.
func describeRequest(q bnp.Request) []string {
	lines := []string{fmt.Sprintf("in the request with CostWeight %g and Duals %.6g", q.CostWeight, q.Duals)}
	if len(q.Taken) > 0 || slices.ContainsFunc(q.Rows, isMerged) {
		var members [][]int
		for _, row := range q.Rows {
			members = append(members, row.Members)
		}
		lines = append(lines, fmt.Sprint("its rows' Members: ", members))
	}
	if len(q.Conflicts) > 0 {
		lines = append(lines, fmt.Sprint("its Conflicts: ", q.Conflicts))
	}
	var paid []string
	for v, dual := range q.VariableDuals {
		if dual != 0 {
			paid = append(paid, fmt.Sprintf("%.6g for variable %d", dual, v))
		}
	}
	if paid != nil {
		lines = append(lines, "its VariableDuals: "+strings.Join(paid, ", "))
	}
	for _, cut := range q.Cuts {
		lines = append(lines, fmt.Sprintf("a cut on the rows %v, with a Penalty of %.6g", cut.Rows, cut.Penalty))
	}
	if q.Want != 1 || q.Any {
		lines = append(lines, fmt.Sprintf("its hints: Want %d, Any %v", q.Want, q.Any))
	}
	return lines
}

func describeAnswer(q bnp.Request, proposal bnp.Proposal) string {
	if len(proposal.Columns) == 0 {
		return "no column"
	}
	best := proposal.Columns[0]
	for _, c := range proposal.Columns {
		if q.ReducedCost(c) < q.ReducedCost(best) {
			best = c
		}
	}
	return fmt.Sprintf("at best %s, whose reduced cost is %.6g", describeIn(q, best), q.ReducedCost(best))
}

// panicSite finds, in a stack trace, the file and line that panicked. Each call takes two
// lines, and the place is the first below the call of panic that is outside the runtime.
func panicSite(stack []byte) string {
	_, below, _ := strings.Cut(string(stack), "\npanic(")
	lines := strings.Split(below, "\n")
	for k := 2; k+1 < len(lines); k += 2 {
		if !strings.HasPrefix(lines[k], "runtime.") {
			place, _, _ := strings.Cut(strings.TrimSpace(lines[k+1]), " +0x")
			return filepath.Base(place)
		}
	}
	return "an unknown place"
}
