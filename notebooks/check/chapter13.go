package check

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"example.com/branchprice/bnp"
	"example.com/branchprice/bnp/branching"
	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/notebooks/check/exercise"
)

// BarsInWholeUnits checks an integer instance that stands for decimals and a kerf.
var BarsInWholeUnits = exercise.Define(exercise.Info{
	Chapter: 13, Number: 1, Answer: "barsInWholeUnits", Kind: exercise.ByHand, Difficulty: 1, Minutes: 10,
	Hint:  "Work in millimetres. Two of the longest pieces need one cut between them, not two.",
	Avoid: []string{"format", "main.bookcase"},
}, func(t *exercise.T, answer func() (capacity int, sizes [3]int)) {
	t.Case("bars of 250 and a kerf of 0.4")
	capacity, sizes := answer()
	// Many answers are right. A wrong one earns what it shares with the exact lengths.
	got, exact := append([]int{capacity}, sizes[:]...), []int{2504, 1252, 835, 626}
	scale := max(1, (capacity+exact[0]/2)/exact[0])
	failByEntries(t, faultOfBars(capacity, sizes), len(exact), func(i int) bool { return got[i] == scale*exact[i] })
})

// faultOfBars returns "" if the same pieces fit the capacity as can be cut from a bar.
func faultOfBars(capacity int, sizes [3]int) string {
	if min(capacity, slices.Min(sizes[:])) < 1 || max(capacity, slices.Max(sizes[:])) >= 1e6 {
		return fmt.Sprintf("expected positive numbers below a million, but got %d and %v", capacity, sizes)
	}
	const most = 6 // more copies than a bar has room for
	for code := 1; code < most*most*most; code++ {
		var pieces []float64
		needed, load := -0.4, 0
		for i, copies := range []int{code % most, code / most % most, code / most / most} {
			length := []float64{124.8, 83.1, 62.2}[i]
			pieces = append(pieces, slices.Repeat([]float64{length}, copies)...)
			needed, load = needed+float64(copies)*(length+0.4), load+copies*sizes[i]
		}
		if fits := needed < 250.01; fits && load > capacity {
			return fmt.Sprintf("expected the pieces %v to fit, as one bar is enough for them, but your sizes come to %d of %d", pieces, load, capacity)
		} else if !fits && load <= capacity {
			return fmt.Sprintf("expected the pieces %v not to fit, as one bar is too short for them, but your sizes come to %d of %d", pieces, load, capacity)
		}
	}
	return ""
}

// ShortestBoards checks the least stock length for a given number of boards.
var ShortestBoards = exercise.Define(exercise.Info{
	Chapter: 13, Number: 2, Answer: "shortestBoards", Kind: exercise.Experiment, Difficulty: 2, Minutes: 25,
	Hint: "If one length is enough, so is every greater one: halve the range each time. It starts at the longest piece. Remember the kerf on the board too.",
}, func(t *exercise.T, answer func(lengths []int, kerf, boards int) int) {
	try := func(lengths []int, kerf, boards int) {
		t.Case("lengths %v, kerf %d, %d boards", lengths, kerf, boards)
		got, want := answer(slices.Clone(lengths), kerf, boards), longestBoardAtBest(lengths, kerf, make([]int, boards))
		if got < want {
			t.Failf("expected %d, but got %d, which is too short for the pieces and the cuts between them", want, got)
		} else if got > want {
			t.Failf("expected %d, but got %d, which is longer than needed", want, got)
		}
	}
	for n := range t.Sizes(1, 7, 6) {
		lengths, kerf, boards := make([]int, n), t.Rand.IntN(6), 1+t.Rand.IntN(3)
		for i := range lengths {
			lengths[i] = 200 + t.Rand.IntN(1600)
		}
		try(lengths, kerf, boards)
	}
	try([]int{1}, 0, 1)
	try([]int{300, 400, 300, 300, 400, 300}, 2, 2) // which first-fit decreasing gets wrong
	try([]int{9100, 8700, 9900}, 40, 1)
	try([]int{2100, 3400, 1700, 2900, 1300, 4100, 1900, 2300}, 3, 5)
})

// longestBoardAtBest tries every board for every piece, given how much of each is used.
func longestBoardAtBest(lengths []int, kerf int, used []int) int {
	if len(lengths) == 0 {
		return slices.Max(used)
	}
	best := math.MaxInt
	for k, before := range used {
		if used[k] += lengths[0]; before > 0 {
			used[k] += kerf
		}
		best = min(best, longestBoardAtBest(lengths[1:], kerf, used))
		used[k] = before
	}
	return best
}

