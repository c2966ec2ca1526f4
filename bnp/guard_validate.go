package bnp

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"example.com/branchprice/bnp/branching"
	"example.com/branchprice/bnp/lp"
)

// This file refuses a problem, an option or a column that is faulty at first sight.

const (
	maxRows   = 1 << 24 // and as many variables
	maxNumber = 1e15    // a cost or a coefficient; a float64 has about that many digits
)

// validate reports the first thing that is wrong with p.
func (p Problem) validate() error {
	switch {
	case p.Rows < 0 || p.Rows > maxRows:
		return fmt.Errorf("the number of rows, %d, is not between 0 and %d", p.Rows, maxRows)
	case p.Pricer == nil:
		return errors.New("the problem has no pricer")
	case p.Demands != nil && len(p.Demands) != p.Rows:
		return fmt.Errorf("the problem has %d rows, but %d demands", p.Rows, len(p.Demands))
	case p.Prices != nil && len(p.Prices) != p.Rows:
		return fmt.Errorf("the problem has %d rows, but %d prices", p.Rows, len(p.Prices))
	}
	if row := slices.IndexFunc(p.Demands, func(d int) bool { return d < 1 }); row >= 0 {
		return fmt.Errorf("row %d has a demand of %d", row, p.Demands[row])
	}
	if err := p.validateDecisions(); err != nil {
		return err
	}
	if err := p.validateVariables(); err != nil {
		return err
	}
	return p.checkSolution("the starting solution", p.Start)
}

// demands returns the demand of each row, in a new slice.
func (p Problem) demands() []int {
	if p.Demands == nil {
		return slices.Repeat([]int{1}, p.Rows)
	}
	return slices.Clone(p.Demands)
}

func (p Problem) validateDecisions() error {
	demands := p.demands()
	isSingle := func(row int) bool { return row >= 0 && row < p.Rows && demands[row] == 1 }
	for _, pair := range slices.Concat(p.Together, p.Apart) {
		if p.OriginalRows {
			return errors.New("a pricer with OriginalRows cannot be told of the decisions in Together and Apart")
		}
		if !isSingle(pair.R) || !isSingle(pair.S) {
			return fmt.Errorf("the decision on %v needs two rows with a demand of 1", pair)
		}
	}
	return nil
}

func (p Problem) validateVariables() error {
	switch {
	case p.Variables < 0 || p.Variables > maxRows:
		return fmt.Errorf("the number of variables, %d, is not between 0 and %d", p.Variables, maxRows)
	case p.Variables == 0 && len(p.Constraints) > 0:
		return errors.New("the problem has Constraints, but Problem.Variables is 0: set it to the number of variables")
	case p.Variables == 0 && p.Branch != nil:
		return errors.New("the problem has a Branch, but Problem.Variables is 0: set it to the number of variables")
	}
	for k, c := range p.Constraints {
		if err := p.checkConstraint(c); err != nil {
			return fmt.Errorf("constraint %d %w", k, err)
		}
	}
	return nil
}

func (p Problem) checkConstraint(c lp.Constraint) error {
	if !(c.Lower <= c.Upper) { // written so that NaN fails too
		return fmt.Errorf("has a lower bound of %v, above its upper bound of %v", c.Lower, c.Upper)
	}
	for _, t := range c.Terms {
		if !p.hasVariable(t.Index) {
			return fmt.Errorf("names the unknown variable %d: Problem.Variables is %d", t.Index, p.Variables)
		}
		if !isOrdinary(t.Coef) {
			return fmt.Errorf("has the coefficient %v, which is not a number within 1e15 of zero", t.Coef)
		}
	}
	return nil
}

func (p Problem) hasVariable(v int) bool { return v >= 0 && v < p.Variables }

// isOrdinary is false for huge numbers, infinities and NaN.
func isOrdinary(x float64) bool { return math.Abs(x) <= maxNumber }

// validate reports an option that makes no sense, alone or for this problem.
func (o Options) validate(p Problem) error {
	switch {
	case !(o.Smoothing >= 0 && o.Smoothing < 1):
		return errors.New("smoothing must be from 0 to below 1")
	case !(o.Gap >= 0):
		return fmt.Errorf("the gap is %v, but must be a share from 0 up, such as 0.01 for one per cent", o.Gap)
	case o.Selection < BestReducedCost || o.Selection > DeepestCut:
		return errors.New("the selection rule is unknown")
	case o.Covering && !p.Hereditary:
		return errors.New("covering needs a hereditary problem")
	case o.Cuts && !p.PricesCuts:
		return errors.New("cuts need a pricer that prices them")
	case o.Conventional:
		return o.validateConventional(p)
	}
	return nil
}

func (o Options) validateConventional(p Problem) error {
	switch {
	case p.OriginalRows:
		return errors.New("conventional branching removes rows, which a pricer with OriginalRows cannot follow")
	case p.Variables > 0:
		return errors.New("conventional branching cannot tell columns apart by their variables")
	case o.Covering:
		return errors.New("conventional branching needs a partitioning master, so it excludes covering")
	case slices.ContainsFunc(p.Demands, func(d int) bool { return d > 1 }):
		return errors.New("conventional branching needs demands of 1")
	}
	return nil
}

