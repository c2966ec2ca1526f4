package bnp

import "context"

// firstSearch is the number of nodes after which Problem.Search is first called.
const firstSearch = 4

// ownSearch gives Problem.Search a turn whenever the tree has doubled, with an effort to match.
func ownSearch() technique {
	nodes, nextTurn := 0, firstSearch
	return technique{improve: func(ctx context.Context, r *relaxation) error {
		if r.inDive() {
			return nil
		}
		nodes++
		if nodes < nextTurn {
			return nil
		}
		nextTurn *= 2
		found := r.problem.Search(ctx, r.search.Incumbent(), nodes)
		solution, err := r.problem.accept("the solution from Search", found)
		if solution != nil {
			r.offer(solution, "search")
		}
		return err
	}}
}
