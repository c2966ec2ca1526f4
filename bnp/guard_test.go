package bnp_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/branchprice/bnp"
	"example.com/branchprice/bnp/branching"
	"example.com/branchprice/bnp/event"
	"example.com/branchprice/bnp/internal/sample"
	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/bnp/tree"
)

func randomOptions(rng *rand.Rand, p bnp.Problem) bnp.Options {
	coin := func() bool { return rng.IntN(2) == 0 }
	if rng.IntN(5) == 0 {
		return bnp.Recommended(p)
	}
	return bnp.Options{
		Order:   []tree.Order{nil, tree.DepthFirst, tree.BestFirst}[rng.IntN(3)],
		Columns: rng.IntN(4), Selection: bnp.Selection(rng.IntN(3)), Smoothing: 0.5 * float64(rng.IntN(2)),
		Converge: rng.IntN(4) == 0, EarlyTermination: coin(), IntegerMaster: rng.IntN(4) == 0,
		Rounding: coin(), Diving: coin(), Fixing: coin(), Cleanup: coin(), History: coin(),
	}
}

// isRight also makes sure that the solution is made of the instance's own columns.
func isRight(a sample.Assignment, got bnp.Result) bool {
	want := a.Optimum()
	if want == lp.Inf {
		return got.Status == lp.Infeasible
	}
	cost := 0.0
	for _, use := range got.Solution {
		c, ok := a.Column(use.Variables[0], use.Rows)
		if !ok {
			return false
		}
		cost += c.Cost * float64(use.Count)
	}
	near := func(x float64) bool { return math.Abs(x-want) <= 1e-7*math.Abs(want) }
	return got.Status == lp.Optimal && near(got.Objective) && near(cost) && near(got.Bound)
}

const runsPerHabit = 200

// eachRun solves random instances under random options, in every style of pricer.
func eachRun(t *testing.T, habits sample.Habits, judge func(right bool, err error) bool) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(1, uint64(len(t.Name()))))
	for run := range runsPerHabit {
		a := sample.Random(rng)
		habits.Style = sample.Style(run) % sample.Styles
		p := a.Problem(a.Pricer(habits))
		options := randomOptions(rng, p)
		got, err := bnp.Solve(t.Context(), p, options)
		if !judge(err == nil && isRight(a, got), err) {
			t.Errorf("run %d in style %d: got %s %s %v, %v; want %v", run, habits.Style, got.Status, got.Reason, got.Objective, err, a.Optimum())
		}
	}
}

func TestHarmlessHabitsGetTheRightAnswer(t *testing.T) {
	for name, habits := range map[string]sample.Habits{
		"saying nothing":               {},
		"a threshold":                  {Threshold: 1e-6},
		"a threshold as the bound":     {Threshold: 1e-6, Bound: -1e-6},
		"a bound above 0":              {Bound: 1000},
		"columns that don't improve":   {Unfiltered: true},
		"greedy first":                 {Greedy: true},
		"greedy first, with no bound":  {Greedy: true, GreedyBound: -lp.Inf},
		"reusing slices":               {Reuses: true},
		"overwriting the request":      {Scribbles: true},
		"all of them at the same time": {Threshold: 1e-6, Unfiltered: true, Greedy: true, Reuses: true, Scribbles: true},
	} {
		t.Run(name, func(t *testing.T) {
			eachRun(t, habits, func(right bool, _ error) bool { return right })
		})
	}
}

func TestMistakesGetTheRightAnswerOrAreNamed(t *testing.T) {
	for name, c := range map[string]struct {
		habits sample.Habits
		named  string
	}{
		"no CostWeight":                {sample.Habits{IgnoresCostWeight: true}, "CostWeight"},
		"no CostWeight, unfiltered":    {sample.Habits{IgnoresCostWeight: true, Unfiltered: true}, "CostWeight"},
		"no CostWeight, with a bound":  {sample.Habits{IgnoresCostWeight: true, Threshold: 1e-6, Bound: -1e-6}, "CostWeight"},
		"no VariableDuals":             {sample.Habits{IgnoresVariableDuals: true}, "VariableDuals"},
		"no VariableDuals, threshold":  {sample.Habits{IgnoresVariableDuals: true, Threshold: 1e-6}, "VariableDuals"},
		"no VariableDuals, unfiltered": {sample.Habits{IgnoresVariableDuals: true, Unfiltered: true}, "VariableDuals"},
		"flipped signs":                {sample.Habits{AddsDuals: true}, "subtracts"},
		"no conflicts":                 {sample.Habits{IgnoresConflicts: true}, "Conflicts"},
	} {
		t.Run(name, func(t *testing.T) {
			named := 0
			eachRun(t, c.habits, func(right bool, err error) bool {
				if err != nil && strings.Contains(err.Error(), c.named) {
					named++
					return true
				}
				return right
			})
			if named == 0 {
				t.Error("the mistake never mattered")
			}
		})
	}
}