// GreedyColourTrap checks duals on which a greedy pricer misses an improving column.
var GreedyColourTrap = exercise.Define(exercise.Info{
	Chapter: 13, Number: 3, Answer: "greedyColourTrap", Kind: exercise.Counterexample, Difficulty: 2, Minutes: 15,
	Hint: "A column improves if its duals add up to more than 1. Let the first vertex that the rule takes shut out two others.",
}, func(t *exercise.T, answer func() (edges [][2]int, duals []float64)) {
	t.Case("your graph")
	edges, duals := answer()
	n := len(duals)
	if n == 0 || n > 10 {
		t.Failf("expected 1 to 10 duals, but got %d", n)
	}
	if sorted := slices.Sorted(slices.Values(duals)); !(sorted[0] > 0 && sorted[n-1] < 1) || len(slices.Compact(sorted)) < n {
		t.Failf("expected different duals strictly between 0 and 1, but got %v", duals)
	}
	for _, e := range edges {
		if !isSubset(e[:], n) {
			t.Failf("expected each edge to join two of the vertices 0 to %d, but got %v", n-1, e)
		}
	}
	subsets := subsetsOf(n)
	byDual := slices.SortedFunc(slices.Values(subsets[len(subsets)-1]), func(u, v int) int { return cmp.Compare(duals[v], duals[u]) })
	var greedy []int
	for _, v := range byDual {
		if more := append(slices.Clone(greedy), v); edgeWithin(more, edges) < 0 {
			greedy = more
		}
	}
	if sum := sumOver(duals, greedy); sum > 1+1e-9 {
		t.Failf("expected the greedy rule to fail, but it finds %v, with reduced cost %.4g", greedy, 1-sum)
	}
	if !slices.ContainsFunc(subsets, func(set []int) bool { return edgeWithin(set, edges) < 0 && sumOver(duals, set) > 1+1e-9 }) {
		t.Failf("expected an independent set whose duals add up to more than 1, but there is none: the greedy rule is right to stop")
	}
})

// edgeWithin returns the position of an edge that joins two of the vertices, or -1.
func edgeWithin(vertices []int, edges [][2]int) int {
	return slices.IndexFunc(edges, func(e [2]int) bool { return slices.Contains(vertices, e[0]) && slices.Contains(vertices, e[1]) })
}

type sittingPricer = func(q bnp.Request, edges [][2]int, students []int, seats int) []int

// BestSitting checks a pricer for colouring with a capacity: alone, then in the solver.
var BestSitting = exercise.Define(exercise.Info{
	Chapter: 13, Number: 4, Answer: "bestSitting", Kind: exercise.Write, Difficulty: 3, Minutes: 40,
	Hint:  "Start from heaviest, and pass down the seats that are left. A merged row needs seats for all its members, and has all their edges.",
	Avoid: []string{"colouring", "bnp.Explicit"},
}, func(t *exercise.T, answer sittingPricer) {
	// Duals of 0, and duals that are nearly 0 or nearly equal.
	two := examHall{edges: [][2]int{{0, 1}}, students: []int{3, 4}, seats: 10}
	for _, duals := range [][]float64{{0, -0.5}, {0, 0}, {0, 0.0001}, {0.6, 0.6001}, {0.6001, 0.6}} {
		two.ask(t, answer, bnp.Request{Subproblem: branching.Root([]int{1, 1}), Duals: duals, CostWeight: 1, Want: 1, Budget: lp.Inf})
	}
	for n := range t.Sizes(2, 9, 30) {
		hall := randomExamHall(t.Rand, n)
		q := bnp.Request{Subproblem: hall.randomNode(t.Rand), CostWeight: 1, Want: 1, Budget: lp.Inf}
		for _, tenths := range wholeNumbers(t.Rand, len(q.Rows), -2, 9) {
			q.Duals = append(q.Duals, tenths/10)
		}
		hall.ask(t, answer, q)
	}
	for n := range t.Sizes(5, 9, 2) {
		hall := randomExamHall(t.Rand, n)
		price := func(_ context.Context, q bnp.Request) (bnp.Proposal, error) {
			if c := (bnp.Column{Rows: hall.ask(t, answer, q), Cost: 1}); q.ReducedCost(c) < 0 {
				return bnp.Proposal{Columns: []bnp.Column{c}}, nil
			}
			return bnp.Proposal{}, nil
		}
		// Each reply is compared with brute force, so a run that ends is a right one.
		result, err := bnp.Solve(context.Background(), bnp.Problem{Rows: n, Pricer: bnp.PricerFunc(price), UnitCosts: true}, bnp.Options{})
		if err != nil || result.Status != lp.Optimal {
			t.Failf("expected the solver to prove a timetable optimal, but got the status %q and the error %v", result.Status, err)
		}
	}
})

