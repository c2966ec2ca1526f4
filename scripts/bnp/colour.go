package main

import (
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"example.com/branchprice/bnp"
	"example.com/branchprice/bnp/colouring"
	"example.com/branchprice/bnp/event"
	"example.com/branchprice/bnp/format"
)

func colourCommand() *cobra.Command {
	var flags answerFlags
	c := &cobra.Command{
		Use:     "colour FILE",
		Aliases: []string{"color"},
		Short:   "Colour a graph in DIMACS's format with the fewest colours",
		Example: "  bnp colour exams.col --time-limit 10s",
		Args:    cobra.ExactArgs(1),
		RunE: func(c *cobra.Command, args []string) error {
			name, r, err := open(c, args[0])
			if err != nil {
				return err
			}
			defer r.Close()
			g, warnings, err := format.ReadDIMACS(name, r)
			if warn(c, name, warnings); err != nil {
				return err
			}
			return flags.run(c, name, func(ctx context.Context, observer event.Observer) (answer, error) {
				options := colouring.Default()
				options.Gap, options.Observer = flags.gap.share(), observer
				return colour(ctx, g, options)
			})
		},
	}
	flags.addTo(c)
	return c
}

// colour numbers the colours from 0, and for people the vertices from 1, as the file does.
func colour(ctx context.Context, g colouring.Graph, options bnp.Options) (answer, error) {
	r, err := colouring.Solve(ctx, g, options)
	a := answer{
		Status:    r.Status,
		Reason:    r.Reason,
		Objective: number(r.Colours),
		Bound:     number(r.Bound),
		Nodes:     r.Stats.Solved,
		Colours:   r.ColourOf,
	}
	classes := make([]strings.Builder, r.Colours)
	for v, colour := range r.ColourOf {
		fmt.Fprint(&classes[colour], " ", v+1)
	}
	for colour := range classes {
		a.lines = append(a.lines, fmt.Sprintf("  colour %d:%s", colour, &classes[colour]))
	}
	return a, err
}
