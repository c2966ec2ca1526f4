package cover_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/branchprice/bnp/internal/cover"
)

// exists tries every set that holds the first item not yet covered.
func exists(sets []cover.Set, covered []bool, budget int) bool {
	first := slices.Index(covered, false)
	return first < 0 || slices.ContainsFunc(sets, func(set cover.Set) bool {
		if set.Cost > budget || !slices.Contains(set.Items, first) || slices.ContainsFunc(set.Items, func(i int) bool { return covered[i] }) {
			return false
		}
		more := slices.Clone(covered)
		for _, i := range set.Items {
			more[i] = true
		}
		return exists(sets, more, budget-set.Cost)
	})
}

func isCover(items int, sets []cover.Set, chosen []int, budget int) bool {
	times := make([]int, items)
	for _, k := range chosen {
		budget -= sets[k].Cost
		for _, i := range sets[k].Items {
			times[i]++
		}
	}
	return budget >= 0 && slices.Min(times) == 1 && slices.Max(times) == 1
}

func TestAWideBeamAgreesWithBruteForce(t *testing.T) {
	rng, found := rand.New(rand.NewPCG(1, 1)), 0
	for range 2000 {
		items, budget := 4+rng.IntN(9), rng.IntN(6)
		sets := make([]cover.Set, items+rng.IntN(2*items))
		for k := range sets {
			sets[k] = cover.Set{Items: rng.Perm(items)[:1+rng.IntN(4)], Cost: rng.IntN(3)}
		}
		chosen := cover.Search(t.Context(), items, sets, budget, 10_000)
		if want := exists(sets, make([]bool, items), budget); (chosen != nil) != want || want && !isCover(items, sets, chosen, budget) {
			t.Fatalf("%v within %d: got %v", sets, budget, chosen)
		}
		found += min(1, len(chosen))
	}
	if found < 400 || found > 1600 {
		t.Errorf("%d of 2000 have a cover", found)
	}
}

func TestANarrowBeamFindsMostPlantedCovers(t *testing.T) {
	const items, trials = 120, 20
	rng, found := rand.New(rand.NewPCG(1, 1)), 0
	for range trials {
		var sets []cover.Set
		for triple := range slices.Chunk(rng.Perm(items), 3) {
			sets = append(sets, cover.Set{Items: triple})
		}
		for range 3 * items / 2 {
			sets = append(sets, cover.Set{Items: rng.Perm(items)[:3]})
		}
		rng.Shuffle(len(sets), func(a, b int) { sets[a], sets[b] = sets[b], sets[a] })
		if isCover(items, sets, cover.Search(t.Context(), items, sets, 0, 8), 0) {
			found++
		}
	}
	if found < trials*3/4 {
		t.Errorf("only %d of %d were found", found, trials)
	}
}
