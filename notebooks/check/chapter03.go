package check

import (
	"context"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/stat/combin"

	"example.com/branchprice/bnp/binpack"
	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/notebooks/check/exercise"
)

// ImpossibleChildren checks exercise 3.1: which values in a tree contradict their parents'.
var ImpossibleChildren = exercise.Define(exercise.Info{
	Chapter: 3, Number: 1, Answer: "impossibleChildren", Kind: exercise.ByHand, Difficulty: 1, Minutes: 5,
	Hint: "Each point of a child is a point of its parent. Nothing of the kind links a node to its sibling, or to the node numbered before it.",
}, func(t *exercise.T, answer func() []int) {
	parents := []int{-1, 0, 0, 1, 1, 2, 2, 4, 4, 5, 5}
	values := []float64{20.5, 23.2, 21.4, 22.6, 23.2, 21.9, 27, 25.1, 24.3, 21.7, 22}
	t.Case("the tree in the table")
	got := answer()
	if !isSubset(got, len(values)) || slices.Contains(got, 0) {
		t.Failf("expected different node numbers from 1 to %d, but got %v", len(values)-1, got)
	}
	possible := func(node int) bool { return values[node] >= values[parents[node]] }
	// A node that is rightly left out is no part, or an empty answer would earn most of the credit.
	judged := slices.Clone(got)
	for node := 1; node < len(values); node++ {
		if !possible(node) && !slices.Contains(got, node) {
			judged = append(judged, node)
		}
	}
	t.Parts(len(judged), func(part int) {
		switch node := judged[part]; {
		case possible(node):
			t.Failf("expected only impossible nodes, but node %d may well have the value %g", node, values[node])
		case part >= len(got):
			t.Failf("expected every impossible node, but %v leaves out at least one", got)
		}
	})
})

// WholeNumberBound checks exercise 3.2: rounding a bound that has a small error.
var WholeNumberBound = exercise.Define(exercise.Info{
	Chapter: 3, Number: 2, Answer: "wholeNumberBound", Kind: exercise.FindTheBug, Difficulty: 2, Minutes: 10,
	Starter: wholeNumberBoundStarter,
	Hint:    "Before rounding, move the value a little in the direction that makes the bound weaker. Which direction is that for an upper bound?",
	Avoid:   []string{"tree", "main.roundUp"},
}, func(t *exercise.T, answer func(value float64, maximise bool) int) {
	// The true value is whole + fraction, so the right bounds are known without rounding.
	try := func(whole int, fraction, noise float64, maximise bool) {
		value := float64(whole) + fraction + noise
		t.Case("value %.15g and maximise %t", value, maximise)
		want := whole
		if fraction > 0 && !maximise {
			want++
		}
		switch got := answer(value, maximise); {
		case got == want:
		case (got < want) == maximise:
			t.Failf("expected %d, but got %d, which claims too much: the true value may be %.12g", want, got, float64(whole)+fraction)
		default:
			t.Failf("expected %d, but got %d, which is safe but weaker than it could be", want, got)
		}
	}
	var wholes []int
	for size := range t.Sizes(0, 10, 3) {
		wholes = append(wholes, t.Rand.IntN(2*size*size*size+1)-size*size*size)
	}
	wholes = append(wholes, 1e6+t.Rand.IntN(1e6), -1e6-t.Rand.IntN(1e6))
	t.Parts(2, func(part int) {
		maximise := part == 1
		try(4, 0, 1e-7, maximise)
		try(4, 0, -1e-7, maximise)
		for _, whole := range wholes {
			for _, fraction := range []float64{0, 0.25, 0.5, 0.75, 1e-4, 1 - 1e-4} {
				for _, noise := range []float64{0, 5e-7, -5e-7} {
					try(whole, fraction, noise, maximise)
				}
			}
		}
	})
})

// TwoBinsShort checks exercise 3.3: items of at most half a bin whose volume bound
// is two below the optimum.
var TwoBinsShort = exercise.Define(exercise.Info{
	Chapter: 3, Number: 3, Answer: "twoBinsShort", Kind: exercise.Counterexample, Difficulty: 2, Minutes: 15,
	Hint: "Make all the items equal. Which size lets two share a bin, and wastes as much of it as possible?",
}, func(t *exercise.T, answer func() binpack.Instance) {
	in := answer()
	t.Case("sizes %v and capacity %d", in.Sizes, in.Capacity)
	if len(in.Sizes) == 0 || len(in.Sizes) > 20 || in.Demands != nil || in.Capacity > 1000 {
		t.Failf("expected 1 to 20 items, no demands and a capacity of at most 1000")
	}
	if err := in.Validate(); err != nil {
		t.Failf("expected a valid instance, but %v", err)
	}
	if largest := slices.Max(in.Sizes); 2*largest > in.Capacity {
		t.Failf("expected no size above half the capacity, but got %d", largest)
	}
	result, err := binpack.Solve(context.Background(), in, binpack.Default())
	if err != nil {
		t.Failf("the check could not solve the instance: %v", err)
	}
	if bound := binpack.VolumeBound(in); result.Bins < bound+2 {
		t.Failf("expected an optimum at least two above the volume bound of %d, but it is %d", bound, result.Bins)
	}
})

// OneNumberingOnly checks exercise 3.4: constraints that leave the compact model
// one copy of each packing.
var OneNumberingOnly = exercise.Define(exercise.Info{
	Chapter: 3, Number: 4, Answer: "oneNumberingOnly", Kind: exercise.Write, Difficulty: 3, Minutes: 30,
	Hint: "The bins in use need not be the first ones. There are as many bins as items, " +
		"so a group could take its bin's number from one of its own members.",
}, func(t *exercise.T, answer func(m int) []lp.Constraint) {
	for m := range t.Sizes(1, 5, 1) {
		t.Case("m = %d", m)
		model := &lp.Problem{Variables: lp.Binaries(make([]float64, m*(m+1))...), Constraints: answer(m)}
		if err := model.Validate(); err != nil {
			t.Failf("expected constraints on the variables 0 to %d, but %v", len(model.Variables)-1, err)
		}
		assignments := binAssignments(m)
		kept := map[string][]int{}
		for _, bins := range assignments {
			if model.Violation(compactPoint(bins)) > 1e-9 {
				continue
			}
			groups := groupsOfAssignment(bins)
			if other, found := kept[groups]; found {
				t.Failf("expected one numbering of the groups %s, but the items may go in the bins %v or in %v", groups, other, bins)
			}
			kept[groups] = bins
		}
		for _, bins := range assignments {
			if groups := groupsOfAssignment(bins); kept[groups] == nil {
				t.Failf("expected one numbering of the groups %s, but the constraints rule out all of them", groups)
			}
		}
	}
})

// binAssignments returns every way to give each of m items one of m bins.
func binAssignments(m int) [][]int {
	return combin.Cartesian(slices.Repeat([]int{m}, m))
}

// compactPoint returns the compact model's variables when item i is in bins[i].
func compactPoint(bins []int) []float64 {
	m := len(bins)
	x := make([]float64, m*(m+1))
	for i, k := range bins {
		x[k*(m+1)], x[k*(m+1)+1+i] = 1, 1
	}
	return x
}

// groupsOfAssignment writes out which items share a bin, in a form that ignores the bins' numbers.
func groupsOfAssignment(bins []int) string {
	groups := make([][]int, len(bins))
	for i, k := range bins {
		groups[k] = append(groups[k], i)
	}
	slices.SortFunc(groups, slices.Compare)
	return fmt.Sprint(slices.DeleteFunc(groups, func(group []int) bool { return len(group) == 0 }))
}
