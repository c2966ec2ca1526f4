package main

import (
	"errors"
	"fmt"
	"os"

	"example.com/branchprice/bnp/event"
	"example.com/branchprice/notebooks/show"
	"example.com/branchprice/scripts/internal/cli"
)

// A report draws the start of a long search: this many events, and the full detail
// of fewer still. That keeps memory and the page small.
const (
	reportEvents   = 50_000
	detailedEvents = 2_000
)

func checkReportPath(report string, inputs []string) error {
	target, err := os.Stat(report)
	for _, path := range inputs {
		if input, inputErr := os.Stat(path); errors.Join(err, inputErr) == nil && os.SameFile(target, input) {
			return fmt.Errorf("--report %s would overwrite an input file", report)
		}
	}
	return nil
}

func (t *task) recordForReport(next event.Observer) event.Observer {
	return func(e event.Event) {
		if next != nil {
			next(e)
		}
		keep := len(t.log) < reportEvents
		switch full := e.(type) {
		case event.MasterBuilt:
			full.Columns = nil
			e = full
		case event.Iteration:
			full.Duals, full.Solution, full.Entering = nil, nil, full.Entering[:min(1, len(full.Entering))]
			e = full
		case event.Closed:
			if len(t.log) > detailedEvents {
				full.Solution = nil
			}
			e = full
		case event.Improved, event.Finished:
			keep = true
		}
		if keep {
			t.log.Record(e)
		}
	}
}

func writeReport(path string, tasks []*task) error {
	runs := make([]show.Run, len(tasks))
	for k, t := range tasks {
		runs[k] = show.Run{Instance: t.job.Instance, Units: writtenUnits{t.job}, Result: t.result, Log: t.log, Details: details(t)}
		runs[k].Instance.Name, runs[k].Result.Packing = t.title(), inPlanOrder(t.job, t.result.Packing)
		if len(t.log) >= reportEvents {
			runs[k].Note = fmt.Sprintf("The search processed %d nodes; the charts are of its start.", t.result.Stats.Processed)
		}
	}
	return cli.WriteFile(path, []byte(show.Report(runs...)))
}
