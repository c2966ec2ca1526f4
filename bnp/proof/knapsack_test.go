package proof

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

// bestBin tries every bin that is full enough, and reports whether there is one.
func bestBin(c *checker, duals []int, cuts []cut, bin []int) (best int, exists bool) {
	if len(bin) < len(c.rows) {
		for copies := range c.rows[len(bin)].count + 1 {
			if worth, ok := bestBin(c, duals, cuts, append(bin, copies)); ok && (!exists || worth > best) {
				best, exists = worth, true
			}
		}
		return best, exists
	}
	room := c.capacity
	for i, copies := range bin {
		room, best = room-copies*c.rows[i].size, best+copies*duals[i]
		for other := range c.rows[i].apart {
			if copies > 0 && bin[other] > 0 && (other != i || copies > 1) {
				return 0, false
			}
		}
	}
	for _, cut := range cuts {
		items := 0
		for _, i := range cut.rows {
			items += bin[i]
		}
		best -= cut.penalty * (items / 2)
	}
	return best, room >= 0 && room <= int(c.waste.Int64())
}

func TestKnapsackAgainstBruteForce(t *testing.T) {
	rng, c := rand.New(rand.NewPCG(1, 1)), &checker{ctx: t.Context()}
	for trial := range 3000 {
		scale := 1
		if trial%3 == 0 { // the table has grains
			scale = 1e6
		}
		var duals []int
		c.capacity, c.rows, c.waste = (20+rng.IntN(20))*scale, nil, big.NewInt(int64(rng.IntN(1+[]int{0, 3, 50}[rng.IntN(3)]*scale)))
		for range 5 {
			c.rows, duals = append(c.rows, row{1 + rng.IntN(15*scale), rng.IntN(4), map[int]bool{}}), append(duals, rng.IntN(30)-8)
		}
		if scale > 1 { // so that some bin is exactly full
			c.rows[0].size, c.rows[0].count, c.rows[1].count = c.capacity-c.rows[1].size, 1, 1
		}
		for range rng.IntN(3) {
			r, s := rng.IntN(5), rng.IntN(5)
			c.rows[r].apart[s], c.rows[s].apart[r] = true, true
		}
		cuts := []cut{{rng.IntN(9), rng.Perm(5)[:3]}, {rng.IntN(9), rng.Perm(5)[:1]}}
		best, exists := bestBin(c, duals, cuts, nil)
		_, reaches, _ := c.findBin(duals, cuts, best)
		_, beats, _ := c.findBin(duals, cuts, best+1)
		if _, atAll, _ := c.findBin(duals, cuts, -1000); reaches != exists || beats || atAll != exists {
			t.Fatalf("%+v in %d with a waste of %v, %v and %v: the best is %d, %v", c.rows, c.capacity, c.waste, duals, cuts, best, exists)
		}
	}
}