func TestBestGivesBoundsBeforeConvergence(t *testing.T) {
	a := feasibleSample(1)
	for _, says := range []bool{false, true} {
		var log event.Log
		options := bnp.Options{Converge: true, NodeLimit: 1, Observer: log.Record}
		if _, err := bnp.Solve(t.Context(), a.Problem(a.Pricer(sample.Habits{SaysBest: says})), options); err != nil {
			t.Fatal(err)
		}
		early := slices.ContainsFunc(event.All[event.Iteration](log), func(it event.Iteration) bool {
			return len(it.Entering) > 0 && it.Bound > -lp.Inf
		})
		if early != says {
			t.Errorf("with Best %v, a bound before convergence: %v", says, early)
		}
	}
}

// feasibleSample returns an instance with whole, positive costs, whose root is fractional.
func feasibleSample(seed uint64) sample.Assignment {
	for rng := rand.New(rand.NewPCG(seed, 2)); ; {
		a := sample.Random(rng)
		root, _ := bnp.Solve(context.Background(), a.Problem(a.Pricer(sample.Habits{})), bnp.Options{NodeLimit: 1})
		if a.WholeCosts && a.Cost[0][0] > 0 && a.Optimum() < lp.Inf && root.Status == lp.Limit {
			return a
		}
	}
}

func TestAFalseBestIsCaught(t *testing.T) {
	caught, aboveValue := 0, 0
	rng := rand.New(rand.NewPCG(1, 1))
	for run := range runsPerHabit {
		a := sample.Random(rng)
		p := a.Problem(a.Pricer(sample.Habits{Style: sample.FirstImproving, SaysBest: true}))
		got, err := bnp.Solve(t.Context(), p, randomOptions(rng, p))
		switch {
		case err != nil && strings.Contains(err.Error(), "promise of Best"):
			caught++
			aboveValue += strings.Count(err.Error(), "above the master's value")
		case err != nil && strings.Contains(err.Error(), "missed"):
		case err != nil || !isRight(a, got):
			t.Errorf("run %d: got %+v, %v; want %v", run, got, err, a.Optimum())
		}
	}
	if caught == 0 || aboveValue == 0 {
		t.Errorf("%d were caught, %d of them by a bound above the value", caught, aboveValue)
	}
}

