package main

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"example.com/branchprice/bnp/event"
	"example.com/branchprice/bnp/format"
	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/bnp/mip"
	"example.com/branchprice/bnp/routing"
	"example.com/branchprice/dantzigwolfe"
	"example.com/branchprice/scripts/internal/cli"
)

// An answer is the output of model, partition, route and colour. Its JSON is a contract: fields
// may be added, but not renamed or removed.
type answer struct {
	Status       lp.Status          `json:"status"`
	Reason       lp.Reason          `json:"reason,omitempty"`
	Objective    number             `json:"objective"`
	Bound        number             `json:"bound"`
	CompactBound *number            `json:"compact_bound,omitempty"`
	MasterBound  *number            `json:"master_bound,omitempty"`
	Nodes        int                `json:"nodes"`
	Seconds      float64            `json:"seconds"`
	Solution     map[string]float64 `json:"solution,omitempty"`
	Chosen       []int              `json:"chosen,omitempty"`
	Routes       []routing.Route    `json:"routes,omitzero"`
	Colours      []int              `json:"colours,omitzero"`
	Message      string             `json:"message,omitempty"` // why there is no solution

	lines []string // the solution, for people
}

// answerFlags are those that those commands share.
type answerFlags struct {
	limits
	json bool
}

func (f *answerFlags) addTo(c *cobra.Command) {
	f.limits.addTo(c)
	c.Flags().BoolVar(&f.json, "json", false, "print one JSON object")
}

// run solves within the limit, showing progress, and prints the answer.
func (f *answerFlags) run(
	c *cobra.Command, name string, solve func(context.Context, event.Observer) (answer, error),
) error {
	ctx, stop := cli.Interruptible(c.Context())
	defer stop()
	ctx, cancel := f.time.apply(ctx)
	defer cancel()
	observer, done := newProgress(c.ErrOrStderr()).watch(name)
	start := time.Now()
	a, err := solve(ctx, observer)
	done()
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	if a.Seconds = seconds(time.Since(start)); f.json {
		return json.NewEncoder(c.OutOrStdout()).Encode(a)
	}
	lines := []string{"status: " + string(a.Status)}
	if a.Reason != "" {
		lines = append(lines, "reason: "+whyStopped[a.Reason])
	}
	if a.Message != "" {
		lines = append(lines, a.Message)
	}
	for _, field := range []struct {
		label string
		value *number
	}{{"objective", &a.Objective}, {"bound", &a.Bound}, {"compact bound", a.CompactBound}, {"master bound", a.MasterBound}} {
		if field.value != nil && field.value.known() {
			lines = append(lines, fmt.Sprintf("%s: %s", field.label, *field.value))
		}
	}
	lines = append(append(lines, fmt.Sprintf("nodes: %d", a.Nodes)), a.lines...)
	_, err = fmt.Fprintln(c.OutOrStdout(), strings.Join(lines, "\n"))
	return err
}

func modelCommand() *cobra.Command {
	var flags answerFlags
	var dec string
	var relax bool
	c := &cobra.Command{
		Use:     "model FILE",
		Short:   "Solve a linear or integer program in MPS or LP format, by Dantzig-Wolfe if given its blocks",
		Example: "  bnp model plan.lp --relax\n  bnp model assign.mps --dec assign.dec --time-limit 20s --json",
		Args:    cobra.ExactArgs(1),
		RunE: func(c *cobra.Command, args []string) error {
			name, p, blocks, err := readModel(c, args[0], dec)
			if err != nil {
				return err
			}
			if relax {
				p = p.Relaxed()
			}
			return flags.run(c, name, func(ctx context.Context, observer event.Observer) (answer, error) {
				if dec == "" {
					r, err := mip.Solve(ctx, p, mip.Options{Gap: flags.gap.share(), Observer: observer})
					return answer{
						Status:    r.Status,
						Reason:    r.Reason,
						Objective: number(r.Objective),
						Bound:     number(r.Bound),
						Nodes:     r.Stats.Solved,
					}.with(p, r.X), err
				}
				r, err := dantzigwolfe.Solve(ctx, p, blocks,
					dantzigwolfe.Options{Gap: flags.gap.share(), Observer: observer})
				return answer{
					Status: r.Status, Reason: r.Reason, Objective: number(r.Objective), Bound: number(r.Bound), Nodes: r.Stats.Solved,
					CompactBound: (*number)(&r.CompactBound), MasterBound: (*number)(&r.MasterBound),
				}.with(p, r.X), err
			})
		},
	}
	flags.addTo(c)
	c.Flags().StringVar(&dec, "dec", "", "the blocks, in GCG's .dec format")
	c.Flags().BoolVar(&relax, "relax", false, "drop integrality everywhere")
	return c
}

func readModel(c *cobra.Command, path, dec string) (name string, p *lp.Problem, blocks [][]int, err error) {
	name, r, err := open(c, path)
	if err != nil {
		return "", nil, nil, err
	}
	defer r.Close()
	p, warnings, err := format.ReadModel(name, r)
	if warn(c, name, warnings); err != nil || dec == "" {
		return name, p, nil, err
	}
	dec, r, err = open(c, dec)
	if err != nil {
		return "", nil, nil, err
	}
	defer r.Close()
	blocks, err = format.ReadDec(dec, r, p)
	return name, p, blocks, err
}

// with adds the nonzeros of a solution.
func (a answer) with(p *lp.Problem, x []float64) answer {
	a.Solution = map[string]float64{}
	weights := slices.Repeat([]float64{1}, len(p.Variables)) // under a huge coefficient, a tiny value is no noise
	for _, c := range p.Constraints {
		for _, t := range c.Terms {
			weights[t.Index] = max(weights[t.Index], math.Abs(t.Coef)/1000)
		}
	}
	for j, value := range x {
		if math.Abs(value)*weights[j] > 1e-9 && a.Objective.known() {
			a.Solution[p.VariableName(j)] = value
			a.lines = append(a.lines, fmt.Sprintf("  %s = %s", printable(p.VariableName(j)), number(value)))
		}
	}
	return a
}
