package binpack_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/branchprice/bnp/binpack"
	"example.com/branchprice/bnp/lp"
)

// nearlyPerfect cuts a few bins into two to four items, and then may move a unit from one
// item to another, or shave one off. Exact fills abound, but some of them are traps.
func nearlyPerfect(rng *rand.Rand) binpack.Instance {
	in := binpack.Instance{Capacity: []int{20, 50, 200}[rng.IntN(3)]}
	for len(in.Sizes) < 9 {
		room := in.Capacity
		for pieces := 1 + rng.IntN(3); pieces > 0 && room > 4; pieces-- {
			size := 2 + rng.IntN(room*2/3-1)
			in.Sizes, room = append(in.Sizes, size), room-size
		}
		in.Sizes = append(in.Sizes, room)
	}
	if i := rng.IntN(len(in.Sizes)); in.Sizes[i] > 1 && rng.IntN(3) > 0 {
		in.Sizes[i]--
		in.Sizes[rng.IntN(len(in.Sizes))] += rng.IntN(2)
	}
	return in
}

func TestReductionAgainstBruteForce(t *testing.T) {
	rng, options := rand.New(rand.NewPCG(1, 1)), binpack.Default()
	options.Heuristics, options.Bounds = false, false // so that the reduction comes first
	packed, refuted := 0, 0
	for range 5000 {
		in := nearlyPerfect(rng)
		got, main := solveAndWatch(t, in, options)
		want := bruteForce(in)
		if got.Status != lp.Optimal || got.Bins != want || got.LowerBound != want {
			t.Fatalf("%+v: got %+v, want %d bins", in, got, want)
		}
		if main.solved == 0 && want > binpack.VolumeBound(in) {
			refuted++
		} else if main.solved == 0 {
			packed++
		}
	}
	if packed < 500 || refuted < 200 {
		t.Errorf("the reduction packed only %d instances, and raised the bound of %d", packed, refuted)
	}
}

func TestReductionLeavesTheInstanceAlone(t *testing.T) {
	in := binpack.Instance{Capacity: 100, Sizes: []int{70, 60, 23, 19, 17, 11}, Demands: []int{1, 1, 1, 1, 1, 1}}
	options := binpack.Default()
	options.Heuristics = false
	if got, main := solveAndWatch(t, in, options); got.Bins != 2 || main.solved != 0 || slices.Contains(in.Demands, 0) {
		t.Errorf("got %+v, and the demands %v", got, in.Demands)
	}
}

// forcedPairs has so many different sizes: pairs that fill a bin exactly, and one size that
// fills it when taken twice.
func forcedPairs(sizes int) binpack.Instance {
	in := binpack.Instance{Capacity: 1000}
	if sizes%2 == 1 {
		in.Sizes = []int{500, 500}
	}
	for small := range sizes / 2 {
		in.Sizes = append(in.Sizes, 700+small, 300-small)
	}
	return in
}

func TestTheReductionWaitsFor65Sizes(t *testing.T) {
	binpack.AsShipped(t)
	options := binpack.Default()
	options.Heuristics, options.Bounds = false, false
	for sizes, acts := range map[int]bool{64: false, 65: true} {
		got, seen := solveAndWatch(t, forcedPairs(sizes), options)
		if got.Status != lp.Optimal || (seen.aside > 0) != acts {
			t.Errorf("with %d sizes: got %+v, and saw %+v", sizes, got.Stats, seen)
		}
	}
}

func TestTheReductionKeepsToTheNodeLimit(t *testing.T) {
	rng, options := rand.New(rand.NewPCG(1, 1)), binpack.Default()
	options.Heuristics, options.Bounds = false, false
	reduced := 0
	for trial := range 1000 {
		options.NodeLimit = 1 + trial%3
		got, seen := solveAndWatch(t, nearlyPerfect(rng), options)
		if got.Stats.Solved > options.NodeLimit {
			t.Fatalf("%d nodes were solved, with a limit of %d", got.Stats.Solved, options.NodeLimit)
		}
		reduced += min(1, seen.aside)
	}
	if reduced < 100 {
		t.Errorf("the reduction searched only %d times", reduced)
	}
}
