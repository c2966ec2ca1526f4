package binpack_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"example.com/branchprice/bnp"
	"example.com/branchprice/bnp/binpack"
	"example.com/branchprice/bnp/branching"
	"example.com/branchprice/bnp/event"
	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/bnp/tree"
)

func ExampleSolve() {
	in := binpack.Instance{Capacity: 100, Sizes: []int{45, 36, 31, 14}, Demands: []int{97, 610, 395, 211}}
	result, _ := binpack.Solve(context.Background(), in, binpack.Default())
	fmt.Println(result.Status, result.Bins)
	// Output: optimal 453
}

// bruteForce finds, for each subset of the items, the fewest bins and then the
// least load of the last one.
func bruteForce(in binpack.Instance) int {
	best := make([][2]int, 1<<len(in.Sizes))
	best[0] = [2]int{0, in.Capacity}
	for set := 1; set < len(best); set++ {
		best[set][0] = len(in.Sizes) + 1
		for i, size := range in.Sizes {
			if set>>i&1 == 0 {
				continue
			}
			next := best[set^1<<i]
			if next[1] += size; next[1] > in.Capacity {
				next = [2]int{next[0] + 1, size}
			}
			if slices.Compare(next[:], best[set][:]) < 0 {
				best[set] = next
			}
		}
	}
	return best[len(best)-1][0]
}

// gapped are instances whose optimum exceeds the rounded LP bound, so that a search
// without cuts must close both branches of its root.
var gapped = []binpack.Instance{
	{Capacity: 30, Sizes: []int{15, 15, 15, 10, 10, 10, 10, 10, 6, 6, 6, 6, 6, 6, 6, 6, 6}},
	{Capacity: 51, Sizes: []int{32, 27, 25, 20, 18, 13, 13, 12, 12, 10, 8, 7, 7}},
}

func randomInstance(rng *rand.Rand) binpack.Instance {
	in := binpack.Instance{Capacity: []int{10, 30, 100, 1e9}[rng.IntN(4)]}
	least, spread := 1+in.Capacity*rng.IntN(3)/10, in.Capacity*(3+rng.IntN(4))/10
	for range 1 + rng.IntN(12) {
		in.Sizes = append(in.Sizes, least+rng.IntN(spread))
	}
	return in
}

// randomOptions switches each technique on or off.
func randomOptions(rng *rand.Rand) binpack.Options {
	coin := func() bool { return rng.IntN(2) == 0 }
	o := binpack.Options{GroupEqual: coin(), Bounds: coin(), Heuristics: rng.IntN(4) == 0, WasteLimit: coin(), Reduction: coin(), Swapping: coin(), Enumeration: coin(), Options: bnp.Options{
		Order:   []tree.Order{nil, tree.DepthFirst, tree.BreadthFirst, tree.BestFirst}[rng.IntN(4)],
		Columns: rng.IntN(5), Selection: bnp.Selection(rng.IntN(3)), Smoothing: 0.4 * float64(rng.IntN(3)),
		Converge: rng.IntN(4) == 0, IntegerMaster: rng.IntN(4) == 0, EarlyTermination: coin(), Covering: coin(),
		Rounding: rng.IntN(4) == 0, Diving: rng.IntN(3) == 0, Fixing: coin(), Cleanup: coin(), Cuts: coin(), History: coin(), Precision: coin(),
	}}
	o.Conventional = !o.Covering && !o.GroupEqual && coin()
	return o
}

func solve(t testing.TB, in binpack.Instance, options binpack.Options) binpack.Result {
	t.Helper()
	result, err := binpack.Solve(t.Context(), in, options)
	if err != nil {
		t.Fatalf("%+v with %+v: %v", in, options, err)
	}
	return result
}

// A tally counts the events of the main search, and the nodes of the reduction's.
type tally struct{ created, selected, solved, aside int }

func solveAndWatch(t testing.TB, in binpack.Instance, options binpack.Options) (binpack.Result, tally) {
	t.Helper()
	var seen tally
	options.Observer = func(e event.Event) {
		switch e := e.(type) {
		case event.Created:
			seen.created++
		case event.Selected:
			seen.selected++
		case event.MasterBuilt:
			seen.solved++
		case event.SideSearch:
			seen.aside += e.Processed
		}
	}
	result := solve(t, in, options)
	if result.Stats.Processed != seen.selected+seen.aside {
		t.Fatalf("%+v: the observer saw %+v, but the result has %+v", in, seen, result.Stats)
	}
	return result, seen
}

func TestAgainstBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	branched := 0
	for range 3000 {
		in := randomInstance(rng)
		want := bruteForce(in)
		if bound := binpack.MartelloTothBound(in); bound > want || bound < binpack.VolumeBound(in) {
			t.Fatalf("%+v: the bound %d is wrong; the optimum is %d", in, bound, want)
		}
		for _, options := range []binpack.Options{binpack.Thesis(), binpack.Default(), randomOptions(rng)} {
			got, main := solveAndWatch(t, in, options)
			if got.Status != lp.Optimal || got.Bins != want || got.LowerBound != want {
				t.Fatalf("%+v with %+v: got %+v, want %d bins", in, options, got, want)
			}
			branched += min(1, main.created-1)
		}
	}
	if branched < 200 {
		t.Errorf("only %d runs branched", branched)
	}
}

