package binpack

import (
	"cmp"
	"slices"

	"example.com/branchprice/bnp"
	"example.com/branchprice/bnp/lp"
)

// A cutter finds good cuttings from several stocks quickly, and proves nothing.
type cutter struct {
	*filler
	instance Instance
	stocks   []Stock
}

// start returns the best of a few first cuttings, or nil. One of them keeps to a basket
// of bars that would be optimal, if the items fitted it.
func (c *cutter) start(basket []int) (best []bnp.Use) {
	bars := c.barsLeft(nil)
	longest := func(s Stock, _ int) float64 { return -float64(s.Length) }
	shortest := func(s Stock, _ int) float64 { return float64(s.Length) }
	cuttings := [][]bnp.Use{
		c.cut(nil, bars, costOfLoad, startTries),
		c.cut(nil, bars, longest, 1),
		c.cut(nil, basket, shortest, startTries),
	}
	for _, cutting := range cuttings {
		if cutting != nil && (best == nil || costOf(cutting) < costOf(best)) {
			best = cutting
		}
	}
	return best
}

// repair completes what rounding has taken.
func (c *cutter) repair(taken []bnp.Use) []bnp.Use {
	return c.cut(taken, c.barsLeft(taken), costOfLoad, completeTries)
}

// lengthTieBreak makes the shorter of two bars win, where their costs tie.
const lengthTieBreak = 1e-9

// costOfLoad is what a bar costs for each unit of length that is cut from it.
func costOfLoad(s Stock, load int) float64 {
	return (float64(s.Cost) + lengthTieBreak*float64(s.Length)) / float64(load)
}

func costOf(uses []bnp.Use) (cost float64) {
	for _, use := range uses {
		cost += use.Cost * float64(use.Count)
	}
	return cost
}

func (c *cutter) barsLeft(taken []bnp.Use) []int {
	bars := make([]int, len(c.stocks))
	for k, s := range c.stocks {
		bars[k] = s.Count
	}
	for _, use := range taken {
		bars[use.Variables[0]] -= use.Count
	}
	return bars
}

// A barScore is lower for a better choice of stock, given the load that its bar would get.
type barScore func(s Stock, load int) float64

// cut packs the items that the taken patterns leave. It fills a bar of each stock around
// the longest item, and keeps the one with the lowest score. It returns nil if the bars run out.
func (c *cutter) cut(taken []bnp.Use, bars []int, score barScore, tries int) []bnp.Use {
	demands, uses, bars := c.instance.demands(), slices.Clone(taken), slices.Clone(bars)
	for _, use := range taken {
		for row, copies := range use.All {
			demands[row] -= copies * use.Count
		}
	}
	c.reset(demands)
	for first := c.available(0); first < len(c.sizes); first = c.available(first) {
		chosen := c.chooseStock(first, bars, score, tries)
		if chosen < 0 {
			return nil
		}
		use := c.takeBest(bars[chosen])
		uses = append(uses, use)
		bars[chosen] -= use.Count
	}
	return c.onCheapestBars(uses)
}

// chooseStock returns the stock with the lowest score for the item at a position, or -1, and
// leaves its filling in c.best. Once time is up, it takes the first that holds the item.
func (c *cutter) chooseStock(first int, bars []int, score barScore, tries int) int {
	chosen, least := -1, lp.Inf
	var filling []pick
	for k, left := range bars {
		s := c.stocks[k]
		if left <= 0 || s.Length < c.sizes[first] {
			continue
		}
		if chosen >= 0 && c.ctx.Err() != nil {
			break
		}
		if value := score(s, c.fillBin(first, s.Length, tries)); value < least {
			chosen, least, filling = k, value, slices.Clone(c.best)
		}
	}
	c.best = filling
	return chosen
}

// onCheapestBars gives each pattern, the longest first, the cheapest bars that it fits.
// For these patterns no other choice costs less. It returns nil if the bars run out.
func (c *cutter) onCheapestBars(patterns []bnp.Use) (uses []bnp.Use) {
	load := func(use bnp.Use) (sum int) {
		for row, copies := range use.All {
			sum += copies * c.instance.Sizes[row]
		}
		return sum
	}
	slices.SortStableFunc(patterns, func(a, b bnp.Use) int { return cmp.Compare(load(b), load(a)) })
	bars := c.barsLeft(nil)
	for _, use := range patterns {
		for left, length := use.Count, load(use); left > 0; left -= use.Count {
			cheapest := c.cheapestStock(bars, length)
			if cheapest < 0 {
				return nil
			}
			use.Cost, use.Variables = float64(c.stocks[cheapest].Cost), []int{cheapest}
			use.Count = min(left, bars[cheapest])
			uses = append(uses, use)
			bars[cheapest] -= use.Count
		}
	}
	return uses
}

// cheapestStock returns the cheapest with a bar left of at least this length, and among equals
// the shortest; or -1.
func (c *cutter) cheapestStock(bars []int, length int) int {
	cheapest := -1
	for k, s := range c.stocks {
		if bars[k] <= 0 || s.Length < length {
			continue
		}
		if cheapest < 0 || cmp.Or(s.Cost-c.stocks[cheapest].Cost, s.Length-c.stocks[cheapest].Length) < 0 {
			cheapest = k
		}
	}
	return cheapest
}
