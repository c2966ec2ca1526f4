package dantzigwolfe

import (
	"context"
	"fmt"
	"math"
	"slices"

	"example.com/branchprice/bnp/lp"
)

// A Decomposition is the block structure of a problem. Its lists hold positions in
// the problem, and must not be changed.
type Decomposition struct {
	Linking []int // constraints in no block
	Free    []int // variables in no block: they stay in the master as they are
	Blocks  []Block

	problem *lp.Problem
	linking []lp.Vector // each variable's coefficients in the linking constraints
}

// A Block is some constraints and the variables that appear in them.
type Block struct {
	Constraints []int
	Variables   []int // ascending; a point or ray of the block has one entry for each
	// SameAs is the first block that is identical to this one, costs and linking
	// coefficients included. It may be the block itself.
	SameAs int

	problem *lp.Problem // the block alone, minimising
}

// Decompose finds the structure that a choice of blocks gives p. No variable may
// appear in two blocks.
func Decompose(p *lp.Problem, blocks [][]int) (*Decomposition, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	d := &Decomposition{problem: p, linking: make([]lp.Vector, len(p.Variables))}
	placed, blockOf := make([]bool, len(p.Constraints)), slices.Repeat([]int{-1}, len(p.Variables))
	for k, constraints := range blocks {
		block := Block{Constraints: constraints}
		for _, i := range constraints {
			if i < 0 || i >= len(placed) || placed[i] {
				return nil, fmt.Errorf("block %d lists constraint %d, which does not exist or is listed twice", k, i)
			}
			placed[i] = true
			for _, t := range p.Constraints[i].Terms {
				switch other := blockOf[t.Index]; {
				case t.Coef == 0, other == k:
				case other >= 0:
					const text = "variable %s is in blocks %d and %d: linking variables are %w"
					return nil, fmt.Errorf(text, p.VariableName(t.Index), other, k, ErrUnsupported)
				default:
					blockOf[t.Index] = k
					block.Variables = append(block.Variables, t.Index)
				}
			}
		}
		slices.Sort(block.Variables)
		d.Blocks = append(d.Blocks, block)
	}
	for i, c := range p.Constraints {
		if !placed[i] {
			for _, t := range c.Terms {
				d.linking[t.Index] = append(d.linking[t.Index], lp.Term{Index: len(d.Linking), Coef: t.Coef})
			}
			d.Linking = append(d.Linking, i)
		}
	}
	for j, k := range blockOf {
		if k < 0 {
			d.Free = append(d.Free, j)
		}
	}
	d.findIdenticalBlocks()
	return d, nil
}

// findIdenticalBlocks states each block alone, and compares them as text. Blocks
// that list their variables or constraints in different orders count as different.
func (d *Decomposition) findIdenticalBlocks() {
	first := map[string]int{}
	for k := range d.Blocks {
		block := &d.Blocks[k]
		block.problem = d.alone(*block)
		written := fmt.Append(nil, block.problem)
		for _, j := range block.Variables {
			written = fmt.Append(written, d.linking[j])
		}
		text := string(written)
		if _, known := first[text]; !known {
			first[text] = k
		}
		block.SameAs = first[text]
	}
}

// alone states a block as a problem of its own, without names, and with its terms in order.
func (d *Decomposition) alone(block Block) *lp.Problem {
	p := &lp.Problem{}
	for _, j := range block.Variables {
		v := d.problem.Variables[j]
		v.Name, v.Cost = "", d.cost(j)
		p.Variables = append(p.Variables, v)
	}
	for _, i := range block.Constraints {
		c := d.problem.Constraints[i]
		var terms lp.Vector
		for _, t := range c.Terms {
			if at, found := slices.BinarySearch(block.Variables, t.Index); found {
				terms = append(terms, lp.Term{Index: at, Coef: t.Coef})
			}
		}
		slices.SortFunc(terms, func(a, b lp.Term) int { return a.Index - b.Index })
		p.Constraints = append(p.Constraints, terms.Between(c.Lower, c.Upper))
	}
	return p
}

// cost is what variable j costs when the objective is turned into a minimisation.
func (d *Decomposition) cost(j int) float64 { return d.problem.Sign() * d.problem.Variables[j].Cost }

func (b Block) hasIntegers() bool {
	return slices.ContainsFunc(b.problem.Variables, func(v lp.Variable) bool { return v.Integer })
}

// refuseUnboundedIntegers rejects an integer variable that its block lets grow for
// ever: branch-and-bound on such a pricing problem need not end.
func (d *Decomposition) refuseUnboundedIntegers(ctx context.Context) error {
	for k, block := range d.Blocks {
		if block.SameAs != k || !block.hasIntegers() {
			continue
		}
		j, err := unboundedInteger(ctx, block.problem)
		if err != nil {
			return err
		}
		if j >= 0 {
			const text = "an integer variable that is unbounded within its block is %w: give %s finite bounds"
			return fmt.Errorf(text, ErrUnsupported, d.problem.VariableName(block.Variables[j]))
		}
	}
	return nil
}

// unboundedInteger pushes each integer variable towards the bounds that it lacks. It returns
// the first that the constraints do not stop, or -1.
func unboundedInteger(ctx context.Context, p *lp.Problem) (int, error) {
	simplex, err := lp.NewSolver(p.WithoutCosts())
	if err != nil {
		return -1, err
	}
	for j, v := range p.Variables {
		for _, cost := range []float64{1, -1} {
			if !v.Integer || !math.IsInf(lp.LeastEnd(cost, v.Lower, v.Upper), 0) {
				continue
			}
			simplex.SetCost(j, cost)
			furthest, err := simplex.Solve(ctx)
			if err != nil || furthest.Status == lp.Unbounded {
				return j, err
			}
		}
		simplex.SetCost(j, 0)
	}
	return -1, nil
}
