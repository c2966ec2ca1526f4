package binpack

import (
	"context"
	"math/rand/v2"
	"slices"

	"example.com/branchprice/bnp"
)

// A swapper improves a packing by local search, after Buljubašić and Vasquez (2016). It
// empties a few bins onto a heap, and trades items between the heap and the other bins,
// until the heap fits in one bin fewer than were emptied.
type swapper struct {
	Instance
	bins   [][]int // rows, one for each item
	heap   []int
	random *rand.Rand // seeded, so that runs repeat
}

const (
	swappedItems = 50_000
	// The pairs of lots compared for one bin follow the cost of a master, up to a limit.
	workPerRows = 100 // times the square of their number
	mostWork    = 200_000_000
	workPerBin  = 100 // what looking at a bin costs, besides its pairs of lots
	mostHeap    = 14  // the heap offers only so many of its items
	shakenShare = 8   // a shake looks at one bin in so many
	mostInLot   = 12  // a bin trades only so many of its items
)

// A lot is up to two items, by their places in a list; -1 is none.
type lot struct{ a, b, size int }

// improveBySwaps saves one bin after another, down to the bound or until it fails.
func improveBySwaps(ctx context.Context, in Instance, packing []bnp.Use, bound int) []bnp.Use {
	if in.Items() > swappedItems {
		return packing
	}
	s := &swapper{Instance: in, random: rand.New(rand.NewPCG(1, 1))}
	for binsOf(packing) > max(bound, 3) {
		s.bins = nil
		for _, use := range packing {
			for range use.Count {
				s.bins = append(s.bins, use.List())
			}
		}
		if !s.saveBin(ctx) {
			break
		}
		packing = nil
		for _, bin := range s.bins {
			if len(bin) > 0 {
				packing = append(packing, binOf(bin))
			}
		}
	}
	return packing
}

// saveBin empties the two lightest bins, and reports whether trading got their items into one.
func (s *swapper) saveBin(ctx context.Context) bool {
	slices.SortStableFunc(s.bins, func(a, b []int) int { return s.Load(a) - s.Load(b) })
	s.heap, s.bins = slices.Concat(s.bins[:2]...), s.bins[2:]
	var own, offers []lot
	allowed := min(mostWork, workPerRows*len(s.Sizes)*len(s.Sizes))
	for work := 0; work < allowed && ctx.Err() == nil; {
		fuller := false
		offers = s.lots(offers, s.heap, mostHeap)
		for _, k := range s.random.Perm(len(s.bins)) {
			if s.Load(s.heap) <= s.Capacity {
				s.bins = append(s.bins, s.heap)
				return true
			}
			own = s.lots(own, s.bins[k], mostInLot)
			work += len(own)*len(offers) + workPerBin
			if out, in, gain := s.bestTrade(own, offers, s.Capacity-s.Load(s.bins[k])); gain > 0 {
				s.trade(k, out, in)
				fuller = fuller || in.size > out.size
				offers = s.lots(offers, s.heap, mostHeap)
			}
		}
		if !fuller {
			s.shake(offers)
		}
	}
	return false
}

// lots lists the empty lot, and then each one or two of the first items. It reuses the given slice.
func (s *swapper) lots(lots []lot, rows []int, most int) []lot {
	lots = append(lots[:0], lot{-1, -1, 0})
	for a, row := range rows[:min(len(rows), most)] {
		lots = append(lots, lot{a, -1, s.Sizes[row]})
		for b, other := range rows[:a] {
			lots = append(lots, lot{a, b, s.Sizes[row] + s.Sizes[other]})
		}
	}
	return lots
}

// bestTrade fills a bin as far as it can. Failing that, it gives two small items for a
// large one, since small ones are easier to place.
func (s *swapper) bestTrade(own, offers []lot, room int) (out, in lot, best int) {
	for _, give := range own {
		for _, take := range offers[1:] {
			more := take.size - give.size
			if uint(more) > uint(room) { // one test for both: a negative number is huge as a uint
				continue
			}
			gain := 2 * more // so that the 1 below only breaks ties
			if twoForOne := give.b >= 0 && take.b < 0; twoForOne {
				gain++
			}
			if gain > best {
				out, in, best = give, take, gain
			}
		}
	}
	return out, in, best
}

// shake makes the trade that loses least among a few random bins, to get off a plateau.
func (s *swapper) shake(offers []lot) {
	bin, out, in := -1, lot{}, lot{}
	for range 1 + len(s.bins)/shakenShare {
		k := s.random.IntN(len(s.bins))
		for _, give := range s.lots(nil, s.bins[k], mostInLot) {
			for _, take := range offers[1:] {
				if loss := give.size - take.size; loss >= 0 && (bin < 0 || loss < out.size-in.size) {
					bin, out, in = k, give, take
				}
			}
		}
	}
	if bin >= 0 {
		s.trade(bin, out, in)
	}
}

// trade moves the lot out from bin k to the heap, and the lot in the other way.
func (s *swapper) trade(k int, out, in lot) {
	remove := func(rows []int, l lot) (rest, removed []int) {
		for _, place := range []int{l.a, l.b} { // the later first
			if place >= 0 {
				removed = append(removed, rows[place])
				rows = slices.Delete(rows, place, place+1)
			}
		}
		return rows, removed
	}
	bin, given := remove(s.bins[k], out)
	heap, taken := remove(s.heap, in)
	s.bins[k], s.heap = append(bin, taken...), append(heap, given...)
}
