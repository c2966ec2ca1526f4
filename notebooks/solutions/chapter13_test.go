package solutions

import (
	"slices"
	"testing"

	"example.com/branchprice/bnp"
	"example.com/branchprice/bnp/binpack"
	"example.com/branchprice/notebooks/check"
)

func TestBarsInWholeUnits(t *testing.T) {
	accepts(t, check.BarsInWholeUnits, barsInWholeUnits)
	accepts(t, check.BarsInWholeUnits, func() (int, [3]int) { return 25040, [3]int{12520, 8350, 6260} })
	rejects(t, check.BarsInWholeUnits, func() (int, [3]int) { return 2500, [3]int{1252, 835, 626} }, "[124.8 124.8] to fit")
	rejects(t, check.BarsInWholeUnits, func() (int, [3]int) { return 2500, [3]int{1248, 831, 622} }, "not to fit")
	rejects(t, check.BarsInWholeUnits, func() (int, [3]int) { return 0, [3]int{} }, "positive")
	accepts(t, check.BarsInWholeUnits, func() (int, [3]int) { return 20, [3]int{10, 7, 5} })
	earns(t, check.BarsInWholeUnits, func() (int, [3]int) { return 2500, [3]int{1252, 835, 626} }, 0.75)
	earns(t, check.BarsInWholeUnits, func() (int, [3]int) { return 25040, [3]int{12520, 0, 6260} }, 0.75)
	earns(t, check.BarsInWholeUnits, func() (int, [3]int) { return 2500, [3]int{1248, 831, 622} }, 0)
	earns(t, check.BarsInWholeUnits, func() (int, [3]int) { return 0, [3]int{} }, 0)
}

func TestShortestBoards(t *testing.T) {
	accepts(t, check.ShortestBoards, shortestBoards)
	rejects(t, check.ShortestBoards, func(lengths []int, _, boards int) int { return shortestBoards(lengths, 0, boards) }, "too short")
	rejects(t, check.ShortestBoards, func(lengths []int, kerf, boards int) int { return shortestBoards(lengths, kerf, boards) + kerf }, "longer than needed")
	rejects(t, check.ShortestBoards, func(lengths []int, kerf, boards int) int { return min(20000, shortestBoards(lengths, kerf, boards)) }, "too short")
	rejects(t, check.ShortestBoards, func(lengths []int, kerf, boards int) int { return shortestBoards(lengths, kerf, min(3, boards)) }, "longer than needed")
	rejects(t, check.ShortestBoards, func(lengths []int, kerf, boards int) int {
		in := binpack.Instance{Capacity: shortestBoards(lengths, kerf, boards) + kerf}
		for _, length := range lengths {
			in.Sizes = append(in.Sizes, length+kerf)
		}
		for binsByFirstFitDecreasing(in) > boards {
			in.Capacity++
		}
		return in.Capacity - kerf
	}, "longer than needed")
	accepts(t, check.ShortestBoards, func(lengths []int, kerf, boards int) int {
		var place func(i int, loads []int) int
		place = func(i int, loads []int) int {
			if i == len(lengths) {
				return slices.Max(loads) - kerf
			}
			var results []int
			for k := range loads {
				more := slices.Clone(loads)
				more[k] += lengths[i] + kerf
				results = append(results, place(i+1, more))
			}
			return slices.Min(results)
		}
		return place(0, make([]int, boards))
	})

	bookcase := slices.Repeat([]int{1795, 834, 798, 798, 798, 605, 605, 395, 395}, 2)
	if got := shortestBoards(bookcase, 3, 6); got != 2403 {
		t.Errorf("the solution's text gives the bookcase boards of 2403, but they are %d", got)
	}
}

func TestGreedyColourTrap(t *testing.T) {
	graph := func(edges [][2]int, duals ...float64) func() ([][2]int, []float64) {
		return func() ([][2]int, []float64) { return edges, duals }
	}
	path := [][2]int{{0, 1}, {1, 2}}
	accepts(t, check.GreedyColourTrap, greedyColourTrap)
	accepts(t, check.GreedyColourTrap, graph([][2]int{{0, 1}, {0, 2}, {3, 0}}, 0.5, 0.4, 0.35, 0.3))
	rejects(t, check.GreedyColourTrap, graph(path, 0.3, 0.5, 0.4), "right to stop")
	rejects(t, check.GreedyColourTrap, graph(path, 0.8, 0.6, 0.7), "it finds [0 2]")
	rejects(t, check.GreedyColourTrap, graph(path, 0.6, 0.8, 0.6), "different duals")
	rejects(t, check.GreedyColourTrap, graph(path, 0.6, 0.8), "each edge")
	rejects(t, check.GreedyColourTrap, graph(nil), "1 to 10")
}

func TestBestSitting(t *testing.T) {
	accepts(t, check.BestSitting, bestSitting)
	rejects(t, check.BestSitting, func(q bnp.Request, edges [][2]int, students []int, seats int) []int {
		q.Conflicts = nil
		return bestSitting(q, edges, students, seats)
	}, "keeps apart")
	rejects(t, check.BestSitting, func(q bnp.Request, edges [][2]int, students []int, seats int) []int {
		for r, row := range q.Rows {
			q.Rows[r].Members = row.Members[:1]
		}
		return bestSitting(q, edges, students, seats)
	}, "a possible sitting")
	rejects(t, check.BestSitting, func(q bnp.Request, edges [][2]int, students []int, _ int) []int {
		return bestSitting(q, edges, students, 1000)
	}, "seats")
	rejects(t, check.BestSitting, func(q bnp.Request, edges [][2]int, students []int, seats int) []int {
		return bestSitting(q, edges, students, seats-1)
	}, "expected duals that add up to")
	rejects(t, check.BestSitting, func(bnp.Request, [][2]int, []int, int) []int { return []int{-1} }, "ascending")

	// byTrial tries every set of rows. A later one wins if it is better by this margin.
	byTrial := func(margin float64, idle bool) func(bnp.Request, [][2]int, []int, int) []int {
		return func(q bnp.Request, edges [][2]int, students []int, seats int) []int {
			best, most := []int{}, 0.0
			for set := 1; set < 1<<len(q.Rows) && (idle || slices.Max(q.Duals) > 0); set++ {
				rows, sum, seated := []int{}, 0.0, 0
				for r, dual := range q.Duals {
					if set>>r&1 == 1 {
						rows, sum = append(rows, r), sum+dual
					}
				}
				exams := q.Original(bnp.Column{Rows: rows})
				for _, v := range exams.Rows {
					seated += students[v]
				}
				inside := func(e [2]int) bool { return exams.Covers(e[0])+exams.Covers(e[1]) == 2 }
				if sum >= most+margin && seated <= seats && !slices.ContainsFunc(edges, inside) && q.Allows(bnp.Column{Rows: rows}) {
					best, most = rows, sum
				}
			}
			return best
		}
	}
	accepts(t, check.BestSitting, byTrial(0, false))
	accepts(t, check.BestSitting, byTrial(1e-6, true))
	rejects(t, check.BestSitting, byTrial(0, true), "no dual is positive")
	rejects(t, check.BestSitting, byTrial(0.001, false), "expected duals that add up to")
}