// checkSolution checks the columns of a solution in original rows, and names its source.
func (p Problem) checkSolution(source string, solution []Use) error {
	if len(solution) == 0 {
		return nil
	}
	// Only the number of rows and their demands matter here, so the rows get no members.
	root := &branching.Subproblem{Rows: make([]branching.Row, p.Rows)}
	for row, demand := range p.demands() {
		root.Rows[row].Demand = demand
	}
	for _, use := range solution {
		if err := p.check(use.Column, root); err != nil {
			return fmt.Errorf("%s: %w", source, err)
		}
	}
	return nil
}

// check reports the first thing that is wrong with a column over the rows of sub.
func (p Problem) check(c Column, sub *branching.Subproblem) error {
	err := p.checkRows(c, sub)
	if err == nil {
		err = checkDecisions(c, sub)
	}
	if err == nil {
		err = p.checkVariables(c)
	}
	if err == nil {
		err = p.checkCost(c.Cost)
	}
	if err != nil {
		return fmt.Errorf("column %v %w", c.Rows, err)
	}
	return nil
}

func (p Problem) checkRows(c Column, sub *branching.Subproblem) error {
	if c.Copies != nil && len(c.Copies) != len(c.Rows) {
		return fmt.Errorf("has %d rows, but %d entries in Copies", len(c.Rows), len(c.Copies))
	}
	previous := -1
	for row, copies := range c.All {
		switch {
		case row < 0 || row >= len(sub.Rows):
			return p.unknownRow(row, sub)
		case row == previous:
			return fmt.Errorf("lists row %d twice: list it once, and count it in Copies", row)
		case row < previous:
			return errors.New("must list its rows in ascending order")
		case copies < 1:
			return fmt.Errorf("has %d copies of row %d: leave that row out", copies, row)
		case copies > sub.Rows[row].Demand:
			return fmt.Errorf("has %d copies of row %d, whose demand is %d", copies, row, sub.Rows[row].Demand)
		}
		previous = row
	}
	return nil
}

// renumbered is the advice for a pricer that seems to take a node's rows for the original ones.
const renumbered = "Branching merges rows and diving removes some, so a request numbers its own: " +
	"see Request.Rows, or set Problem.OriginalRows"

func (p Problem) unknownRow(row int, sub *branching.Subproblem) error {
	if row >= 0 && row < p.Rows {
		return fmt.Errorf("names the unknown row %d: this node has only %d rows. %s", row, len(sub.Rows), renumbered)
	}
	return fmt.Errorf("names the unknown row %d: there are %d rows, counted from 0", row, len(sub.Rows))
}

func checkDecisions(c Column, sub *branching.Subproblem) error {
	if sub.Allows(c) {
		return nil
	}
	if k := slices.IndexFunc(sub.Conflicts, c.Holds); k >= 0 {
		pair := sub.Conflicts[k]
		return fmt.Errorf("holds the rows %d and %d, which branching keeps apart: see Request.Conflicts", pair.R,
			pair.S)
	}
	return errors.New("is one that conventional branching has ruled out: see Request.Forbidden")
}

func (p Problem) checkVariables(c Column) error {
	for _, v := range c.Variables {
		if !p.hasVariable(v) {
			return fmt.Errorf("names the unknown variable %d: Problem.Variables is %d", v, p.Variables)
		}
	}
	switch {
	case len(c.Rows) > 0:
		return nil
	case len(c.Variables) == 0 && p.Variables > 0:
		return errors.New("has neither rows nor variables: if it stands for something, " +
			"such as an idle machine, give it its Variables")
	case len(c.Variables) == 0:
		return errors.New("has neither rows nor variables: if the best set is the empty one, return no column")
	case !p.limitsUseOf(c):
		return fmt.Errorf("has no rows, so a constraint must limit its variables %v from above, but none does",
			c.Variables)
	}
	return nil
}

func (p Problem) checkCost(cost float64) error {
	switch {
	case !isOrdinary(cost):
		return fmt.Errorf("costs %v, which is not a number within 1e15 of zero", cost)
	case p.UnitCosts && cost != 1:
		return fmt.Errorf("has a Cost of %v, which breaks the promise of UnitCosts", cost)
	case p.LeastCost > 0 && cost < p.LeastCost:
		return fmt.Errorf("has a Cost of %v, which breaks the promise of a LeastCost of %v", cost, p.LeastCost)
	case p.Hereditary && cost < 0:
		return fmt.Errorf("has a Cost of %v, which breaks the promise of Hereditary that none is negative", cost)
	case p.IntegralCosts && cost != math.Round(cost):
		return fmt.Errorf("has a Cost of %v, which breaks the promise of IntegralCosts", cost)
	}
	return nil
}
