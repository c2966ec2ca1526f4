package binpack

import "fmt"

// Generate draws item sizes as the thesis does (section 4.8): each is
// least + rand() % (most - least + 1), where rand is that of the GNU C library.
// With seed 1, sizes from 1 to 99 and a capacity of 120, it gives Table 4.1.
func Generate(items, least, most, capacity int, seed uint32) (Instance, error) {
	switch {
	case items < 1 || items > MaxEntries:
		return Instance{}, fmt.Errorf("the number of items, %d, is not between 1 and %d", items, MaxEntries)
	case least < 1 || most < least || capacity < most:
		return Instance{}, fmt.Errorf("sizes need 1 ≤ min ≤ max ≤ capacity, not %d, %d and %d", least, most, capacity)
	case most-least >= 1<<31:
		return Instance{}, fmt.Errorf("the generator has 2^31 values, too few for sizes from %d to %d", least, most)
	}
	in := Instance{Capacity: capacity, Sizes: make([]int, items)}
	for i, r := range glibcRand(seed, items) {
		in.Sizes[i] = least + int(r>>1)%(most-least+1)
	}
	return in, in.Validate()
}

// glibcRand returns n words of an additive feedback generator with lags 3 and 31.
// rand() drops the lowest bit of each.
func glibcRand(seed uint32, n int) []uint32 {
	const warmUp = 344 // words that the library discards
	words := make([]uint32, warmUp+n)
	words[0] = max(seed, 1)
	for i := 1; i < len(words); i++ {
		switch {
		case i < 31: // Park and Miller's multiplicative generator fills the state
			const multiplier, modulus = 16807, 1<<31 - 1
			remainder := multiplier * int64(int32(words[i-1])) % modulus // negative for a seed from 2^31 up
			words[i] = uint32((remainder + modulus) % modulus)
		case i < 34:
			words[i] = words[i-31]
		default:
			words[i] = words[i-31] + words[i-3]
		}
	}
	return words[warmUp:]
}
