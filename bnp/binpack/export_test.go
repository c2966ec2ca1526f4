package binpack

var ProblemOf, StockProblemOf = Options.problem, Options.stockProblem

// Brute force can only check small instances, so the tests use every technique on those too.
func init() { fewSizes = 0 }
