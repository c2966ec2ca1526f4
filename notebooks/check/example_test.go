package check_test

import (
	"fmt"

	"example.com/branchprice/notebooks/check"
)

// A notebook calls Check, which also guards against endless loops. Try is its counterpart for tests.
func Example() {
	firstItem := func([]int, []float64, int, [][2]int) []int { return []int{0} }
	fmt.Println(check.BestPattern.ID(), check.BestPattern.Try(firstItem, 1).Outcome)
	// Output: 7.4 not yet
}
