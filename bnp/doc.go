// Package bnp solves set partitioning problems by branch-and-price (thesis,
// chapters 3 and 4): choose columns of least total cost that cover each row
// exactly as often as it demands.
//
// The columns are never listed. A [Pricer] finds the ones that matter, given the
// duals and the branching decisions; it is all that the search knows of the
// application. To solve a problem of your own, state it as a [Problem], test its pricer
// with package bnptest, and call [Solve] with the [Recommended] options. The manual's page
// docs/own-problem.md goes through that. A run depends on its input alone, unless the
// context cuts it short.
//
// # Example
//
// This is all that a problem needs. The example in example_test.go has it in full.
//
//	price := func(ctx context.Context, q bnp.Request) (bnp.Proposal, error) {
//		c := bestColumn(q) // yours to write
//		if q.ReducedCost(c) < -1e-6 {
//			return bnp.Proposal{Columns: []bnp.Column{c}, Best: true}, nil
//		}
//		return bnp.Proposal{}, nil
//	}
//	problem := bnp.Problem{Rows: 5, Pricer: bnp.PricerFunc(price)}
//	result, err := bnp.Solve(ctx, problem, bnp.Recommended(problem))
//
// # Reading order
//
// The files without a prefix are the thesis's algorithm, which the zero [Options] run.
//
//   - problem.go, request.go, options.go and result.go say what goes in and comes out.
//   - solve.go and root.go start the search, which is package tree's.
//   - node.go processes one node. It builds a master (master.go), generates columns
//     (generate.go and pricing.go), takes a bound (bound.go) and any solution
//     (incumbent.go), and branches (branch.go).
//   - report.go tells the observer, and technique.go lets the other files join in.
//
// The other files can be read one at a time, or not at all.
//
//   - An extra_ file is a technique beyond that algorithm, which an option switches on.
//   - An own_ file serves problems other than plain bin packing.
//   - A guard_ file keeps a mistake in a caller's code from becoming a false proof.
package bnp
