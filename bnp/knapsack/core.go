package knapsack

import (
	"cmp"
	"context"
	"math/bits"
	"slices"
)

// The plain problem is solved by dynamic programming around the greedy solution
// (Pisinger, 1997). Items are sorted by profit per weight. Starting where greedy
// packing stops, the core of undecided items grows by one on each side in turn.
// Only states that are undominated, and that could still beat the best, survive.

// A bundle is some copies of an item, taken whole. Bundles of 1, 2, 4, ... copies
// can make up any number.
type bundle struct{ item, copies, weight, profit int }

// A state is the greedy solution with some bundles toggled.
type state struct {
	weight, profit int
	last           int32 // in core.toggles, or -1
}

// A toggle is one bundle added or removed, and the toggle before it in the same state, or -1.
type toggle struct{ bundle, previous int32 }

type core struct {
	capacity       int
	bundles        []bundle
	states, merged []state // by rising weight and profit
	toggles        []toggle
	best           state
}

// maxToggles caps the memory. Past it, the depth-first search takes over.
const maxToggles = 1 << 19

// solveByCore reports false if p has side conditions, or needs too many states.
func solveByCore(ctx context.Context, p Problem) (Solution, bool) {
	if p.hasSideConditions() {
		return Solution{}, false
	}
	c := core{capacity: p.Capacity, bundles: bundlesOf(p), best: state{last: -1}}
	greedy := 0
	for ; greedy < len(c.bundles) && c.best.weight+c.bundles[greedy].weight <= p.Capacity; greedy++ {
		c.best.weight += c.bundles[greedy].weight
		c.best.profit += c.bundles[greedy].profit
	}
	c.states = []state{c.best}
	// The core is the bundles between in and out. It grows on the side where it is narrower.
	in, out := greedy-1, greedy
	for len(c.states) > 0 && (in >= 0 || out < len(c.bundles)) {
		if len(c.toggles) > maxToggles || ctx.Err() != nil {
			return Solution{}, false
		}
		addsNext := out < len(c.bundles) && out-greedy <= greedy-1-in
		if addsNext || in < 0 {
			out++
			c.grow(out-1, 1, in, out)
		} else {
			in--
			c.grow(in+1, -1, in, out)
		}
	}
	return c.solution(greedy, len(p.Items)), true
}

func (p Problem) hasSideConditions() bool {
	return p.MinWeight > 0 || len(p.Conflicts)+len(p.Penalties) > 0 || p.Reject != nil
}

// bundlesOf returns the bundles of the items that earn something, by falling profit per weight.
func bundlesOf(p Problem) []bundle {
	var bundles []bundle
	for i, it := range p.Items {
		if it.Profit <= 0 {
			continue
		}
		for n := range bundleSizes(it.fits(p.Capacity), 1) {
			bundles = append(bundles, bundle{i, n, n * it.Weight, n * it.Profit})
		}
	}
	slices.SortStableFunc(bundles, func(a, b bundle) int {
		return compareProducts(b.profit, a.weight, a.profit, b.weight)
	})
	return bundles
}

// compareProducts compares a·b with c·d, none negative, without overflow.
func compareProducts(a, b, c, d int) int {
	leftHigh, leftLow := bits.Mul64(uint64(a), uint64(b))
	rightHigh, rightLow := bits.Mul64(uint64(c), uint64(d))
	return cmp.Or(cmp.Compare(leftHigh, rightHigh), cmp.Compare(leftLow, rightLow))
}

// grow merges the states with their copies in which bundle k is added or removed.
// The bundles up to in are still packed, and those from out on are not.
func (c *core) grow(k, sign, in, out int) {
	weight, profit := sign*c.bundles[k].weight, sign*c.bundles[k].profit
	c.merged = c.merged[:0]
	mostProfit := -1
	// Two cursors run through the states by rising weight: one takes them as they are, one toggled.
	for plain, toggled := 0, 0; plain < len(c.states) || toggled < len(c.states); {
		var s state
		isNew := plain == len(c.states)
		if !isNew && toggled < len(c.states) {
			isNew = c.states[toggled].weight+weight < c.states[plain].weight
		}
		if isNew {
			s = c.states[toggled]
			s.weight, s.profit = s.weight+weight, s.profit+profit
			toggled++
		} else {
			s = c.states[plain]
			plain++
		}
		improves := s.weight <= c.capacity && s.profit > c.best.profit
		isDominated := s.profit <= mostProfit // by a state that weighs no more
		if isDominated || !improves && !c.promising(s, in, out) {
			continue
		}
		if isNew {
			c.toggles = append(c.toggles, toggle{int32(k), s.last})
			s.last = int32(len(c.toggles) - 1)
		}
		if improves {
			c.best = s
		}
		mostProfit = s.profit
		c.merged = append(c.merged, s)
	}
	c.states, c.merged = c.merged, c.states
}

// promising reports whether s could beat the best, were its spare room filled at
// the rate of the next bundle out, or its excess shed at that of the next one in.
func (c *core) promising(s state, in, out int) bool {
	missing := c.best.profit + 1 - s.profit
	if room := c.capacity - s.weight; room >= 0 {
		if out == len(c.bundles) {
			return false
		}
		next := c.bundles[out]
		return compareProducts(room, next.profit, missing, next.weight) >= 0
	}
	excess := s.weight - c.capacity
	if in < 0 || missing > 0 || excess > c.capacity { // nothing is left to shed, or not enough
		return false
	}
	next := c.bundles[in]
	return compareProducts(excess, next.profit, -missing, next.weight) <= 0
}

// solution applies the best state's toggles to the greedy solution, which has so many bundles.
func (c *core) solution(greedy, items int) Solution {
	toggled := make([]bool, len(c.bundles))
	for t := c.best.last; t >= 0; t = c.toggles[t].previous {
		toggled[c.toggles[t].bundle] = true
	}
	copies := make([]int, items)
	for k, b := range c.bundles {
		if toggled[k] != (k < greedy) {
			copies[b.item] += b.copies
		}
	}
	solution := Solution{Weight: c.best.weight, Profit: c.best.profit}
	for i, n := range copies {
		if n > 0 {
			solution.Items, solution.Copies = append(solution.Items, i), append(solution.Copies, n)
		}
	}
	return solution
}
