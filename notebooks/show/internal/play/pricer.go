package play

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"example.com/branchprice/bnp"
	"example.com/branchprice/bnp/binpack"
	"example.com/branchprice/bnp/event"
	"example.com/branchprice/bnp/knapsack"
	"example.com/branchprice/notebooks/show/internal/search"
	"example.com/branchprice/notebooks/show/internal/text"
)

// A Pricer is column generation in the root, with the reader as the pricer.
type Pricer struct {
	Items
	Added [][]int `json:"added"` // the patterns so far
	Draft []int   `json:"draft"` // the one being built
}

// A PricerView has what the reader needs to build the next pattern.
type PricerView struct {
	Duals  []string `json:"duals"`
	Draft  string   `json:"draft"` // its load and its reduced cost, in words
	CanAdd bool     `json:"canAdd"`
	Best   []int    `json:"best"` // a pattern of the greatest worth
}

const improves = 1e-7 // how negative a reduced cost must be

// generate runs the solver's root, with the given pricer or else its own.
func generate(ctx context.Context, in binpack.Instance, pricer bnp.Pricer) ([]event.Iteration, error) {
	var log event.Log
	options := binpack.Thesis()
	options.Converge, options.NodeLimit, options.Pricer, options.Observer = true, 1, pricer, log.Record
	_, err := binpack.Solve(ctx, in, options)
	iterations := event.All[event.Iteration](log)
	if err == nil && len(iterations) == 0 {
		err = errors.New("one item a bin is optimal here, so there is nothing to price")
	}
	return iterations, err
}

func bestPattern(ctx context.Context, in binpack.Instance, duals []float64) ([]int, error) {
	p := knapsack.Problem{Capacity: in.Capacity}
	for i, size := range in.Sizes {
		p.Items = append(p.Items, knapsack.Item{Weight: size, Profit: int(math.Round(1e12 * duals[i])), Copies: 1})
	}
	best, err := knapsack.Solve(ctx, p)
	return append([]int{}, best.Items...), err
}

func reducedCost(pattern []int, duals []float64) float64 {
	cost := 1.0
	for _, i := range pattern {
		cost -= duals[i]
	}
	return cost
}

// script is a pricer that offers the reader's patterns in turn. It also tells the solver
// the least reduced cost, without which there would be no lower bound.
func (p *Pricer) script(in binpack.Instance) bnp.Pricer {
	next := 0
	return bnp.PricerFunc(func(ctx context.Context, q bnp.Request) (bnp.Proposal, error) {
		best, err := bestPattern(ctx, in, q.Duals)
		proposal := bnp.Proposal{Bound: reducedCost(best, q.Duals)}
		if next++; next <= len(p.Added) {
			proposal.Columns = []bnp.Column{{Rows: slices.Sorted(slices.Values(p.Added[next-1])), Cost: 1}}
		}
		return proposal, err
	})
}

func (p *Pricer) view(ctx context.Context) (View, error) {
	in, err := p.instance()
	if err != nil {
		return View{}, err
	}
	if slices.ContainsFunc(p.Draft, func(i int) bool { return i < 0 || i >= len(in.Sizes) }) {
		return View{}, errors.New("the pattern has an item that the instance lacks")
	}
	own, err := generate(ctx, in, p.script(in))
	if err != nil {
		return View{}, err
	}
	solvers, err := generate(ctx, in, nil)
	if err != nil {
		return View{}, err
	}
	last := own[len(own)-1]
	best, err := bestPattern(ctx, in, last.Duals)
	v := View{Pricer: &PricerView{Best: best}, Done: reducedCost(best, last.Duals) > -improves, Tables: []search.Table{p.master(last)}}
	for _, dual := range last.Duals {
		v.Pricer.Duals = append(v.Pricer.Duals, text.Brief(dual))
	}
	v.Pricer.Draft, v.Pricer.CanAdd = p.judgeDraft(in, last.Duals)
	if v.Done && len(p.Draft) == 0 {
		v.Pricer.Draft = "No pattern can improve the master now. Try any, to see its reduced cost."
	}
	v.Status, v.Plot = pricerStatus(own, len(solvers), v.Done), pricerPlot(own, solvers, v.Done)
	return v, err
}

func (p *Pricer) judgeDraft(in binpack.Instance, duals []float64) (verdict string, canAdd bool) {
	load, reduced := in.Load(p.Draft), reducedCost(p.Draft, duals)
	verdict = fmt.Sprintf("Load %d of %d, worth %s, reduced cost %s.", load, in.Capacity, text.Brief(1-reduced), text.Brief(reduced))
	switch {
	case len(p.Draft) == 0:
		return "Choose items that fit together, and whose duals add up to more than 1.", false
	case load > in.Capacity:
		return verdict + " It does not fit.", false
	case reduced > -improves:
		return verdict + " Only a negative reduced cost can improve the master.", false
	}
	return verdict + " It can enter.", true
}

func (p *Pricer) master(it event.Iteration) search.Table {
	table := search.Table{Title: "The master's solution", Header: []string{"items", "their sizes", "weight"}}
	for _, c := range it.Solution {
		var sizes []int
		for _, i := range c.Rows {
			sizes = append(sizes, p.Sizes[i])
		}
		table.Rows = append(table.Rows, []string{text.Column(c), search.RowName(sizes), text.Number(c.Weight)})
	}
	return table
}

func pricerStatus(own []event.Iteration, solvers int, done bool) string {
	n, last := len(own), own[len(own)-1]
	if done {
		return fmt.Sprintf("No pattern is worth more than 1, so the master's optimum is %s. You took %d iterations, and the solver takes %d.", text.Number(last.Value), n, solvers)
	}
	status := fmt.Sprintf("Iteration %d: the master's value is %s, and the lower bound is %s.", n, text.Brief(last.Value), text.Brief(last.Bound))
	if n > 1 && own[n-2].Value-last.Value < 1e-9 {
		status += " Your pattern changed the duals but not the value: the master is stalling."
	}
	if math.Ceil(last.Bound-1e-6) >= math.Ceil(last.Value-1e-6) {
		status += " Both round up to the same number of bins, so a search could stop pricing here."
	}
	return status
}

// pricerPlot keeps the solver's own run back until the reader has finished.
func pricerPlot(own, solvers []event.Iteration, done bool) *Plot {
	line := func(name, colour, style string, run []event.Iteration, y func(event.Iteration) float64) Line {
		l := Line{Name: name, Colour: colour, Style: style}
		for k, it := range run {
			l.Points = append(l.Points, [2]float64{float64(k + 1), max(0, y(it))})
		}
		return l
	}
	value, bound := func(it event.Iteration) float64 { return it.Value }, func(it event.Iteration) float64 { return it.Bound }
	plot := &Plot{
		X: "iteration", Y: "bins", XRange: [2]float64{0, float64(5 * (max(len(own), len(solvers))/5 + 1))}, YRange: [2]float64{0, math.Ceil(own[0].Value)},
		Lines: []Line{line("your master", "blue", "solid", own, value), line("your lower bound", "green", "solid", own, bound)},
	}
	if done {
		plot.Lines = append(plot.Lines, line("the solver's master", "grey", "dashed", solvers, value))
	}
	return plot
}
