package routing

import (
	"slices"

	"example.com/branchprice/bnp"
)

// A network is an instance in tenths, with its distances worked out.
type network struct {
	size, capacity     int // size counts the depot too
	demand, ready, due []int
	distance           [][]int
	time               [][]int // from the start of service at one stop to the arrival at another
}

func newNetwork(in Instance) *network {
	n := &network{size: len(in.Stops), capacity: in.Capacity}
	n.distance, n.time = square[int](n.size), square[int](n.size)
	for i, s := range in.Stops {
		n.demand, n.ready, n.due = append(n.demand, s.Demand), append(n.ready, 10*s.Ready), append(n.due, 10*s.Due)
		for j := range in.Stops {
			n.distance[i][j] = in.Distance(i, j)
			n.time[i][j] = 10*s.Service + n.distance[i][j]
		}
	}
	return n
}

func square[T int | float64](size int) [][]T {
	return slices.Collect(slices.Chunk(make([]T, size*size), size))
}

// mirrored returns the network with time running backwards: each arc is turned round,
// and the moment t is called -t.
func (n *network) mirrored() *network {
	m := &network{size: n.size, capacity: n.capacity, demand: n.demand, distance: n.distance, time: transposed(n.time)}
	for i := range n.size {
		m.ready, m.due = append(m.ready, -n.due[i]), append(m.due, -n.ready[i])
	}
	return m
}

func transposed[T int | float64](matrix [][]T) [][]T {
	turned := square[T](len(matrix))
	for i, row := range matrix {
		for j, value := range row {
			turned[j][i] = value
		}
	}
	return turned
}

// usable reports whether some route might go straight from i to j.
func (n *network) usable(i, j int) bool {
	return i != j && n.ready[i]+n.time[i][j] <= n.due[j] && n.demand[i]+n.demand[j] <= n.capacity
}

// arc numbers the original variable that says whether a vehicle goes from i to j.
func (n *network) arc(i, j int) int { return i*n.size + j }

// column writes a route for the master, in which customer i is row i-1.
func (n *network) column(route Route) bnp.Column {
	var c bnp.Column
	at := depot
	for _, next := range append(slices.Clip(route), depot) {
		c.Cost, c.Variables = c.Cost+float64(n.distance[at][next]), append(c.Variables, n.arc(at, next))
		if at = next; next != depot {
			c.Rows = append(c.Rows, next-1)
		}
	}
	slices.Sort(c.Rows)
	return c
}

// routes reads the routes of a solution back from their arcs.
func (n *network) routes(solution []bnp.Use) []Route {
	routes := make([]Route, len(solution))
	for k, use := range solution {
		for _, arc := range use.Variables[1:] {
			routes[k] = append(routes[k], arc/n.size)
		}
	}
	return routes
}

// cheapestArcs is a bound that needs no solving: every customer is entered once.
func (n *network) cheapestArcs() (bound int) {
	for j := 1; j < n.size; j++ {
		cheapest := n.distance[depot][j]
		for i := range n.size {
			if n.usable(i, j) {
				cheapest = min(cheapest, n.distance[i][j])
			}
		}
		bound += cheapest
	}
	return bound
}
