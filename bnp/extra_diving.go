package bnp

import (
	"context"

	"example.com/branchprice/bnp/tree"
)

const (
	diveShare   = 0.5 // of all pivots, at most, before another dive starts
	sureWeight  = 0.6 // a column with this weight may be taken together with others
	rowsPerTake = 40  // a step takes one such column for this many rows
	repairNodes = 20  // in each search after a failed dive
)

// diving looks for incumbents below a node, as long as it has had no more than its
// share of the work.
func diving() technique {
	pivots := 0 // in all dives so far
	return technique{improve: func(ctx context.Context, r *relaxation) error {
		stats := &r.result.Stats
		if r.inDive() || float64(pivots) > diveShare*float64(stats.Pivots) {
			return nil
		}
		before := stats.Pivots
		err := dive(ctx, r)
		pivots += stats.Pivots - before
		return err
	}}
}

// dive takes the columns that the master is surest of, generates columns for the rest,
// and repeats. Dives mostly fail near the bottom, where little is left. So a failed one
// is followed by short searches, which start from ever higher on its path.
func dive(ctx context.Context, r *relaxation) error {
	path, err := descend(ctx, r)
	for back := 2; back <= len(path); back *= 2 {
		if err != nil || !r.mustBranch() {
			break
		}
		_, err = diveSearch(r).Run(ctx, path[len(path)-back], r.bound)
	}
	return err
}

// diveSearch returns a search of the dive's own. Where rounding supplies the merely good
// solutions, it only wants those that meet the node's bound.
func diveSearch(r *relaxation) *tree.Search {
	search := tree.New(tree.Settings{
		Order: tree.DepthFirst, NodeLimit: repairNodes, Integral: r.problem.integralCosts(),
	})
	search.Improve(r.search.Incumbent(), "")
	if r.options.Rounding && r.problem.UnitCosts {
		search.Improve(r.bound+1, "") // as if that were an incumbent to beat
	}
	return search
}

// descend takes columns until the master is integral or hopeless, and returns the
// nodes that it went through.
func descend(ctx context.Context, r *relaxation) (path []*node, err error) {
	search, at := diveSearch(r), r
	for at.mustBranch() {
		next := at.child(at.forChildren(), at.sub.Take(surestColumns(at)...))
		path = append(path, next)
		if at != r {
			at.release()
		}
		if at, err = next.relax(ctx, search, tree.Node{Bound: at.bound}); err != nil {
			return nil, err
		}
		if err = at.generate(ctx); err != nil {
			return nil, err
		}
	}
	return path, nil
}

// surestColumns returns those of whole weight and a few heavy ones, or else the heaviest.
func surestColumns(r *relaxation) []Use {
	uses, left := wholeParts(r)
	uses = takeFractions(r, uses, left, sureWeight, len(r.sub.Rows)/rowsPerTake)
	if len(uses) == 0 {
		uses = takeFractions(r, uses, left, wholeTolerance, 1)
	}
	return uses
}
