package solutions

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"example.com/branchprice/notebooks/check"
)

func TestBakersDuals(t *testing.T) {
	duals := func(u ...float64) func() []float64 { return func() []float64 { return u } }
	accepts(t, check.BakersDuals, bakersDuals)
	rejects(t, check.BakersDuals, duals(7, 5, 0), "row 1, with this chapter's signs, but your answer is 5")
	rejects(t, check.BakersDuals, duals(-7, 5, 0), "row 0, with this chapter's signs, but your answer is -7")
	rejects(t, check.BakersDuals, duals(2, 0, 0), "your answer is 2")
	rejects(t, check.BakersDuals, duals(7, math.NaN(), 0), "your answer is NaN")
	rejects(t, check.BakersDuals, duals(3, 2), "expected 3 duals")
	rejects(t, check.BakersDuals, duals(7, -5, 0, 0), "expected 3 duals")
	for _, c := range []struct {
		u     []float64
		share float64
	}{{nil, 0}, {[]float64{0, 0, 0}, 0}, {[]float64{7, 5, 0}, 2.0 / 3}, {[]float64{7, -5}, 2.0 / 3}} {
		if got := check.BakersDuals.Try(duals(c.u...), 1).Share(); got != c.share {
			t.Errorf("the duals %v earn %g, not %g", c.u, got, c.share)
		}
	}
}

func TestColumnToEnter(t *testing.T) {
	accepts(t, check.ColumnToEnter, columnToEnter)
	accepts(t, check.ColumnToEnter, func(costs []float64, columns [][]float64, u []float64) int { // the last of equals
		slices.Reverse(costs)
		slices.Reverse(columns)
		if j := columnToEnter(costs, columns, u); j >= 0 {
			return len(costs) - 1 - j
		}
		return -1
	})
	withDuals := func(change func(float64) float64) func([]float64, [][]float64, []float64) int {
		return func(costs []float64, columns [][]float64, u []float64) int {
			for i := range u {
				u[i] = change(u[i])
			}
			return columnToEnter(costs, columns, u)
		}
	}
	rejects(t, check.ColumnToEnter, withDuals(math.Abs), "expected -1")
	rejects(t, check.ColumnToEnter, withDuals(func(u float64) float64 { return -u }), "expected -1")
	rejects(t, check.ColumnToEnter, withDuals(func(u float64) float64 { return max(0, u) }), "expected -1")
	rejects(t, check.ColumnToEnter, func([]float64, [][]float64, []float64) int { return -1 }, "the lowest")
	withThreshold := func(threshold float64) func([]float64, [][]float64, []float64) int {
		return func(costs []float64, columns [][]float64, u []float64) int {
			for j := range costs {
				costs[j] -= floats.Dot(u, columns[j])
			}
			if j := floats.MinIdx(costs); costs[j] < threshold {
				return j
			}
			return -1
		}
	}
	accepts(t, check.ColumnToEnter, withThreshold(-1e-9))
	rejects(t, check.ColumnToEnter, withThreshold(0), "expected -1")
	rejects(t, check.ColumnToEnter, withThreshold(-1e-6), "the lowest")
}

// proofWithout verifies a proof, but leaves out the test with the given name.
func proofWithout(skipped string, tolerance float64) func(A [][]float64, b, c, x, u []float64) bool {
	return func(A [][]float64, b, c, x, u []float64) bool {
		slack, reduced := slices.Clone(b), slices.Clone(c)
		for i, row := range A {
			slack[i] -= floats.Dot(row, x)
			floats.AddScaled(reduced, -u[i], row)
		}
		for name, violation := range map[string]float64{
			"negative entry": -slices.Min(x), "breaks a constraint": -slices.Min(slack),
			"positive dual": slices.Max(u), "reduced cost is negative": -slices.Min(reduced),
			"bound is below": math.Abs(floats.Dot(c, x) - floats.Dot(u, b)),
		} {
			if name != skipped && violation > tolerance {
				return false
			}
		}
		return true
	}
}

func TestProvesOptimality(t *testing.T) {
	accepts(t, check.ProvesOptimality, provesOptimality)
	accepts(t, check.ProvesOptimality, proofWithout("", 1e-9))
	rejects(t, check.ProvesOptimality, proofWithout("", 0), "within 1e-9")
	rejects(t, check.ProvesOptimality, proofWithout("", 1e-12), "within 1e-9")
	for _, wide := range []float64{0.4, 1e-6, 1e-8} {
		rejects(t, check.ProvesOptimality, proofWithout("", wide), "the error is above 1e-9")
	}
	// slackness tests complementary slackness in place of the bound.
	slackness := func(ofRowsToo bool) func(A [][]float64, b, c, x, u []float64) bool {
		return func(A [][]float64, b, c, x, u []float64) bool {
			holds, reduced := proofWithout("bound is below", 1e-9)(A, b, c, x, u), slices.Clone(c)
			for i, row := range A {
				holds = holds && (!ofRowsToo || math.Abs(u[i]*(b[i]-floats.Dot(row, x))) < 1e-9)
				floats.AddScaled(reduced, -u[i], row)
			}
			return holds && math.Abs(floats.Dot(reduced, x)) < 1e-9
		}
	}
	accepts(t, check.ProvesOptimality, slackness(true))
	rejects(t, check.ProvesOptimality, slackness(false), "bound is below")
	for _, test := range []string{"negative entry", "breaks a constraint", "positive dual", "reduced cost is negative", "bound is below"} {
		rejects(t, check.ProvesOptimality, proofWithout(test, 1e-9), test)
	}
}

func TestUselessProduct(t *testing.T) {
	product := func(earns, tops, planks, hours int) func() (int, int, int, int) {
		return func() (int, int, int, int) { return earns, tops, planks, hours }
	}
	accepts(t, check.UselessProduct, uselessProduct)
	accepts(t, check.UselessProduct, product(3, 0, 0, 1))
	rejects(t, check.UselessProduct, product(6, 0, 3, 1), "it falls to")
	rejects(t, check.UselessProduct, product(3, 0, 1, 1), "but it is 0")
	rejects(t, check.UselessProduct, product(1, 0, 0, 0), "unbounded")
	rejects(t, check.UselessProduct, product(-1, 0, 0, 0), "from 0 to 20")
}
