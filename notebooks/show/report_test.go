package show

import (
	"strings"
	"testing"

	"example.com/branchprice/bnp"
	"example.com/branchprice/bnp/event"
)

func TestSearchReportSaysHowAnySearchEnded(t *testing.T) {
	pairs := []bnp.Column{{Rows: []int{0, 1}, Cost: 2}, {Rows: []int{1, 2}, Cost: 2}, {Rows: []int{0, 2}, Cost: 2}}
	withSingle := append(pairs[:3:3], bnp.Column{Rows: []int{0}, Cost: 5.5})
	for _, c := range []struct {
		columns   []bnp.Column
		nodeLimit int
		want      string
	}{
		{withSingle, 0, "The best solution has the value 7.5, proven optimal"},
		{pairs, 0, "There is no solution"},
		{pairs, 1, "No solution was found. The search stopped without a proof, and the bound is 3"},
	} {
		p, err := bnp.Explicit(3, c.columns)
		if err != nil {
			t.Fatal(err)
		}
		var log event.Log
		if _, err := bnp.Solve(t.Context(), p, bnp.Options{Observer: log.Record, NodeLimit: c.nodeLimit}); err != nil {
			t.Fatal(err)
		}
		page := SearchReport("<crews>", log)
		if !strings.Contains(page, c.want) || !strings.Contains(page, "<h1>&lt;crews&gt;</h1>") {
			t.Errorf("the page lacks its name, or %q", c.want)
		}
		if strings.Contains(page, "Bin packing") || strings.Contains(page, "0 bins") {
			t.Error("the page speaks of bins")
		}
	}
}