func TestBothBranchesMustClose(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for _, in := range gapped {
		want := bruteForce(in)
		in.Sizes = slices.Clone(in.Sizes)
		for trial := range 150 {
			rng.Shuffle(len(in.Sizes), reflect.Swapper(in.Sizes))
			options := binpack.Thesis()
			if trial%3 > 0 {
				options = randomOptions(rng)
				options.Conventional = false
			}
			got := solve(t, in, options)
			if got.Status != lp.Optimal || got.Bins != want {
				t.Fatalf("%+v with %+v: got %+v, want %d bins", in, options, got, want)
			}
			if trial%3 == 0 && (got.RootValue > float64(want-1)+1e-6 || got.Stats.Solved < 3) {
				t.Fatalf("%+v was meant to need both branches: %+v", in, got)
			}
		}
	}
}

func TestImpossibleDecisionsNeedNoLP(t *testing.T) {
	in := binpack.Instance{Capacity: 10, Sizes: []int{2, 2, 2, 9}}
	for name, options := range map[string]binpack.Options{
		"contradictory": {Together: []branching.Pair{{R: 0, S: 1}, {R: 1, S: 2}}, Apart: []branching.Pair{{R: 0, S: 2}}},
		"overweight":    {Together: []branching.Pair{{R: 0, S: 3}}},
	} {
		if got := solve(t, in, options); got.Status != lp.Infeasible || got.Stats.Iterations != 0 || got.Stats.PrunedByInfeasibility != 1 {
			t.Errorf("%s: %+v", name, got)
		}
	}
	triangle := binpack.Options{Apart: []branching.Pair{{R: 0, S: 1}, {R: 1, S: 2}, {R: 0, S: 2}}}
	if got := solve(t, in, triangle); got.Bins != 4 || got.Status != lp.Optimal {
		t.Errorf("three items kept apart: %+v", got)
	}
}

func TestStoppingAnywhereLeavesAPackingAndABound(t *testing.T) {
	in, _ := binpack.Generate(60, 20, 60, 120, 7)
	want := solve(t, in, binpack.Default()).Bins
	for _, options := range []binpack.Options{binpack.Thesis(), binpack.Default()} {
		for stopAt := 0; stopAt < 400; stopAt += 1 + stopAt/4 {
			ctx, cancel := context.WithCancel(t.Context())
			seen := 0
			options.Observer = func(event.Event) {
				if seen++; seen > stopAt {
					cancel()
				}
			}
			got, err := binpack.Solve(ctx, in, options)
			cancel()
			if err != nil || got.LowerBound > want || binpack.Verify(in, got.Packing) != nil || (got.Status == lp.Optimal) != (got.Bins == got.LowerBound) {
				t.Fatalf("stopped at event %d: %+v, %v; the optimum is %d", stopAt, got, err, want)
			}
		}
	}
}

func TestRunsRepeat(t *testing.T) {
	in, _ := binpack.Generate(50, 20, 60, 120, 3)
	for _, options := range []binpack.Options{binpack.Thesis(), binpack.Default()} {
		if first, second := solve(t, in, options), solve(t, in, options); !reflect.DeepEqual(first, second) {
			t.Errorf("two runs differ:\n%+v\n%+v", first, second)
		}
	}
}

func TestDemandsInTheMillions(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	in := binpack.Instance{Capacity: 6000}
	for range 40 {
		in.Sizes, in.Demands = append(in.Sizes, 300+rng.IntN(3000)/50*50), append(in.Demands, 1+rng.IntN(9e6))
	}
	if got := solve(t, in, binpack.Default()); got.Status != lp.Optimal || len(got.Packing) > 200 {
		t.Errorf("status %s with %d patterns", got.Status, len(got.Packing))
	}
}

func TestNoItemsNeedNoBins(t *testing.T) {
	for _, options := range []binpack.Options{binpack.Thesis(), binpack.Default()} {
		if got := solve(t, binpack.Instance{Capacity: 1}, options); got.Status != lp.Optimal || got.Bins != 0 {
			t.Errorf("got %+v", got)
		}
	}
}

func TestVerify(t *testing.T) {
	in := binpack.Instance{Capacity: 10, Sizes: []int{6, 4}, Demands: []int{2, 1}}
	for want, packing := range map[string]binpack.Packing{
		"exceeds the capacity": {{1, []int{0, 0}}, {1, []int{1}}},
		"packed 2 times":       {{2, []int{0, 1}}},
		"packed 0 times":       {{2, []int{0}}},
		"does not exist":       {{1, []int{2}}},
		"is empty":             {{1, nil}},
	} {
		if err := binpack.Verify(in, packing); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want an error with %q", packing, err, want)
		}
	}
}

func TestBadInstances(t *testing.T) {
	for want, in := range map[string]binpack.Instance{
		"capacity 0":   {Sizes: []int{1}},
		"not positive": {Capacity: 5, Sizes: []int{0}},
		"larger than":  {Capacity: 5, Sizes: []int{6}},
		"2 demands":    {Capacity: 5, Sizes: []int{1}, Demands: []int{1, 1}},
		"the limit":    {Capacity: 5, Sizes: []int{1}, Demands: []int{1e11}},
		"would list":   {Capacity: 1e9, Sizes: []int{1}, Demands: []int{1e9}},
		"overflow":     {Capacity: 1e15, Sizes: []int{1e15}, Demands: []int{1e6}},
	} {
		if _, err := binpack.Solve(t.Context(), in, binpack.Default()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got %v, want an error with %q", in, err, want)
		}
	}
}

func BenchmarkSolve(b *testing.B) {
	in, _ := binpack.Generate(120, 250, 500, 1000, 1)
	for name, options := range map[string]binpack.Options{"thesis": binpack.Thesis(), "default": binpack.Default()} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				solve(b, in, options)
			}
		})
	}
}
