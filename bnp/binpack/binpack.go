// Package binpack solves bin packing and cutting stock problems exactly (thesis,
// section 1.5 and chapter 4). It states them as set partitioning for package bnp,
// with a knapsack as the pricing problem.
//
// [Thesis] and [Default] are two presets of one solver. Every technique between
// them is a field of [Options].
//
// # Reading order
//
// The files without a prefix are the thesis's solver.
//
//   - instance.go and packing.go say what goes in and comes out.
//   - binpack.go states an instance for package bnp, with the rows of rows.go and a bound
//     from bounds.go, and pricer.go finds its columns.
//   - compact.go is the assignment model, and generate.go draws the thesis's instances.
//
// An extra_ file is a technique beyond the thesis, and can be read alone. The stocks files
// cut from several lengths of bar: read stocks.go, stocks_model.go and stocks_pricer.go.
package binpack

import (
	"context"
	"errors"
	"fmt"

	"example.com/branchprice/bnp"
	"example.com/branchprice/bnp/branching"
	"example.com/branchprice/bnp/event"
	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/bnp/tree"
)

// Options choose the techniques: those of the engine, and those that know of bins.
//
// Four of them wait for a master of 65 rows or more, which with GroupEqual is 65 different sizes:
// Reduction, Enumeration, Swapping, and the engine's Precision. With fewer they are switched
// off, whatever is set here, since the search alone is then quick.
type Options struct {
	bnp.Options

	// GroupEqual gives equal items one row, with a demand.
	GroupEqual bool
	// Bounds starts from Martello and Toth's bound, not only from the volume.
	Bounds bool
	// Heuristics starts from a good packing, not from one item a bin.
	Heuristics bool
	// WasteLimit prices only patterns full enough to be part of a better packing.
	// It takes effect together with EarlyTermination.
	WasteLimit bool

	// Reduction first fixes the bins that dominate all others for one of their items.
	// It takes effect together with GroupEqual. It runs short searches on what is left, which
	// count towards NodeLimit and Stats; the observer gets an [event.SideSearch] for each.
	Reduction bool
	// Enumeration lists the patterns that are full enough, if they are few, and searches
	// them for a packing now and then.
	Enumeration bool
	// Swapping improves the first packing by local search. It takes effect together
	// with Heuristics.
	Swapping bool

	// Pricer, if not nil, replaces the knapsack pricer, and turns Cuts off.
	Pricer bnp.Pricer
	// Together and Apart impose decisions on pairs of items. They need GroupEqual off.
	Together, Apart []branching.Pair
}

// fewSizes is the most rows with which those four are off. It is a variable so
// that the tests can lower it, to within the reach of brute force.
var fewSizes = 64

// Thesis returns the algorithm of chapter 4, as we read it: docs/reproduction.md lists
// the choices that its text leaves open.
func Thesis() Options { return Options{} }

// Default returns the fastest options that we know. Smoothing is not among them: it
// pays with one column an iteration, but not with many.
func Default() Options {
	return Options{
		GroupEqual: true, Bounds: true, Heuristics: true, WasteLimit: true,
		Reduction: true, Enumeration: true, Swapping: true,
		Options: bnp.Options{
			Order: tree.DepthFirst, Columns: 150, EarlyTermination: true, Covering: true,
			Rounding: true, Diving: true, Fixing: true, Cleanup: true, Cuts: true, History: true, Precision: true,
		},
	}
}

// A Result is the best packing found and what is proven about it.
type Result struct {
	// Status is Optimal or Limit. Only imposed decisions can make it Infeasible, or
	// leave a run that reaches its limit without a packing.
	Status     lp.Status
	Reason     lp.Reason // why the search stopped, if the status is Limit
	Packing    Packing
	Bins       int
	LowerBound int
	RootValue  float64 // as in [bnp.Result]
	Stats      bnp.Stats
	// RowSizes has the size of each row of the master. Events speak of these rows.
	// They are the items in order, unless Options.GroupEqual is set.
	RowSizes []int
}

// Solve packs an instance. If ctx ends first, the status is Limit, and the result
// has the best packing so far and a valid bound.
func Solve(ctx context.Context, in Instance, options Options) (Result, error) {
	model, err := options.model(in)
	if err != nil {
		return Result{}, err
	}
	solved, err := options.suitedTo(model.Instance).search(ctx, model.Instance)
	if err != nil {
		return Result{}, err
	}
	result := Result{
		Status: solved.Status, Reason: solved.Reason,
		RootValue: solved.RootValue, Stats: solved.Stats, RowSizes: model.Sizes,
	}
	if solved.Status != lp.Infeasible {
		result.LowerBound = int(solved.Bound)
	}
	if solved.Objective == lp.Inf {
		return result, nil
	}
	packings, err := model.packings(in, solved.Solution, 1)
	if err != nil {
		return Result{}, err
	}
	result.Packing = packings[0]
	if err := Verify(in, result.Packing); err != nil {
		return Result{}, fmt.Errorf("the packing failed its check: %w", err)
	}
	result.Bins = result.Packing.Bins()
	return result, nil
}

