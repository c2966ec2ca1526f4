package main

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"maps"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/spf13/cobra"

	"example.com/branchprice/bnp/binpack"
	"example.com/branchprice/bnp/format"
	"example.com/branchprice/bnp/thesis"
)

// A task is one instance on its way through the solver, or a file that failed.
type task struct {
	path      string
	job       format.Job
	stockList *format.Shelf  // nil without stocks
	result    binpack.Result // with stocks, it has no packing: the cutting does
	cutting   binpack.StockResult
	elapsed   time.Duration
	proof     *binpack.Proof
	trace     *thesis.Trace
	log       recording
	err       error
	materials []*task // this task and the others from its cutting list
}

func (t *task) title() string {
	if len(t.materials) > 1 && t.job.Material == "" {
		return t.job.Name + ", no material"
	}
	return strings.TrimSuffix(t.job.Name+", "+t.job.Material, ", ")
}

func readTasks(c *cobra.Command, paths []string, options format.Options) []*task {
	var tasks []*task
	for _, path := range paths {
		name, r, err := open(c, path)
		var jobs []format.Job
		if err == nil {
			jobs, err = format.Read(name, r, options)
			_ = r.Close() // it was only read
		}
		if err != nil {
			tasks = append(tasks, &task{path: name, err: err})
		}
		own := make([]*task, len(jobs))
		for k, job := range jobs {
			if own[k] = (&task{path: name, job: job, stockList: options.Stocks, materials: own[k : k+1]}); job.Reading.Columns["material"] != "" {
				own[k].materials = own
			}
		}
		tasks = append(tasks, own...)
	}
	return tasks
}

// solverFlags are those that solve and bench share.
type solverFlags struct {
	preset  string
	without []string
	limits
	jobs int
}

var presets = map[string]func() binpack.Options{"default": binpack.Default, "thesis": binpack.Thesis}

// switchOff has an entry for each technique of the default preset.
var switchOff = map[string]func(*binpack.Options){
	"grouping":          func(o *binpack.Options) { o.GroupEqual = false },
	"bounds":            func(o *binpack.Options) { o.Bounds = false },
	"heuristics":        func(o *binpack.Options) { o.Heuristics = false },
	"waste-limit":       func(o *binpack.Options) { o.WasteLimit = false },
	"reduction":         func(o *binpack.Options) { o.Reduction = false },
	"enumeration":       func(o *binpack.Options) { o.Enumeration = false },
	"swapping":          func(o *binpack.Options) { o.Swapping = false },
	"many-columns":      func(o *binpack.Options) { o.Columns = 1 },
	"early-termination": func(o *binpack.Options) { o.EarlyTermination = false },
	"covering":          func(o *binpack.Options) { o.Covering = false },
	"rounding":          func(o *binpack.Options) { o.Rounding = false },
	"diving":            func(o *binpack.Options) { o.Diving = false },
	"fixing":            func(o *binpack.Options) { o.Fixing = false },
	"cleanup":           func(o *binpack.Options) { o.Cleanup = false },
	"cuts":              func(o *binpack.Options) { o.Cuts = false },
	"precision":         func(o *binpack.Options) { o.Precision = false },
	"history":           func(o *binpack.Options) { o.History = false },
}

func techniqueNames() string { return strings.Join(slices.Sorted(maps.Keys(switchOff)), ", ") }

func (f *solverFlags) addTo(c *cobra.Command) {
	c.Flags().StringVar(&f.preset, "preset", "default", "default, the fastest; or thesis, the algorithm of chapter 4")
	c.Flags().StringSliceVar(&f.without, "without", nil, "techniques to switch off: "+techniqueNames())
	c.Flags().IntVar(&f.jobs, "jobs", 1, "how many instances to solve at once")
	f.limits.addTo(c)
}

func (f *solverFlags) validate() error {
	if presets[f.preset] == nil {
		return fmt.Errorf("--preset %q is not default or thesis", f.preset)
	}
	for _, name := range f.without {
		if switchOff[name] == nil {
			return fmt.Errorf("--without %q is not one of: %s", name, techniqueNames())
		}
	}
	if f.jobs < 1 {
		return errors.New("--jobs must be at least 1")
	}
	return nil
}

// solveAll runs solve on the tasks, several at once, and yields them in order.
func (f *solverFlags) solveAll(
	ctx context.Context, tasks []*task, solve func(context.Context, *task, binpack.Options),
) iter.Seq[*task] {
	options := presets[f.preset]()
	options.Gap = f.gap.share()
	for _, name := range f.without {
		switchOff[name](&options)
	}
	done := make([]chan struct{}, len(tasks))
	for k := range done {
		done[k] = make(chan struct{})
	}
	var taken atomic.Int64
	for range min(f.jobs, len(tasks)) {
		go func() {
			for k := taken.Add(1) - 1; k < int64(len(tasks)); k = taken.Add(1) - 1 {
				if t := tasks[k]; t.err == nil {
					limited, cancel := f.time.apply(ctx)
					start := time.Now()
					if solve(limited, t, options); t.err != nil {
						t.err = fmt.Errorf("%s: %w", t.path, t.err)
					}
					t.elapsed = time.Since(start)
					cancel()
				}
				close(done[k])
			}
		}()
	}
	return func(yield func(*task) bool) {
		for k, t := range tasks {
			if <-done[k]; !yield(t) {
				return
			}
		}
	}
}
