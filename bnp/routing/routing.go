// Package routing solves vehicle routing problems with time windows exactly. It states
// them as set partitioning for package bnp: a row is a customer, a column is a route,
// and the original variables are the arcs. The fleet's size is one more row.
//
// Read instance.go for the problem, and routing.go for the model and the branching. Then pricer.go
// has the passes of pricing, label.go the labelling algorithm that each pass runs, and join.go
// makes routes of its paths. Those use network.go and set.go. The heuristic is in planner.go.
package routing

import (
	"context"
	"fmt"
	"math"
	"slices"

	"example.com/branchprice/bnp"
	"example.com/branchprice/bnp/branching"
	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/bnp/tree"
)

// Default returns the fastest options that we know.
func Default() bnp.Options {
	return bnp.Options{
		Order: tree.BestFirst, Columns: 100, Smoothing: 0.5, EarlyTermination: true,
		Rounding: true, Diving: true, Fixing: true, Cleanup: true, Cuts: true,
	}
}

// A Result is the best routes found and what is proven about them. Lengths are in tenths.
type Result struct {
	Status    lp.Status // Optimal, Infeasible or Limit
	Reason    lp.Reason // why the search stopped, if the status is Limit
	Routes    []Route   // nil if none were found
	Length    int
	Bound     int     // no solution is shorter
	RootValue float64 // as in [bnp.Result]
	Stats     bnp.Stats
}

// Solve routes the vehicles. If ctx ends first, the status is Limit, and the result has
// the best routes so far and a valid bound.
func Solve(ctx context.Context, in Instance, options bnp.Options) (Result, error) {
	if err := in.Validate(); err != nil {
		return Result{}, err
	}
	n := newNetwork(in)
	solved, err := bnp.Solve(ctx, n.problem(ctx, in.Vehicles), options)
	if err != nil {
		return Result{}, err
	}
	result := Result{Status: solved.Status, Reason: solved.Reason, RootValue: solved.RootValue, Stats: solved.Stats}
	if solved.Status != lp.Infeasible {
		result.Bound = int(max(solved.Bound, float64(n.cheapestArcs()))) // the search may have had no time for one
	}
	if solved.Objective == lp.Inf {
		return result, nil
	}
	result.Routes = n.routes(solved.Solution)
	slices.SortFunc(result.Routes, slices.Compare)
	if result.Length, err = Verify(in, result.Routes); err != nil {
		return Result{}, fmt.Errorf("the routes failed their check: %w", err)
	}
	return result, nil
}

// problem states the routing as set partitioning, with one constraint on the number of vehicles.
func (n *network) problem(ctx context.Context, vehicles int) bnp.Problem {
	var departures lp.Vector
	for _, arc := range n.departures().Variables {
		departures = append(departures, lp.Term{Index: arc, Coef: 1})
	}
	planner := newPlanner(ctx, n, vehicles)
	return bnp.Problem{
		Rows: n.size - 1, Pricer: newPricer(n), IntegralCosts: true, PricesCuts: true,

		Variables:   n.size * n.size, // an arc for each two stops
		Constraints: []lp.Constraint{departures.AtMost(float64(vehicles))},
		Branch:      n.branch,

		Start:  planner.plan(nil, startRounds),
		Repair: func(taken []bnp.Use) []bnp.Use { return planner.plan(n.routes(taken), repairRounds) },
	}
}

// departures adds up the arcs that leave the depot, which is the number of vehicles.
func (n *network) departures() bnp.Sum {
	sum := bnp.Sum{Name: "vehicles"}
	for j := 1; j < n.size; j++ {
		sum.Variables = append(sum.Variables, n.arc(depot, j))
	}
	return sum
}

// leastVehicleFraction is how far from whole the number of vehicles must be, to be worth a
// branching. With less, one child would hardly differ from its parent.
const leastVehicleFraction = 0.01

// branch splits on the number of vehicles, or else on a long arc whose flow is far from
// whole. When every flow is whole, each customer has one successor, and that leaves the
// routes no choice.
func (n *network) branch(flows []float64) (chosen bnp.Sum) {
	vehicles := 0.0
	for _, arc := range n.departures().Variables {
		vehicles += flows[arc]
	}
	if math.Abs(vehicles-math.Round(vehicles)) > leastVehicleFraction {
		return n.departures()
	}
	bestScore := 0.0
	for arc, flow := range flows {
		from, to := n.ends(arc)
		score := min(flow, 1-flow) * float64(1+n.distance[from][to]) // the 1 gives an arc of length 0 a score too
		if branching.Fractional(flow) && score > bestScore {
			bestScore = score
			chosen = bnp.Sum{Name: fmt.Sprintf("%d→%d", from, to), Variables: []int{arc}}
		}
	}
	return chosen
}
