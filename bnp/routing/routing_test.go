package routing_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/branchprice/bnp"
	"example.com/branchprice/bnp/bnptest"
	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/bnp/routing"
)

// corner has two customers to the east, of whom the farther must come first, and one to the north.
var corner = routing.Instance{Vehicles: 2, Capacity: 10, Stops: []routing.Stop{
	{Due: 100},
	{X: 10, Demand: 4, Ready: 25, Due: 40},
	{X: 20, Demand: 4, Due: 22},
	{Y: 5, Demand: 4, Due: 100},
}}

func ExampleSolve() {
	result, _ := routing.Solve(context.Background(), corner, routing.Default())
	fmt.Println(result.Status, float64(result.Length)/10, result.Routes)
	// Output: optimal 50 [[2 1] [3]]
}

const none = math.MaxInt / 2

// shortestRoutes tries every order of every set of customers, and then every partition.
func shortestRoutes(in routing.Instance) int {
	sets := 1 << (len(in.Stops) - 1)
	route := slices.Repeat([]int{none}, sets)
	var walk func(at, set, clock, load, length int)
	walk = func(at, set, clock, load, length int) {
		if back := in.Distance(at, 0); clock+back <= 10*in.Stops[0].Due {
			route[set] = min(route[set], length+back)
		}
		for next := 1; next < len(in.Stops); next++ {
			s, leg := in.Stops[next], in.Distance(at, next)
			if start := max(clock+leg, 10*s.Ready); set>>(next-1)&1 == 0 && start <= 10*s.Due && load+s.Demand <= in.Capacity {
				walk(next, set|1<<(next-1), start+10*s.Service, load+s.Demand, length+leg)
			}
		}
	}
	walk(0, 0, 10*in.Stops[0].Ready, 0, 0)
	best := slices.Repeat([]int{none}, sets)
	best[0] = 0
	for range in.Vehicles {
		for set := sets - 1; set > 0; set-- {
			for part := set; part > 0; part = (part - 1) & set {
				best[set] = min(best[set], best[set^part]+route[part])
			}
		}
	}
	return best[sets-1]
}

// randomInstance has customers at the same place, and with no demand or service, now and then.
func randomInstance(rng *rand.Rand) routing.Instance {
	side, width, service := []int{3, 30, 30}[rng.IntN(3)], []int{15, 60, 200}[rng.IntN(3)], rng.IntN(3)*3
	in := routing.Instance{Vehicles: 1 + rng.IntN(5), Capacity: 10 + rng.IntN(15), Stops: []routing.Stop{{X: float64(rng.IntN(side)), Ready: rng.IntN(3), Due: 160}}}
	for range 1 + rng.IntN(9) {
		s := routing.Stop{X: float64(rng.IntN(side)), Y: float64(rng.IntN(side)), Demand: rng.IntN(10), Ready: rng.IntN(90), Service: service}
		s.Due = s.Ready + 10 + rng.IntN(width)
		in.Stops = append(in.Stops, s)
	}
	return in
}

func TestAgainstBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	coin := func() bool { return rng.IntN(2) == 0 }
	infeasible, branched, cut := 0, 0, 0
	for range 1000 {
		in := randomInstance(rng)
		want := shortestRoutes(in)
		mixed := bnp.Options{Columns: rng.IntN(9), Smoothing: 0.5 * float64(rng.IntN(2)), EarlyTermination: coin(), Rounding: coin(), Diving: coin(), Fixing: coin(), Cuts: coin()}
		for _, options := range []bnp.Options{routing.Default(), mixed} {
			got, err := routing.Solve(t.Context(), in, options)
			right := got.Status == lp.Optimal && got.Length == want && got.Bound == want
			if want >= none {
				right, infeasible = got.Status == lp.Infeasible && got.Routes == nil, infeasible+1
			}
			if err != nil || !right {
				t.Fatalf("%+v with %+v: got %+v, %v; want %d", in, options, got, err, want)
			}
			branched, cut = branched+min(1, got.Stats.Generated/2), cut+min(1, got.Stats.Cuts)
		}
	}
	if infeasible < 100 || branched < 50 || cut < 50 {
		t.Errorf("too few hard cases: %d infeasible, %d branched, %d with cuts", infeasible, branched, cut)
	}
}

func TestStoppingAtOnceLeavesRoutesAndABound(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	got, err := routing.Solve(ctx, corner, routing.Default())
	if err != nil || got.Status != lp.Limit || got.Routes == nil || got.Bound <= 0 || got.Bound > 500 {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestVerify(t *testing.T) {
	for want, routes := range map[string][]routing.Route{
		"too many":        {{1}, {2}, {3}},
		"too late":        {{1, 2}, {3}},
		"overloaded":      {{2, 1, 3}},
		"visited 0 times": {{2, 1}},
		"visited 2 times": {{2, 1}, {3, 3}},
		"no customer":     {{2, 0, 1}, {3}},
	} {
		if _, err := routing.Verify(corner, routes); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want %q", routes, err, want)
		}
	}
}

func TestThePricerAgreesWithAList(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for tested := 0; tested < 12; {
		in := randomInstance(rng)
		if len(in.Stops) > 6 || shortestRoutes(in) >= none {
			continue
		}
		tested++
		p, columnOf := routing.ProblemOf(t.Context(), in)
		p.OriginalRows = true // whole flows leave no pair to branch on
		var columns []bnp.Column
		var extend func(route routing.Route, at, clock, load int)
		extend = func(route routing.Route, at, clock, load int) {
			if len(route) > 0 && clock+in.Distance(at, 0) <= 10*in.Stops[0].Due {
				columns = append(columns, columnOf(route))
			}
			for next := 1; next < len(in.Stops); next++ {
				s := in.Stops[next]
				start := max(clock+in.Distance(at, next), 10*s.Ready)
				if !slices.Contains(route, next) && start <= 10*s.Due && load+s.Demand <= in.Capacity {
					extend(append(slices.Clone(route), next), next, start+10*s.Service, load+s.Demand)
				}
			}
		}
		extend(nil, 0, 10*in.Stops[0].Ready, 0)
		if err := bnptest.CheckPricer(t.Context(), p, columns); err != nil {
			t.Errorf("%+v: %v", in, err)
		}
	}
}
