package binpack

import (
	"context"
	"math/big"
	"slices"

	"example.com/branchprice/bnp"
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
	reducedRoom  = 1 << 20 // the most that a subset may have to fill
	reducedNodes = 300     // of the search on what is left
)

// reduce looks for a packing that meets p.AtLeast, or a proof that there is none. It
// improves p.Start or p.AtLeast with what it finds.
//
// Where the rule leaves too much and no waste is allowed, it goes on by guessing, which
// can find a packing but proves nothing.
func (o Options) reduce(ctx context.Context, in Instance, p *bnp.Problem) error {
	target := p.AtLeast
	if !o.GroupEqual || len(in.Sizes) > reducedSizes || in.Items() > 10*reducedSizes || binsOf(p.Start) == target {
		return nil
	}
	r := &reducer{Instance: in, waste: target*in.Capacity - in.Volume()}
	r.Demands = in.demands()
	for r.sweep(ctx) {
	}
	sound := len(r.fixed)
	if r.waste == 0 {
		r = r.guess(ctx)
	}
	for undone := 0; ; undone = 8 + 2*undone { // a wrong guess is most likely a late one
		kept := max(sound, len(r.fixed)-undone)
		if 2*kept < target {
			return nil
		}
		rest, err := o.solveRest(ctx, in, r.fixed[:kept])
		if err != nil {
			return err
		}
		if int(rest.Objective) < binsOf(p.Start) {
			p.Start = rest.Solution
		}
		if kept == sound && int(rest.Bound) > target {
			p.AtLeast = target + 1
		}
		if kept == sound || binsOf(p.Start) == target {
			return nil
		}
	}
}

// sweep applies the rule to each size once, and reports whether it fixed a bin.
func (r *reducer) sweep(ctx context.Context) bool {
	before := len(r.fixed)
	for a, size := range r.Sizes {
		for room := r.Capacity - size; room > r.waste && ctx.Err() == nil; {
			fills := r.fills(a, 2) // with a second, the first is not forced
			if len(fills) != 1 || len(fills[0]) > 1 && r.othersCanFill(a, fills[0]) {
				break
			}
			r.fix(a, fills[0])
		}
	}
	return len(r.fixed) > before
}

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
	r.Demands[a]--
	defer func() { r.Demands[a]++ }()
	room := r.Capacity - r.Sizes[a]
	b, found := slices.BinarySearchFunc(r.Sizes, room, func(size, room int) int { return room - size })
	if found && r.Demands[b] > 0 {
		return [][]int{{b}}
	}
	for c := len(r.Sizes) - 1; b <= c && len(fills) < most; {
		switch sum := r.Sizes[b] + r.Sizes[c]; {
		case sum > room || r.Demands[b] == 0:
			b++
		case sum < room || r.Demands[c] == 0 || b == c && r.Demands[b] == 1:
			c--
		default:
			fills, b = append(fills, []int{b, c}), b+1
		}
	}
	return fills
}

// othersCanFill reports whether items of other sizes than the fill's may come within the
// waste of filling a's bin. It counts a among them, which errs on the safe side.
// Bit s of sums says whether some subset adds up to s.
func (r *reducer) othersCanFill(a int, fill []int) bool {
	room := r.Capacity - r.Sizes[a]
	if room > reducedRoom {
		return true
	}
	sums, shifted, inRoom := big.NewInt(1), new(big.Int), big.NewInt(1)
	inRoom.Sub(inRoom.Lsh(inRoom, uint(room+1)), sums)
	for i, size := range slices.Backward(r.Sizes) {
		for copies := min(r.Demands[i], room/size); copies > 0 && !slices.Contains(fill, i); copies-- {
			if sums.And(sums.Or(sums, shifted.Lsh(sums, uint(size))), inRoom).BitLen() > room-r.waste {
				return true
			}
		}
	}
	return false
}

func binOf(rows []int) bnp.Use {
	bin := bnp.Use{Column: bnp.Column{Cost: 1}, Count: 1}
	slices.Sort(rows)
	for k, row := range rows {
		if k == 0 || row != rows[k-1] {
			bin.Rows, bin.Copies = append(bin.Rows, row), append(bin.Copies, 0)
		}
		bin.Copies[len(bin.Copies)-1]++
	}
	return bin
}

// solveRest packs what some bins leave. The result includes those bins.
func (o Options) solveRest(ctx context.Context, in Instance, bins []bnp.Use) (bnp.Result, error) {
	left, rest := in.demands(), Instance{Capacity: in.Capacity}
	for _, bin := range bins {
		for row, copies := range bin.All {
			left[row] -= copies
		}
	}
	var rowOf []int
	for row, demand := range left {
		if demand > 0 {
			rowOf, rest.Sizes, rest.Demands = append(rowOf, row), append(rest.Sizes, in.Sizes[row]), append(rest.Demands, demand)
		}
	}
	o.NodeLimit, o.Gap, o.Observer = reducedNodes, 0, nil
	result, err := bnp.Solve(ctx, o.problem(ctx, rest), o.Options)
	for k, use := range result.Solution {
		result.Solution[k].Rows = nil
		for _, row := range use.Rows {
			result.Solution[k].Rows = append(result.Solution[k].Rows, rowOf[row])
		}
	}
	result.Solution = append(result.Solution, bins...)
	result.Objective, result.Bound = result.Objective+float64(len(bins)), result.Bound+float64(len(bins))
	return result, err
}
