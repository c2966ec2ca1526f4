package colouring

import (
	"context"
	"math/rand/v2"
	"slices"

	"example.com/branchprice/bnp"
)

// Rounds of recolouring.
const (
	startRounds    = 2000
	completeRounds = 20
)

// A painter finds good colourings and cliques quickly, and proves neither to be the best.
type painter struct {
	ctx        context.Context
	adjacent   adjacency
	neighbours [][]int
	byDegree   []int      // the vertices, those with most neighbours first
	random     *rand.Rand // seeded, so that runs repeat
}

func newPainter(ctx context.Context, adjacent adjacency) *painter {
	p := &painter{
		ctx:        ctx,
		adjacent:   adjacent,
		neighbours: make([][]int, len(adjacent)),
		random:     rand.New(rand.NewPCG(1, 1)),
	}
	for v, row := range adjacent {
		p.byDegree = append(p.byDegree, v)
		for u, joined := range row {
			if joined {
				p.neighbours[v] = append(p.neighbours[v], u)
			}
		}
	}
	slices.SortStableFunc(p.byDegree, p.moreNeighbours)
	return p
}

func (p *painter) moreNeighbours(u, v int) int { return len(p.neighbours[v]) - len(p.neighbours[u]) }

// cliqueSize grows a clique greedily from each vertex, and returns the size of the largest.
// Its vertices all need different colours.
func (p *painter) cliqueSize() (largest int) {
	for _, first := range p.byDegree {
		size, candidates := 1, slices.SortedStableFunc(slices.Values(p.neighbours[first]), p.moreNeighbours)
		for ; len(candidates) > 0; size++ {
			next := candidates[0]
			candidates = slices.DeleteFunc(candidates, func(v int) bool { return !p.adjacent[next][v] })
		}
		if largest = max(largest, size); p.ctx.Err() != nil {
			break
		}
	}
	return largest
}

// paint colours the vertices that have a demand, and stops at enough colours. It is
// Culberson's iterated greedy (1992): colouring the vertices again, one old colour after
// another, never takes more colours, and in a new order it may take fewer.
func (p *painter) paint(demands []int, enough, rounds int) (uses []bnp.Use) {
	classes := p.greedy(slices.DeleteFunc(slices.Clone(p.byDegree), func(v int) bool { return demands[v] == 0 }))
	for round := 0; round < rounds && len(classes) > enough && p.ctx.Err() == nil; round++ {
		p.random.Shuffle(len(classes), func(a, b int) { classes[a], classes[b] = classes[b], classes[a] })
		if round%2 == 0 {
			slices.SortStableFunc(classes, func(a, b []int) int { return len(b) - len(a) })
		}
		classes = p.greedy(slices.Concat(classes...))
	}
	for _, class := range classes {
		slices.Sort(class)
		uses = append(uses, bnp.Use{Column: bnp.Column{Rows: class, Cost: 1}, Count: 1})
	}
	return uses
}

// greedy gives each vertex in turn the first colour that none of its neighbours has.
func (p *painter) greedy(order []int) (classes [][]int) {
	for _, v := range order {
		joined := func(u int) bool { return p.adjacent[v][u] }
		takesIt := func(class []int) bool { return !slices.ContainsFunc(class, joined) }
		if k := slices.IndexFunc(classes, takesIt); k >= 0 {
			classes[k] = append(classes[k], v)
		} else {
			classes = append(classes, []int{v})
		}
	}
	return classes
}
