package bnp

import "context"

const firstSearch = 4 // nodes

// ownSearch gives Problem.Search a turn whenever the tree has doubled, with an effort to match.
func ownSearch() technique {
	nodes, next := 0, firstSearch
	return technique{improve: func(ctx context.Context, r *relaxation) error {
		if r.aside() {
			return nil
		}
		if nodes++; nodes == next {
			next *= 2
			if solution := r.problem.Search(ctx, r.search.Incumbent(), nodes); solution != nil {
				r.offer(solution, "search")
			}
		}
		return nil
	}}
}
