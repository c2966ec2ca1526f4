package bnp_test

import (
	"context"
	"fmt"
	"log"

	"example.com/branchprice/bnp"
)

// Five guests need taxis. A taxi takes one or two, and its fare is 10 plus the distance to
// the farther home. A row is a guest, and a column is a taxi.
func Example() {
	distance := []float64{3, 9, 4, 8, 6}

	// taxi returns the column of some rows, and reports whether they fit one. Below the root,
	// a row may stand for two guests who must share, and some rows must stay apart.
	taxi := func(q bnp.Request, rows ...int) (bnp.Column, bool) {
		c := bnp.Column{Rows: rows}
		guests := q.Original(c).Rows
		for _, guest := range guests {
			c.Cost = max(c.Cost, 10+distance[guest])
		}
		return c, len(guests) <= 2 && q.Allows(c)
	}
	// The pricer returns the first column that improves, or none.
	price := func(_ context.Context, q bnp.Request) (bnp.Proposal, error) {
		for r := range q.Rows {
			candidates := [][]int{{r}}
			for s := range r {
				candidates = append(candidates, []int{s, r})
			}
			for _, rows := range candidates {
				if c, fits := taxi(q, rows...); fits && q.ReducedCost(c) < -1e-6 {
					return bnp.Proposal{Columns: []bnp.Column{c}}, nil
				}
			}
		}
		return bnp.Proposal{}, nil
	}

	problem := bnp.Problem{Rows: len(distance), Pricer: bnp.PricerFunc(price), IntegralCosts: true}
	result, err := bnp.Solve(context.Background(), problem, bnp.Recommended(problem))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, "at", result.Objective, "with", len(result.Solution), "taxis")
	// Output: optimal at 48 with 3 taxis
}
