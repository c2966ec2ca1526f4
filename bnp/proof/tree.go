package proof

import (
	"errors"
	"fmt"
	"maps"
)

const (
	maxDepth     = 100_000
	maxConflicts = 1 << 23
)

// refute checks the subtree that comes next: the current rows must not fit in one bin
// fewer than the bound. Either some bin holds an item of row r with one of row s, or none
// does. So a split's two subtrees cover every packing.
func (c *checker) refute(depth int) error {
	if !c.lines.next("split") {
		return c.checkLeaf()
	}
	pair, err := c.lines.take("split", 2)
	if err != nil {
		return err
	}
	r, s := pair[0], pair[1]
	switch {
	case depth == maxDepth || c.conflicts > maxConflicts:
		return errors.New("the tree is too deep, or has too many conflicts on one path")
	case !c.has(r) || !c.has(s) || min(c.rows[r].count, c.rows[s].count) < 1 || r == s && c.rows[r].count < 2:
		return fmt.Errorf("the rows %d and %d do not have two items here", r, s)
	case c.rows[r].apart[s] || c.rows[r].size+c.rows[s].size > c.capacity:
		return fmt.Errorf("the rows %d and %d cannot share a bin here, so there is nothing to split", r, s)
	}
	if err := c.together(r, s, depth); err != nil {
		return err
	}
	return c.apart(r, s, depth)
}

// together glues an item of r to one of s. The new row keeps clear of all that either did.
func (c *checker) together(r, s, depth int) error {
	glued, id := row{c.rows[r].size + c.rows[s].size, 1, maps.Clone(c.rows[r].apart)}, len(c.rows)
	maps.Copy(glued.apart, c.rows[s].apart)
	for other := range glued.apart {
		c.rows[other].apart[id] = true
	}
	c.rows, c.conflicts = append(c.rows, glued), c.conflicts+len(glued.apart)
	c.rows[r].count--
	c.rows[s].count--

	err := c.refute(depth + 1)

	c.rows[r].count++
	c.rows[s].count++
	c.rows, c.conflicts = c.rows[:id], c.conflicts-len(glued.apart)
	for other := range glued.apart {
		delete(c.rows[other].apart, id)
	}
	return err
}

func (c *checker) apart(r, s, depth int) error {
	c.rows[r].apart[s], c.rows[s].apart[r] = true, true
	err := c.refute(depth + 1)
	delete(c.rows[r].apart, s)
	delete(c.rows[s].apart, r)
	return err
}
