package cover

import "math"

// Belief propagation (Mézard and Montanari, 2009, chapter 14) treats the sets around each
// item as if nothing else linked them. A set's message to an item is then the odds that the
// set is taken, by its other items alone: for each of them, 1 over the messages of its
// rival sets. The messages are passed round a few times, starting from the parent's.
const (
	rootRounds  = 200
	childRounds = 5
	tiny        = 1e-15
)

// MaxSet is the most items that a set may have.
const MaxSet = 8

// addUp sums the messages to each item.
func (s *searcher) addUp(at *state) {
	clear(s.sums)
	next := 0
	for _, k := range at.sets {
		for _, i := range s.sets[k].Items {
			s.sums[i] += float64(at.messages[next])
			next++
		}
	}
}

// rivals returns the sum of the messages to an item but one.
func (s *searcher) rivals(item int, own float32) float64 {
	rest := s.sums[item] - float64(own)
	if least := 1e-7*s.sums[item] + tiny; rest < least { // the rest has been lost to rounding
		return least
	}
	return rest
}

// propagate updates a state's messages, and then its entropy. Each message moves only half
// way, by ratio, since a full step makes them oscillate.
func (s *searcher) propagate(at *state, rounds int) {
	var rivals [MaxSet]float64
	for range rounds {
		s.addUp(at)
		messages := at.messages
		for _, k := range at.sets {
			items, against := s.sets[k].Items, 1.0
			for n, i := range items {
				rivals[n] = s.rivals(i, messages[n])
				against *= rivals[n]
			}
			odds := 1 / against
			for n, i := range items {
				old := float64(messages[n])
				message := math.Sqrt(old * rivals[n] * odds)
				if message < tiny || message > 1/tiny {
					message = old
				}
				messages[n], s.sums[i] = float32(message), s.sums[i]+message-old
			}
			messages = messages[len(items):]
		}
	}
	at.entropy = s.entropy(at)
}

// entropy is Bethe's estimate: a term for each item and each set, less one for each link.
func (s *searcher) entropy(at *state) (entropy float64) {
	s.addUp(at)
	for i, sum := range s.sums {
		if !at.covered[i] {
			entropy += math.Log(sum)
		}
	}
	messages := at.messages
	for _, k := range at.sets {
		against, links := 1.0, 1.0
		for n, i := range s.sets[k].Items {
			against, links = against*s.rivals(i, messages[n]), links*s.sums[i]
		}
		entropy, messages = entropy+math.Log((against+1)/links), messages[len(s.sets[k].Items):]
	}
	return entropy
}

// surestItem returns the item whose belief is spread over the fewest sets.
func (s *searcher) surestItem(at *state) (surest int) {
	s.addUp(at)
	spread, next := make([]float64, len(s.sums)), 0
	for _, k := range at.sets {
		for _, i := range s.sets[k].Items {
			spread[i] += math.Sqrt(float64(at.messages[next]) / s.sums[i])
			next++
		}
	}
	for i := range spread {
		if at.covered[surest] || !at.covered[i] && spread[i] < spread[surest] {
			surest = i
		}
	}
	return surest
}
