// Package proof checks that a packing is as good as it claims. It uses integers and the
// standard library alone, shares no code with the solver, and trusts nothing in a proof.
// docs/proofs.md defines the format, and says why the checks are enough.
package proof

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"math/big"
	"slices"
)

// An Instance is what a proof is checked against: how many items there are of each size.
type Instance struct {
	Capacity int
	Counts   map[int]int
}

// A Claim is what a proof has shown: the items fit in Bins, and in no fewer than Bound.
type Claim struct {
	Bins, Bound int
	Leaves      int // of its tree
}

// Version is that of the format.
const Version = 1

const (
	maxCapacity = 1_000_000_000_000_000
	maxItems    = 1_000_000_000
	maxRows     = 1 << 20
)

// Verify checks a file that has a proof for each instance, in order. An error names the
// first line that does not hold.
func Verify(ctx context.Context, r io.Reader, instances ...Instance) ([]Claim, error) {
	lines := newLines(r)
	claims, err := verifyAll(ctx, lines, instances)
	if err != nil {
		at := max(1, lines.number)
		if lines.ended() && ctx.Err() == nil {
			err = fmt.Errorf("%w; the file stops there, so it may have been cut short", err)
		}
		return nil, fmt.Errorf("line %d: %w", at, err)
	}
	return claims, nil
}

func verifyAll(ctx context.Context, lines *lines, instances []Instance) (claims []Claim, err error) {
	if version, err := lines.take("bnp-proof", 1); err != nil {
		return nil, fmt.Errorf("this is not a proof: %w", err)
	} else if version[0] != Version {
		return nil, fmt.Errorf("the proof has version %d, and this checker knows version %d", version[0], Version)
	}
	for _, in := range instances {
		c := &checker{ctx: ctx, lines: lines}
		for _, step := range []func(Instance) error{c.checkHead, c.checkRows, c.checkPacking} {
			if err := step(in); err != nil {
				return nil, err
			}
		}
		if err := c.refute(0); err != nil {
			return nil, err
		}
		claims = append(claims, c.claim)
	}
	if _, err := lines.take("end", 0); err != nil {
		return nil, err
	}
	return claims, lines.atEnd()
}

// A checker works through the proof of one instance.
type checker struct {
	ctx      context.Context
	lines    *lines
	claim    Claim
	capacity int
	waste    *big.Int // of all the bins, if the items were packed in one fewer than the bound

	rows      []row // as the decisions down to the current node leave them
	conflicts int
	table     []int // kept between leaves
}

// A row is some items that are alike.
type row struct {
	size, count int
	apart       map[int]bool // the rows that may not share a bin with it; itself, if two of it may not
}

func (c *checker) checkHead(in Instance) error {
	head, err := c.lines.take("claim", 3)
	if err != nil {
		return err
	}
	c.capacity, c.claim.Bins, c.claim.Bound = head[0], head[1], head[2]
	switch {
	case c.capacity != in.Capacity || c.capacity < 1 || c.capacity > maxCapacity:
		return fmt.Errorf(
			"the proof is for a capacity of %d, and the instance has %d, in whole units: the capacity, "+
				"the kerf and the trim must be as they were", c.capacity, in.Capacity)
	case c.claim.Bound < 0 || c.claim.Bound > c.claim.Bins || c.claim.Bins > maxItems:
		return errors.New("the bound must be from 0 to the number of bins, and that at most a billion")
	}
	return nil
}

// checkRows makes sure that the proof speaks of the instance's items.
func (c *checker) checkRows(in Instance) error {
	counts, items := map[int]int{}, 0
	c.waste = product(c.claim.Bound-1, c.capacity)
	for c.lines.next("row") {
		numbers, err := c.lines.take("row", 2)
		if err != nil {
			return err
		}
		size, count := numbers[0], numbers[1]
		fits := 1 <= size && size <= c.capacity
		isWithinLimits := count <= maxItems-items && len(c.rows) != maxRows
		if !fits || count < 1 || !isWithinLimits {
			return errors.New("a row needs a size that fits and a positive count, within the limits on rows and items")
		}
		c.rows, counts[size], items = append(c.rows, row{size, count, map[int]bool{}}), counts[size]+count, items+count
		c.waste.Sub(c.waste, product(size, count))
	}
	for _, size := range slices.Concat(slices.Sorted(maps.Keys(counts)), slices.Sorted(maps.Keys(in.Counts))) {
		if counts[size] != in.Counts[size] {
			return fmt.Errorf(
				"the proof's rows are not the instance's items: of the size %d, it has %d and the instance %d", size,
				counts[size], in.Counts[size])
		}
	}
	return nil
}

// checkPacking makes sure that each item is in one bin, and that no bin is overfull.
func (c *checker) checkPacking(Instance) error {
	packed, bins := make([]int, len(c.rows)), 0
	for c.lines.next("bin") {
		numbers, err := c.lines.take("bin", anyNumber)
		if err != nil {
			return err
		}
		if len(numbers) < 2 || numbers[0] < 1 || numbers[0] > c.claim.Bins-bins {
			return fmt.Errorf("a bin needs a positive count and an item, and the claim has room for %d more",
				c.claim.Bins-bins)
		}
		load := 0
		for _, i := range numbers[1:] {
			if !c.has(i) {
				return fmt.Errorf("there is no row %d", i)
			}
			load += c.rows[i].size
			packed[i] += numbers[0]
			if load > c.capacity || packed[i] > c.rows[i].count {
				return fmt.Errorf("row %d overfills this bin, or is packed too often", i)
			}
		}
		bins += numbers[0]
	}
	for i, r := range c.rows {
		if packed[i] != r.count {
			return fmt.Errorf("the packing above has %d of the %d items of row %d", packed[i], r.count, i)
		}
	}
	if bins != c.claim.Bins {
		return fmt.Errorf("the packing above has %d bins, not %d", bins, c.claim.Bins)
	}
	return nil
}

func (c *checker) has(i int) bool { return 0 <= i && i < len(c.rows) }

func product(a, b int) *big.Int { return new(big.Int).Mul(big.NewInt(int64(a)), big.NewInt(int64(b))) }
