package bnp

import (
	"slices"

	"example.com/branchprice/bnp/branching"
)

// root returns the first node, with the decisions that the problem imposes.
func (s *solver) root() *node {
	n := &node{solver: s, step: branching.Step{Child: branching.Root(s.demands)}}
	for k, p := range slices.Concat(s.problem.Together, s.problem.Apart) {
		sub := n.subproblem()
		if p = (branching.Pair{R: sub.RowOf(p.R), S: sub.RowOf(p.S)}); k < len(s.problem.Together) {
			n = n.mergeRows(nil, p)
		} else {
			n = n.separateRows(nil, p)
		}
		if n.impossible {
			break
		}
	}
	return n
}

// initialColumns returns those of the starting solution that the root allows, over its rows.
func (n *node) initialColumns() (columns []Column) {
	project := func(c Column) (Column, bool) { return c, true }
	if n.together+n.apart > 0 {
		project = n.subproblem().Projector()
	}
	for _, use := range n.problem.Start {
		if c, ok := project(use.Column); ok {
			columns = append(columns, c)
		}
	}
	return columns
}
