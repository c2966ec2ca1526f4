package bnp

import (
	"errors"
	"fmt"
	"slices"

	"example.com/branchprice/bnp/branching"
	"example.com/branchprice/bnp/tree"
)

// branch splits the node on a Ryan-Foster pair (section 4.5).
func (r *relaxation) branch() ([]tree.Child, error) {
	passed := r.bequeath()
	if children, err := r.letBranch(passed); children != nil || err != nil {
		return children, err
	}
	pair, err := r.choosePair(branching.Thesis)
	if err != nil {
		return nil, err
	}
	return r.splitOn(pair, passed), nil
}

// choosePair asks a rule for a pair, unless the options have their own. It makes sure
// that both branches differ from this node: otherwise the search would never end. There
// is always a pair (Proposition 3), unless the problem has constraints of its own.
func (r *relaxation) choosePair(rule branching.Rule) (branching.Pair, error) {
	if !slices.ContainsFunc(r.shares, func(s branching.Share) bool { return len(s.List()) > 1 }) {
		return branching.Pair{}, errors.New("the solution is fractional, but none of its columns holds a pair of rows: the problem needs a Branch that splits it")
	}
	if r.options.Pair != nil {
		rule = r.options.Pair
	}
	pair := rule(len(r.sub.Rows), r.shares)
	if !slices.ContainsFunc(r.shares, func(s branching.Share) bool { return s.Holds(pair) }) {
		return pair, fmt.Errorf("the pair rule chose rows %d and %d, which share no column of the solution", pair.R, pair.S)
	}
	return pair, nil
}

// splitOn returns the two children of a pair. The 0-branch is created last, so
// depth-first search takes it first, as in Anexo A.
func (r *relaxation) splitOn(pair branching.Pair, passed *legacy) []tree.Child {
	together, apart := r.mergeRows(passed, pair), r.separateRows(passed, pair)
	r.reportPair(pair, passed, together, apart)
	names := fmt.Sprintf("%d, %d", r.name(pair.R), r.name(pair.S))
	return []tree.Child{
		{Decision: names + " together", Subproblem: together},
		{Decision: names + " apart", Subproblem: apart},
	}
}

// mergeRows returns the 1-branch of a pair, in which its two rows become one.
func (n *node) mergeRows(parent *legacy, p branching.Pair) *node {
	step, consistent := n.subproblem().Together(p)
	child := n.child(parent, step)
	child.together++
	child.impossible = !consistent
	if fits := n.problem.Fits; consistent && fits != nil {
		images := step.Images(p.R) // the merged row is last, after R itself if R has more demand
		child.impossible = !fits(step.Child.Rows[images[len(images)-1]].Members)
	}
	return child
}

// separateRows returns the 0-branch of a pair, in which no column may hold both.
func (n *node) separateRows(parent *legacy, p branching.Pair) *node {
	step, consistent := n.subproblem().Apart(p)
	child := n.child(parent, step)
	child.apart++
	child.impossible = !consistent
	return child
}

// name is the original row that a row of the node goes by.
func (r *relaxation) name(row int) int { return r.sub.Rows[row].Members[0] }
