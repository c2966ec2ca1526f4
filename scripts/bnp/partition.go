package main

import (
	"context"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"example.com/branchprice/bnp"
	"example.com/branchprice/bnp/event"
	"example.com/branchprice/bnp/format"
)

func partitionCommand() *cobra.Command {
	var flags answerFlags
	options := bnp.Options{Columns: 50, EarlyTermination: true}
	c := &cobra.Command{
		Use:     "partition FILE",
		Short:   "Solve a set partitioning instance in OR-Library's format",
		Example: "  bnp partition crews.txt --json",
		Args:    cobra.ExactArgs(1),
		RunE: func(c *cobra.Command, args []string) error {
			name, r, err := open(c, args[0])
			if err != nil {
				return err
			}
			defer r.Close()
			rows, columns, err := format.ReadPartition(name, r)
			if err != nil {
				return err
			}
			return flags.run(c, name, func(ctx context.Context, observer event.Observer) (answer, error) {
				options.Gap, options.Observer = flags.gap.share(), observer
				return partition(ctx, rows, columns, options)
			})
		},
	}
	flags.addTo(c)
	c.Flags().BoolVar(&options.Conventional, "conventional", false,
		"branch on a column's variable, not on a pair of rows")
	return c
}

// partition numbers the chosen columns from 0, and their rows from 1 as the file does.
func partition(ctx context.Context, rows int, columns []bnp.Column, options bnp.Options) (answer, error) {
	p, err := bnp.Explicit(rows, columns)
	if err != nil {
		return answer{}, err
	}
	r, err := bnp.Solve(ctx, p, options)
	a := answer{
		Status:    r.Status,
		Reason:    r.Reason,
		Objective: number(r.Objective),
		Bound:     number(r.Bound),
		Nodes:     r.Stats.Solved,
	}
	for _, use := range r.Solution {
		isUsed := func(c bnp.Column) bool { return c.Cost == use.Cost && slices.Equal(c.Rows, use.Rows) }
		a.Chosen = append(a.Chosen, slices.IndexFunc(columns, isUsed))
	}
	slices.Sort(a.Chosen)
	for _, k := range a.Chosen {
		line := fmt.Sprintf("  column %d costs %s and covers rows", k, number(columns[k].Cost))
		for _, row := range columns[k].Rows {
			line += fmt.Sprint(" ", row+1)
		}
		a.lines = append(a.lines, line)
	}
	return a, err
}
