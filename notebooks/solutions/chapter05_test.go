package solutions

import (
	"cmp"
	"context"
	"math"
	"slices"
	"testing"

	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/bnp/mip"
	"example.com/branchprice/notebooks/check"
)

func TestSevenCrateBounds(t *testing.T) {
	accepts(t, check.SevenCrateBounds, sevenCrateBounds)
	rejects(t, check.SevenCrateBounds, func() (_, _, _ float64) { return 3.5, 4, 5 }, "master bound, but got 4, which is too low")
	rejects(t, check.SevenCrateBounds, func() (_, _, _ float64) { return 4, 5, 5 }, "compact bound, but got 4, which is too high")
	earns(t, check.SevenCrateBounds, func() (_, _, _ float64) { return 4, 4.5, 5 }, 2.0/3)
	earns(t, check.SevenCrateBounds, func() (_, _, _ float64) { return 0, 0, 0 }, 0)
}

func TestDepotsMaster(t *testing.T) {
	over := func(variables func(...float64) []lp.Variable) func([]float64, []float64, int, float64) *lp.Problem {
		return func(costs, loads []float64, depots int, demand float64) *lp.Problem {
			p := depotsMaster(costs, loads, depots, demand)
			p.Variables = variables(costs...)
			return p
		}
	}
	accepts(t, check.DepotsMaster, depotsMaster)
	capped := func(upper func(depots int) float64) func([]float64, []float64, int, float64) *lp.Problem {
		return func(costs, loads []float64, depots int, demand float64) *lp.Problem {
			p := depotsMaster(costs, loads, depots, demand)
			for j, cost := range costs {
				p.Variables[j] = lp.Variable{Cost: cost, Upper: upper(depots), Integer: true}
			}
			return p
		}
	}
	accepts(t, check.DepotsMaster, capped(func(depots int) float64 { return float64(depots) }))
	rejects(t, check.DepotsMaster, capped(func(int) float64 { return 100 }), "infeasible")
	rejects(t, check.DepotsMaster, capped(func(int) float64 { return 0 }), "infeasible")
	rejects(t, check.DepotsMaster, func(costs, loads []float64, depots int, demand float64) *lp.Problem {
		best := check.Must(mip.Solve(t.Context(), depotsMaster(costs, loads, depots, demand), mip.Options{}))
		return &lp.Problem{Variables: lp.Integers(costs...), Offset: best.Objective}
	}, "the depots can follow")
	rejects(t, check.DepotsMaster, over(lp.Binaries), "each depot chooses for itself")
	rejects(t, check.DepotsMaster, over(lp.Continuous), "the master gives")
	rejects(t, check.DepotsMaster, func([]float64, []float64, int, float64) *lp.Problem { return nil }, "one variable for each")
}

func TestUselessHull(t *testing.T) {
	program := func(linking, block lp.Constraint) func() (_ [2]float64, _, _ lp.Constraint) {
		return func() (_ [2]float64, _, _ lp.Constraint) { return [2]float64{1, 1}, linking, block }
	}
	half, ragged := lp.Dense(2, 2).AtLeast(1), lp.Dense(2, 2).AtMost(9)
	accepts(t, check.UselessHull, uselessHull)
	accepts(t, check.UselessHull, program(half, lp.Dense(0, 2).AtMost(19)))
	accepts(t, check.UselessHull, func() (_ [2]float64, _, _ lp.Constraint) { return [2]float64{1e-7, 1e-7}, half, ragged })
	rejects(t, check.UselessHull, program(half, lp.Dense(2, 2).AtMost(8)), "has the integrality property")
	rejects(t, check.UselessHull, program(ragged, half), "equal bounds")
	rejects(t, check.UselessHull, program(lp.Dense(1, 1).AtLeast(1), ragged), "a gap")
	rejects(t, check.UselessHull, program(lp.Dense(2, 2).Equal(1), ragged), "integer solution")
	rejects(t, check.UselessHull, program(half, lp.Dense(1, 1, 1).AtMost(4)), "can be solved")
}

// cornersByLP keeps each point that is no convex combination of the others.
func cornersByLP(points [][2]int) [][2]int {
	return slices.DeleteFunc(slices.Clone(points), func(p [2]int) bool {
		var xs, ys, ones []float64
		for _, q := range points {
			if q != p {
				xs, ys, ones = append(xs, float64(q[0])), append(ys, float64(q[1])), append(ones, 1)
			}
		}
		mix := &lp.Problem{Variables: lp.Continuous(ones...), Constraints: []lp.Constraint{
			lp.Dense(xs...).Equal(float64(p[0])), lp.Dense(ys...).Equal(float64(p[1])), lp.Dense(ones...).Equal(1),
		}}
		return check.Must(lp.Solve(context.Background(), mix)).Status == lp.Optimal
	})
}

// cornersByTriangles keeps each point that is on no segment and in no triangle of the others.
func cornersByTriangles(points [][2]int) [][2]int {
	cross := func(p, a, b [2]int) int { return (a[0]-p[0])*(b[1]-p[1]) - (a[1]-p[1])*(b[0]-p[0]) }
	return slices.DeleteFunc(slices.Clone(points), func(p [2]int) bool {
		for _, a := range points {
			for _, b := range points {
				if cross(p, a, b) == 0 && (a[0]-p[0])*(b[0]-p[0])+(a[1]-p[1])*(b[1]-p[1]) < 0 {
					return true
				}
				for _, c := range points {
					if min(cross(p, a, b), cross(p, b, c), cross(p, c, a)) > 0 {
						return true
					}
				}
			}
		}
		return false
	})
}

// cornersByDirections tries a thousand costs, and so misses a blunt corner.
func cornersByDirections(points [][2]int) (corners [][2]int) {
	for angle := range 1000 {
		sin, cos := math.Sincos(float64(angle + 1))
		best := slices.MinFunc(points, func(p, q [2]int) int { return cmp.Compare(cos*float64(p[0]-q[0]), sin*float64(q[1]-p[1])) })
		if !slices.Contains(corners, best) {
			corners = append(corners, best)
		}
	}
	return corners
}

func TestHullCorners(t *testing.T) {
	accepts(t, check.HullCorners, hullCorners)
	accepts(t, check.HullCorners, cornersByLP)
	accepts(t, check.HullCorners, cornersByTriangles)
	rejects(t, check.HullCorners, cornersByDirections, "missing")
	rejects(t, check.HullCorners, func(points [][2]int) [][2]int { return points }, "a mix of other points")
	rejects(t, check.HullCorners, func(points [][2]int) [][2]int { return hullCorners(points)[1:] }, "missing")
	rejects(t, check.HullCorners, func(points [][2]int) [][2]int { return slices.Repeat(hullCorners(points), 2) }, "each once")
}
