package routing

import "math/bits"

// A set holds numbers from 0 to 255, stops or cuts, with a bit for each. It is a struct and not
// an array, because the compiler then keeps it in registers.
type set struct{ a, b, c, d uint64 }

const setSize = 256

var everything = set{^uint64(0), ^uint64(0), ^uint64(0), ^uint64(0)}

func setOf(i int) set {
	var words [4]uint64
	words[i>>6] = 1 << (i & 63)
	return set{words[0], words[1], words[2], words[3]}
}

func (s set) or(t set) set      { return set{s.a | t.a, s.b | t.b, s.c | t.c, s.d | t.d} }
func (s set) and(t set) set     { return set{s.a & t.a, s.b & t.b, s.c & t.c, s.d & t.d} }
func (s set) xor(t set) set     { return set{s.a ^ t.a, s.b ^ t.b, s.c ^ t.c, s.d ^ t.d} }
func (s set) without(t set) set { return set{s.a &^ t.a, s.b &^ t.b, s.c &^ t.c, s.d &^ t.d} }
func (s set) has(i int) bool    { return [4]uint64{s.a, s.b, s.c, s.d}[i>>6]>>(i&63)&1 == 1 }
func (s set) empty() bool       { return s.a|s.b|s.c|s.d == 0 }

// weigh adds up the weights of the members, but stops once the sum is above most.
func (s set) weigh(weights []float64, most float64) (sum float64) {
	for first := 0; !s.empty(); first += 64 {
		for word := s.a; word != 0; word &= word - 1 { // that clears the lowest bit
			sum += weights[first+bits.TrailingZeros64(word)]
			if sum > most {
				return sum
			}
		}
		s = set{s.b, s.c, s.d, 0} // on to the next word
	}
	return sum
}
