package binpack

import (
	"context"
	"slices"

	"example.com/branchprice/bnp"
	"example.com/branchprice/bnp/event"
	"example.com/branchprice/bnp/internal/sums"
)

// A reducer fixes bins that some packing into a given number of bins must have, if there
// is such a packing. It is a dominance rule, after Martello and Toth (1990).
//
// Let an item a fill a bin exactly with b and c, or with b alone. If a's bin in the
// packing holds a b, the rest of that bin is no larger than c, and can change places with
// it; and likewise if it holds a c. If it holds neither, other items must bring it within
// the allowed waste of full. When no subset of them does, the bin {a, b, c} can be fixed.
type reducer struct {
	Instance           // one entry a size, largest first; its demands are what is left
	waste    int       // of all the bins together
	fixed    []bnp.Use // in order
}

// The rule is tried only where it is quick.
const (
	reducedSizes = 3000
	reducedItems = 30_000
	reducedRoom  = 1 << 20 // the most that a subset may have to fill
	reducedNodes = 300     // of the search on what is left
)

// firstUndone is how many guesses are taken back after the first search fails. A wrong guess
// is most likely a late one, so each further search takes back twice as many, and that many more.
const firstUndone = 8

// reduce looks for a packing that meets p.AtLeast, or a proof that there is none. It
// improves p.Start or p.AtLeast with what it finds, and returns the work of its searches.
//
// Where the rule leaves too much and no waste is allowed, it goes on by guessing, which
// can find a packing but proves nothing.
func (o Options) reduce(ctx context.Context, in Instance, p *bnp.Problem) (work bnp.Stats, err error) {
	target := p.AtLeast
	isQuick := len(in.Sizes) <= reducedSizes && in.Items() <= reducedItems
	if !o.GroupEqual || !isQuick || binsOf(p.Start) == target {
		return work, nil
	}
	r := &reducer{Instance: in, waste: target*in.Capacity - in.Volume()}
	r.Demands = in.demands()
	for r.sweep(ctx) { // a fixed bin may force others
	}
	sound := len(r.fixed) // the bins after these are guesses
	if r.waste == 0 {
		r = r.guess(ctx)
	}
	for undone := 0; ; undone = firstUndone + 2*undone {
		kept, nodes := max(sound, len(r.fixed)-undone), o.nodesForReduction(work)
		if leavesTooMuch := 2*kept < target; leavesTooMuch || nodes < 1 {
			return work, nil
		}
		rest, err := o.solveRest(ctx, in, r.fixed[:kept], nodes)
		if err != nil {
			return work, err
		}
		work = addStats(work, rest.Stats)
		if o.Observer != nil {
			o.Observer(event.SideSearch{Source: "reduction", Processed: rest.Stats.Processed})
		}
		if int(rest.Objective) < binsOf(p.Start) {
			p.Start = rest.Solution
		}
		if kept == sound && int(rest.Bound) > target {
			p.AtLeast = target + 1
		}
		if kept == sound || binsOf(p.Start) == target {
			return work, nil
		}
	}
}

// nodesForReduction limits the next search, so that the main one is left at least one of NodeLimit.
func (o Options) nodesForReduction(work bnp.Stats) int {
	if o.NodeLimit <= 0 {
		return reducedNodes
	}
	return min(reducedNodes, o.NodeLimit-1-work.Solved)
}

// addStats adds the work of another search. The nodes that it left open are of no more interest.
func addStats(s, other bnp.Stats) bnp.Stats {
	s.Generated += other.Generated
	s.Processed += other.Processed
	s.Solved += other.Solved
	s.PrunedByInfeasibility += other.PrunedByInfeasibility
	s.PrunedByOptimality += other.PrunedByOptimality
	s.PrunedByBound += other.PrunedByBound
	s.Columns += other.Columns
	s.Iterations += other.Iterations
	s.Pivots += other.Pivots
	s.Cuts += other.Cuts
	s.MaxGenerated = max(s.MaxGenerated, other.MaxGenerated)
	s.MaxColumns = max(s.MaxColumns, other.MaxColumns)
	return s
}

