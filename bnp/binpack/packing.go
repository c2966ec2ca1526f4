package binpack

import (
	"fmt"
	"slices"

	"example.com/branchprice/bnp"
)

// A Pattern is a way to fill a bin, and how many bins are filled that way.
type Pattern struct {
	Count int   `json:"count"`
	Items []int `json:"items"` // positions in Sizes; one with a demand may repeat
}

// A Packing is a solution.
type Packing []Pattern

// Bins returns the number of bins used.
func (p Packing) Bins() int {
	bins := 0
	for _, pattern := range p {
		bins += pattern.Count
	}
	return bins
}

// Verify reports how a packing fails to meet each demand exactly within the
// capacity. It shares no code with the solver, whose every answer it checks.
func Verify(in Instance, packing Packing) error {
	if err := in.Validate(); err != nil {
		return err
	}
	packed := make([]int, len(in.Sizes))
	for b, pattern := range packing {
		if pattern.Count < 1 || pattern.Count > MaxItems || len(pattern.Items) == 0 {
			return fmt.Errorf("pattern %d is empty, or its count of %d is out of range", b, pattern.Count)
		}
		load := 0
		for _, i := range pattern.Items {
			if i < 0 || i >= len(in.Sizes) {
				return fmt.Errorf("pattern %d holds item %d, which does not exist", b, i)
			}
			load += in.Sizes[i]
			if load > in.Capacity { // tested at each item, so that the sum cannot overflow
				return fmt.Errorf("pattern %d, %v, exceeds the capacity of %d", b, pattern.Items, in.Capacity)
			}
			packed[i] += pattern.Count
		}
	}
	for i, copies := range packed {
		if copies != in.Demand(i) {
			return fmt.Errorf("item %d is packed %d times, not %d", i, copies, in.Demand(i))
		}
	}
	return nil
}

// binOf returns one bin with an item of each of the rows, which may repeat. It sorts them.
func binOf(rows []int) bnp.Use {
	bin := bnp.Use{Column: bnp.Column{Cost: 1}, Count: 1}
	slices.Sort(rows)
	for k, row := range rows {
		if k == 0 || row != rows[k-1] {
			bin.Rows, bin.Copies = append(bin.Rows, row), append(bin.Copies, 0)
		}
		bin.Copies[len(bin.Copies)-1]++
	}
	return bin
}

// binsOf counts the bins of a solution over rows.
func binsOf(uses []bnp.Use) int {
	bins := 0
	for _, use := range uses {
		bins += use.Count
	}
	return bins
}
