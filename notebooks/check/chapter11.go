package check

import (
	"context"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"example.com/branchprice/bnp/binpack"
	"example.com/branchprice/bnp/thesis"
	"example.com/branchprice/notebooks/check/exercise"
)

// SevenThirdsDuals checks duals that prove the LP bound of bp01.
var SevenThirdsDuals = exercise.Define(exercise.Info{
	Chapter: 11, Number: 1, Answer: "sevenThirdsDuals", Kind: exercise.ByHand, Difficulty: 2, Minutes: 15,
	Hint:  "The three small items fit in one bin. A large item leaves room for one small item, and never for two. Try one price for the small and one for the large.",
	Avoid: []string{"lp", "mip", "colgen", "bnp", "binpack.Solve", "thesis.Run", "thesis.Measure"},
}, func(t *exercise.T, answer func() []float64) {
	in := thesis.Instances()[0]
	t.Case("sizes %v and capacity %d", in.Sizes, in.Capacity)
	duals, only := answer(), []float64{1.0 / 3, 1.0 / 3, 2.0 / 3, 2.0 / 3, 1.0 / 3}
	fault := faultOfDualsWorth(duals, len(in.Sizes), patternsOf(in), 7.0/3)
	guess := len(duals) > 1 && slices.Min(duals) == slices.Max(duals) // one number for all
	failByEntries(t, fault, len(only), func(i int) bool { return !guess && i < len(duals) && near(duals[i], only[i]) })
})

// failByEntries ends the test if the answer as a whole has a fault. It gives credit for
// those of the answer's n entries that are right, and does not tell which they are.
func failByEntries(t *exercise.T, fault string, n int, right func(entry int) bool) {
	if fault == "" {
		return
	}
	t.Parts(n, func(entry int) {
		if !right(entry) {
			t.Failf("%s", fault)
		}
	})
	t.Failf("%s", fault) // it has entries to spare
}

// CountsBehindMean checks a search for the prefixes that have a printed mean.
var CountsBehindMean = exercise.Define(exercise.Info{
	Chapter: 11, Number: 2, Answer: "countsBehindMean", Kind: exercise.Write, Difficulty: 2, Minutes: 15,
	Hint: "Stay in integers, since floating point can put an exact half on the wrong side. Integer division truncates: what could you add first to make it round?",
}, func(t *exercise.T, answer func(sizes []int, hundredths int) []int) {
	try := func(sizes []int, hundredths int) {
		var want []int
		for count := 1; count <= len(sizes); count++ {
			if slices.Contains(printedMeans(sizes[:count]), hundredths) {
				want = append(want, count)
			}
		}
		t.Case("sizes %v and hundredths = %d", sizes, hundredths)
		if got := answer(slices.Clone(sizes), hundredths); !slices.Equal(got, want) {
			t.Failf("expected the lengths %v, whose means truncate or round to %.2f, but got %v", want, float64(hundredths)/100, got)
		}
	}
	try([]int{2, 1, 3}, 200)
	for _, hundredths := range []int{166, 167, 133, 134} {
		try([]int{1, 2, 2}, hundredths)
		try([]int{1, 1, 2}, hundredths)
	}
	try([]int{1, 1, 1, 1, 1, 1, 1, 2}, 113)      // an exact half
	for _, hundredths := range []int{434, 435} { // 4.35 is a little less as a float
		try(append(slices.Repeat([]int{4}, 19), 11), hundredths)
	}
	for items := range t.Sizes(4, 30, 4) {
		sizes := Must(binpack.Generate(items, 1, 99, 120, 1+t.Rand.Uint32N(1<<30))).Sizes
		truncated := printedMeans(sizes[:1+t.Rand.IntN(items)])[0]
		for hundredths := truncated - 1; hundredths <= truncated+1; hundredths++ {
			try(sizes, hundredths)
		}
	}
	try(append(slices.Repeat([]int{1}, 39), 2), 103) // a half that is a little less as a float
	try(append([]int{151}, slices.Repeat([]int{150}, 109)...), 15001)
})

