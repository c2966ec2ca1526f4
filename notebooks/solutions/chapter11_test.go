package solutions

import (
	"math"
	"slices"
	"testing"

	"example.com/branchprice/bnp/binpack"
	"example.com/branchprice/notebooks/check"
)

func TestSevenThirdsDuals(t *testing.T) {
	accepts(t, check.SevenThirdsDuals, sevenThirdsDuals)
	rejects(t, check.SevenThirdsDuals, func() []float64 {
		return []float64{29.0 / 120, 44.0 / 120, 73.0 / 120, 80.0 / 120, 24.0 / 120}
	}, "add up to 2.333333")
	rejects(t, check.SevenThirdsDuals, func() []float64 { return []float64{0, 1.0 / 3, 1, 1, 0} }, "worth more than 1")
	rejects(t, check.SevenThirdsDuals, func() []float64 { return nil }, "expected 5 duals")
	duals := func(values ...float64) func() []float64 { return func() []float64 { return values } }
	const third = 1.0 / 3
	accepts(t, check.SevenThirdsDuals, duals(0.3333333, 0.3333333, 0.6666667, 0.6666667, 0.3333333))
	earns(t, check.SevenThirdsDuals, duals(third, third, 2*third, 1, third), 0.8)
	earns(t, check.SevenThirdsDuals, duals(third, third, 2*third), 0.6)
	earns(t, check.SevenThirdsDuals, duals(third, third, third, third, third), 0)
	earns(t, check.SevenThirdsDuals, duals(append(sevenThirdsDuals(), 0)...), 0)
	earns(t, check.SevenThirdsDuals, duals(), 0)
}

func TestCountsBehindMean(t *testing.T) {
	accepts(t, check.CountsBehindMean, countsBehindMean)
	matching := func(matches func(mean, printed float64) bool) func([]int, int) []int {
		return func(sizes []int, hundredths int) (counts []int) {
			for n := 1; n <= len(sizes); n++ {
				if matches(float64(100*binpack.Instance{Sizes: sizes[:n]}.Volume())/float64(n), float64(hundredths)) {
					counts = append(counts, n)
				}
			}
			return counts
		}
	}
	accepts(t, check.CountsBehindMean, matching(func(mean, printed float64) bool { return printed-0.5 <= mean && mean < printed+1 }))
	rejects(t, check.CountsBehindMean, matching(func(mean, printed float64) bool { return math.Round(mean) == printed }), "to 1.66")
	rejects(t, check.CountsBehindMean, matching(func(mean, printed float64) bool { return math.Abs(mean-printed) < 1 }), "to 1.34")
	rejects(t, check.CountsBehindMean, func(sizes []int, hundredths int) (counts []int) {
		for n := 1; n <= len(sizes); n++ {
			mean := float64(binpack.Instance{Sizes: sizes[:n]}.Volume()) / float64(n)
			if int(mean*100) == hundredths || int(math.Round(mean*100)) == hundredths {
				counts = append(counts, n)
			}
		}
		return counts
	}, "to 4.34")
	accepts(t, check.CountsBehindMean, func(sizes []int, hundredths int) []int {
		return append([]int{}, countsBehindMean(sizes, hundredths)...)
	})
}

func TestMayStopPricing(t *testing.T) {
	accepts(t, check.MayStopPricing, mayStopPricing)
	rejects(t, check.MayStopPricing, func(value, bound float64) bool { return value-bound < 1 }, "expected false")
	rejects(t, check.MayStopPricing, func(value, bound float64) bool { return math.Ceil(value) == math.Ceil(bound) }, "expected true")
	within := func(tolerance float64) func(value, bound float64) bool {
		return func(value, bound float64) bool { return math.Ceil(value-tolerance) == math.Ceil(bound-tolerance) }
	}
	for _, tolerance := range []float64{1e-7, 2e-7, 1e-5} {
		accepts(t, check.MayStopPricing, within(tolerance))
	}
	accepts(t, check.MayStopPricing, func(value, bound float64) bool { return value <= math.Ceil(bound-1e-7)+1e-7 })
	rejects(t, check.MayStopPricing, within(1e-9), "expected true")
	rejects(t, check.MayStopPricing, within(1e-4), "expected false")
}

func binsByFirstFitDecreasing(in binpack.Instance) int {
	var loads []int
	for _, size := range slices.Backward(slices.Sorted(slices.Values(in.Sizes))) {
		bin := slices.IndexFunc(loads, func(load int) bool { return load+size <= in.Capacity })
		if bin < 0 {
			bin, loads = len(loads), append(loads, 0)
		}
		loads[bin] += size
	}
	return len(loads)
}

func TestSeedsAboveVolume(t *testing.T) {
	accepts(t, check.SeedsAboveVolume, seedsAboveVolume)
	rejects(t, check.SeedsAboveVolume, func(int, int) []int { return nil }, "to be listed")
	rejects(t, check.SeedsAboveVolume, func(int, int) []int { return []int{0} }, "seeds from 1")
	byBins := func(bins func(binpack.Instance) int) func(int, int) []int {
		return func(items, seeds int) []int {
			above := []int{}
			for seed := 1; seed <= seeds; seed++ {
				if in := check.Must(binpack.Generate(items, 1, 99, 120, uint32(seed))); bins(in) > binpack.VolumeBound(in) {
					above = append(above, seed)
				}
			}
			return above
		}
	}
	accepts(t, check.SeedsAboveVolume, byBins(func(in binpack.Instance) int {
		return check.Must(binpack.Solve(t.Context(), in, binpack.Thesis())).Bins
	}))
	rejects(t, check.SeedsAboveVolume, byBins(binpack.MartelloTothBound), "to be listed")
	rejects(t, check.SeedsAboveVolume, byBins(binsByFirstFitDecreasing), "to be left out")
	rejects(t, check.SeedsAboveVolume, func(items, seeds int) []int {
		return slices.DeleteFunc(seedsAboveVolume(items, seeds), func(seed int) bool { return seed == 1 })
	}, "seed 1 to be listed")
	if above := len(seedsAboveVolume(20, 100)); above != 53 {
		t.Errorf("the solution says that 53 of 100 seeds are above the bound, but %d are", above)
	}
}
