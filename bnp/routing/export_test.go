package routing

import (
	"context"

	"example.com/branchprice/bnp"
)

func ProblemOf(ctx context.Context, in Instance) (bnp.Problem, func(Route) bnp.Column) {
	n := newNetwork(in)
	return n.problem(ctx, in.Vehicles), n.column
}