// printedMeans writes a mean out in decimal, cut short and then rounded, and reads both
// back in hundredths.
func printedMeans(sizes []int) []int {
	mean := big.NewRat(int64(binpack.Instance{Sizes: sizes}.Volume()), int64(len(sizes)))
	long := mean.FloatString(12)
	var printed []int
	for _, text := range []string{long[:len(long)-10], mean.FloatString(2)} {
		printed = append(printed, Must(strconv.Atoi(strings.Replace(text, ".", "", 1))))
	}
	return printed
}

// MayStopPricing checks a test for stopping column generation before it converges.
var MayStopPricing = exercise.Define(exercise.Info{
	Chapter: 11, Number: 3, Answer: "mayStopPricing", Kind: exercise.FindTheBug, Difficulty: 1, Minutes: 10,
	Starter: mayStopPricingStarter,
	Hint:    "Try a bound of 3.9 and a value of 4.1. What matters is where the integers lie, not how wide the gap is.",
}, func(t *exercise.T, answer func(value, bound float64) bool) {
	// Numbers are counted in parts of a bin, so that the right answer needs no rounding.
	const (
		parts = 200_000
		tenth = parts / 10
		noise = 9e-8 // within the statement's limit, however a float rounds it
	)
	try := func(value, bound int, valueNoise, boundNoise float64) {
		least, most := (bound+parts-1)/parts, (value+parts-1)/parts
		v, b := float64(value)/parts+valueNoise, float64(bound)/parts+boundNoise
		t.Case("value = %.12g and bound = %.12g", v, b)
		switch got := answer(v, b); {
		case got && least < most:
			t.Failf("expected false, because the optimum could round up to %d or to %d, but got true", least, most)
		case !got && least == most:
			t.Failf("expected true, because the optimum rounds up to %d wherever it lies, but got false", most)
		}
	}
	try(41*tenth, 39*tenth, 0, 0)
	try(45*tenth, 4*parts, 0, 0)
	try(4*parts, 3*parts+parts/1000, 0, 0)
	try(4*parts, 35*tenth, noise, 0)
	try(45*tenth, 4*parts, 0, noise)
	try(4*parts+parts/1000, 35*tenth, 0, 0)
	// These are 200 times the noise above an integer.
	try(4*parts+4, 35*tenth, 0, 0)
	try(35*tenth, 3*parts+4, 0, 0)
	for bins := range t.Sizes(1, 25, 12) {
		bound := bins*parts + t.Rand.IntN(8)*parts/8
		try(bound+t.Rand.IntN(12)*parts/8, bound, float64(t.Rand.IntN(3)-1)*noise, float64(t.Rand.IntN(3)-1)*noise)
	}
	try(900*parts+parts/100, 900*parts-tenth, 0, 0)
	try(900*parts, 900*parts-tenth, noise, 0)
})

// SeedsAboveVolume checks an experiment on how often the volume bound falls short.
var SeedsAboveVolume = exercise.Define(exercise.Info{
	Chapter: 11, Number: 4, Answer: "seedsAboveVolume", Kind: exercise.Experiment, Difficulty: 2, Minutes: 15,
	Hint: "The seed is a uint32. Compare the Bins of binpack.Solve, with binpack.Default(), to binpack.VolumeBound.",
}, func(t *exercise.T, answer func(items, seeds int) []int) {
	try := func(items, seeds int) {
		t.Case("items = %d and seeds = %d", items, seeds)
		got := answer(items, seeds)
		if !slices.IsSorted(got) || !isSubset(got, seeds+1) || slices.Contains(got, 0) {
			t.Failf("expected different seeds from 1 to %d, in ascending order, but got %v", seeds, got)
		}
		for seed := 1; seed <= seeds; seed++ {
			in := Must(binpack.Generate(items, 1, 99, 120, uint32(seed)))
			bins, bound := Must(binpack.Solve(context.Background(), in, binpack.Default())).Bins, binpack.VolumeBound(in)
			if listed := slices.Contains(got, seed); listed != (bins > bound) {
				expected := map[bool]string{true: "left out", false: "listed"}[listed]
				t.Failf("expected seed %d to be %s, as its optimum is %d and its volume bound is %d, but got %v", seed, expected, bins, bound, got)
			}
		}
	}
	for items := range t.Sizes(3, 14, 1) {
		try(items, 20+t.Rand.IntN(10))
	}
	try(20, 2) // with fewer items, seed 1 is never above the bound
})
