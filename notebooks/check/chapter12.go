package check

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"example.com/branchprice/bnp/binpack"
	"example.com/branchprice/bnp/branching"
	"example.com/branchprice/notebooks/check/exercise"
)

// CutByHand is exercise 12.1: a subset-row cut that a fractional solution violates.
var CutByHand = exercise.Define(exercise.Info{
	Chapter: 12, Number: 1, Answer: "cutByHand", Kind: exercise.ByHand, Difficulty: 1, Minutes: 15,
	Hint: "First add up, for each two rows, the weight of the columns that hold both. " +
		"Then look for three rows whose three pair sums are large.",
}, func(t *exercise.T, answer func() (rows [3]int, leftSide float64)) {
	solution := []branching.Share{
		weighted(0.25, 0, 1, 3), weighted(0.5, 0, 2), weighted(0.25, 0, 4), weighted(0.25, 1, 3),
		weighted(0.5, 1, 4), weighted(0.25, 2, 3), weighted(0.25, 2), weighted(0.25, 3, 4),
	}
	t.Case("the solution %s", sharesText(solution))
	rows, leftSide := answer()
	sum := 0.0
	for _, share := range solution {
		if share.Covers(rows[0])+share.Covers(rows[1])+share.Covers(rows[2]) >= 2 {
			sum += share.Weight
		}
	}
	const violated = 1.25 // the left side of the only cut that is
	t.Parts(2, func(part int) {
		switch {
		case part == 0 && !isSubset(rows[:], 5):
			t.Failf("expected three different rows from 0 to 4, but got %v", rows)
		case part == 0 && sum <= 1:
			t.Failf("expected a cut that the solution breaks, but the one on the rows %v is not violated", rows)
		case part == 1 && !near(leftSide, violated):
			t.Failf("the cut on the rows %v is violated, but its left side is not %g", rows, leftSide)
		}
	})
})

// SmoothedPattern is exercise 12.2: one step of pricing with dual smoothing.
var SmoothedPattern = exercise.Define(exercise.Info{
	Chapter: 12, Number: 2, Answer: "smoothedPattern", Kind: exercise.FindTheBug, Difficulty: 2, Minutes: 15,
	Starter: smoothedPatternStarter,
	Hint: "The blend only suggests a pattern. At which prices must it be worth more than 1 to be of use to the master? " +
		"And at which prices must pricing fail before the loop may stop?",
}, func(t *exercise.T, answer func(duals, centre []float64, price func(prices []float64) []int) []int) {
	try := func(in binpack.Instance, duals, centre []float64) {
		t.Case("sizes %v, capacity %d, duals %v and centre %v", in.Sizes, in.Capacity, duals, centre)
		price := richestPatternOf(t, in)
		got := answer(slices.Clone(duals), slices.Clone(centre), price)
		blend := make([]float64, len(duals))
		for i := range blend {
			blend[i] = (duals[i] + centre[i]) / 2
		}
		suggested, best := price(blend), price(duals)
		switch {
		case !isSubset(got, len(duals)) || in.Load(got) > in.Capacity:
			t.Failf("expected a pattern or nil, but got %v", got)
		case len(got) == 0 && sumOver(duals, best) > 1:
			t.Failf("expected a pattern, since %v improves the master, but got none: the loop would stop too soon", best)
		case len(got) > 0 && sumOver(duals, got) <= 1:
			t.Failf("expected a pattern that improves the master, or nil if there is none, but got %v, whose reduced cost is %g: the loop could go round for ever", got, 1-sumOver(duals, got))
		case sumOver(duals, suggested) > 1 && sumOver(blend, got) < sumOver(blend, suggested):
			t.Failf("expected %v, which is the best at the blend and improves the master, but got %v", suggested, got)
		}
	}
	two := binpack.Instance{Capacity: 10, Sizes: []int{6, 6}}
	try(two, []float64{1, 0.5}, []float64{1.5, 0.5})
	try(two, []float64{1.25, 0.75}, []float64{0.25, 1})
	try(two, []float64{1.25, 1.5}, []float64{1, 0.5})
	try(two, []float64{1.125, 1.5}, []float64{0.75, 0.25})
	// A pattern that improves only a little, found at the blend and then not found there.
	const little = 1.0 / (1 << 14)
	try(two, []float64{1 + little, 1.25}, []float64{1, 0.25})
	try(two, []float64{1 + little, 0.75}, []float64{0.25, 1})
	// The blend must lean neither to the centre nor to the duals.
	try(two, []float64{1.25, 1.5}, []float64{0.75, 0.515625})
	try(two, []float64{1.25, 1.5}, []float64{0.75, 0.484375})
	for items := range t.Sizes(3, 7, 20) {
		try(randomItems(t.Rand, items), sixteenths(t.Rand, items, 0, 12), sixteenths(t.Rand, items, 0, 12))
	}
})

