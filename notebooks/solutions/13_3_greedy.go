package solutions

// Take a path of three vertices, and give the middle one the largest dual. The rule
// takes it, which shuts out both ends, and finds a reduced cost of $1 - 0.8 = 0.2$. The
// two ends together have $1 - 0.6 - 0.7 = -0.3$.
//
// A solver that believed this pricer would stop early, and take the restricted master's
// value for a lower bound. A greedy rule is still worth trying first, since any
// improving column will do. But when it finds none, either run the exact search, as
// `bnp.HeuristicFirst` does, or set the proposal's `Bound` to $-\infty$, which tells the
// solver that nothing is proven.
func greedyColourTrap() (edges [][2]int, duals []float64) {
	return [][2]int{{0, 1}, {1, 2}}, []float64{0.6, 0.8, 0.7}
}
