// Package knapsack solves knapsack problems exactly, in integers (thesis,
// sections 1.4 and 4.2): 0-1 and bounded ones, and those with the side conditions
// that branching and cuts add to pricing.
//
// Memory has a ceiling that does not depend on the capacity. Time does not: the
// problem is NP-hard, so every function takes a context.
//
// Read knapsack.go for the problem, table.go for the dynamic programme, and search.go for the
// depth-first search that it bounds. The rest serve those: load.go prepares the items, effort.go
// chooses a table's size, reach.go prunes nearly full knapsacks, and diverse.go finds many
// solutions at once. The plain problem has a quicker method, in core.go.
package knapsack

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math"
)

// An Item may be packed up to Copies times; 0 means once.
type Item struct {
	Weight, Profit, Copies int
}

// A Problem asks for the most profitable choice of items that fits the capacity.
type Problem struct {
	Capacity int
	Items    []Item

	// MinWeight is the least that a solution must weigh.
	MinWeight int
	// Conflicts are pairs of items that may not both be packed. An item in
	// conflict with itself is packed at most once.
	Conflicts [][2]int
	// Penalties take away from the profit.
	Penalties []Penalty
	// Reject, if not nil, rules out single solutions.
	Reject func(Solution) bool
}

// A Penalty costs Amount for every two copies packed among its items.
type Penalty struct {
	Items  []int
	Amount int // not negative
}

// A Solution is a choice of items.
type Solution struct {
	Items          []int // ascending
	Copies         []int // of each of Items
	Weight, Profit int
}

// MaxTotal limits the capacity, and the sum of all the profits that could be
// packed, so that no sum overflows.
const MaxTotal = 1 << 60

// ErrInfeasible means that the side conditions leave no solution, not even the empty one.
var ErrInfeasible = errors.New("no choice of items meets the knapsack's conditions")

// Solve returns an optimal solution.
func Solve(ctx context.Context, p Problem) (Solution, error) {
	if err := p.validate(); err != nil {
		return Solution{}, err
	}
	if solution, ok := solveByCore(ctx, p); ok {
		return solution, nil
	}
	anyProfit := Goal{Above: -2 * MaxTotal} // even the worst solution earns more
	found, _, err := new(Searcher).Search(ctx, p, anyProfit)
	if err != nil {
		return Solution{}, err
	}
	if len(found) == 0 {
		return Solution{}, ErrInfeasible
	}
	return found[0], nil
}

// fits returns how many copies of an item can be packed.
func (it Item) fits(capacity int) int {
	if it.Weight == 0 {
		return max(it.Copies, 1)
	}
	return min(max(it.Copies, 1), capacity/it.Weight)
}

// bundleSizes cuts some copies into bundles that double in size, from the first on; the last
// takes what is left. From bundles of 1, 2, 4 and so on, any number of copies can be made, so
// an item with many copies needs only a few steps.
func bundleSizes(copies, first int) iter.Seq[int] {
	return func(yield func(int) bool) {
		left := copies
		for size := first; left > 0 && yield(min(size, left)); size *= 2 {
			left -= size
		}
	}
}

// validate refuses a problem that makes no sense, or in which a sum could overflow.
func (p Problem) validate() error {
	if p.Capacity < 0 || p.Capacity > MaxTotal {
		return fmt.Errorf("the capacity %d is not between 0 and 2^60", p.Capacity)
	}
	total := 0.0
	for i, it := range p.Items {
		if it.Weight < 0 || it.Copies < 0 {
			return fmt.Errorf("item %d has a negative weight or number of copies", i)
		}
		total += math.Abs(float64(it.Profit)) * float64(it.fits(p.Capacity))
	}
	known := func(i int) bool { return i >= 0 && i < len(p.Items) }
	for _, c := range p.Conflicts {
		if !known(c[0]) || !known(c[1]) {
			return fmt.Errorf("the conflict %v names an unknown item", c)
		}
	}
	for _, penalty := range p.Penalties {
		for _, i := range penalty.Items {
			if !known(i) || penalty.Amount < 0 {
				return fmt.Errorf("the penalty %v is negative or names an unknown item", penalty)
			}
			total += float64(penalty.Amount) * float64(p.Items[i].fits(p.Capacity)) / 2
		}
	}
	if total > MaxTotal {
		return errors.New("the profits add up to more than 2^60")
	}
	return nil
}