// suitedTo switches off the techniques that do not apply to these rows, or with the other options.
func (o Options) suitedTo(rows Instance) Options {
	if len(rows.Sizes) <= fewSizes {
		o.Reduction, o.Enumeration, o.Swapping, o.Precision = false, false, false, false
	}
	if o.Pricer != nil { // it may know nothing of cuts, and may have patterns of its own
		o.Cuts, o.Reduction, o.Enumeration = false, false, false
	}
	if !o.Heuristics || o.imposesDecisions() {
		o.Swapping = false
	}
	o.Observer = withSizes(o.Observer, rows)
	return o
}

func (o Options) imposesDecisions() bool { return len(o.Together)+len(o.Apart) > 0 }

// search runs branch-and-price on the rows, after the techniques that come before it.
func (o Options) search(ctx context.Context, rows Instance) (bnp.Result, error) {
	problem := o.problem(ctx, rows)
	var earlier bnp.Stats
	if o.Reduction {
		var err error
		if earlier, err = o.reduce(ctx, rows, &problem); err != nil {
			return bnp.Result{}, err
		}
	}
	if o.Swapping {
		problem.Start = improveBySwaps(ctx, rows, problem.Start, problem.AtLeast)
	}
	if o.NodeLimit > 0 {
		o.NodeLimit -= earlier.Solved // the reduction leaves at least one
	}
	result, err := bnp.Solve(ctx, problem, o.Options)
	result.Stats = addStats(result.Stats, earlier)
	return result, err
}

// withSizes tells an observer what the engine does not know: how large each row is.
func withSizes(observe event.Observer, rows Instance) event.Observer {
	if observe == nil {
		return nil
	}
	return func(e event.Event) {
		if master, ok := e.(event.MasterBuilt); ok {
			for _, members := range master.Rows {
				master.Sizes = append(master.Sizes, rows.Load(members))
			}
			e = master
		}
		observe(e)
	}
}

// model checks an instance, and gives it a row for each item, or for each size.
func (o Options) model(in Instance) (rowModel, error) {
	if err := in.Validate(); err != nil {
		return rowModel{}, err
	}
	if !o.GroupEqual {
		return separateItems(in)
	}
	if o.imposesDecisions() {
		return rowModel{}, errors.New("decisions on pairs of items need GroupEqual off")
	}
	return groupEqualItems(in), nil
}

// problem states an instance as set partitioning, with one row for each entry.
func (o Options) problem(ctx context.Context, in Instance) bnp.Problem {
	p := bnp.Problem{
		Rows: len(in.Sizes), Demands: in.Demands, Pricer: o.Pricer, Together: o.Together, Apart: o.Apart,
		UnitCosts: true, Hereditary: true, PricesCuts: true,
		AtLeast: VolumeBound(in),
		Fits:    func(rows []int) bool { return in.Load(rows) <= in.Capacity },
	}
	if p.Pricer == nil {
		p.Pricer = &pricer{instance: in, wasteLimit: o.WasteLimit}
	}
	// The rest is for the techniques beyond the thesis. An item's share of a bin is a price
	// under which no pattern is worth more than 1.
	for _, size := range in.Sizes {
		p.Prices = append(p.Prices, float64(size)/float64(in.Capacity))
	}
	if o.Rounding {
		p.Complete = newFiller(ctx, in).complete
	}
	if o.Enumeration && in.Items() <= listedItems {
		p.Search = newEnumerator(in).search
	}
	if o.Bounds {
		p.AtLeast = MartelloTothBound(in)
	}
	if o.Heuristics {
		p.Start = newFiller(ctx, in).start(p.AtLeast)
	} else {
		p.Start = oneItemEach(in.demands())
	}
	return p
}

// oneItemEach gives every item a bin: its columns are the identity matrix.
func oneItemEach(demands []int) []bnp.Use {
	uses := make([]bnp.Use, len(demands))
	for i, demand := range demands {
		uses[i] = bnp.Use{Column: bnp.Column{Rows: []int{i}, Cost: 1}, Count: demand}
	}
	return uses
}
