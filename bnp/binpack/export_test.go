package binpack

var ProblemOf, StockProblemOf = Options.problem, Options.stockProblem

// Brute force can only check small instances, so the tests use every technique on those too.
func init() { shipped, fewSizes = fewSizes, 0 }

var shipped int

// AsShipped gives one test the real threshold.
func AsShipped(t interface{ Cleanup(func()) }) {
	fewSizes = shipped
	t.Cleanup(func() { fewSizes = 0 })
}