// richestPatternOf returns a pricer that tries every pattern.
func richestPatternOf(t *exercise.T, in binpack.Instance) func(prices []float64) []int {
	patterns := patternsOf(in)
	return func(prices []float64) []int {
		if len(prices) != len(in.Sizes) {
			t.Failf("expected price to be given %d prices, but it got %d", len(in.Sizes), len(prices))
		}
		best := patterns[0]
		for _, pattern := range patterns {
			if sumOver(prices, pattern) > sumOver(prices, best) {
				best = pattern
			}
		}
		return slices.Clone(best)
	}
}

// sixteenths returns n numbers from least/16 to most/16, which floats add without error.
func sixteenths(rng *rand.Rand, n, least, most int) []float64 {
	numbers := wholeNumbers(rng, n, least, most)
	for i := range numbers {
		numbers[i] /= 16
	}
	return numbers
}

// CertifiedBins is exercise 12.3: Farley's bound in integer arithmetic.
var CertifiedBins = exercise.Define(exercise.Info{
	Chapter: 12, Number: 3, Answer: "certifiedBins", Kind: exercise.Write, Difficulty: 2, Minutes: 20,
	Hint: "Divide the total of the whole prices by the worth of the best pattern, not by a million. " +
		"In integers, a/b rounded up is (a+b-1)/b. Mind the case in which every price is 0.",
	Avoid: []string{"lp", "mip", "colgen", "bnp", "binpack.Solve", "main.measure", "main.compare"},
}, func(t *exercise.T, answer func(sizes []int, capacity int, duals []float64) int) {
	try := func(in binpack.Instance, duals ...float64) {
		t.Case("sizes %v, capacity %d and duals %v", in.Sizes, in.Capacity, duals)
		prices, total := make([]float64, len(duals)), 0.0 // whole numbers, so their sums are exact
		for i, dual := range duals {
			prices[i] = math.Floor(max(0, dual) * 1e6)
			total += prices[i]
		}
		most, want := sumOver(prices, richestPatternOf(t, in)(prices)), 0
		for float64(want)*most < total {
			want++
		}
		if got := answer(slices.Clone(in.Sizes), in.Capacity, slices.Clone(duals)); got != want {
			t.Failf("expected %d, which is what the whole prices %.0f prove, but got %d", want, prices, got)
		}
	}
	three := binpack.Instance{Capacity: 10, Sizes: []int{6, 6, 6}}
	try(three, 1.0000015, 1.0000015, 1.0000015)
	try(three, 1, 1, -1)
	try(three, 1, 1, 0.0000015)
	try(three, 1, 1, 0.0000005)
	try(three, 1, 1, 0.0000009999995)
	try(three, 0, -0.5, 0)
	try(three, 0.0000005, 0, 0.0000005)
	try(three, 5000, 2500, 2500)
	try(three, 5000, 5000, 0.0000015)
	// The best pattern is neither the dearest item's nor that of the best price for its size.
	try(binpack.Instance{Capacity: 1000, Sizes: []int{600, 500, 500, 700}}, 0.75, 0.5, 0.5, 0.25)
	for items := range t.Sizes(3, 10, 10) {
		duals := sixteenths(t.Rand, items, -2, 16)
		for i := range duals {
			duals[i] += float64(t.Rand.IntN(3)-1) * 1e-7
		}
		try(randomItems(t.Rand, items), duals...)
	}
})

// BothEndsMiss is exercise 12.4: an optimum strictly between the quick bound and the
// quick packing.
var BothEndsMiss = exercise.Define(exercise.Info{
	Chapter: 12, Number: 4, Answer: "bothEndsMiss", Kind: exercise.Counterexample, Difficulty: 3, Minutes: 30,
	Hint: "With no item above half a bin, Martello and Toth's bound is just the volume bound. " +
		"Two sizes are enough: try one a little above a third of a bin, and one a little below.",
}, func(t *exercise.T, answer func() (sizes []int, capacity int)) {
	sizes, capacity := answer()
	if len(sizes) < 1 || len(sizes) > 16 || capacity > 1000 {
		t.Failf("expected from 1 to 16 items and a capacity of at most 1000, but got %d items and %d", len(sizes), capacity)
	}
	t.Case("sizes %v and capacity %d", sizes, capacity)
	in := binpack.Instance{Capacity: capacity, Sizes: sizes}
	result, err := binpack.Solve(context.Background(), in, binpack.Default())
	switch {
	case err != nil:
		t.Failf("expected a valid instance, but: %v", err)
	case binpack.MartelloTothBound(in) == result.Bins:
		t.Failf("expected Martello and Toth's bound to be below the optimum, but both are %d", result.Bins)
	case firstFitDecreasingBins(in) == result.Bins:
		t.Failf("expected first-fit decreasing to need more bins than the optimum, but both are %d", result.Bins)
	}
})

func firstFitDecreasingBins(in binpack.Instance) int {
	var loads []int
	for _, size := range slices.Backward(slices.Sorted(slices.Values(in.Sizes))) {
		if bin := slices.IndexFunc(loads, func(load int) bool { return load+size <= in.Capacity }); bin >= 0 {
			loads[bin] += size
		} else {
			loads = append(loads, size)
		}
	}
	return len(loads)
}
