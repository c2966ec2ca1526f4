package sample

import (
	"context"
	"slices"

	"example.com/branchprice/bnp"
	"example.com/branchprice/bnp/branching"
	"example.com/branchprice/bnp/lp"
)

// A Style says which columns a pricer returns.
type Style int

// The styles.
const (
	BestOfAll      Style = iota // one column of least reduced cost
	BestOfEach                  // such a column for each machine
	FirstImproving              // the first that it meets
	Styles                      // how many there are
)

// Habits shape a pricer. The zero value is an exact one that says no more than it must.
type Habits struct {
	Style Style

	// These are harmless.
	Threshold   float64 // it returns only columns that gain more than this
	Unfiltered  bool    // it returns its best columns even if they don't improve
	Greedy      bool    // it tries single jobs first, and is exact only when none improves
	GreedyBound float64 // the Bound that it gives with such a column
	Bound       float64 // and with any other answer
	Reuses      bool    // it overwrites the slices of its last answer
	Scribbles   bool    // it overwrites the request

	// These are mistakes. SaysBest is one only for a pricer that may not return a best column.
	SaysBest             bool
	IgnoresCostWeight    bool
	IgnoresVariableDuals bool
	AddsDuals            bool
	IgnoresMerges        bool
	IgnoresConflicts     bool
	MostJobs             int // if positive, it misses the columns with more
}

// Pricer returns a pricer for the instance.
func (a Assignment) Pricer(h Habits) bnp.Pricer { return &pricer{instance: a, Habits: h} }

type pricer struct {
	instance Assignment
	Habits
	last []bnp.Column
}

func (p *pricer) Price(_ context.Context, q bnp.Request) (bnp.Proposal, error) {
	proposal := p.propose(q)
	if p.Reuses {
		for _, c := range p.last {
			clear(c.Rows)
			clear(c.Variables)
		}
		p.last = proposal.Columns
	}
	if p.Scribbles {
		scribble(q)
	}
	return proposal, nil
}

func (p *pricer) propose(q bnp.Request) bnp.Proposal {
	if p.Greedy {
		for machine := range p.instance.Capacity {
			for row := range q.Rows {
				if c, ok := p.column(q, machine, []int{row}); ok && p.reducedCost(q, c) < -p.Threshold {
					return bnp.Proposal{Columns: []bnp.Column{c}, Bound: p.GreedyBound}
				}
			}
		}
	}
	proposal := bnp.Proposal{Bound: p.Bound, Best: p.SaysBest}
	overall, sets := lp.Inf, subsets(len(q.Rows))
	for machine := range p.instance.Capacity {
		c, reduced := p.search(q, machine, sets)
		if reduced == lp.Inf || reduced >= -p.Threshold && !p.Unfiltered {
			continue
		}
		if p.Style == BestOfEach {
			proposal.Columns = append(proposal.Columns, c)
		} else if reduced < overall {
			proposal.Columns, overall = []bnp.Column{c}, reduced
		}
		if p.Style == FirstImproving && reduced < -p.Threshold {
			break
		}
	}
	return proposal
}

// search returns a machine's best column, or its first improving one.
func (p *pricer) search(q bnp.Request, machine int, sets [][]int) (best bnp.Column, least float64) {
	least = lp.Inf
	for _, rows := range sets {
		c, ok := p.column(q, machine, rows)
		if !ok {
			continue
		}
		if reduced := p.reducedCost(q, c); reduced < least {
			best, least = c, reduced
		}
		if p.Style == FirstImproving && least < -p.Threshold {
			break
		}
	}
	return best, least
}

func (p *pricer) column(q bnp.Request, machine int, rows []int) (bnp.Column, bool) {
	jobs := rows
	if !p.IgnoresMerges && !p.instance.OriginalRows {
		jobs = nil
		for _, row := range rows {
			jobs = append(jobs, q.Rows[row].Members...)
		}
	}
	c, ok := p.instance.Column(machine, jobs)
	if !ok || p.MostJobs > 0 && len(jobs) > p.MostJobs {
		return bnp.Column{}, false
	}
	c.Rows = slices.Clone(rows)
	return c, p.IgnoresConflicts || q.Allows(c)
}

// reducedCost adds up in an order of its own, so its noise differs from the search's.
func (p *pricer) reducedCost(q bnp.Request, c bnp.Column) float64 {
	paid := 0.0
	if !p.IgnoresVariableDuals {
		for _, v := range c.Variables {
			paid += q.VariableDuals[v]
		}
	}
	for _, row := range slices.Backward(c.Rows) {
		paid += q.Duals[row]
	}
	if p.AddsDuals {
		paid = -paid
	}
	if p.IgnoresCostWeight {
		return c.Cost - paid
	}
	return q.CostWeight*c.Cost - paid
}

func scribble(q bnp.Request) {
	clear(q.Duals)
	clear(q.VariableDuals)
	for _, row := range q.Rows {
		clear(row.Members)
	}
	slices.Reverse(q.Rows)
	for k := range q.Conflicts {
		q.Conflicts[k] = branching.Pair{}
	}
	for k, c := range q.Constraints {
		clear(c.Terms)
		q.Constraints[k].Upper = 0
	}
	for _, use := range q.Taken {
		clear(use.Rows)
		clear(use.Variables)
	}
}
