package bnptest

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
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