// An examHall is an instance of colouring with a capacity.
type examHall struct {
	edges    [][2]int
	students []int
	seats    int
}

func randomExamHall(rng *rand.Rand, exams int) examHall {
	hall := examHall{seats: 10 + rng.IntN(6)}
	for v := range exams {
		hall.students = append(hall.students, 1+rng.IntN(7))
		for u := range v {
			if rng.IntN(4) == 0 {
				hall.edges = append(hall.edges, [][2]int{{u, v}, {v, u}}[rng.IntN(2)])
			}
		}
	}
	return hall
}

// randomNode takes a few decisions, and merges only rows that can sit together.
func (h examHall) randomNode(rng *rand.Rand) *branching.Subproblem {
	node := branching.Root(slices.Repeat([]int{1}, len(h.students)))
	for range rng.IntN(len(h.students)/2 + 2) {
		if len(node.Rows) < 2 {
			break
		}
		rows := slices.Sorted(slices.Values(rng.Perm(len(node.Rows))[:2]))
		if h.fault(node, rows) != "" {
			continue
		}
		decide := node.Apart
		if rng.IntN(2) == 0 {
			decide = node.Together
		}
		if step, ok := decide(branching.Pair{R: rows[0], S: rows[1]}); ok {
			node = step.Child
		}
	}
	return node
}

// fault says why some rows of a node are no sitting, or returns "".
func (h examHall) fault(node *branching.Subproblem, rows []int) string {
	column := bnp.Column{Rows: rows, Cost: 1}
	exams, seated := node.Original(column).Rows, 0
	for _, v := range exams {
		seated += h.students[v]
	}
	switch edge := edgeWithin(exams, h.edges); {
	case seated > h.seats:
		return fmt.Sprintf("need %d seats", seated)
	case edge >= 0:
		return fmt.Sprintf("hold both ends of the edge %v", h.edges[edge])
	case len(rows) > 0 && !node.Allows(column):
		return "hold a pair that branching keeps apart"
	}
	return ""
}

// ask puts a copy of a request to the answer, and compares its reply with brute force.
func (h examHall) ask(t *exercise.T, answer sittingPricer, q bnp.Request) []int {
	copied, members := q, [][]int{}
	copied.Duals, copied.Subproblem = slices.Clone(q.Duals), &branching.Subproblem{Conflicts: slices.Clone(q.Conflicts)}
	for _, row := range q.Rows {
		members = append(members, row.Members)
		copied.Rows = append(copied.Rows, branching.Row{Members: slices.Clone(row.Members), Demand: row.Demand})
	}
	t.Case("edges %v, students %v, %d seats; rows %v, conflicts %v, duals %.4g", h.edges, h.students, h.seats, members, q.Conflicts, q.Duals)
	got := slices.Clone(answer(copied, slices.Clone(h.edges), slices.Clone(h.students), h.seats))
	if !isSubset(got, len(q.Rows)) || !slices.IsSorted(got) {
		t.Failf("expected rows from 0 to %d, ascending and each once, but got %v", len(q.Rows)-1, got)
	}
	if fault := h.fault(q.Subproblem, got); fault != "" {
		t.Failf("expected a possible sitting, but the rows %v %s", got, fault)
	}
	if len(got) > 0 && slices.Max(q.Duals) <= 0 {
		t.Failf("expected no rows, since no dual is positive, but got %v", got)
	}
	best := got
	for _, rows := range subsetsOf(len(q.Rows)) {
		if sumOver(q.Duals, rows) > sumOver(q.Duals, best)+1e-7 && h.fault(q.Subproblem, rows) == "" {
			best = rows
		}
	}
	if !slices.Equal(best, got) {
		t.Failf("expected duals that add up to %.4g, as in the rows %v, but the rows %v have %.4g", sumOver(q.Duals, best), best, got, sumOver(q.Duals, got))
	}
	return got
}
