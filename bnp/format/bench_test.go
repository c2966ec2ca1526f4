package format_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/branchprice/bnp/format"
)

func BenchmarkLongCuttingList(b *testing.B) {
	var list strings.Builder
	list.WriteString("name,length,qty\n")
	for i := range 50_000 {
		fmt.Fprintf(&list, "Section %d,,\npiece %[1]d,%d.5,2\n", i, 100+i%900)
	}
	for b.Loop() {
		if _, err := format.Read("in", strings.NewReader(list.String()), bar6000); err != nil {
			b.Fatal(err)
		}
	}
}
