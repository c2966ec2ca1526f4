package show

import (
	_ "embed"
	"fmt"
	"html"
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
}

// Report returns an HTML page with the packing of each run, its patterns numbered in
// the order given, and then the [Explorer] of each search. The packings need no script, and
// are all that is printed. For the charts, the page holds the library if [Setup] would
// find it, and otherwise fetches it.
func Report(runs ...Run) string {
	var b strings.Builder
	for _, run := range runs {
		run.writePlan(&b)
	}
	for _, run := range runs {
		b.WriteString(searchSection(run.Instance.Name, run.Log))
	}
	return reportPage("Bin packing report", b.String())
}

func searchSection(name string, log event.Log) string {
	return fmt.Sprintf(`<section class="search"><h1>The search: %s</h1>%s</section>`, html.EscapeString(name), explorerFigure(log).html())
}

func reportPage(title, content string) string {
	return `<!DOCTYPE html><html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>` + title + `</title><link rel="icon" href="data:,"><style>` + reportStyle + `</style></head><body><main>` +
		content + "</main>" + inlineLibrary() + script(figure{Explorer: &explorer{}}) + "</body></html>\n"
}

func (run Run) writePlan(b *strings.Builder) {
	units, r := run.Units, run.Result
	if units == nil {
		units = plainUnits{run.Instance}
	}
	verdict := "proven optimal"
	if r.Status != lp.Optimal {
		verdict = fmt.Sprintf("not proven: the lower bound is %d", r.LowerBound)
	}
	summary := fmt.Sprintf("%d %s of %s, %s. %s", r.Bins, map[bool]string{true: "bin", false: "bins"}[r.Bins == 1], units.Stock(), verdict, run.Note)
	fmt.Fprintf(b, "<h1>%s</h1><p>%s</p>\n", html.EscapeString(run.Instance.Name), html.EscapeString(summary))
	b.WriteString("<table><thead><tr><th>pattern</th><th>bins</th><th>offcut</th><th>pieces in each</th></tr></thead><tbody>\n")
	bars := make([][]segment, len(r.Packing))
	for k, pattern := range r.Packing {
		bars[k] = segmentsOf(run.Instance, pattern.Items, units)
	}
	colours := itemColours(bars)
	for k, pattern := range r.Packing {
		var pieces []string
		for _, run := range runsOf(pattern.Items) {
			pieces = append(pieces, copiesLabel(len(run), units.Label(run[0])))
		}
		fmt.Fprintf(b, `<tr><th scope="row">%d</th><td>%d</td><td>%s</td><td class="pieces">%s%s</td></tr>`+"\n", k+1, pattern.Count,
			html.EscapeString(units.Offcut(pattern)), barHTML(bars[k], run.Instance.Capacity, colours), html.EscapeString(strings.Join(pieces, " + ")))
	}
	b.WriteString("</tbody></table>\n")
	for _, paragraph := range run.Details {
		fmt.Fprintf(b, `<p class="details">%s</p>`+"\n", html.EscapeString(paragraph))
	}
}

// barHTML draws a bar to scale. The style sheet shortens a label that its piece has no
// room for, which loses nothing: the text below the bar has them all.
func barHTML(segments []segment, capacity int, colours map[int]string) string {
	var b strings.Builder
	for _, s := range segments {
		size, name, _ := strings.Cut(strings.TrimSuffix(s.label, ")"), " (")
		fmt.Fprintf(&b, `<span style="width:%.3f%%;background:color-mix(in srgb,%s 55%%,#fff)"><span><b>%s</b><small>%s</small></span></span>`,
			100*float64(s.length)/float64(capacity), colours[s.item], html.EscapeString(size), html.EscapeString(name))
	}
	return `<div class="bar" aria-hidden="true">` + b.String() + "</div>"
}
