package binpack

import (
	"context"
	"slices"
)

// Guessing suits one kind of instance: the bound leaves no waste at all, most bins hold one item
// of half a bin or more, and the sizes are so varied that few pairs fill such a bin exactly.
// Instances that were made by cutting full bins into threes are like that, as BPPLIB's AI class is.
// On others it soon finds no bin to fix, and costs little.

const (
	mostSetAside = 4  // items, one after another
	mostChoices  = 16 // of the item to set aside next
)

// guess fixes bins that the rule cannot vouch for: an item of half a bin or more takes its
// only fill, whatever the subsets. When each has several, it sets aside the item of one
// of them that lets it get furthest, a few times over.
func (r *reducer) guess(ctx context.Context) *reducer {
	choices := r.takeOnlyFills(ctx)
	for range mostSetAside {
		from := r
		for _, i := range choices {
			trial := &reducer{Instance: from.Instance, fixed: slices.Clip(from.fixed)}
			trial.Demands = from.demands()
			trial.Demands[i]--
			next := trial.takeOnlyFills(ctx)
			if len(trial.fixed) > len(r.fixed) {
				r, choices = trial, next
			}
		}
		if r == from {
			break
		}
	}
	return r
}

// takeOnlyFills goes on until it is stuck. It then returns the items in the fills of
// those that have just two.
func (r *reducer) takeOnlyFills(ctx context.Context) (choices []int) {
	for a := 0; a < len(r.Sizes) && ctx.Err() == nil; a++ {
		if 2*r.Sizes[a] < r.Capacity {
			break
		}
		switch fills := r.fills(a, 3); { // a third is only to tell two from many
		case len(fills) == 1:
			r.fix(a, fills[0])
			a, choices = -1, nil // that may leave an earlier item one fill, so start again
		case len(fills) == 2 && len(choices) < mostChoices:
			choices = slices.Concat(choices, fills[0], fills[1])
		}
	}
	return choices
}
