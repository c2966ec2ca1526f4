package dantzigwolfe

import (
	"fmt"

	"example.com/branchprice/bnp/lp"
)

// FullMaster writes out the master over the given generators: one variable for each,
// in order, then the free variables. Its constraints are the linking ones, then a
// convexity row for each block.
//
// With every block's [Decomposition.Extremes] it is the reformulation of a linear
// program. With the extreme points of the integer hulls it is a convexification.
// With [Decomposition.IntegerPoints], and integer set, it is a discretisation.
func (d *Decomposition) FullMaster(generators []Generator, integer bool) (*lp.Problem, error) {
	p := &lp.Problem{
		Name:        "master",
		Maximise:    d.problem.Maximise,
		Offset:      d.problem.Offset,
		Constraints: d.linkingRows(),
	}
	for k := range d.Blocks {
		p.Constraints = append(p.Constraints, lp.Constraint{Name: fmt.Sprintf("convexity %d", k), Lower: 1, Upper: 1})
	}
	add := func(v lp.Variable, column lp.Vector) {
		for _, t := range column {
			row := &p.Constraints[t.Index]
			row.Terms = append(row.Terms, lp.Term{Index: len(p.Variables), Coef: t.Coef})
		}
		p.Variables = append(p.Variables, v)
	}
	for k, g := range generators {
		if g.Block < 0 || g.Block >= len(d.Blocks) || len(g.X) != len(d.Blocks[g.Block].Variables) {
			return nil, fmt.Errorf("generator %d does not match the variables of a block %d", k, g.Block)
		}
		name, c := fmt.Sprintf("λ%d", k), d.column(g, len(d.Linking)+g.Block)
		if g.Ray {
			name = fmt.Sprintf("μ%d", k)
		}
		add(lp.Variable{Name: name, Cost: d.problem.Sign()*c.Cost + 0, Upper: lp.Inf, Integer: integer}, c.Coefs)
	}
	for _, j := range d.Free {
		v := d.problem.Variables[j]
		v.Name = d.problem.VariableName(j)
		add(v, d.linking[j])
	}
	return p, nil
}
