package show

import (
	"fmt"
	"html"
	"strings"

	"example.com/branchprice/bnp/event"
	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/bnp/routing"
)

// RoutesReport returns an HTML page like that of [Report], with a map and a table of the routes.
func RoutesReport(in routing.Instance, r routing.Result, log event.Log) string {
	summary := fmt.Sprintf("Routes: %d. Length: %.1f, proven optimal.", len(r.Routes), float64(r.Length)/10)
	switch {
	case r.Status == lp.Infeasible:
		summary = "There is no solution: " + routing.WhyInfeasible(in) + "."
	case r.Routes == nil:
		summary = "No routes were found within the limit."
	case r.Status != lp.Optimal:
		summary = strings.TrimSuffix(summary, "proven optimal.") + fmt.Sprintf("not proven: the lower bound is %.1f.", float64(r.Bound)/10)
	}
	var b strings.Builder
	fmt.Fprintf(&b, "<h1>%s</h1><p>%s</p>\n%s", html.EscapeString(in.Name), summary, routeMap(in, r.Routes))
	b.WriteString("<table><thead><tr><th>route</th><th>length</th><th>load</th><th>customers, in order</th></tr></thead><tbody>\n")
	for k, route := range r.Routes {
		length, load := in.Measure(route)
		fmt.Fprintf(&b, `<tr><th scope="row"><span style="color:%s" aria-hidden="true">■</span> %d</th><td>%.1f</td><td>%d</td><td class="pieces">%s</td></tr>`+"\n",
			routeColour(k), k+1, float64(length)/10, load, strings.Trim(fmt.Sprint(route), "[]"))
	}
	b.WriteString("</tbody></table>\n" + searchSection(in.Name+", in tenths", log))
	return reportPage("Routing report", b.String())
}

// routeColour turns by the golden angle, which keeps any number of hues apart.
func routeColour(k int) string { return fmt.Sprintf("hsl(%d 70%% 40%%)", (215+137*k)%360) }

// routeMap draws the stops to scale. Unlike [RouteMap] it needs no script, so a report can be printed.
// A route's first leg is dashed, to show its direction.
func routeMap(in routing.Instance, routes []routing.Route) string {
	const side, margin = 640.0, 16.0
	left, right, bottom, top := extentOf(in.Stops)
	scale := side / max(right-left, top-bottom, 1e-9)
	at := func(stop int) (x, y float64) {
		return margin + scale*(in.Stops[stop].X-left), margin + scale*(top-in.Stops[stop].Y)
	}
	var b strings.Builder
	width := scale*(right-left) + 2*margin
	fmt.Fprintf(&b, `<svg viewBox="0 0 %.0f %.0f" style="width:100%%;max-width:%[1]fpx" role="img" aria-label="A map of the routes" font-size="10" text-anchor="middle">`, width, scale*(top-bottom)+2*margin)
	for k, route := range routes {
		from := 0
		for _, to := range withDepot(route)[1:] {
			x1, y1 := at(from)
			x2, y2 := at(to)
			fmt.Fprintf(&b, `<path d="M%.1f %.1fL%.1f %.1f" stroke="%s" stroke-width="2" stroke-dasharray="%s"/>`, x1, y1, x2, y2, routeColour(k), map[bool]string{true: "6 4", false: "none"}[from == 0])
			from = to
		}
	}
	for stop := len(in.Stops) - 1; stop > 0; stop-- {
		x, y := at(stop)
		fmt.Fprintf(&b, `<circle cx="%.1f" cy="%.1f" r="9" fill="#fff" stroke="#555"/><text x="%.1[1]f" y="%.1[3]f">%d</text>`, x, y, y+3.5, stop)
	}
	x, y := at(0)
	fmt.Fprintf(&b, `<rect x="%.1f" y="%.1f" width="14" height="14"/></svg>`, x-7, y-7)
	return b.String() + "\n<p>The square is the depot. Each route leaves it by its dashed leg.</p>\n"
}
