package binpack

// VolumeBound returns the total size divided by the capacity, rounded up: the
// bound of the compact model. The instance must be valid.
func VolumeBound(in Instance) int { return ceilDiv(in.Volume(), in.Capacity) }

// MartelloTothBound returns the bound L2 of Martello and Toth (1990), which is at
// least the volume bound. The instance must be valid.
//
// Take a threshold of at most half a bin, and ignore the items below it. Each item
// above half a bin needs its own bin. The others can only use the room in those
// bins that is at least the threshold, or else new bins. It takes O(n log n).
func MartelloTothBound(in Instance) int {
	order := bySize(in.Sizes)
	large, bins := 0, 0 // the entries above half a bin, and their items
	for ; large < len(order) && 2*in.Sizes[order[large]] > in.Capacity; large++ {
		bins += in.Demand(order[large])
	}
	// Lower the threshold through the small sizes, which opens up ever fuller bins.
	best := bins
	volume, room := 0, 0 // of the small items from the threshold up, and what the large ones' bins have for them
	tooFull := large     // so many of the largest entries leave less room than the threshold
	for _, i := range order[large:] {
		threshold := in.Sizes[i]
		volume += threshold * in.Demand(i)
		for ; tooFull > 0; tooFull-- {
			entry := order[tooFull-1]
			spare := in.Capacity - in.Sizes[entry]
			if spare < threshold {
				break
			}
			room += spare * in.Demand(entry)
		}
		best = max(best, bins+ceilDiv(max(0, volume-room), in.Capacity))
	}
	return best
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }
