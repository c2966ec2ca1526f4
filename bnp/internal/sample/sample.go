// Package sample has small assignment problems for tests, and pricers for them with the
// habits, good and bad, that people bring to their first one.
package sample

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"example.com/branchprice/bnp"
	"example.com/branchprice/bnp/branching"
	"example.com/branchprice/bnp/lp"
)

// An Assignment gives each job to one machine, within the machines' capacities. A row is a
// job, a column is one machine's jobs, and variable k counts the columns of machine k.
type Assignment struct {
	Capacity     []int
	Weight       [][]int     // by machine and job
	Cost         [][]float64 // likewise
	WholeCosts   bool
	Idle         bool // each machine has exactly one column, which may be empty; otherwise at most one
	OriginalRows bool // it branches on whether a machine has a job, and never on a pair
}

// Random returns an instance of up to eight jobs. About one in five is infeasible.
func Random(rng *rand.Rand) Assignment {
	machines, jobs := 2+rng.IntN(3), 4+rng.IntN(5)
	unit := []float64{1, 1, 1, -1, 0.37, 1e6 / 7}[rng.IntN(6)]
	a := Assignment{WholeCosts: unit == float64(int(unit)), Idle: rng.IntN(2) == 0, OriginalRows: rng.IntN(3) == 0}
	for range machines {
		weights, costs := make([]int, jobs), make([]float64, jobs)
		for j := range jobs {
			weights[j], costs[j] = 2+rng.IntN(8), unit*float64(1+rng.IntN(30))
		}
		a.Weight, a.Cost = append(a.Weight, weights), append(a.Cost, costs)
		a.Capacity = append(a.Capacity, max(slices.Min(weights), 4*jobs/machines+rng.IntN(7)))
	}
	return a
}

func (a Assignment) jobs() int { return len(a.Weight[0]) }

// Problem states the instance for a pricer.
func (a Assignment) Problem(pricer bnp.Pricer) bnp.Problem {
	p := bnp.Problem{
		Rows: a.jobs(), Pricer: pricer, IntegralCosts: a.WholeCosts,
		Variables: len(a.Capacity), Branch: firstFractional, OriginalRows: a.OriginalRows,
	}
	if a.OriginalRows {
		p.Variables += len(a.Capacity) * a.jobs()
	}
	for k := range a.Capacity {
		columns := lp.Vector{{Index: k, Coef: 1}}
		if a.Idle {
			p.Constraints = append(p.Constraints, columns.Equal(1))
		} else {
			p.Constraints = append(p.Constraints, columns.AtMost(1))
		}
	}
	return p
}

func firstFractional(totals []float64) bnp.Sum {
	if v := slices.IndexFunc(totals, branching.Fractional); v >= 0 {
		return bnp.Sum{Name: fmt.Sprint("variable ", v), Variables: []int{v}}
	}
	return bnp.Sum{}
}

// Column returns the column of a machine with these jobs, and reports whether it is one.
func (a Assignment) Column(machine int, jobs []int) (bnp.Column, bool) {
	c, load := bnp.Column{Rows: jobs, Variables: []int{machine}}, 0
	for _, j := range jobs {
		load += a.Weight[machine][j]
		c.Cost += a.Cost[machine][j]
		if a.OriginalRows {
			c.Variables = append(c.Variables, len(a.Capacity)+machine*a.jobs()+j)
		}
	}
	return c, load <= a.Capacity[machine] && (a.Idle || len(jobs) > 0)
}

// Columns lists all the columns.
func (a Assignment) Columns() (columns []bnp.Column) {
	for machine := range a.Capacity {
		for _, jobs := range subsets(a.jobs()) {
			if c, ok := a.Column(machine, jobs); ok {
				columns = append(columns, c)
			}
		}
	}
	return columns
}

func subsets(n int) [][]int {
	all := [][]int{nil}
	for next := range n {
		for _, set := range all {
			all = append(all, append(slices.Clone(set), next))
		}
	}
	return all
}

// Optimum tries every assignment. It is +Inf if there is none.
func (a Assignment) Optimum() float64 { return a.cheapestFrom(0, slices.Clone(a.Capacity)) }

func (a Assignment) cheapestFrom(job int, room []int) float64 {
	if job == a.jobs() {
		return 0
	}
	best := lp.Inf
	for k := range room {
		if weight := a.Weight[k][job]; weight <= room[k] {
			room[k] -= weight
			best = min(best, a.Cost[k][job]+a.cheapestFrom(job+1, room))
			room[k] += weight
		}
	}
	return best
}