// Smoothing first prices near Prices, where each row alone gains less than the pricer's
// threshold. The duals then add up to a hair over 2, which must not be rounded up to 3.
func TestAThresholdIsAllowedForBeforeRoundingUp(t *testing.T) {
	pricer := bnp.PricerFunc(func(_ context.Context, q bnp.Request) (found bnp.Proposal, _ error) {
		for row := range q.Rows {
			if c := (bnp.Column{Rows: []int{row}, Cost: 1}); q.ReducedCost(c) < -1e-6 {
				found.Columns = append(found.Columns, c)
			}
		}
		return found, nil
	})
	p := bnp.Problem{
		Rows: 2, Pricer: pricer, IntegralCosts: true, Prices: []float64{1 + 5e-7, 1 + 5e-7},
		Start: []bnp.Use{{Column: bnp.Column{Rows: []int{0, 1}, Cost: 3}, Count: 1}},
	}
	got, err := bnp.Solve(t.Context(), p, bnp.Options{Smoothing: 1 - 1e-7, EarlyTermination: true})
	if err != nil || got.Status != lp.Optimal || got.Objective != 2 {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestHeuristicFirst(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range runsPerHabit {
		a := sample.Random(rng)
		guess := a.Pricer(sample.Habits{MostJobs: 1, Unfiltered: true, SaysBest: true, Scribbles: true})
		p := a.Problem(bnp.HeuristicFirst(guess, a.Pricer(sample.Habits{SaysBest: true})))
		if got, err := bnp.Solve(t.Context(), p, randomOptions(rng, p)); err != nil || !isRight(a, got) {
			t.Fatalf("%+v: got %+v, %v; want %v", a, got, err, a.Optimum())
		}
	}
}

// rings is three triangles, each of which needs branching. All its costs are above 0.
func rings() (bnp.Problem, float64) {
	var columns []bnp.Column
	for first := 0; first < 9; first += 3 {
		for k := range 3 {
			columns = append(columns,
				bnp.Column{Rows: []int{first + k, first + (k+1)%3}, Cost: 2}, bnp.Column{Rows: []int{first + k}, Cost: 1.5})
		}
	}
	p, _ := bnp.Explicit(9, columns)
	return p, 10.5
}

// heuristics gives a problem each of the four sources of solutions in turn.
var heuristics = map[string]func(p *bnp.Problem, single func(row int) bnp.Column){
	"starting solution": func(p *bnp.Problem, single func(int) bnp.Column) { p.Start = singles(nil, single) },
	"Complete": func(p *bnp.Problem, single func(int) bnp.Column) {
		p.Complete = func(demands []int) []bnp.Use { return singles(demands, single) }
	},
	"Repair": func(p *bnp.Problem, single func(int) bnp.Column) {
		p.Repair = func([]bnp.Use) []bnp.Use { return singles(nil, single) }
	},
	"Search": func(p *bnp.Problem, single func(int) bnp.Column) {
		p.Search = func(context.Context, float64, int) []bnp.Use { return singles(nil, single) }
	},
}

func singles(demands []int, single func(row int) bnp.Column) (uses []bnp.Use) {
	for row := range 9 {
		if demands == nil || demands[row] > 0 {
			uses = append(uses, bnp.Use{Column: single(row), Count: 1})
		}
	}
	return uses
}

func TestHeuristicsAreValidated(t *testing.T) {
	for source, give := range heuristics {
		for want, single := range map[string]func(int) bnp.Column{
			source + ": column [99] names the unknown row": func(int) bnp.Column { return bnp.Column{Rows: []int{99}, Cost: 1.5} },
			"check its Cost": func(row int) bnp.Column { return bnp.Column{Rows: []int{row}} },
		} {
			for _, early := range []bool{false, true} {
				p, _ := rings()
				give(&p, single)
				got, err := bnp.Solve(t.Context(), p, bnp.Options{Rounding: true, EarlyTermination: early})
				if err == nil || !strings.Contains(err.Error(), want) {
					t.Errorf("%s: got %+v, %v; want an error with %q", source, got, err, want)
				}
			}
		}
	}
}

func TestCallbacksMayOverwriteWhatTheyAreGiven(t *testing.T) {
	spoil := func(c bnp.Column) { clear(c.Rows) }
	p, want := rings()
	var kept []bnp.Use
	p.Fits = func(rows []int) bool { clear(rows); return true }
	p.Repair = func(taken []bnp.Use) []bnp.Use {
		for _, use := range slices.Concat(taken, kept) {
			spoil(use.Column)
		}
		kept = singles(nil, func(row int) bnp.Column { return bnp.Column{Rows: []int{row}, Cost: 1.5} })
		return kept
	}
	options := bnp.Options{Rounding: true, Diving: true, Smoothing: 0.5}
	options.Pair = func(rows int, shares []branching.Share) branching.Pair {
		pair := branching.Thesis(rows, shares)
		for _, share := range shares {
			spoil(share.Column)
		}
		return pair
	}
	options.Observer = func(e event.Event) {
		switch e := e.(type) {
		case event.MasterBuilt:
			for _, members := range e.Rows {
				clear(members)
			}
		case event.Iteration:
			clear(e.Duals)
		}
	}
	got, err := bnp.Solve(t.Context(), p, options)
	var rows []int
	for _, use := range got.Solution {
		rows = append(rows, use.Rows...)
	}
	if slices.Sort(rows); err != nil || got.Objective != want || fmt.Sprint(rows) != "[0 1 2 3 4 5 6 7 8]" {
		t.Errorf("got %+v, %v", got, err)
	}
}

// A dear column for each row, which the pricer has never heard of, is a textbook's way to start.
func TestStandInColumnsAreNoFault(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		a := sample.Random(rng)
		p := a.Problem(a.Pricer(sample.Habits{}))
		for row := range p.Rows {
			p.Start = append(p.Start, bnp.Use{Column: bnp.Column{Rows: []int{row}, Cost: math.Round(1000 * math.Abs(a.Cost[0][0]))}, Count: 1})
		}
		if a.Optimum() == lp.Inf || a.OriginalRows {
			continue
		}
		if got, err := bnp.Solve(t.Context(), p, randomOptions(rng, p)); err != nil || !isRight(a, got) {
			t.Fatalf("%+v: got %+v, %v; want %v", a, got, err, a.Optimum())
		}
	}
}

// A huge cost is a common way to forbid something. It makes some duals huge, and leaves others small.
func TestHugeCostsAreNoFault(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for run := range runsPerHabit {
		a := sample.Random(rng)
		for range 3 {
			costs := a.Cost[rng.IntN(len(a.Cost))]
			costs[rng.IntN(len(costs))] = []float64{1e7, 1e8, 1e9}[run%3]
		}
		p := a.Problem(a.Pricer(sample.Habits{Style: sample.Style(rng.IntN(3)), Threshold: 1e-6 * float64(run%2)}))
		got, err := bnp.Solve(t.Context(), p, randomOptions(rng, p))
		if err != nil || !isRight(a, got) {
			t.Errorf("run %d: got %s %s %v with a bound of %v, %v; want %v", run, got.Status, got.Reason, got.Objective, got.Bound, err, a.Optimum())
		}
	}
}

func TestEachErrorNamesOneCause(t *testing.T) {
	for want, c := range map[string]bnp.Column{
		"unknown row 7: there are 3 rows": {Rows: []int{7}},
		"lists row 1 twice":               {Rows: []int{1, 1}},
		"2 copies of row 0, whose demand": {Rows: []int{0}, Copies: []int{2}},
		"0 copies of row 0":               {Rows: []int{0}, Copies: []int{0}},
		"2 entries in Copies":             {Rows: []int{0}, Copies: []int{1, 1}},
		"unknown variable 5":              {Rows: []int{0}, Variables: []int{5}},
		"neither rows nor variables":      {},
		"a constraint must limit":         {Variables: []int{0}},
		"costs NaN":                       {Rows: []int{0}, Cost: math.NaN()},
		"promise of IntegralCosts":        {Rows: []int{0}, Cost: 0.5},
	} {
		pricer := bnp.PricerFunc(func(context.Context, bnp.Request) (bnp.Proposal, error) {
			return bnp.Proposal{Columns: []bnp.Column{c}}, nil
		})
		p := bnp.Problem{Rows: 3, Variables: 1, IntegralCosts: true, Pricer: pricer}
		if _, err := bnp.Solve(t.Context(), p, bnp.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestAPricerOfOriginalRowsIsToldSo(t *testing.T) {
	p, _ := rings()
	exact := p.Pricer
	p.Pricer = bnp.PricerFunc(func(ctx context.Context, q bnp.Request) (bnp.Proposal, error) {
		_ = q.Duals[8]
		return exact.Price(ctx, q)
	})
	if _, err := bnp.Solve(t.Context(), p, bnp.Options{}); err == nil || !strings.Contains(err.Error(), "set Problem.OriginalRows") {
		t.Errorf("a crash on merged rows: got %v", err)
	}
	p.OriginalRows = true
	if _, err := bnp.Solve(t.Context(), p, bnp.Options{Diving: true}); err == nil || !strings.Contains(err.Error(), "needs a Branch") {
		t.Errorf("with nothing to branch on: got %v", err)
	}
}

func TestColumnsThatShareTheirRowsAreNamed(t *testing.T) {
	overwriting := func(context.Context, bnp.Request) (bnp.Proposal, error) {
		rows := []int{0, 1}
		both := bnp.Column{Rows: rows, Cost: 1}
		return bnp.Proposal{Columns: []bnp.Column{both, {Rows: append(rows[:0], 1), Cost: 1}}}, nil
	}
	_, err := bnp.Solve(t.Context(), bnp.Problem{Rows: 2, Pricer: bnp.PricerFunc(overwriting)}, bnp.Options{})
	if err == nil || !strings.Contains(err.Error(), "share one slice of Rows") {
		t.Errorf("got %v", err)
	}
}
