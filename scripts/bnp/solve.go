package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"example.com/branchprice/bnp/binpack"
	"example.com/branchprice/bnp/format"
	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/bnp/thesis"
	"example.com/branchprice/scripts/internal/cli"
)

type solveFlags struct {
	solverFlags
	reading       format.Options
	trace, json   bool
	report, proof string
	stocks        []string
	stockTable    string
}

func solveCommand() *cobra.Command {
	var f solveFlags
	c := &cobra.Command{
		Use:   "solve FILE...",
		Short: "Pack items into the fewest bins",
		Long: "Pack items into the fewest bins, and print a cutting plan. A file may be in BPPLIB's, OR-Library's,\n" +
			"SCIP's or VPSolver's format, a list of sizes, or a CSV, TSV or xlsx cutting list; - is standard input.\n" +
			"A column is named by its header or its letter. Ctrl-C prints the best packing so far.",
		Example: "  bnp solve cuts.csv --capacity 6000 --kerf 3\n  bnp solve studs.xlsx --capacity 16ft --kerf 1/8 --report plan.html\n" +
			"  bnp solve cuts.csv --stock 6000@25 --stock 4000x3@15 --stock 1850x1@0 --trim 10\n  bnp solve *.txt --time-limit 10s --jobs 4 --json",
		Args: cobra.MinimumNArgs(1),
		RunE: f.run,
	}
	f.addTo(c)
	addReadingFlags(c, &f.reading)
	flags := c.Flags()
	flags.StringArrayVar(&f.stocks, "stock", nil,
		"a stock, LENGTH[xCOUNT][@COST], such as 6000x10@25; repeat it, in place of --capacity")
	flags.StringVar(&f.stockTable, "stocks", "", "a table of stocks, with columns for length, count, cost and material")
	flags.BoolVar(&f.trace, "trace", false,
		"print the trace of the search, as in Anexo A (to standard error with --json)")
	flags.StringVar(&f.report, "report", "", "write the packing, the bounds and the tree to this HTML page")
	flags.StringVar(&f.proof, "proof", "", "write a proof of the packing and its bound to this file, for bnp verify")
	flags.BoolVar(&f.json, "json", false, "print one JSON object for each instance")
	return c
}

func addReadingFlags(c *cobra.Command, reading *format.Options) {
	flags := c.Flags()
	flags.StringVar(&reading.Capacity, "capacity", "",
		"the bin's capacity, such as 6000, 6m or 16ft; needed by lists and tables")
	flags.StringVar(&reading.Trim, "trim", "", "the length lost from each bin before any piece")
	flags.StringVar(&reading.Kerf, "kerf", "", "the width lost in each cut, such as 3, 3mm or 1/8")
	flags.StringVar(&reading.Format, "format", "",
		"bpp, csp, vbp, orlib, bpa, list, table or xlsx, where the content is ambiguous")
	flags.StringVar(&reading.Decimal, "decimal", "", "the decimal mark, point or comma, where the content is ambiguous")
	flags.StringVar(&reading.SizeColumn, "size-column", "",
		"a table's column of sizes, if its header is an unusual one")
	flags.StringVar(&reading.QuantityColumn, "quantity-column", "",
		"a table's column of quantities; A*B for a product; A+B for a sum; or none")
	flags.StringVar(&reading.MaterialColumn, "material-column", "",
		"a table's column of materials; A,B for several; titles for its sections' titles; or none")
	flags.StringVar(&reading.Unit, "unit", "", "the unit of sizes that have none: mm, cm, m, in, ft or yd")
	flags.StringVar(&reading.SkipRows, "skip-rows", "", "lines to set aside, such as 2,5-7")
	flags.StringVar(&reading.KeepRows, "keep-rows", "", "lines that are pieces, whatever they look like")
	flags.StringVar(&reading.Sheet, "sheet", "", "the sheet of a workbook")
}

