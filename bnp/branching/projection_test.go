package branching_test

import (
	"fmt"
	"testing"

	"example.com/branchprice/bnp/branching"
)

func TestProjectionsKeepCopies(t *testing.T) {
	root := branching.Root([]int{3, 2})
	column := branching.Column{Rows: []int{0, 1}, Copies: []int{2, 1}, Cost: 4}
	if got, ok := root.Projector()(column); !ok || fmt.Sprint(got) != fmt.Sprint(column) {
		t.Errorf("in the root: got %v, %v", got, ok)
	}
	step, _ := root.Together(branching.Pair{R: 0, S: 1})
	var lists [][]int
	for _, way := range step.Child.Projections()(column) {
		if original := step.Child.Original(way); fmt.Sprint(original) != fmt.Sprint(column) {
			t.Errorf("%v stands for %v", way, original)
		}
		lists = append(lists, way.List())
	}
	if got := fmt.Sprint(lists); got != "[[0 2] [0 0 1]]" {
		t.Errorf("with a merged row: got %s", got)
	}
	if got, ok := root.Projector()(branching.Column{Rows: []int{1}, Copies: []int{3}}); ok {
		t.Errorf("beyond the demand: got %v", got)
	}
}
