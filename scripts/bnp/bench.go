package main

import (
	"context"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/spf13/cobra"

	"example.com/branchprice/bnp/binpack"
	"example.com/branchprice/bnp/format"
	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/scripts/internal/cli"
)

type benchFlags struct {
	solverFlags
	optima  string
	verbose bool
}

func benchCommand() *cobra.Command {
	f := benchFlags{solverFlags: solverFlags{limits: limits{time: timeLimit(time.Minute)}}}
	c := &cobra.Command{
		Use:   "bench DIR...",
		Short: "Solve every instance under a folder, and print a table by class",
		Long: "Solve every .txt, .bpp, .csp and .bpa file under a folder, and print a table by class. An instance's\n" +
			"class is its folder's name, unless the optima say otherwise. A wrong optimum or bound is a failure.",
		Example: "  bnp bench bpplib --optima bpplib/optima.csv --time-limit 10s",
		Args:    cobra.MinimumNArgs(1),
		RunE:    f.run,
	}
	f.addTo(c)
	c.Flags().StringVar(&f.optima, "optima", "",
		"a CSV file with the columns name and optimum, and perhaps class and record_seconds (default: "+
			"the folder's optima.csv)")
	c.Flags().BoolVar(&f.verbose, "verbose", false, "print a line for each instance to standard error")
	return c
}

// A tally is one line of the table.
type tally struct {
	instances, proven, wrong int
	seconds, slowest         float64
	recordProven             int
	recordSeconds            float64
}

func (f *benchFlags) run(c *cobra.Command, dirs []string) error {
	if err := f.validate(); err != nil {
		return cli.UsageError{Err: err}
	}
	paths, err := instanceFiles(dirs)
	if err != nil {
		return err
	}
	if beside := filepath.Join(dirs[0], "optima.csv"); f.optima == "" {
		if _, err := os.Stat(beside); err == nil {
			f.optima = beside
		}
	}
	optima, err := readOptima(f.optima)
	if err != nil {
		return err
	}
	tasks := readTasks(c, paths, format.Options{})
	ctx, stop := cli.Interruptible(c.Context())
	defer stop()

	var failure error
	classes, status := map[string]*tally{}, newProgress(c.ErrOrStderr())
	for t := range f.solveAll(ctx, tasks, func(ctx context.Context, t *task, options binpack.Options) {
		t.result, t.err = binpack.Solve(ctx, t.job.Instance, options)
	}) {
		status.clear()
		known := optima[t.job.Name]
		if known.class == "" {
			absolute, _ := filepath.Abs(t.path)
			known.class = filepath.Base(filepath.Dir(absolute))
		}
		if t.err == nil {
			if classes[known.class] == nil {
				classes[known.class] = &tally{}
			}
			t.err = classes[known.class].add(t, known)
		}
		if r := t.result; t.err != nil {
			c.PrintErrln("bnp:", t.err)
			failure = cli.ErrReported
		} else if f.verbose {
			c.PrintErrf("%s %s bins %d bound %d seconds %.3f nodes %d iterations %d pivots %d cuts %d\n", printable(t.job.Name),
				r.Status, r.Bins, r.LowerBound, t.elapsed.Seconds(), r.Stats.Solved, r.Stats.Iterations, r.Stats.Pivots, r.Stats.Cuts)
		}
		status.say("solved " + printable(t.job.Name))
	}
	status.clear()
	if err := printTallies(c.OutOrStdout(), classes); err != nil {
		return err
	}
	return failure
}

func instanceFiles(dirs []string) (paths []string, err error) {
	for _, dir := range dirs {
		err := filepath.WalkDir(dir+string(filepath.Separator), func(path string, entry fs.DirEntry, err error) error {
			if err == nil && !entry.IsDir() &&
				slices.Contains([]string{".txt", ".bpp", ".csp", ".bpa"}, strings.ToLower(filepath.Ext(path))) {
				paths = append(paths, path)
			}
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	if len(paths) == 0 {
		return nil, fmt.Errorf("%s: no .txt, .bpp, .csp or .bpa file is under it", strings.Join(dirs, ", "))
	}
	return paths, nil
}

// add counts a result, and reports one that contradicts the known optimum.
func (sum *tally) add(t *task, known reference) error {
	seconds, r := t.elapsed.Seconds(), t.result
	sum.instances, sum.seconds, sum.slowest = sum.instances+1, sum.seconds+seconds, max(sum.slowest, seconds)
	if r.Status == lp.Optimal {
		sum.proven++
	}
	if known.hasRecord {
		sum.recordProven, sum.recordSeconds = sum.recordProven+1, sum.recordSeconds+known.recordSeconds
	}
	if known.optimum > 0 && (r.Bins < known.optimum || r.LowerBound > known.optimum) {
		sum.wrong++
		return fmt.Errorf("%s: %d bins with a bound of %d contradict the known optimum, %d", t.path, r.Bins,
			r.LowerBound, known.optimum)
	}
	return nil
}

func printTallies(out io.Writer, classes map[string]*tally) error {
	w := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprintln(w, "class\tinstances\tproven\twrong\tseconds\tslowest\trecord proven\trecord seconds")
	line := func(name string, t tally) {
		record := "-\t-"
		if t.recordProven > 0 {
			record = fmt.Sprintf("%d\t%.2f", t.recordProven, t.recordSeconds)
		}
		fmt.Fprintf(w, "%s\t%d\t%d\t%d\t%.2f\t%.2f\t%s\n", printable(name), t.instances, t.proven, t.wrong, t.seconds,
			t.slowest, record)
	}
	var all tally
	for _, name := range slices.Sorted(maps.Keys(classes)) {
		t := *classes[name]
		line(name, t)
		all = tally{
			all.instances + t.instances, all.proven + t.proven, all.wrong + t.wrong, all.seconds + t.seconds,
			max(all.slowest, t.slowest), all.recordProven + t.recordProven, all.recordSeconds + t.recordSeconds,
		}
	}
	line("total", all)
	return w.Flush()
}
