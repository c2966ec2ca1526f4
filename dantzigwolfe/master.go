package dantzigwolfe

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"example.com/branchprice/bnp/colgen"
	"example.com/branchprice/bnp/lp"
)

// A Generator is a point or a ray of a block: what a master's column stands for.
type Generator struct {
	Block int
	X     []float64 // one entry for each of the block's variables
	Ray   bool
}

// cancelled is what is left, relatively, of terms that should add up to 0.
const cancelled = 1e-12

// column writes a generator in the master's rows: its cost, its use of the linking
// constraints, and for a point, a 1 in the given convexity row.
func (d *Decomposition) column(g Generator, convexity int) colgen.Column {
	use, size, cost := make([]float64, len(d.Linking)), make([]float64, len(d.Linking)), 0.0
	for at, j := range d.Blocks[g.Block].Variables {
		cost += d.cost(j) * g.X[at]
		for _, t := range d.linking[j] {
			use[t.Index] += t.Coef * g.X[at]
			size[t.Index] += math.Abs(t.Coef * g.X[at])
		}
	}
	for i := range use {
		if math.Abs(use[i]) < cancelled*max(1, size[i]) {
			use[i] = 0
		}
	}
	c := colgen.Column{Cost: cost, Coefs: lp.Dense(use...)}
	if !g.Ray {
		c.Coefs = append(c.Coefs, lp.Term{Index: convexity, Coef: 1})
	}
	return c
}

// linkingRows returns the linking constraints without their terms.
func (d *Decomposition) linkingRows() []lp.Constraint {
	rows := make([]lp.Constraint, len(d.Linking))
	for at, i := range d.Linking {
		rows[at] = d.problem.Constraints[i]
		rows[at].Terms = nil
	}
	return rows
}

// A group is the blocks that are identical in a node, its bounds included. They
// share one pricing problem and one convexity row, whose right-hand side is their
// number. That removes their symmetry from the master.
type group struct {
	blocks []int
	oracle *oracle
}

// A master is a node's restricted master. Its rows are the linking constraints,
// then the groups' convexity rows. Its first columns are the free variables.
type master struct {
	*node
	*colgen.Master
	groups     []group
	generators []placed // a column's Tag is its place here, after the free variables
	pricings   int
}

// A placed generator knows the group whose convexity row it is in.
type placed struct {
	Generator
	group int
}

// buildMaster makes the node's first master, with the inherited generators that its bounds admit.
func (n *node) buildMaster() (*master, error) {
	m := &master{node: n, groups: n.groupBlocks()}
	rows := n.linkingRows()
	for _, g := range m.groups {
		rows = append(rows, lp.Vector(nil).Equal(float64(len(g.blocks))))
	}
	var err error
	if m.Master, err = colgen.NewMaster(rows); err != nil {
		return nil, err
	}
	for tag, j := range n.Free {
		c := colgen.Column{Cost: n.cost(j), Coefs: n.linking[j], Tag: tag}
		if err := m.AddBounded(c, n.lower[j], n.upper[j]); err != nil {
			return nil, err
		}
	}
	for at, g := range m.groups {
		for _, generator := range n.inherited[n.Blocks[g.blocks[0]].SameAs] {
			if generator.Ray || g.oracle.admits(generator.X) {
				if err := m.Add(m.register(generator, at)); err != nil {
					return nil, err
				}
			}
		}
	}
	return m, nil
}

// groupBlocks puts identical blocks together, as long as branching has given them the same bounds.
func (n *node) groupBlocks() []group {
	var groups []group
	known := map[string]int{}
	for k, block := range n.Blocks {
		p := *block.problem
		p.Variables = slices.Clone(p.Variables)
		key := fmt.Sprint(block.SameAs)
		for at, j := range block.Variables {
			if v := &p.Variables[at]; v.Lower != n.lower[j] || v.Upper != n.upper[j] {
				v.Lower, v.Upper = n.lower[j], n.upper[j]
				key += fmt.Sprint(" ", at, v.Lower, v.Upper)
			}
		}
		if _, found := known[key]; !found {
			known[key] = len(groups)
			groups = append(groups, group{oracle: newOracle(&p)})
		}
		groups[known[key]].blocks = append(groups[known[key]].blocks, k)
	}
	return groups
}

// register notes a generator of a group, and returns its column.
func (m *master) register(g Generator, group int) colgen.Column {
	g.Block = m.groups[group].blocks[0]
	c := m.column(g, len(m.Linking)+group)
	c.Tag = len(m.Free) + len(m.generators)
	m.generators = append(m.generators, placed{g, group})
	return c
}

// generatorOf returns what a column stands for, unless it is a free or an
// artificial variable.
func (m *master) generatorOf(c colgen.Column) (placed, bool) {
	if c.Tag < len(m.Free) {
		return placed{}, false
	}
	return m.generators[c.Tag-len(m.Free)], true
}

// original maps the master's weights back to x. A group's weights are laid end to
// end and cut into lengths of 1, one for each of its blocks; so integer weights give
// every block one whole point.
func (m *master) original(weights []float64) []float64 {
	x, laid := make([]float64, len(m.problem.Variables)), make([]float64, len(m.groups))
	add := func(block int, weight float64, g Generator) {
		for at, j := range m.Blocks[block].Variables {
			x[j] += weight * g.X[at]
		}
	}
	order := make([]int, len(weights))
	for j := range order {
		order[j] = j
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(weights[b], weights[a]) })
	for _, j := range order {
		c, weight := m.Columns()[j], weights[j]
		g, ok := m.generatorOf(c)
		switch {
		case !ok && c.Tag >= 0: // a free variable
			x[m.Free[c.Tag]] = weight
		case !ok || weight == 0: // an artificial or an unused column
		case g.Ray || len(m.groups[g.group].blocks) == 1:
			add(m.groups[g.group].blocks[0], weight, g.Generator)
		default:
			from, to := laid[g.group], laid[g.group]+weight
			for at, block := range m.groups[g.group].blocks {
				overlap := min(to, float64(at+1)) - max(from, float64(at)) // with this block's length
				add(block, max(0, overlap), g.Generator)
			}
			laid[g.group] = to
		}
	}
	return x
}