func (f *solveFlags) run(c *cobra.Command, paths []string) error {
	if err := errors.Join(f.validate(), f.reading.Validate(), checkOutput("--report", f.report, append(paths, f.stockTable)), f.checkProof(paths)); err != nil {
		return cli.UsageError{Err: err}
	}
	if err := f.readStocks(c); err != nil {
		return err
	}
	tasks := readTasks(c, paths, f.reading)
	ctx, stop := cli.Interruptible(c.Context())
	defer stop()

	var failure error
	var solved []*task
	status := newProgress(c.ErrOrStderr())
	for t := range f.solveAll(ctx, tasks, func(ctx context.Context, t *task, options binpack.Options) { f.solve(ctx, t, options, status) }) {
		status.clear()
		if t.err != nil {
			c.PrintErrln("bnp:", t.err)
			failure = cli.ErrReported
			continue
		}
		if t == t.materials[0] {
			warn(c, t.path, t.job.Reading.Warnings)
		}
		if err := f.print(c, t, len(solved) == 0); err != nil {
			return err
		}
		solved = append(solved, t)
	}
	if f.report != "" && len(solved) > 0 {
		if err := writeReport(f.report, solved); err != nil {
			return err
		}
	}
	if f.proof != "" && failure == nil {
		return writeProofs(f.proof, solved)
	}
	return failure
}

func (f *solveFlags) checkProof(paths []string) error {
	switch {
	case f.proof == "":
		return nil
	case len(paths) > 1 || f.trace || f.stocks != nil || f.stockTable != "":
		return errors.New("--proof takes one file and one capacity, and no --trace")
	case f.proof == f.report || f.proof == "-":
		return errors.New("--proof needs a file of its own")
	}
	return checkProofPath(f.proof)
}

func (f *solveFlags) solve(ctx context.Context, t *task, options binpack.Options, status *progress) {
	observer, stop := status.watch(t.title())
	defer stop()
	if options.Observer = observer; f.report != "" {
		options.Observer = t.log.recorder(observer)
	}
	switch {
	case t.job.Stocks != nil:
		t.solveStocks(ctx, options)
	case f.proof != "":
		t.result, t.proof, t.err = binpack.Prove(ctx, t.job.Instance, options)
	case f.trace:
		if t.trace, t.err = thesis.Run(ctx, t.job.Instance, options); t.err == nil {
			t.result = t.trace.Result
		}
	default:
		t.result, t.err = binpack.Solve(ctx, t.job.Instance, options)
	}
}

// solveOutput is a contract: fields may be added, but not renamed or removed.
type solveOutput struct {
	Name       string          `json:"name"`
	Status     lp.Status       `json:"status"`
	Reason     lp.Reason       `json:"reason,omitempty"`
	Bins       int             `json:"bins"`
	LowerBound int             `json:"lower_bound"`
	Seconds    float64         `json:"seconds"`
	Nodes      int             `json:"nodes"`
	Columns    int             `json:"columns"`
	Packing    []patternOutput `json:"packing"`
	Capacity   json.Number     `json:"capacity"`
	Sizes      []json.Number   `json:"sizes"`
	Names      []string        `json:"names,omitempty"`
	Material   string          `json:"material,omitempty"`
	Unit       string          `json:"unit,omitempty"`
	Lines      []int           `json:"lines"`
	Read       format.Reading  `json:"read"`
	*stocksOutput
}

type patternOutput struct {
	binpack.Pattern
	Stock *int `json:"stock,omitempty"`
}

func (f *solveFlags) print(c *cobra.Command, t *task, first bool) error {
	out, r := c.OutOrStdout(), t.result
	if !f.json {
		text := cuttingPlan(t)
		if t.trace != nil {
			text = t.trace.String() + "\n" + text
		}
		if !first {
			text = "\n" + text
		}
		_, err := io.WriteString(out, text)
		return err
	}
	if t.trace != nil {
		fmt.Fprint(c.ErrOrStderr(), t.trace)
	}
	output := solveOutput{
		Name: t.job.Name, Status: r.Status, Reason: r.Reason, Bins: r.Bins, LowerBound: r.LowerBound, Seconds: seconds(t.elapsed),
		Nodes: r.Stats.Processed, Columns: r.Stats.Columns, Packing: []patternOutput{}, Capacity: json.Number(t.job.Stock()), Names: t.job.Names,
		Material: t.job.Material, Unit: t.job.Unit, Lines: t.job.Lines, Read: t.job.Reading,
	}
	for _, pattern := range r.Packing {
		output.Packing = append(output.Packing, patternOutput{Pattern: pattern})
	}
	if t.job.Stocks != nil {
		output.addStocks(t)
	}
	for i := range t.job.Sizes {
		output.Sizes = append(output.Sizes, json.Number(t.job.Size(i)))
	}
	return json.NewEncoder(out).Encode(output)
}
