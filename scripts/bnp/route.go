package main

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/branchprice/bnp/event"
	"example.com/branchprice/bnp/format"
	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/bnp/routing"
	"example.com/branchprice/notebooks/show"
	"example.com/branchprice/scripts/internal/cli"
)

func routeCommand() *cobra.Command {
	var flags answerFlags
	var report string
	c := &cobra.Command{
		Use:     "route FILE",
		Short:   "Route vehicles with time windows, from a file in Solomon's format",
		Example: "  bnp route R101.txt --time-limit 1m --report routes.html",
		Args:    cobra.ExactArgs(1),
		RunE: func(c *cobra.Command, args []string) error {
			if err := checkOutput("--report", report, args); err != nil {
				return cli.UsageError{Err: err}
			}
			name, r, err := open(c, args[0])
			if err != nil {
				return err
			}
			defer r.Close()
			in, err := format.ReadSolomon(name, r)
			if err != nil {
				return err
			}
			isFar := func(s routing.Stop) bool { return math.Hypot(s.X-in.Stops[0].X, s.Y-in.Stops[0].Y) >= 2 }
			if !slices.ContainsFunc(in.Stops, isFar) {
				warn(c, name, []string{"every customer is within 2 of the depot, " +
					"and distances are rounded down to a tenth: use a smaller unit"})
			}
			var result routing.Result
			var log recording
			err = flags.run(c, name, func(ctx context.Context, observer event.Observer) (answer, error) {
				options := routing.Default()
				options.Gap = flags.gap.share()
				if options.Observer = observer; report != "" {
					options.Observer = log.recorder(observer)
				}
				result, err = routing.Solve(ctx, in, options)
				return routeAnswer(in, result), err
			})
			if in.Name = cmp.Or(in.Name, name); err != nil || report == "" {
				return err
			}
			return cli.WriteFile(report, []byte(show.RoutesReport(in, result, event.Log(log))))
		},
	}
	flags.addTo(c)
	c.Flags().StringVar(&report, "report", "", "write a map of the routes, and the search, to this HTML page")
	return c
}

// routeAnswer gives lengths in the file's unit, not in tenths.
func routeAnswer(in routing.Instance, r routing.Result) answer {
	a := answer{
		Status:    r.Status,
		Reason:    r.Reason,
		Objective: number(r.Length) / 10,
		Bound:     number(r.Bound) / 10,
		Nodes:     r.Stats.Solved,
		Routes:    append([]routing.Route{}, r.Routes...),
	}
	if r.Routes == nil {
		a.Objective, a.Message = number(lp.Inf), "no routes were found before the limit: the fleet may be too small"
	}
	if r.Status == lp.Infeasible {
		a.Bound, a.Message = number(lp.Inf), routing.WhyInfeasible(in)
	}
	for k, route := range r.Routes {
		length, load := in.Measure(route)
		stops := strings.Trim(fmt.Sprint(route), "[]")
		line := fmt.Sprintf("  route %d, length %.1f, load %d: %s", k+1, float64(length)/10, load, stops)
		a.lines = append(a.lines, line)
	}
	return a
}
