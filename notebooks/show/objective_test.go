package show

import (
	"math"
	"slices"
	"testing"

	"example.com/branchprice/bnp/lp"
)

// triangle is the program over x ≥ 0 and 2 x0 + 3 x1 ≤ 6 with these costs.
func triangle(maximise bool, costs ...float64) *lp.Problem {
	return &lp.Problem{Maximise: maximise, Variables: lp.Integers(costs...), Constraints: []lp.Constraint{lp.Dense(2, 3).AtMost(6)}}
}

// layered returns the series that layers put on a plane, and then the arrow if there is one.
func layered(view View, layers ...Layer) []*chartSeries {
	p := &plane{canvas: newCanvas("x0", "x1"), view: view}
	for _, layer := range layers {
		layer(p, blue)
	}
	p.addObjective()
	return p.series
}

func coordinates(series *chartSeries) (all [][2]float64) {
	for _, p := range series.Data {
		all = append(all, [2]float64{float64(p.Value[0]), float64(p.Value[1])})
	}
	return all
}

func TestArrowLeavesALineOfEqualValueForBetterOnes(t *testing.T) {
	view := View{MinX: -1, MaxX: 30, MinY: 2, MaxY: 6}
	for _, problem := range []*lp.Problem{triangle(true, 1, 1), triangle(false, 7, 9), triangle(false, -3, 0), triangle(true, 2, -5)} {
		series := layered(view, Region("another program", triangle(true, -1, 4)), Objective(problem))
		arrow := coordinates(series[1])
		cost := func(k int) float64 {
			return problem.Sign() * (problem.Variables[0].Cost*arrow[k][0] + problem.Variables[1].Cost*arrow[k][1])
		}
		const left, right, tail, tip, barb = 0, 1, 3, 4, 6
		if arrow[left] == arrow[right] || math.Abs(cost(left)-cost(tail)) > 1e-9 || math.Abs(cost(right)-cost(tail)) > 1e-9 {
			t.Errorf("%v: the arrow does not start on a line of equal value: %v", problem.Variables, arrow)
		}
		if cost(tip) >= cost(barb) || cost(barb) >= cost(tail) {
			t.Errorf("%v: the arrow does not point to better values: %v", problem.Variables, arrow)
		}
		if slices.ContainsFunc(arrow, func(x [2]float64) bool {
			return x[0] < view.MinX || x[0] > view.MaxX || x[1] < view.MinY || x[1] > view.MaxY
		}) {
			t.Errorf("%v: the arrow leaves the view: %v", problem.Variables, arrow)
		}
	}
}

func TestNoArrowWithoutADirection(t *testing.T) {
	for name, problem := range map[string]*lp.Problem{"no program": nil, "no costs": triangle(true, 0, 0), "three variables": triangle(true, 1, 1, 1)} {
		if series := layered(View{MaxX: 4, MaxY: 4}, Objective(problem), Region("region", triangle(true, 1, 1))); len(series) != 1 {
			t.Errorf("%s: %d series, want the region alone", name, len(series))
		}
	}
}

func TestIntegerPointsAreFeasibleAndInView(t *testing.T) {
	for view, want := range map[View][][2]float64{
		{MinX: -2, MaxX: 5, MinY: -2, MaxY: 5}: {{0, 0}, {0, 1}, {0, 2}, {1, 0}, {1, 1}, {2, 0}, {3, 0}},
		{MinX: 0.5, MaxX: 2, MaxY: 5}:          {{1, 0}, {1, 1}, {2, 0}},
		{MaxX: 1e6, MaxY: 1e6}:                 nil, // too many to try
	} {
		if got := coordinates(layered(view, IntegerPoints("points", triangle(true, 1, 1)))[0]); !slices.Equal(got, want) {
			t.Errorf("in %v: got %v, want %v", view, got, want)
		}
	}
}

func TestRemovedIsTheStripInGrey(t *testing.T) {
	problem := triangle(true, 1, 1)
	problem.Variables[0].Lower, problem.Variables[0].Upper = 1, 2
	strip := layered(View{MaxX: 4, MaxY: 4}, Removed("strip", problem))[0]
	if strip.Color != grey {
		t.Errorf("the strip's colour is %s, want %s", strip.Color, grey)
	}
	got, want := coordinates(strip), [][2]float64{{1, 0}, {2, 0}, {2, 2.0 / 3}, {1, 4.0 / 3}}
	if len(got) != len(want)+1 || got[0] != got[len(want)] {
		t.Fatalf("got %v, want a closed outline of %v", got, want)
	}
	for _, corner := range want {
		if !slices.ContainsFunc(got, func(x [2]float64) bool { return math.Hypot(x[0]-corner[0], x[1]-corner[1]) < 1e-9 }) {
			t.Errorf("the outline %v lacks the corner %v", got, corner)
		}
	}
}
