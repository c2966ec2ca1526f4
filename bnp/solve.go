package bnp

import (
	"context"

	"example.com/branchprice/bnp/colgen"
	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/bnp/tree"
)

// A solver is what the nodes of one run share.
type solver struct {
	problem    Problem // a copy of the caller's, with its Demands filled in
	options    Options
	techniques techniques
	main       *tree.Search // the search for the proof; a dive has another of its own
	result     Result
	spare      []*colgen.Master // released by their nodes, for reuse

	// These serve a problem of one's own, and play no part in the thesis.
	mostWithoutRows float64 // columns, in one solution
	requests        copier
	rootClaim       claim // what the pricer said behind the root's bound
}

// Solve solves p. If it stops without a proof, the status is Limit, and the result has
// the reason, the best solution so far and a valid bound.
//
// It returns an error if it catches the pricer or a heuristic breaking a promise.
func Solve(ctx context.Context, p Problem, options Options) (Result, error) {
	if err := p.validate(); err != nil {
		return Result{}, err
	}
	if err := options.validate(p); err != nil {
		return Result{}, err
	}
	s := &solver{problem: p.clone(), options: options, techniques: techniquesFor(p, options)}
	s.main = tree.New(tree.Settings{
		Order: options.nodeOrder(), NodeLimit: options.NodeLimit, Gap: options.Gap,
		Integral: p.integralCosts(), Observer: options.Observer,
	})
	s.offer(s.problem.Start, "start")

	root := s.root()
	if !root.impossible {
		s.lookForIdleColumns(ctx, root.subproblem())
	}
	end, err := s.main.Run(ctx, root, p.knownBound())
	if err != nil {
		return Result{}, err
	}
	if err := s.examineIncumbent(ctx, root.subproblem()); err != nil {
		return Result{}, err
	}
	return s.resultOf(end), nil
}

// newMaster reuses the memory of a released master, if there is one.
func (s *solver) newMaster(rows []lp.Constraint) (*colgen.Master, error) {
	if len(s.spare) == 0 {
		return colgen.NewMaster(rows)
	}
	last := len(s.spare) - 1
	master := s.spare[last]
	s.spare = s.spare[:last]
	return master, master.Reset(rows)
}
