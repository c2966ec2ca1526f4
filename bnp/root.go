package bnp

import "example.com/branchprice/bnp/branching"

// root returns the first node, with the decisions that the problem imposes.
func (s *solver) root() *node {
	n := &node{solver: s, step: branching.Step{Child: branching.Root(s.problem.Demands)}}
	for _, pair := range s.problem.Together {
		if n = n.mergeRows(nil, n.rowsOf(pair)); n.impossible {
			return n
		}
	}
	for _, pair := range s.problem.Apart {
		if n = n.separateRows(nil, n.rowsOf(pair)); n.impossible {
			return n
		}
	}
	return n
}

// rowsOf finds a pair of original rows among the node's, which earlier merges have renumbered.
func (n *node) rowsOf(original branching.Pair) branching.Pair {
	sub := n.subproblem()
	return branching.Pair{R: sub.RowOf(original.R), S: sub.RowOf(original.S)}
}

// initialColumns returns those of the starting solution that the root allows, over its rows.
func (n *node) initialColumns() []Column {
	project := func(c Column) (Column, bool) { return c, true }
	if hasDecisions := n.together+n.apart > 0; hasDecisions {
		project = n.subproblem().Projector()
	}
	var columns []Column
	for _, use := range n.problem.Start {
		if c, allowed := project(use.Column); allowed {
			columns = append(columns, c)
		}
	}
	return columns
}
