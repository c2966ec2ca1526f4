package binpack_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/branchprice/bnp/binpack"
	"example.com/branchprice/bnp/event"
	"example.com/branchprice/bnp/lp"
)

func TestEnumerationPacksExactTriplets(t *testing.T) {
	rng, found := rand.New(rand.NewPCG(1, 1)), 0
	for range 10 {
		in := binpack.Instance{Capacity: 2000}
		for range 30 {
			a, b := 520+rng.IntN(240), 520+rng.IntN(200)
			in.Sizes = append(in.Sizes, a, b, in.Capacity-a-b)
		}
		var log event.Log
		options := binpack.Default()
		options.Diving, options.Rounding, options.Cuts, options.Observer = false, false, false, log.Record
		if got := solve(t, in, options); got.Status != lp.Optimal || got.Bins != 30 {
			t.Fatalf("%v: got %+v", in, got)
		}
		if slices.ContainsFunc(event.All[event.Improved](log), func(e event.Improved) bool { return e.Source == "search" }) {
			found++
		}
	}
	if found < 5 {
		t.Errorf("the listed patterns gave only %d of the packings", found)
	}
}

func TestSwapsMeetTheVolumeBoundWithoutAnLP(t *testing.T) {
	rng, in := rand.New(rand.NewPCG(1, 1)), binpack.Instance{Capacity: 60_000}
	for range 1000 {
		in.Sizes = append(in.Sizes, 5000+rng.IntN(30_000))
	}
	if got := solve(t, in, binpack.Default()); got.Bins != binpack.VolumeBound(in) || got.Stats.Iterations > 0 {
		t.Errorf("got %d bins after %d iterations, and the bound is %d", got.Bins, got.Stats.Iterations, binpack.VolumeBound(in))
	}
}