// sweep applies the rule to each size once, and reports whether it fixed a bin.
func (r *reducer) sweep(ctx context.Context) bool {
	before := len(r.fixed)
	for a, size := range r.Sizes {
		if mayStayAlone := r.Capacity-size <= r.waste; mayStayAlone {
			continue
		}
		for ctx.Err() == nil {
			fill, isForced := r.forcedFill(a)
			if !isForced {
				break
			}
			r.fix(a, fill)
		}
	}
	return len(r.fixed) > before
}

// forcedFill returns what the rule puts into the bin of one item of size a.
func (r *reducer) forcedFill(a int) (fill []int, isForced bool) {
	fills := r.fills(a, 2) // with a second, the first is not forced
	if len(fills) != 1 {
		return nil, false
	}
	fill = fills[0]
	return fill, len(fill) == 1 || !r.othersCanFill(a, fill) // one item that fills the bin beats any others
}

// fix takes an item of size a and its fill out, as a bin.
func (r *reducer) fix(a int, fill []int) {
	bin := append(fill, a)
	for _, i := range bin {
		r.Demands[i]--
	}
	r.fixed = append(r.fixed, binOf(bin))
}

// fills returns an item that fills a's bin exactly, or else up to most pairs that do.
func (r *reducer) fills(a, most int) (fills [][]int) {
	if r.Demands[a] == 0 {
		return nil
	}
	r.Demands[a]-- // the item cannot fill its own bin
	defer func() { r.Demands[a]++ }()
	room := r.Capacity - r.Sizes[a]
	b, found := slices.BinarySearchFunc(r.Sizes, room, func(size, room int) int { return room - size })
	if found && r.Demands[b] > 0 {
		return [][]int{{b}}
	}
	// The larger item b moves down from the room's size, and the smaller c up from the smallest.
	for c := len(r.Sizes) - 1; b <= c && len(fills) < most; {
		sum := r.Sizes[b] + r.Sizes[c]
		lacksC := r.Demands[c] == 0 || b == c && r.Demands[c] == 1
		switch {
		case sum > room || r.Demands[b] == 0:
			b++
		case sum < room || lacksC:
			c--
		default:
			fills = append(fills, []int{b, c})
			b++
		}
	}
	return fills
}

// othersCanFill reports whether items of other sizes than the fill's may come within the
// waste of filling a's bin. It counts a among them, which errs on the safe side.
func (r *reducer) othersCanFill(a int, fill []int) bool {
	room := r.Capacity - r.Sizes[a]
	if room > reducedRoom {
		return true
	}
	totals := sums.UpTo(nil, 0, room)
	for i, size := range slices.Backward(r.Sizes) {
		if slices.Contains(fill, i) {
			continue
		}
		for range min(r.Demands[i], room/size) {
			totals.Add(size)
			if totals.HasAny(room-r.waste, room) {
				return true
			}
		}
	}
	return false
}

// solveRest packs what some bins leave, in a search of so many nodes. Its rows and its bounds are
// not the instance's, so the observer is not shown it. The result includes those bins.
func (o Options) solveRest(ctx context.Context, in Instance, bins []bnp.Use, nodes int) (bnp.Result, error) {
	left, rest := in.demands(), Instance{Capacity: in.Capacity}
	for _, bin := range bins {
		for row, copies := range bin.All {
			left[row] -= copies
		}
	}
	var rowOf []int // for each row of the rest, the instance's
	for row, demand := range left {
		if demand > 0 {
			rowOf = append(rowOf, row)
			rest.Sizes = append(rest.Sizes, in.Sizes[row])
			rest.Demands = append(rest.Demands, demand)
		}
	}
	o.NodeLimit, o.Gap, o.Observer = nodes, 0, nil
	result, err := bnp.Solve(ctx, o.problem(ctx, rest), o.Options)
	for k, use := range result.Solution {
		result.Solution[k].Rows = nil
		for _, row := range use.Rows {
			result.Solution[k].Rows = append(result.Solution[k].Rows, rowOf[row])
		}
	}
	result.Solution = append(result.Solution, bins...)
	result.Objective += float64(len(bins))
	result.Bound += float64(len(bins))
	return result, err
}
