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
		n.demand = append(n.demand, s.Demand)
		n.ready = append(n.ready, tenths*s.Ready)
		n.due = append(n.due, tenths*s.Due)
		for j := range in.Stops {
			n.distance[i][j] = in.Distance(i, j)
			n.time[i][j] = tenths*s.Service + n.distance[i][j]
		}
	}
	return n
}

// square returns a matrix of zeros, whose rows share one allocation.
func square[T int | float64](size int) [][]T {
	return slices.Collect(slices.Chunk(make([]T, size*size), size))
}

// mirrored returns the network with time running backwards: each arc is turned round,
// and the moment t is called -t.
func (n *network) mirrored() *network {
	m := &network{size: n.size, capacity: n.capacity, demand: n.demand, distance: n.distance, time: transposed(n.time)}
	for i := range n.size {
		m.ready = append(m.ready, -n.due[i])
		m.due = append(m.due, -n.ready[i])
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
	inTime := n.ready[i]+n.time[i][j] <= n.due[j]
	fits := n.demand[i]+n.demand[j] <= n.capacity
	return i != j && inTime && fits
}

// arc numbers the original variable that says whether a vehicle goes from i to j.
func (n *network) arc(i, j int) int { return i*n.size + j }

// ends is the inverse of arc.
func (n *network) ends(arc int) (from, to int) { return arc / n.size, arc % n.size }

// column writes a route for the master, in which customer i is row i-1.
func (n *network) column(route Route) bnp.Column {
	var c bnp.Column
	at := depot
	for _, next := range route.andHome() {
		c.Cost += float64(n.distance[at][next])
		c.Variables = append(c.Variables, n.arc(at, next))
		if next != depot {
			c.Rows = append(c.Rows, next-1)
		}
		at = next
	}
	slices.Sort(c.Rows)
	return c
}

// routes reads the routes of a solution back from their arcs.
func (n *network) routes(solution []bnp.Use) []Route {
	routes := make([]Route, len(solution))
	for k, use := range solution {
		for _, arc := range use.Variables[1:] { // they are in order, and the first leaves the depot
			customer, _ := n.ends(arc)
			routes[k] = append(routes[k], customer)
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
