package dantzigwolfe

import (
	"fmt"
	"math"

	"example.com/branchprice/bnp/colgen"
	"example.com/branchprice/bnp/event"
)

// This file turns a master's state into events, in the caller's sense. Adding 0 to a number
// keeps a change of sign from making it -0.

// shownAbove is the size up to which a weight is noise, which an observer is not shown.
const shownAbove = 1e-9

func (g Generator) name() string {
	if g.Ray {
		return fmt.Sprintf("ray of block %d", g.Block)
	}
	return fmt.Sprintf("point of block %d", g.Block)
}

func (m *master) describe(c colgen.Column, weight float64) event.Column {
	described := event.Column{Name: "artificial", Cost: m.problem.Sign()*c.Cost + 0, Weight: weight}
	if g, ok := m.generatorOf(c); ok {
		described.Name, described.Point = g.name(), g.X
	} else if c.Tag >= 0 {
		described.Name = m.problem.VariableName(m.Free[c.Tag])
	}
	return described
}

func (m *master) describeSolution(weights []float64) []event.Column {
	var columns []event.Column
	for j, c := range m.Columns() {
		if m.options.Observer != nil && math.Abs(weights[j]) > shownAbove {
			columns = append(columns, m.describe(c, weights[j]))
		}
	}
	return columns
}

func (m *master) observer(node int) func(colgen.Step) {
	if m.options.Observer == nil {
		return nil
	}
	return func(step colgen.Step) {
		e := event.Iteration{
			Node: node, Phase1: step.Phase1, Value: step.Solution.Objective, Bound: m.shown(step.Bound),
			Solution: m.describeSolution(step.Solution.X),
		}
		sign := 1.0
		if !step.Phase1 {
			e.Value, sign = m.shown(e.Value), m.problem.Sign()
		}
		for _, dual := range step.Solution.Duals {
			e.Duals = append(e.Duals, sign*dual+0)
		}
		for _, c := range step.Entering {
			e.Entering = append(e.Entering, m.describe(c.Column, 0))
			e.ReducedCost = min(e.ReducedCost, c.ReducedCost)
		}
		e.ReducedCost = sign*e.ReducedCost + 0
		m.options.Observer(e)
	}
}
