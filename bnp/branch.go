package bnp

import (
	"errors"
	"fmt"
	"slices"

	"example.com/branchprice/bnp/branching"
	"example.com/branchprice/bnp/internal/clone"
	"example.com/branchprice/bnp/tree"
)

// branch splits the node on a Ryan-Foster pair (section 4.5), unless a technique has
// a split of its own.
func (r *relaxation) branch() ([]tree.Child, error) {
	start := r.forChildren()
	if children, err := r.techniques.branch(r, start); children != nil || err != nil {
		return children, err
	}
	pair, err := r.choosePair(branching.Thesis)
	if err != nil {
		return nil, err
	}
	return r.splitOn(pair, start), nil
}

// choosePair asks a rule for a pair, unless the options have their own. It makes sure
// that both branches differ from this node: otherwise the search would never end. There
// is always a pair (Proposition 3), unless the problem has constraints of its own.
func (r *relaxation) choosePair(rule branching.Rule) (branching.Pair, error) {
	if r.problem.OriginalRows {
		return branching.Pair{}, errNoSum
	}
	hasAPair := func(s branching.Share) bool { return len(s.List()) > 1 }
	if !slices.ContainsFunc(r.shares, hasAPair) {
		return branching.Pair{}, errNoPair
	}
	shares := r.shares
	if r.options.Pair != nil {
		rule = r.options.Pair
		shares = clone.Each(shares, clone.Share)
	}
	pair := rule(len(r.sub.Rows), shares)
	holdsIt := func(s branching.Share) bool { return s.Holds(pair) }
	if !slices.ContainsFunc(r.shares, holdsIt) {
		const text = "the pair rule chose rows %d and %d, which share no column of the solution"
		return pair, fmt.Errorf(text, pair.R, pair.S)
	}
	return pair, nil
}

var (
	errNoPair = errors.New("the solution is fractional, but none of its columns holds a pair of rows: " +
		"the problem needs a Branch that splits it")
	errNoSum = errors.New("the solution is fractional, and Problem.OriginalRows rules out branching on a pair: " +
		"the problem needs a Branch that splits it, with variables such that some sum of them is fractional " +
		"in every fractional solution")
)

// splitOn returns the two children of a pair. The 0-branch is created last, so
// depth-first search takes it first, as in Anexo A.
func (r *relaxation) splitOn(pair branching.Pair, start *warmStart) []tree.Child {
	together, apart := r.mergeRows(start, pair), r.separateRows(start, pair)
	r.reportPair(pair, start, together, apart)
	names := fmt.Sprintf("%d, %d", r.name(pair.R), r.name(pair.S))
	return []tree.Child{
		{Decision: names + " together", Subproblem: together},
		{Decision: names + " apart", Subproblem: apart},
	}
}

// mergeRows returns the 1-branch of a pair, in which its two rows become one.
func (n *node) mergeRows(start *warmStart, p branching.Pair) *node {
	step, consistent := n.subproblem().Together(p)
	child := n.child(start, step)
	child.together++
	child.impossible = !consistent || !n.fitsMerged(step, p)
	return child
}

// fitsMerged reports whether some column may hold the row that a step has made of a pair.
func (n *node) fitsMerged(step branching.Step, p branching.Pair) bool {
	if n.problem.Fits == nil {
		return true
	}
	images := step.Images(p.R) // R itself if it has copies left, and then the merged row
	merged := step.Child.Rows[images[len(images)-1]]
	return n.problem.Fits(slices.Clone(merged.Members))
}

// separateRows returns the 0-branch of a pair, in which no column may hold both.
func (n *node) separateRows(start *warmStart, p branching.Pair) *node {
	step, consistent := n.subproblem().Apart(p)
	child := n.child(start, step)
	child.apart++
	child.impossible = !consistent
	return child
}

// name is the original row that a row of the node goes by.
func (r *relaxation) name(row int) int { return r.sub.Rows[row].Members[0] }
