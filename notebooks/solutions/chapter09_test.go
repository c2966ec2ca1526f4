package solutions

import (
	"cmp"
	"context"
	"math"
	"testing"

	"example.com/branchprice/bnp"
	"example.com/branchprice/bnp/binpack"
	"example.com/branchprice/bnp/branching"
	"example.com/branchprice/bnp/colgen"
	"example.com/branchprice/bnp/event"
	"example.com/branchprice/bnp/tree"
	"example.com/branchprice/notebooks/check"
)

func TestFatesByHand(t *testing.T) {
	accepts(t, check.FatesByHand, fatesByHand)
	rejects(t, check.FatesByHand, func() [4]event.Fate {
		return [4]event.Fate{event.Infeasible, event.Branched, event.Infeasible, event.Infeasible}
	}, `your answer is "pruned by infeasibility"`)
	rejects(t, check.FatesByHand, func() [4]event.Fate {
		return [4]event.Fate{event.Optimal, event.Bounded, event.Infeasible, event.Bounded}
	}, `your answer is "pruned by bound"`)
	for right, fates := range map[int][4]event.Fate{
		0: {},
		1: {event.Bounded, event.Bounded, event.Bounded, event.Bounded},
		3: {event.Infeasible, event.Branched, event.Infeasible, event.Bounded},
	} {
		if verdict := check.FatesByHand.Try(func() [4]event.Fate { return fates }, 1); verdict.Right != right || verdict.Parts != 4 {
			t.Errorf("%q: got %d of %d parts, want %d of 4", fates, verdict.Right, verdict.Parts, right)
		}
	}
}

func TestNodeIsFeasible(t *testing.T) {
	type (
		solver = func([][]int) (float64, []float64)
		pricer = func([]float64) ([]int, float64)
	)
	pricing := func(rounds int, threshold float64) func([][]int, solver, pricer) bool {
		return func(columns [][]int, phase1 solver, price pricer) bool {
			shortfall, duals := phase1(columns)
			for range rounds {
				column, worth := price(duals)
				if worth <= threshold {
					break
				}
				columns = append(columns, column)
				shortfall, duals = phase1(columns)
			}
			return shortfall <= 1e-6
		}
	}
	accepts(t, check.NodeIsFeasible, nodeIsFeasible)
	accepts(t, check.NodeIsFeasible, pricing(1000, 1e-6))
	accepts(t, check.NodeIsFeasible, pricing(1000, 1e-9))
	rejects(t, check.NodeIsFeasible, pricing(20, 1e-6), "a feasible node would be pruned")
	rejects(t, check.NodeIsFeasible, pricing(1000, 0.1), "a feasible node would be pruned")
	rejects(t, check.NodeIsFeasible, pricing(1000, 0), "rounding noise")
	rejects(t, check.NodeIsFeasible, pricing(0, 1e-6), "a feasible node would be pruned")
	rejects(t, check.NodeIsFeasible, pricing(1, 1e-6), "a feasible node would be pruned")
	rejects(t, check.NodeIsFeasible, pricing(1000, 1+1e-6), "a feasible node would be pruned")
	rejects(t, check.NodeIsFeasible, pricing(1000, -1), "expected the loop to end")
	rejects(t, check.NodeIsFeasible, func([][]int, solver, pricer) bool { return true }, "even with every allowed column")
}

func TestNextNode(t *testing.T) {
	accepts(t, check.NextNode, nextNode)
	accepts(t, check.NextNode, func(a, b tree.Node) bool {
		return cmp.Or(cmp.Compare(a.Bound, b.Bound), b.Depth-a.Depth, a.ID-b.ID) < 0
	})
	rejects(t, check.NextNode, func(a, b tree.Node) bool {
		if math.Abs(a.Bound-b.Bound) < 0.1 {
			a.Bound = b.Bound
		}
		return nextNode(a, b)
	}, "the lower bound")
	rejects(t, check.NextNode, tree.BestFirst, "the older node")
	rejects(t, check.NextNode, func(a, b tree.Node) bool { return !nextNode(b, a) }, "before itself")
	rejects(t, check.NextNode, func(a, b tree.Node) bool {
		a.Depth, b.Depth = b.Depth, a.Depth
		return nextNode(a, b)
	}, "the deeper node")
	rejects(t, check.NextNode, func(a, b tree.Node) bool { return nextNode(a, b) || a.Depth > b.Depth }, "the lower bound")
}

func TestMySolver(t *testing.T) {
	accepts(t, check.MySolver, mySolver)
	accepts(t, check.MySolver, func(in binpack.Instance) binpack.Options {
		options := mySolver(in)
		options.Pair = func(rows int, solution []branching.Share) branching.Pair { return branching.Thesis(rows, solution) }
		return options
	})

	rejects(t, check.MySolver, func(in binpack.Instance) binpack.Options {
		options := mySolver(in)
		options.Pricer = check.AsPricer(in, func(sizes []int, duals []float64, capacity int, conflicts [][2]int) []int {
			clear(duals[min(len(duals), 20):]) // too many items for exercise 7.4 to notice
			return bestPattern(sizes, duals, capacity, conflicts)
		})
		return options
	}, "expected a proof")

	noColumns := bnp.PricerFunc(func(context.Context, bnp.Request) (bnp.Proposal, error) { return bnp.Proposal{}, nil })
	for words, spoil := range map[string]func(*binpack.Options){
		"Pricer to be your own":      func(o *binpack.Options) { o.Pricer = nil },
		"Order to be your own":       func(o *binpack.Options) { o.Order = nil },
		"library's colgen.Loop":      func(o *binpack.Options) { o.Loop = colgen.Loop },
		"library's branching.Thesis": func(o *binpack.Options) { o.Pair = branching.Thesis },
		"library's tree.BestFirst":   func(o *binpack.Options) { o.Order = tree.BestFirst },
		"library's tree.LeastValue":  func(o *binpack.Options) { o.Order = tree.LeastValue },
		"Heuristics is set too":      func(o *binpack.Options) { o.Heuristics = true },
		"Diving is set too":          func(o *binpack.Options) { o.Diving = true },
		"broke its promise":          func(o *binpack.Options) { o.Pricer = noColumns },
		"the solver stopped":         func(o *binpack.Options) { o.Loop = func(*colgen.Generation) {} },
	} {
		rejects(t, check.MySolver, func(in binpack.Instance) binpack.Options {
			options := mySolver(in)
			spoil(&options)
			return options
		}, words)
	}
}
