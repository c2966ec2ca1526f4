package binpack_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/branchprice/bnp"
	"example.com/branchprice/bnp/binpack"
	"example.com/branchprice/bnp/bnptest"
)

// allPatterns lists the ways to fill a bar, each with the given cost and variables.
func allPatterns(in binpack.Instance, length int, empty bnp.Column) []bnp.Column {
	patterns := []bnp.Column{empty}
	for row, size := range in.Sizes {
		for _, c := range patterns {
			for copies := 1; copies <= in.Demand(row) && in.Load(c.List())+copies*size <= length; copies++ {
				more := c
				more.Rows, more.Copies = append(slices.Clone(c.Rows), row), append(slices.Clone(c.Copies), copies)
				patterns = append(patterns, more)
			}
		}
	}
	return patterns[1:]
}

func TestThePricersAgreeWithAList(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for trial := range 6 {
		in := binpack.Instance{Capacity: 30}
		for range 3 + trial/2 {
			in.Sizes, in.Demands = append(in.Sizes, 5+rng.IntN(14)), append(in.Demands, 1+trial%2*rng.IntN(4))
		}
		p := binpack.ProblemOf(binpack.Default(), t.Context(), in)
		if err := bnptest.CheckPricer(t.Context(), p, allPatterns(in, in.Capacity, bnp.Column{Cost: 1})); err != nil {
			t.Errorf("%+v: %v", in, err)
		}

		stocks := []binpack.Stock{{Length: 30, Count: binpack.Unlimited, Cost: 11}, {Length: 22, Count: 1 + rng.IntN(2), Cost: 7}}
		var columns []bnp.Column
		for k, s := range stocks {
			columns = append(columns, allPatterns(in, s.Length, bnp.Column{Cost: float64(s.Cost), Variables: []int{k}})...)
		}
		if err := bnptest.CheckPricer(t.Context(), binpack.StockProblemOf(binpack.Default(), t.Context(), in, stocks), columns); err != nil {
			t.Errorf("%+v from %v: %v", in, stocks, err)
		}
	}
}
