package solutions

import (
	"math"
	"slices"
	"testing"

	"example.com/branchprice/bnp/binpack"
	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/notebooks/check"
)

func TestImpossibleChildren(t *testing.T) {
	nodes := func(nodes ...int) func() []int { return func() []int { return nodes } }
	accepts(t, check.ImpossibleChildren, impossibleChildren)
	accepts(t, check.ImpossibleChildren, nodes(9, 3))
	rejects(t, check.ImpossibleChildren, nodes(), "leaves out")
	rejects(t, check.ImpossibleChildren, nodes(3), "leaves out")
	rejects(t, check.ImpossibleChildren, nodes(3, 4, 9), "node 4 may well")
	rejects(t, check.ImpossibleChildren, nodes(0), "from 1 to 10")
	rejects(t, check.ImpossibleChildren, nodes(11), "from 1 to 10")
	for _, c := range []struct {
		nodes []int
		share float64
	}{{nil, 0}, {[]int{1}, 0}, {[]int{1, 2, 3, 4, 5, 6, 7, 8, 9, 10}, 0.2}, {[]int{3}, 0.5}, {[]int{3, 4, 9}, 2.0 / 3}} {
		if got := check.ImpossibleChildren.Try(nodes(c.nodes...), 1).Share(); got != c.share {
			t.Errorf("the nodes %v earn %g, not %g", c.nodes, got, c.share)
		}
	}
}

func TestWholeNumberBound(t *testing.T) {
	shifted := func(lower, upper float64) func(float64, bool) int {
		return func(value float64, maximise bool) int {
			if maximise {
				return int(math.Floor(value + upper))
			}
			return int(math.Ceil(value + lower))
		}
	}
	accepts(t, check.WholeNumberBound, wholeNumberBound)
	accepts(t, check.WholeNumberBound, shifted(-1e-5, 1e-5))
	accepts(t, check.WholeNumberBound, shifted(-5e-7, 5e-7))
	accepts(t, check.WholeNumberBound, shifted(-9.9e-5, 9.9e-5))
	accepts(t, check.WholeNumberBound, func(value float64, maximise bool) int { // first to five decimals
		return shifted(0, 0)(math.Round(value*1e5)/1e5, maximise)
	})
	rejects(t, check.WholeNumberBound, func(value float64, maximise bool) int { // a tolerance that grows
		tolerance := 1e-6 + 1e-9*math.Abs(value)
		return shifted(-tolerance, tolerance)(value, maximise)
	}, "weaker")
	if got := check.WholeNumberBound.Try(shifted(-1e-6, 0), 1).Share(); got != 0.5 {
		t.Errorf("mending one of the two cases earns %g", got)
	}
	rejects(t, check.WholeNumberBound, shifted(0, 0), "expected 4, but got 5, which claims too much")
	rejects(t, check.WholeNumberBound, shifted(-1e-6, -1e-6), "expected 4, but got 3, which claims too much")
	rejects(t, check.WholeNumberBound, shifted(-1e-9, 1e-9), "claims too much")
	rejects(t, check.WholeNumberBound, shifted(-0.01, 0.01), "weaker")
	rejects(t, check.WholeNumberBound, func(value float64, _ bool) int { return int(math.Round(value)) }, "weaker")
}

func TestTwoBinsShort(t *testing.T) {
	equal := func(items, size, capacity int) func() binpack.Instance {
		return func() binpack.Instance {
			return binpack.Instance{Capacity: capacity, Sizes: slices.Repeat([]int{size}, items)}
		}
	}
	accepts(t, check.TwoBinsShort, twoBinsShort)
	accepts(t, check.TwoBinsShort, equal(20, 4, 10))
	rejects(t, check.TwoBinsShort, equal(5, 4, 10), "volume bound of 2, but it is 3")
	rejects(t, check.TwoBinsShort, equal(5, 6, 10), "above half")
	rejects(t, check.TwoBinsShort, equal(5, -1, 10), "valid instance")
	rejects(t, check.TwoBinsShort, equal(0, 1, 10), "1 to 20 items")
}

func TestOneNumberingOnly(t *testing.T) {
	// decreasing orders the bins by a weighted sum of their y and their x.
	decreasing := func(weight func(position int) float64) func(int) []lp.Constraint {
		return func(m int) (constraints []lp.Constraint) {
			for k := range m - 1 {
				row := make([]float64, m*(m+1))
				for position := range m + 1 {
					row[k*(m+1)+position], row[(k+1)*(m+1)+position] = weight(position), -weight(position)
				}
				constraints = append(constraints, lp.Dense(row...).AtLeast(0))
			}
			return constraints
		}
	}
	accepts(t, check.OneNumberingOnly, oneNumberingOnly)
	accepts(t, check.OneNumberingOnly, decreasing(func(position int) float64 { return math.Ldexp(1, position) }))
	usedFirst := decreasing(func(position int) float64 { return float64(max(0, 1-position)) })
	rejects(t, check.OneNumberingOnly, usedFirst, "may go in the bins")
	rejects(t, check.OneNumberingOnly, func(int) []lp.Constraint { return nil }, "may go in the bins")
	rejects(t, check.OneNumberingOnly, func(int) []lp.Constraint { return []lp.Constraint{lp.Dense(1).AtMost(0)} }, "rule out all")
	rejects(t, check.OneNumberingOnly, func(int) []lp.Constraint {
		return []lp.Constraint{lp.Vector{{Index: 99, Coef: 1}}.AtMost(0)}
	}, "on the variables 0 to 1")
}
