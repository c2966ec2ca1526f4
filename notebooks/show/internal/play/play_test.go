package play_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/branchprice/bnp/binpack"
	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/notebooks/show/internal/play"
)

var anexoA = play.Items{Capacity: 7, Sizes: []int{1, 1, 2, 2, 2, 3, 3, 4, 4, 5}}

func TestThePricerEndsAtTheMastersOptimum(t *testing.T) {
	end, err := play.Game{Pricer: &play.Pricer{Items: anexoA}}.PlayedOut(t.Context())
	if err != nil || !strings.Contains(end.Status, "optimum is 27/7") {
		t.Errorf("got %q, %v", end.Status, err)
	}
	for want, draft := range map[string][]int{"It can enter": {0, 9}, "does not fit": {8, 9}, "Only a negative": {9}} {
		view, err := play.Game{Pricer: &play.Pricer{Items: anexoA, Draft: draft}}.View(t.Context())
		if err != nil || !strings.Contains(view.Pricer.Draft, want) || view.Pricer.CanAdd != (want == "It can enter") {
			t.Errorf("the draft %v got %+v, %v", draft, view.Pricer, err)
		}
	}
}

func TestAnyChoicesOfTheBrancherProveTheOptimum(t *testing.T) {
	rng, branched := rand.New(rand.NewPCG(1, 1)), 0
	for range 60 {
		b := &play.Brancher{Items: play.Items{Capacity: 20}, Turns: []play.Turn{{}}}
		for range 10 {
			b.Sizes = append(b.Sizes, 3+rng.IntN(9))
		}
		view, err := play.Game{Brancher: b}.View(t.Context())
		for ; err == nil && !view.Done; view, err = (play.Game{Brancher: b}).View(t.Context()) {
			if v := view.Brancher; len(v.Pairs) > 0 {
				b.Turns[len(b.Turns)-1].Pair = &v.Pairs[rng.IntN(len(v.Pairs))].Pair
			} else {
				b.Turns = append(b.Turns, play.Turn{Node: v.Open[rng.IntN(len(v.Open))]})
			}
		}
		want, _ := binpack.Solve(t.Context(), binpack.Instance{Capacity: 20, Sizes: b.Sizes}, binpack.Default())
		if err != nil || view.Brancher.Tree.End.Incumbent != float64(want.Bins) {
			t.Fatalf("%+v: got %q, %v; want %d bins", b, view.Status, err, want.Bins)
		}
		for k, turn := range b.Turns[1:] {
			if n := view.Brancher.Tree.Nodes[turn.Node]; n.Turn != k+2 {
				t.Fatalf("%+v: node %d was solved in turn %d", b, turn.Node, n.Turn)
			}
		}
		branched += min(1, len(b.Turns)-1)
	}
	if branched < 10 {
		t.Errorf("only %d games needed a choice", branched)
	}
}

func TestTheBestPriceIsTheDual(t *testing.T) {
	for _, p := range []*lp.Problem{
		{Maximise: true, Variables: lp.Continuous(5, 8), Constraints: []lp.Constraint{lp.Dense(1, 1).AtMost(6), lp.Dense(5, 9).AtMost(45)}},
		{Variables: lp.Continuous(7, 9), Constraints: []lp.Constraint{lp.Dense(3, 2).AtLeast(13), lp.Dense(1, 3).AtLeast(10)}}, // its subproblem has rays
	} {
		want, _ := lp.Solve(t.Context(), p)
		end, err := play.Game{Price: &play.Price{Program: play.NewProgram(p), Range: [2]float64{0, 4}}}.PlayedOut(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		at := slices.IndexFunc(end.Plot.Lines, func(l play.Line) bool { return l.Style == "dots" })
		if point := end.Plot.Lines[at].Points[0]; math.Abs(point[0]-want.Duals[0])+math.Abs(point[1]-want.Objective) > 1e-6 {
			t.Errorf("the game ends at %v, not at the dual %v and the optimum %v", point, want.Duals[0], want.Objective)
		}
	}
}
