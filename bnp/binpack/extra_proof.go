package binpack

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"example.com/branchprice/bnp/branching"
	"example.com/branchprice/bnp/event"
	"example.com/branchprice/bnp/knapsack"
)

// A Proof is a packing, and the part of the search that shows its lower bound.
type Proof struct {
	rows   Instance
	result Result
	bins   []Pattern // over the rows
	nodes  map[int]*proofNode
}

type proofNode struct {
	raised          event.Raised // the last, which is the best
	pair            branching.Pair
	together, apart *proofNode
}

// Prove is [Solve] with a proof, which package proof can check. It switches off the
// techniques whose bounds do not rest on duals: Bounds and Reduction.
func Prove(ctx context.Context, in Instance, options Options) (Result, *Proof, error) {
	if options.Pricer != nil || options.Conventional || options.imposesDecisions() {
		const text = "a proof needs the knapsack pricer and Ryan-Foster branching, with no imposed decisions"
		return Result{}, nil, errors.New(text)
	}
	model, err := options.model(in)
	if err != nil {
		return Result{}, nil, err
	}
	p, observer := &Proof{rows: model.Instance, nodes: map[int]*proofNode{}}, options.Observer
	options.Bounds, options.Reduction, options.Certify = false, false, true
	options.Observer = func(e event.Event) {
		p.record(e)
		if observer != nil {
			observer(e)
		}
	}
	if p.result, err = Solve(ctx, in, options); err != nil {
		return Result{}, nil, err
	}
	p.bins = model.overRows(p.result.Packing)
	return p.result, p, nil
}

func (p *Proof) record(e event.Event) {
	switch e := e.(type) {
	case event.Created:
		p.nodes[e.Node] = &proofNode{}
		if parent := p.nodes[e.Parent]; strings.HasSuffix(e.Decision, "together") {
			parent.together = p.nodes[e.Node]
		} else if parent != nil {
			parent.apart = p.nodes[e.Node]
		}
	case event.Raised:
		p.nodes[e.Node].raised = e
	case event.PairChosen:
		p.nodes[e.Node].pair = branching.Pair{R: e.Rows[0], S: e.Rows[1]}
	}
}

// overRows restates a packing of the user's entries.
func (model rowModel) overRows(packing Packing) (bins []Pattern) {
	rowsOf := map[int][]int{}
	for row, entries := range model.entries {
		for _, i := range entries {
			rowsOf[i] = append(rowsOf[i], row)
		}
	}
	for _, pattern := range packing {
		lines, count := 1, pattern.Count
		if model.Demands == nil { // each copy has a row, so no two bins are alike
			lines, count = count, 1
		}
		for range lines {
			bin := Pattern{Count: count}
			for _, i := range pattern.Items {
				bin.Items = append(bin.Items, rowsOf[i][0])
				if model.Demands == nil {
					rowsOf[i] = rowsOf[i][1:]
				}
			}
			bins = append(bins, bin)
		}
	}
	return bins
}

// WriteProofs writes one file with some proofs, in the format of docs/proofs.md.
func WriteProofs(w io.Writer, proofs ...*Proof) error {
	out := bufio.NewWriter(w)
	writeLine(out, "bnp-proof", 1)
	for _, p := range proofs {
		writeLine(out, "claim", p.rows.Capacity, p.result.Bins, p.result.LowerBound)
		ids := make([]int, len(p.rows.Sizes))
		for i, size := range p.rows.Sizes {
			ids[i] = i
			writeLine(out, "row", size, p.rows.Demand(i))
		}
		for _, bin := range p.bins {
			writeLine(out, "bin", append([]int{bin.Count}, bin.Items...)...)
		}
		if p.result.LowerBound <= VolumeBound(p.rows) {
			writeLine(out, "leaf")
		} else if err := p.writeTree(out, p.nodes[0], branching.Root(p.rows.demands()), ids, len(ids)); err != nil {
			return err
		}
	}
	writeLine(out, "end")
	return out.Flush()
}

func writeLine(out *bufio.Writer, word string, numbers ...int) {
	fmt.Fprint(out, word)
	for _, n := range numbers {
		fmt.Fprint(out, " ", n)
	}
	fmt.Fprintln(out)
}

// writeTree stops at the first node on each path whose duals show the bound. The solver
// numbers a node's rows afresh, and a proof never does: ids has its number for each, of
// so many in all.
func (p *Proof) writeTree(out *bufio.Writer, n *proofNode, sub *branching.Subproblem, ids []int, all int) error {
	if n.raised.Bound > float64(p.result.LowerBound-1) && n.raised.Duals != nil {
		p.writeLeaf(out, n.raised, sub, ids, all)
		return nil
	}
	if n.together == nil {
		return errors.New("the search closed a node without duals, so it has no proof")
	}
	writeLine(out, "split", ids[n.pair.R], ids[n.pair.S])
	step, _ := sub.Together(n.pair) // the pair shared a column
	merged := slices.Repeat([]int{all}, len(step.Child.Rows))
	for row, image := range step.RowMap {
		if image >= 0 {
			merged[image] = ids[row]
		}
	}
	if err := p.writeTree(out, n.together, step.Child, merged, all+1); err != nil {
		return err
	}
	return p.writeTree(out, n.apart, sub, ids, all)
}

// writeLeaf scales the duals to integers, rounding them down and the penalties up. That
// makes no bin worth more, and costs the total less than 1 for each item. The scale is the
// least power of ten at which the bound has that much to spare.
func (p *Proof) writeLeaf(out *bufio.Writer, e event.Raised, sub *branching.Subproblem, ids []int, all int) {
	// Rounding may cost the total up to loss, and no bin's worth is further from 0 than swing.
	loss, swing := 0.0, 1.0
	weigh := func(row int, value float64) {
		r := sub.Rows[row]
		inOneBin := min(r.Demand, p.rows.Capacity/p.rows.Load(r.Members))
		loss += float64(r.Demand)
		swing += math.Abs(value) * float64(inOneBin)
	}
	for row, dual := range e.Duals {
		weigh(row, dual)
	}
	for k, rows := range e.Cuts {
		for _, row := range rows {
			weigh(row, e.Penalties[k])
		}
	}
	spare := e.Bound - float64(p.result.LowerBound-1)
	fineEnough := math.Pow(10, math.Ceil(math.Log10(2*loss/spare)))
	belowOverflow := math.Exp2(math.Floor(math.Log2(knapsack.MaxTotal / swing)))
	scale := min(fineEnough, belowOverflow)
	for k, rows := range e.Cuts {
		numbers := []int{int(math.Ceil(e.Penalties[k] * scale))}
		for _, row := range rows {
			numbers = append(numbers, ids[row])
		}
		writeLine(out, "cut", numbers...)
	}
	duals := make([]int, all)
	for row, dual := range e.Duals {
		duals[ids[row]] = int(math.Floor(dual * scale))
	}
	writeLine(out, "leaf", duals...)
}
