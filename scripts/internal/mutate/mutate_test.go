package mutate_test

import (
	"fmt"

	"example.com/branchprice/scripts/internal/mutate"
)

func ExampleAll() {
	mutants, _ := mutate.All("package p\nfunc small(x float64) bool { return x < 1e-6 }")
	for _, m := range mutants {
		fmt.Println(m.Name)
	}
	// Output:
	// small: return x < 1e-6 → nothing
	// small: x < 1e-6 → x <= 1e-6
	// small: x < 1e-6 → x > 1e-6
	// small: x < 1e-6 → x < 0.0
	// small: x < 1e-6 → x < 0.4
}
