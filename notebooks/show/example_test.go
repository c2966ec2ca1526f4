package show_test

import (
	"context"

	"example.com/branchprice/bnp/event"
	"example.com/branchprice/bnp/thesis"
	"example.com/branchprice/notebooks/show"
)

// In a notebook these calls draw. Anywhere else, a chart prints its title.
func Example() {
	var log event.Log
	trace, _ := thesis.Replay(context.Background(), thesis.AnexoAChoices(), log.Record)
	show.Packing(trace.Instance, trace.Result.Packing)
	show.Caption("Anexo A")
	show.Tree(log)
	show.Bounds(log)
	// Output:
	// A packing in 4 bins of 7.
	// The search tree: Anexo A. The optimum, 4, is proven with 5 nodes.
	// Bounds by iteration. The scale fits the gap, so the incumbent of 10 is off it.
}

func ExampleTable() {
	show.Table([]string{"model", "bound"}, [][]string{show.Row("compact", 25.0/12), show.Row("patterns", 7.0/3)})
	// Output:
	// model     bound
	// compact   25/12
	// patterns  7/3
}
