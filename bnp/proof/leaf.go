package proof

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
)

const (
	maxCuts  = 10_000
	maxWorth = 1 << 61 // of all that a bin could gain or lose, so that no sum overflows
)

// A cut charges a bin its penalty for every two items that it has from some rows.
type cut struct {
	penalty int
	rows    []int
}

// checkLeaf weighs the items by the leaf's duals. In any packing, the bins together are
// worth at least the items' total, less the most that the cuts can charge. So some bin is
// worth its share of that, and the leaf holds if no bin can be.
func (c *checker) checkLeaf() error {
	cuts, err := c.readCuts()
	if err != nil {
		return err
	}
	duals, err := c.lines.take("leaf", anyNumber)
	if c.claim.Leaves++; err != nil {
		return err
	}
	bins := c.claim.Bound - 1
	if c.waste.Sign() < 0 { // the items' volume alone is too much
		return nil
	}
	if bins < 1 {
		return errors.New("there are no items, so no bin is needed")
	}
	if len(duals) != len(c.rows) {
		return fmt.Errorf("the leaf needs a dual for each of the %d rows, and has %d", len(c.rows), len(duals))
	}
	total, swing := new(big.Int), new(big.Int)
	for i, r := range c.rows {
		total.Add(total, product(duals[i], r.count))
		most := product(duals[i], c.copies(i))
		swing.Add(swing, most.Abs(most))
	}
	for _, cut := range cuts {
		items, copies := 0, 0
		for _, i := range cut.rows {
			items, copies = items+c.rows[i].count, copies+c.copies(i)
		}
		total.Sub(total, product(cut.penalty, items/2))
		swing.Add(swing, product(cut.penalty, copies))
	}
	if swing.Cmp(big.NewInt(maxWorth)) > 0 {
		return errors.New("the leaf's numbers are too large")
	}
	share := total.Add(total, big.NewInt(int64(bins-1))).Div(total, big.NewInt(int64(bins))) // rounded up
	bin, found, err := c.findBin(duals, cuts, clamp(share, maxWorth+1))
	if found {
		return fmt.Errorf(
			"the leaf does not rule out a packing in %d: a bin with the rows and copies %v is worth its share, %s, "+
				"or more", bins, bin[:min(len(bin), 20)], share)
	}
	return err
}

func (c *checker) readCuts() (cuts []cut, err error) {
	for c.lines.next("cut") {
		numbers, err := c.lines.take("cut", anyNumber)
		if err != nil {
			return nil, err
		}
		isCut := 2 <= len(numbers) && len(numbers) <= 10 && numbers[0] >= 0
		if !isCut || len(cuts) == maxCuts {
			return nil, fmt.Errorf("a cut needs a penalty from 0 up and from 1 to 9 rows, and a leaf may have %d",
				maxCuts)
		}
		rows := numbers[1:]
		for k, i := range rows {
			if !c.has(i) || slices.Contains(rows[:k], i) {
				return nil, fmt.Errorf("the cut names row %d twice, or there is no such row", i)
			}
		}
		cuts = append(cuts, cut{numbers[0], rows})
	}
	return cuts, nil
}

// copies is the most items of a row that one bin can hold.
func (c *checker) copies(i int) int {
	r := c.rows[i]
	if r.apart[i] {
		return min(r.count, 1)
	}
	return min(r.count, c.capacity/r.size)
}

// clamp returns the integer nearest to n that is from -limit to limit.
func clamp(n *big.Int, limit int) int {
	if n.CmpAbs(big.NewInt(int64(limit))) > 0 {
		return n.Sign() * limit
	}
	return int(n.Int64())
}
