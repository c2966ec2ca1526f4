package binpack

import (
	"context"
	"slices"
)

const mostSetAside, mostChoices = 4, 16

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
			if next := trial.takeOnlyFills(ctx); len(trial.fixed) > len(r.fixed) {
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
	for a := 0; a < len(r.Sizes) && 2*r.Sizes[a] >= r.Capacity && ctx.Err() == nil; a++ {
		if fills := r.fills(a, 3); len(fills) == 1 {
			r.fix(a, fills[0])
			a, choices = -1, nil
		} else if len(fills) == 2 && len(choices) < mostChoices {
			choices = slices.Concat(choices, fills[0], fills[1])
		}
	}
	return choices
}
