// Package colouring colours a graph with the fewest colours. It is here to show that
// package bnp knows nothing of bins: the rows are the vertices, a column is a set of
// vertices with no edge among them, and all that is needed is the pricer. A first
// colouring and a clique make it quick.
//
// Read colouring.go, and then pricer.go. The heuristics are in painter.go.
package colouring

import (
	"context"
	"fmt"
	"slices"

	"example.com/branchprice/bnp"
	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/bnp/tree"
)

// A Graph counts its vertices from 0.
type Graph struct {
	Vertices int
	Edges    [][2]int
}

// MaxVertices limits the graphs that [Solve] takes.
const MaxVertices = 10_000

// Problem states the colouring of a graph with the pricer alone, as chapter 13 does.
// Each column of a solution is one colour. [Solve] adds what large graphs need.
func Problem(vertices int, edges [][2]int) (bnp.Problem, error) {
	adjacent, err := Graph{vertices, edges}.adjacency()
	return adjacent.problem(), err
}

// An adjacency says for each two vertices whether an edge joins them.
type adjacency [][]bool

func (g Graph) adjacency() (adjacency, error) {
	adjacent := make(adjacency, max(0, g.Vertices))
	for v := range adjacent {
		adjacent[v] = make([]bool, g.Vertices)
	}
	for _, e := range g.Edges {
		if min(e[0], e[1]) < 0 || max(e[0], e[1]) >= g.Vertices || e[0] == e[1] {
			return nil, fmt.Errorf("the edge %v does not join two of the %d vertices", e, g.Vertices)
		}
		adjacent[e[0]][e[1]], adjacent[e[1]][e[0]] = true, true
	}
	return adjacent, nil
}

func (a adjacency) problem() bnp.Problem {
	return bnp.Problem{Rows: len(a), Pricer: pricer{adjacent: a}, UnitCosts: true, Hereditary: true}
}

// Default returns the fastest options that we know.
func Default() bnp.Options {
	return bnp.Options{
		Order: tree.DepthFirst, Columns: 20, EarlyTermination: true, Covering: true,
		Rounding: true, Diving: true, Fixing: true, Cleanup: true, History: true,
	}
}

// A Result is the best colouring found and what is proven about it.
type Result struct {
	Status   lp.Status // Optimal or Limit
	Reason   lp.Reason // why the search stopped, if the status is Limit
	ColourOf []int     // for each vertex, from 0
	Colours  int
	Bound    int // no colouring has fewer
	Stats    bnp.Stats
}

// Solve colours a graph. If ctx ends first, the status is Limit, and the result has the
// best colouring so far and a valid bound.
func Solve(ctx context.Context, g Graph, options bnp.Options) (Result, error) {
	if g.Vertices < 0 || g.Vertices > MaxVertices {
		return Result{}, fmt.Errorf("the number of vertices, %d, is not from 0 to %d", g.Vertices, MaxVertices)
	}
	adjacent, err := g.adjacency()
	if err != nil {
		return Result{}, err
	}
	p, painter := adjacent.problem(), newPainter(ctx, adjacent)
	p.AtLeast = painter.cliqueSize()
	p.Start = painter.paint(slices.Repeat([]int{1}, g.Vertices), p.AtLeast, startRounds)
	p.Complete = func(demands []int) []bnp.Use { return painter.paint(demands, 0, completeRounds) }
	solved, err := bnp.Solve(ctx, p, options)
	if err != nil {
		return Result{}, err
	}
	result := Result{
		Status: solved.Status, Reason: solved.Reason, Stats: solved.Stats,
		ColourOf: make([]int, g.Vertices), Colours: len(solved.Solution), Bound: int(solved.Bound),
	}
	for colour, use := range solved.Solution {
		for _, v := range use.Rows {
			result.ColourOf[v] = colour
		}
	}
	for _, e := range g.Edges {
		if result.ColourOf[e[0]] == result.ColourOf[e[1]] {
			return Result{}, fmt.Errorf("the colouring failed its check at the edge %v", e)
		}
	}
	return result, nil
}
