package colouring_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/branchprice/bnp"
	"example.com/branchprice/bnp/bnptest"
	"example.com/branchprice/bnp/colouring"
	"example.com/branchprice/bnp/lp"
)

func ExampleProblem() {
	pentagon, _ := colouring.Problem(5, [][2]int{{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 0}})
	result, _ := bnp.Solve(context.Background(), pentagon, bnp.Options{})
	fmt.Printf("%.1f fractional colours, %.0f whole ones\n", result.RootValue, result.Objective)
	// Output: 2.5 fractional colours, 3 whole ones
}

func colourable(colourOf []int, vertices, colours int, edges [][2]int) bool {
	if slices.ContainsFunc(edges, func(e [2]int) bool { return e[1] < len(colourOf) && colourOf[e[0]] == colourOf[e[1]] }) {
		return false
	}
	for c := 0; c < min(colours, len(colourOf)+1) && len(colourOf) < vertices; c++ {
		if colourable(append(colourOf, c), vertices, colours, edges) {
			return true
		}
	}
	return len(colourOf) == vertices
}

func TestAgainstBacktracking(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for trial := range 400 {
		vertices := 2 + rng.IntN(9)
		var edges [][2]int
		for v := range vertices {
			for u := range v {
				if rng.IntN(2) == 0 {
					edges = append(edges, [2]int{u, v})
				}
			}
		}
		p, _ := colouring.Problem(vertices, edges)
		got, err := bnp.Solve(t.Context(), p, bnp.Options{Conventional: trial%2 == 0})
		if colours := int(got.Objective); err != nil || got.Status != lp.Optimal || !colourable(nil, vertices, colours, edges) || colourable(nil, vertices, colours-1, edges) {
			t.Fatalf("%v: got %+v, %v", edges, got, err)
		}
		quick, err := colouring.Solve(t.Context(), colouring.Graph{Vertices: vertices, Edges: edges}, colouring.Default())
		if err != nil || quick.Status != lp.Optimal || quick.Colours != int(got.Objective) || quick.Bound != quick.Colours || !colourable(quick.ColourOf, vertices, quick.Colours, edges) {
			t.Fatalf("%v: got %+v, %v; want %v colours", edges, quick, err, got.Objective)
		}
	}
}

func TestThePricerAgreesWithAList(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for vertices := 2; vertices < 10; vertices++ {
		var edges [][2]int
		sets := []bnp.Column{{}}
		for v := range vertices {
			for u := range v {
				if rng.IntN(3) == 0 {
					edges = append(edges, [2]int{u, v})
				}
			}
			for _, set := range sets {
				if !slices.ContainsFunc(set.Rows, func(u int) bool { return slices.Contains(edges, [2]int{u, v}) }) {
					sets = append(sets, bnp.Column{Rows: append(slices.Clone(set.Rows), v), Cost: 1})
				}
			}
		}
		p, _ := colouring.Problem(vertices, edges)
		if err := bnptest.CheckPricer(t.Context(), p, sets[1:]); err != nil {
			t.Errorf("%v: %v", edges, err)
		}
	}
}
