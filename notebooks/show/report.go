package show

import (
	"cmp"
	_ "embed"
	"fmt"
	"html"
	"math"
	"strings"

	"example.com/branchprice/bnp/binpack"
	"example.com/branchprice/bnp/event"
	"example.com/branchprice/bnp/lp"
)

//go:embed report.css
var reportStyle string

// A Run is a solved instance, for a report.
type Run struct {
	Instance binpack.Instance
	Units    Units // nil for the instance's own numbers
	Result   binpack.Result
	Log      event.Log
	Note     string   // shown under the heading
	Details  []string // paragraphs, shown under the packing
	// Verdict and Batches, if given, replace the result's summary and its packing.
	Verdict  string
	Batches  []Batch
	CostUnit string // what 1 stands for in the log, if not one bin
}

// A Batch is the bins that are cut from one stock.
type Batch struct {
	Label    string // "" if there is no other stock
	Capacity int
	Units    Units
	Packing  binpack.Packing
}

// Report returns an HTML page with the packing of each run, its patterns numbered in
// the order given, and then the [Explorer] of each search. The packings need no script, and
// are all that is printed. For the charts, the page holds the library if [Setup] would
// find it, and otherwise fetches it.
//
// A run that has only a Log, and perhaps a name, is shown as in [SearchReport].
func Report(runs ...Run) string {
	var b strings.Builder
	title := "Search report"
	for _, run := range runs {
		if run.packsBins() {
			title = "Bin packing report"
		}
		run.filledIn().writePlan(&b)
	}
	for _, run := range runs {
		name := run.name()
		if run.CostUnit != "" {
			name += ", with costs in units of " + run.CostUnit
		}
		b.WriteString(searchSection(name, run.Log))
	}
	return reportPage(title, b.String())
}

// SearchReport returns an HTML page for the search of any solver and any problem: what it
// found and proved, and its [Explorer].
func SearchReport(name string, log event.Log) string {
	return Report(Run{Instance: binpack.Instance{Name: name}, Log: log})
}

func (run Run) packsBins() bool { return run.Instance.Capacity > 0 || run.Result.Status != "" }

// outcomeOf says in a sentence how a search ended.
func outcomeOf(log event.Log) string {
	ends := event.All[event.Finished](log)
	if len(ends) == 0 {
		return "The log ends before its search does"
	}
	end := ends[len(ends)-1]
	solved, bounded := !math.IsInf(end.Incumbent, 0), !math.IsInf(end.Bound, 0)
	switch {
	case end.Bound == end.Incumbent && solved:
		return fmt.Sprintf("The best solution has the value %.10g, proven optimal", end.Incumbent)
	case end.Bound == end.Incumbent:
		return "There is no solution"
	}
	found, proven := "No solution was found", "there is no bound"
	if solved {
		found = fmt.Sprintf("The best solution found has the value %.10g", end.Incumbent)
	}
	if bounded {
		proven = fmt.Sprintf("the bound is %.10g", end.Bound)
	}
	return found + ". The search stopped without a proof, and " + proven
}

func searchSection(name string, log event.Log) string {
	return fmt.Sprintf(`<section class="search"><h1>The search: %s</h1>%s</section>`, html.EscapeString(name), explorerFigure(log).html())
}

func reportPage(title, content string) string {
	return `<!DOCTYPE html><html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>` + title + `</title><link rel="icon" href="data:,"><style>` + reportStyle + `</style></head><body><main>` +
		content + "</main>" + inlineLibrary() + script(figure{Explorer: &explorer{}}) + "</body></html>\n"
}

func (run Run) name() string { return cmp.Or(run.Instance.Name, "Unnamed problem") }

// filledIn returns the run with the batch and the verdict that its result implies.
func (run Run) filledIn() Run {
	if !run.packsBins() {
		run.Verdict = cmp.Or(run.Verdict, outcomeOf(run.Log))
		return run
	}
	r := run.Result
	if run.Units == nil {
		run.Units = plainUnits{run.Instance}
	}
	if run.Batches == nil && r.Packing != nil {
		run.Batches = []Batch{{Capacity: run.Instance.Capacity, Units: run.Units, Packing: r.Packing}}
	}
	proof := "proven optimal"
	if r.Status != lp.Optimal {
		proof = fmt.Sprintf("not proven: the lower bound is %d", r.LowerBound)
	}
	run.Verdict = cmp.Or(run.Verdict, fmt.Sprintf("%d %s of %s, %s", r.Bins, map[bool]string{true: "bin", false: "bins"}[r.Bins == 1], run.Units.Stock(), proof))
	return run
}

func (run Run) writePlan(b *strings.Builder) {
	fmt.Fprintf(b, "<h1>%s</h1><p>%s</p>\n", html.EscapeString(run.name()), html.EscapeString(run.Verdict+". "+run.Note))
	if len(run.Batches) > 0 {
		run.writePatterns(b)
	}
	for _, paragraph := range run.Details {
		fmt.Fprintf(b, `<p class="details">%s</p>`+"\n", html.EscapeString(paragraph))
	}
}

func (run Run) writePatterns(b *strings.Builder) {
	var bars [][]segment
	longest, stock := 0, func(string, string) string { return "" }
	for _, batch := range run.Batches {
		for _, pattern := range batch.Packing {
			bars, longest = append(bars, segmentsOf(run.Instance, pattern.Items, batch.Units)), max(longest, batch.Capacity)
		}
	}
	if run.Batches[0].Label != "" {
		stock = func(tag, text string) string { return fmt.Sprintf("<%s>%s</%[1]s>", tag, html.EscapeString(text)) }
	}
	fmt.Fprintf(b, "<table><thead><tr><th>pattern</th><th>bins</th>%s<th>offcut</th><th>pieces in each</th></tr></thead><tbody>\n", stock("th", "stock"))
	colours, k := itemColours(bars), 0
	for _, batch := range run.Batches {
		for _, pattern := range batch.Packing {
			var pieces []string
			for _, run := range runsOf(pattern.Items) {
				pieces = append(pieces, copiesLabel(len(run), batch.Units.Label(run[0])))
			}
			fmt.Fprintf(b, `<tr><th scope="row">%d</th><td>%d</td>%s<td>%s</td><td class="pieces">%s%s</td></tr>`+"\n", k+1, pattern.Count, stock("td", batch.Label),
				html.EscapeString(batch.Units.Offcut(pattern)), barHTML(bars[k], batch.Capacity, longest, colours), html.EscapeString(strings.Join(pieces, " + ")))
			k++
		}
	}
	b.WriteString("</tbody></table>\n")
}

// barHTML draws a bar to scale. The style sheet shortens a label that its piece has no
// room for, which loses nothing: the text below the bar has them all.
func barHTML(segments []segment, capacity, longest int, colours map[int]string) string {
	var b strings.Builder
	for _, s := range segments {
		size, name, _ := strings.Cut(strings.TrimSuffix(s.label, ")"), " (")
		fmt.Fprintf(&b, `<span style="width:%.3f%%;background:color-mix(in srgb,%s 55%%,#fff)"><span><b>%s</b><small>%s</small></span></span>`,
			100*float64(s.length)/float64(capacity), colours[s.item], html.EscapeString(size), html.EscapeString(name))
	}
	return fmt.Sprintf(`<div class="bar" aria-hidden="true" style="width:%.3f%%">%s</div>`, 100*float64(capacity)/float64(longest), b.String())
}
