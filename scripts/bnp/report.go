package main

import (
	"errors"
	"fmt"
	"os"
	"slices"

	"example.com/branchprice/bnp/event"
	"example.com/branchprice/notebooks/show"
	"example.com/branchprice/scripts/internal/cli"
)

// A report keeps this many events of a long search, and the solutions and duals of the
// first ones only. That bounds its memory.
const (
	reportEvents   = 1_000_000
	detailedEvents = 60_000
	mostEntering   = 10
)

func checkOutput(flag, output string, inputs []string) error {
	target, err := os.Stat(output)
	for _, path := range inputs {
		if input, inputErr := os.Stat(path); errors.Join(err, inputErr) == nil && os.SameFile(target, input) {
			return fmt.Errorf("%s %s would overwrite an input file", flag, output)
		}
	}
	return nil
}

// A recording is the log of a search, for a report.
type recording event.Log

// recorder keeps what the explorer shows: of a node's iterations, that is the last
// one's duals, and the first few columns that entered in each.
func (log *recording) recorder(next event.Observer) event.Observer {
	previous := -1 // the last iteration's place in the log
	return func(e event.Event) {
		if next != nil {
			next(e)
		}
		keep, detailed := len(*log) < reportEvents, len(*log) < detailedEvents
		switch full := e.(type) {
		case event.MasterBuilt:
			full.Columns = nil
			e, keep = full, detailed
		case event.Iteration:
			if keep = detailed; keep && previous >= 0 {
				if earlier := (*log)[previous].(event.Iteration); earlier.Node == full.Node {
					earlier.Duals = nil
					(*log)[previous] = earlier
				}
			}
			if full.Solution, full.Entering = nil, slices.Clone(full.Entering[:min(mostEntering, len(full.Entering))]); keep {
				e, previous = full, len(*log)
			}
		case event.Closed:
			if !detailed {
				full.Solution = nil
			}
			e = full
		case event.Improved, event.Finished:
			keep = true
		}
		if keep {
			*log = append(*log, e)
		}
	}
}

func writeReport(path string, tasks []*task) error {
	runs := make([]show.Run, len(tasks))
	for k, t := range tasks {
		runs[k] = show.Run{
			Instance: t.job.Instance,
			Units:    writtenUnits{t.job},
			Result:   t.result,
			Log:      event.Log(t.log),
			Details:  details(t),
		}
		runs[k].Instance.Name, runs[k].Verdict = t.title(), verdict(t)
		for _, b := range t.batches() {
			runs[k].Batches = append(runs[k].Batches,
				show.Batch{Label: b.label, Capacity: b.Capacity, Units: writtenUnits{b.Job}, Packing: b.Packing})
		}
		if t.cutting.CostUnit > 0 && t.job.Price(t.cutting.CostUnit) != "1" {
			runs[k].CostUnit = t.job.Price(t.cutting.CostUnit)
		}
		if len(t.log) >= reportEvents {
			runs[k].Note = fmt.Sprintf("The search processed %d nodes; the charts are of its start.",
				t.result.Stats.Processed)
		}
	}
	return cli.WriteFile(path, []byte(show.Report(runs...)))
}
