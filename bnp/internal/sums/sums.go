// Package sums finds which totals some weights can make, with one bit for each total.
package sums

// A Set holds totals from 0 up to a limit. It may hold some beyond the limit too, which mean nothing.
type Set []uint64

const wordSize = 64

// UpTo returns a set with the totals from 0 to last, and room for those up to limit. It reuses
// the memory of old, which may be nil.
func UpTo(old Set, last, limit int) Set {
	s := append(old[:0], make(Set, limit/wordSize+1)...)
	for total := 0; total <= last; total++ {
		s[total/wordSize] |= 1 << (total % wordSize)
	}
	return s
}

// Has reports whether a total is in the set.
func (s Set) Has(total int) bool {
	return s[uint(total)/wordSize]>>(uint(total)%wordSize)&1 != 0
}

// HasAny reports whether some total from first to last is in the set.
func (s Set) HasAny(first, last int) bool {
	for total := first; total <= last; total++ {
		if rest := s[total/wordSize] >> (total % wordSize); rest == 0 {
			total |= wordSize - 1 // none is left in this word
		} else if rest&1 != 0 {
			return true
		}
	}
	return false
}

// Add takes in one more weight, which must be within the limit: wherever the set has a total, it
// now also has that total plus the weight. That is the set or itself shifted, done from the top
// word down so that each word is read before it changes.
func (s Set) Add(weight int) {
	words, bits := weight/wordSize, uint(weight%wordSize)
	for w := len(s) - 1; w > words; w-- {
		s[w] |= s[w-words]<<bits | s[w-words-1]>>(wordSize-bits)
	}
	s[words] |= s[0] << bits
}
