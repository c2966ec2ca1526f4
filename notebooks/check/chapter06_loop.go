package check

import (
	"context"

	"example.com/branchprice/bnp/binpack"
	"example.com/branchprice/bnp/colgen"
	"example.com/branchprice/bnp/event"
	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/notebooks/check/exercise"
)

// This file has the runs on which exercise 6.2 tries a loop.

// solveWithLoop runs the solver over a loop, and compares with a run over its own.
func solveWithLoop(t *exercise.T, in binpack.Instance, converge bool, loop func(*colgen.Generation)) {
	t.Case("sizes %v, capacity %d", in.Sizes, in.Capacity)
	const patience = 2000 // far more than any of these nodes needs
	options, iterations := binpack.Thesis(), 0
	options.Converge = converge
	options.Loop = func(g *colgen.Generation) {
		iterations = 0
		loop(g)
	}
	options.Observer = func(e event.Event) {
		if _, priced := e.(event.Iteration); priced {
			if iterations++; iterations > patience {
				t.Failf("expected the loop to end, but it has priced %d times: do the columns ever enter the master?", patience)
			}
		}
	}
	expectOptimum(t, in, options)
}

// A stopSignal is one of the two ways in which a loop is told to stop.
type stopSignal string

const (
	solveSaysStop stopSignal = "SolveMaster returns false"
	priceSaysStop stopSignal = "Price returns no columns"
)

// expectLoopToHeed gives a loop one signal alone, from the given round on. In a real run
// the other method repeats it, so there a loop that heeds only one of them ends as well.
func expectLoopToHeed(t *exercise.T, signal stopSignal, round int, loop func(*colgen.Generation)) {
	t.Case("a run in which %s in round %d", signal, round)
	const grace = 3 // a loop may well finish its round before it looks at the signal
	calls := 0
	due := func(method stopSignal) bool {
		if method != signal {
			return false
		}
		if calls++; calls >= round+grace {
			t.Failf("expected the loop to stop when %s, but it went on", signal)
		}
		return calls >= round
	}
	master, err := colgen.NewMaster([]lp.Constraint{lp.Vector{}.Equal(1)})
	if err == nil {
		err = master.Add(colgen.Column{Cost: 1000, Coefs: lp.Dense(1)})
	}
	if err != nil {
		t.Failf("the check's own run failed: %v", err)
	}
	// This master can always improve, so Run ends with an error however good the loop is.
	_, _ = colgen.Run(context.Background(), master, undercutter{}, colgen.Settings{
		Loop:  loop,
		Pause: func() bool { return due(solveSaysStop) },
		Choose: func(improving []colgen.Candidate) []colgen.Candidate {
			if due(priceSaysStop) {
				return nil
			}
			return improving
		},
	})
	if calls < round {
		t.Failf("expected the loop to go on until it is told to stop, but it ended after %d rounds", calls)
	}
}

// An undercutter prices a master of one row, and always has a cheaper column.
type undercutter struct{}

func (undercutter) Price(_ context.Context, duals []float64, _ float64) (colgen.Proposal, error) {
	return colgen.Proposal{Columns: []colgen.Column{{Cost: duals[0] - 1, Coefs: lp.Dense(1)}}, Bound: -lp.Inf}, nil
}
