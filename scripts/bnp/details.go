package main

import (
	"fmt"
	"math"
	"strings"

	"example.com/branchprice/bnp/binpack"
	"example.com/branchprice/bnp/format"
	"example.com/branchprice/bnp/lp"
)

// details returns the paragraphs below a plan, for the terminal and the report alike.
// The last material of a list also has the total, and what was read.
func details(t *task) []string {
	paragraphs := []string{balance(t.job, t.result.Packing)}
	if t != t.materials[len(t.materials)-1] {
		return paragraphs
	}
	if len(t.materials) > 1 {
		paragraphs = append(paragraphs, total(t.materials))
	}
	if read := whatWasRead(t.job.Reading); read != "" {
		paragraphs = append(paragraphs, read)
	}
	return paragraphs
}

// balance says where the stock goes.
func balance(job format.Job, packing binpack.Packing) string {
	pieces, stock := job.Volume()-job.Kerf*job.Items(), float64(packing.Bins())*float64(job.Capacity-job.Kerf)
	text := fmt.Sprintf("%s, total %s; waste", plural(job.Items(), "piece"), job.Written(pieces))
	share := fmt.Sprintf("(%.1f%%)", 100*(1-float64(pieces)/stock))
	if stock > math.MaxInt64/2 {
		return fmt.Sprintf("%s %s %s", text, job.Waste(packing), share)
	}
	waste, offcuts := packing.Bins()*(job.Capacity-job.Kerf)-pieces, 0
	for _, pattern := range packing {
		offcuts += pattern.Count * job.OffcutUnits(pattern)
	}
	if text = fmt.Sprintf("%s %s %s", text, job.Written(waste), share); job.Kerf == 0 {
		return text + ", with no kerf"
	}
	return fmt.Sprintf("%s: offcuts %s, and cuts %s at a kerf of %s", text, job.Written(offcuts), job.Written(waste-offcuts), job.Written(job.Kerf))
}

func total(materials []*task) string {
	bins, bound, pieces, optimal := 0, 0, 0, true
	for _, t := range materials {
		if t.err != nil {
			return "There is no total, since " + printable(t.title()) + " failed."
		}
		bins, bound, pieces, optimal = bins+t.result.Bins, bound+t.result.LowerBound, pieces+t.job.Items(), optimal && t.result.Status == lp.Optimal
	}
	return fmt.Sprintf("Total: %s for %s of %d materials, %s", plural(bins, "bin"), plural(pieces, "piece"), len(materials), proof(optimal, bound))
}

// mostSetAside is how many things a plan lists as set aside. The JSON has the rest.
const mostSetAside = 40

func whatWasRead(r format.Reading) string {
	var sources, lines []string
	if r.Sheet != "" {
		sources = append(sources, fmt.Sprintf("sheet %q", r.Sheet))
	}
	for _, role := range []string{"size", "unit", "quantity", "name", "material", "switch"} {
		if header := r.Columns[role]; header != "" {
			sources = append(sources, fmt.Sprintf("%s from %q", role, header))
		} else if role == "quantity" && r.Columns != nil {
			sources = append(sources, "one piece a row")
		}
	}
	if len(sources) > 0 {
		lines = append(lines, "Read: "+strings.Join(sources, "; "))
	}
	for k, s := range r.SetAside {
		if k == mostSetAside {
			lines = append(lines, fmt.Sprintf("Set aside: %d more, which --json lists", len(r.SetAside)-k))
			break
		}
		lines = append(lines, "Set aside: "+printable(s.String()))
	}
	for _, warning := range r.Warnings {
		lines = append(lines, "Note: "+printable(warning))
	}
	return strings.Join(lines, "\n")
}
