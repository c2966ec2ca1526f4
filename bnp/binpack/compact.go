package binpack

import (
	"fmt"

	"example.com/branchprice/bnp/lp"
)

// maxCompactItems keeps the compact model to a quarter of a million variables.
const maxCompactItems = 500

// Compact returns the assignment model of section 1.5, with as many bins as items.
// For m items, bin k has the variable y[k] at position k(m+1), followed by x[i,k]
// for each item i. Constraint i packs item i, and constraint m+k is bin k's capacity.
func Compact(in Instance) (*lp.Problem, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	m := in.Items()
	if m > maxCompactItems {
		return nil, fmt.Errorf("%d items are too many for the compact model: the limit is %d", m, maxCompactItems)
	}
	items, err := separateItems(in)
	if err != nil {
		return nil, err
	}
	p := &lp.Problem{Name: in.Name, Constraints: make([]lp.Constraint, 2*m)}
	add := func(name string, cost float64) int {
		p.Variables = append(p.Variables, lp.Variable{Name: name, Cost: cost, Upper: 1, Integer: true})
		return len(p.Variables) - 1
	}
	for k := range m {
		y := add(fmt.Sprintf("y[%d]", k), 1)
		load := lp.Vector{{Index: y, Coef: -float64(in.Capacity)}}
		for i, size := range items.Sizes {
			x := add(fmt.Sprintf("x[%d,%d]", i, k), 0)
			load = append(load, lp.Term{Index: x, Coef: float64(size)})
			p.Constraints[i] = append(p.Constraints[i].Terms, lp.Term{Index: x, Coef: 1}).Equal(1)
		}
		p.Constraints[m+k] = load.AtMost(0)
	}
	for i := range m {
		p.Constraints[i].Name, p.Constraints[m+i].Name = fmt.Sprintf("item %d", i), fmt.Sprintf("bin %d", i)
	}
	return p, nil
}
