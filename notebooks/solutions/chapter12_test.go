package solutions

import (
	"math"
	"slices"
	"testing"

	"example.com/branchprice/notebooks/check"
)

func TestCutByHand(t *testing.T) {
	cut := func(rows [3]int, leftSide float64) func() ([3]int, float64) {
		return func() ([3]int, float64) { return rows, leftSide }
	}
	accepts(t, check.CutByHand, cutByHand)
	accepts(t, check.CutByHand, cut([3]int{4, 1, 3}, 1.25))
	rejects(t, check.CutByHand, cut([3]int{0, 1, 4}, 1), "not violated")
	rejects(t, check.CutByHand, cut([3]int{1, 3, 4}, 1.5), "is not 1.5")
	rejects(t, check.CutByHand, cut([3]int{1, 1, 4}, 1.25), "three different rows")
	rejects(t, check.CutByHand, cut([3]int{-1, 1, 5}, 1.25), "three different rows")
	earns(t, check.CutByHand, cut([3]int{1, 3, 4}, 1.5), 0.5)
	earns(t, check.CutByHand, cut([3]int{}, 0), 0)
}

func TestSmoothedPattern(t *testing.T) {
	type pricer = func([]float64) []int
	// variant prices at a blend. It may judge the pattern there too, and may skip the
	// second try.
	variant := func(lean float64, judgeAtBlend, retry bool) func([]float64, []float64, pricer) []int {
		return func(duals, centre []float64, price pricer) []int {
			blend := make([]float64, len(duals))
			for i := range blend {
				blend[i] = lean*centre[i] + (1-lean)*duals[i]
			}
			judge, pattern, worth := duals, price(blend), 0.0
			if judgeAtBlend {
				judge = blend
			}
			for _, i := range pattern {
				worth += judge[i]
			}
			switch {
			case worth > 1:
				return pattern
			case retry:
				return smoothedPattern(duals, duals, price)
			}
			return nil
		}
	}
	accepts(t, check.SmoothedPattern, smoothedPattern)
	accepts(t, check.SmoothedPattern, variant(0.5, false, true))
	rejects(t, check.SmoothedPattern, variant(0.5, true, false), "for ever")
	rejects(t, check.SmoothedPattern, variant(0.5, true, true), "for ever")
	rejects(t, check.SmoothedPattern, variant(0.45, false, true), "best at the blend")
	rejects(t, check.SmoothedPattern, variant(0.55, false, true), "best at the blend")
	atLeast := func(least float64) func([]float64, []float64, pricer) []int {
		return func(duals, centre []float64, price pricer) []int {
			pattern, worth := smoothedPattern(duals, centre, price), 0.0
			for _, i := range pattern {
				worth += duals[i]
			}
			if worth < least {
				return []int{}
			}
			return pattern
		}
	}
	accepts(t, check.SmoothedPattern, atLeast(1+1e-6))
	rejects(t, check.SmoothedPattern, atLeast(1.001), "stop too soon")
	rejects(t, check.SmoothedPattern, variant(0.5, false, false), "stop too soon")
	rejects(t, check.SmoothedPattern, variant(0, false, true), "best at the blend")
	rejects(t, check.SmoothedPattern, func(_, _ []float64, _ pricer) []int { return []int{7} }, "a pattern or nil")
	rejects(t, check.SmoothedPattern, func(_, _ []float64, price pricer) []int { return price(nil) }, "given 2 prices")
}

func TestCertifiedBins(t *testing.T) {
	totalLess := func(tolerance float64) func([]int, int, []float64) int {
		return func(_ []int, _ int, duals []float64) int {
			total := 0.0
			for _, dual := range duals {
				total += max(0, dual)
			}
			return int(math.Ceil(total - tolerance))
		}
	}
	accepts(t, check.CertifiedBins, certifiedBins)
	rejects(t, check.CertifiedBins, totalLess(0), "expected 3")
	rejects(t, check.CertifiedBins, totalLess(1e-4), "whole prices [1000000 1000000 1]")

	// byTrial tries every pattern, at the prices that whole makes of the duals.
	byTrial := func(whole func(float64) int) func([]int, int, []float64) int {
		return func(sizes []int, capacity int, duals []float64) int {
			var best func(i, room int) int
			best = func(i, room int) int {
				switch {
				case i == len(sizes):
					return 0
				case sizes[i] > room:
					return best(i+1, room)
				}
				return max(best(i+1, room), whole(duals[i])+best(i+1, room-sizes[i]))
			}
			total, most := 0, max(1, best(0, capacity))
			for _, dual := range duals {
				total += whole(dual)
			}
			return (total + most - 1) / most
		}
	}
	accepts(t, check.CertifiedBins, byTrial(func(dual float64) int { return max(0, int(math.Floor(dual*1e6))) }))
	rejects(t, check.CertifiedBins, byTrial(func(dual float64) int { return max(0, int(math.Round(dual*1e6))) }), "expected 2")
	rejects(t, check.CertifiedBins, byTrial(func(dual float64) int { return max(0, int(min(1, dual)*1e6)) }), "expected 2")
	rejects(t, check.CertifiedBins, byTrial(func(dual float64) int { return int(dual * 1e6) }), "expected 2")
}

func TestBothEndsMiss(t *testing.T) {
	instance := func(capacity int, sizes ...int) func() ([]int, int) {
		return func() ([]int, int) { return sizes, capacity }
	}
	accepts(t, check.BothEndsMiss, bothEndsMiss)
	accepts(t, check.BothEndsMiss, instance(1000, append(slices.Repeat([]int{333}, 4), slices.Repeat([]int{334}, 12)...)...))
	rejects(t, check.BothEndsMiss, instance(10, 4, 4, 3, 3, 3, 3), "below the optimum, but both are 2")
	rejects(t, check.BothEndsMiss, instance(10, 4, 4, 4, 4, 4), "more bins than the optimum, but both are 3")
	rejects(t, check.BothEndsMiss, instance(10, 11), "a valid instance")
	rejects(t, check.BothEndsMiss, instance(10), "from 1 to 16 items")
}
