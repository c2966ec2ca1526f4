package colouring

import (
	"cmp"
	"context"
	"slices"

	"example.com/branchprice/bnp"
	"example.com/branchprice/bnp/internal/vetted"
)

type pricer struct {
	vetted.Mark
	adjacent [][]bool
}

// Price finds the independent set whose duals add up to the most. The sets that were
// the best on the way there improve the master too.
func (p pricer) Price(ctx context.Context, q bnp.Request) (bnp.Proposal, error) {
	s := search{ctx: ctx, request: q, clash: p.clashes(q), target: q.CostWeight}
	var rows []int
	for row, dual := range q.Duals {
		if dual > 0 || len(q.Forbidden) > 0 { // a forbidden set may need an idle row added
			rows = append(rows, row)
		}
	}
	slices.SortStableFunc(rows, func(a, b int) int { return cmp.Compare(q.Duals[b], q.Duals[a]) })
	s.extend(nil, 0, rows)
	slices.Reverse(s.best)
	return bnp.Proposal{Columns: s.best[:min(len(s.best), max(1, q.Want))], Best: true}, nil
}

// clashes is the node's graph. Ryan-Foster branching keeps it a graph: a 1-branch
// contracts two vertices, and a 0-branch adds an edge.
func (p pricer) clashes(q bnp.Request) [][]bool {
	clash := make([][]bool, len(q.Rows))
	for r, row := range q.Rows {
		clash[r] = make([]bool, len(q.Rows))
		for s, other := range q.Rows {
			clash[r][s] = p.hasEdgeBetween(row.Members, other.Members)
		}
	}
	for _, c := range q.Conflicts {
		clash[c.R][c.S], clash[c.S][c.R] = true, true
	}
	return clash
}

func (p pricer) hasEdgeBetween(these, those []int) bool {
	for _, u := range these {
		if slices.ContainsFunc(those, func(v int) bool { return p.adjacent[u][v] }) {
			return true
		}
	}
	return false
}

// A search is branch-and-bound for the heaviest independent set.
type search struct {
	ctx     context.Context
	request bnp.Request
	clash   [][]bool
	target  float64      // the sum to beat
	best    []bnp.Column // each better than the one before
}

// extend tries to add each of the candidates, which clash with none of the chosen.
func (s *search) extend(chosen []int, sum float64, candidates []int) {
	if sum > s.target {
		if c := (bnp.Column{Rows: slices.Sorted(slices.Values(chosen)), Cost: 1}); s.request.Allows(c) {
			s.target, s.best = sum, append(s.best, c)
		}
	}
	for k, row := range candidates {
		if sum+s.bound(candidates[k:]) <= s.target || s.ctx.Err() != nil {
			return
		}
		clashes := func(other int) bool { return s.clash[row][other] }
		compatible := slices.DeleteFunc(slices.Clone(candidates[k+1:]), clashes)
		s.extend(append(chosen, row), sum+s.request.Duals[row], compatible)
	}
}

// bound covers the candidates with cliques. An independent set has at most one row
// of each, and the first row of a clique has its largest dual.
func (s *search) bound(candidates []int) float64 {
	var cliques [][]int
	sum := 0.0
	for _, row := range candidates {
		apart := func(other int) bool { return !s.clash[row][other] }
		canJoin := func(clique []int) bool { return !slices.ContainsFunc(clique, apart) }
		if k := slices.IndexFunc(cliques, canJoin); k >= 0 {
			cliques[k] = append(cliques[k], row)
		} else {
			cliques = append(cliques, []int{row})
			sum += max(0, s.request.Duals[row])
		}
	}
	return sum
}
