package tree

import (
	"cmp"
	"context"
	"errors"
	"math"

	"example.com/branchprice/bnp/event"
	"example.com/branchprice/bnp/internal/browser"
	"example.com/branchprice/bnp/lp"
)

// WithinGap reports whether the search has reached [Settings.Gap], if the node being
// solved has this bound. That node may then be left open: the search will end after it.
func (s *Search) WithinGap(nodeBound float64) bool {
	if s.settings.Gap <= 0 {
		return false
	}
	bound := s.boundWith(nodeBound)
	if s.incumbent == lp.Inf || bound == -lp.Inf {
		return false
	}
	return s.incumbent-bound <= s.settings.Gap*math.Abs(s.shown(bound))
}

// limitReached says which limit forbids another node, or returns "".
func (s *Search) limitReached(ctx context.Context) lp.Reason {
	browser.Yield()
	switch {
	case s.WithinGap(lp.Inf): // no node is being solved
		return lp.GapLimit
	case errors.Is(ctx.Err(), context.DeadlineExceeded):
		return lp.TimeLimit
	case ctx.Err() != nil:
		return lp.Interrupted
	case s.outOfNodes():
		return lp.NodeLimit
	}
	return ""
}

// outOfNodes reports whether some node has to wait because of the node limit.
func (s *Search) outOfNodes() bool {
	limit := s.settings.NodeLimit
	return limit > 0 && s.stats.Solved >= limit && !s.open.empty()
}

// finish says what the search has proven. If the bounds have met, the incumbent is
// optimal; and if they have met at infinity, there is no solution.
func (s *Search) finish(ctx context.Context) Result {
	s.stats.Active = len(s.open.nodes())
	r := Result{Incumbent: s.incumbent, Bound: s.bound(), Stats: s.stats}
	switch {
	case !s.Prunes(r.Bound):
		r.Status = lp.Limit
		r.Reason = cmp.Or(s.limitReached(ctx), lp.Unproven)
	case s.incumbent == lp.Inf:
		r.Status = lp.Infeasible
	default:
		r.Status = lp.Optimal
		r.Bound = r.Incumbent
	}
	if observe := s.settings.Observer; observe != nil {
		observe(event.Finished{
			Maximise: s.settings.Maximise, Open: s.stats.Active,
			Bound: s.shown(r.Bound), Incumbent: s.shown(r.Incumbent),
		})
	}
	return r
}
