package main

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"example.com/branchprice/bnp/format"
	"example.com/branchprice/bnp/lp"
)

// details returns the paragraphs below a plan, for the terminal and the report alike.
// The last material of a list also has the total, and what was read.
func details(t *task) []string {
	var paragraphs []string
	if t.result.Reason != "" {
		paragraphs = append(paragraphs, "The search stopped because "+whyStopped[t.result.Reason]+".")
	}
	if t.job.Stocks != nil && t.result.Bins > 0 {
		paragraphs = append(paragraphs, stockUsed(t))
	}
	if t.result.Bins > 0 {
		paragraphs = append(paragraphs, balance(t.job, t.batches()))
	}
	if t != t.materials[len(t.materials)-1] {
		return paragraphs
	}
	if len(t.materials) > 1 {
		paragraphs = append(paragraphs, total(t.materials))
	}
	paragraphs = append(paragraphs, whatWasRead("Read", t.job.Reading))
	if t.stockList != nil {
		paragraphs = append(paragraphs, whatWasRead("Stocks read", t.stockList.Close()))
	}
	return slices.DeleteFunc(paragraphs, func(text string) bool { return text == "" })
}

// balance says where the stock goes.
func balance(job format.Job, batches []batch) string {
	pieces, roughStock, stock, bins, offcuts := job.Volume()-job.Kerf*job.Items(), 0.0, 0, 0, 0
	for _, b := range batches {
		roughStock += float64(b.Bins()) * float64(b.StockUnits())
		stock += b.Bins() * b.StockUnits()
		bins += b.Bins()
		for _, pattern := range b.Packing {
			offcuts += pattern.Count * b.OffcutUnits(pattern)
		}
	}
	text, share := fmt.Sprintf("%s, total %s; waste", plural(job.Items(), "piece"),
		job.Written(pieces)), 100*(1-float64(pieces)/roughStock)
	if roughStock > math.MaxInt64/2 { // the integers have overflowed
		return fmt.Sprintf("%s %.1f%%", text, share)
	}
	waste, trims := stock-pieces, bins*job.Trim
	if text = fmt.Sprintf("%s %s (%.1f%%)", text, job.Written(waste), share); job.Kerf+job.Trim == 0 {
		return text + ", with no kerf"
	}
	if text += ": offcuts " + job.Written(offcuts); job.Trim > 0 {
		text += fmt.Sprintf(", trims %s at %s a bin", job.Written(trims), job.Written(job.Trim))
	}
	return fmt.Sprintf("%s, and cuts %s at a kerf of %s", text, job.Written(waste-offcuts-trims), job.Written(job.Kerf))
}

func total(materials []*task) string {
	bins, bound, pieces, optimal := 0, 0, 0, true
	var cost, costBound decimal.Decimal
	for _, t := range materials {
		if t.err != nil || t.result.Bins == 0 {
			return "There is no total, since " + printable(t.title()) + " has no plan."
		}
		bins, bound, pieces, optimal = bins+t.result.Bins, bound+t.result.LowerBound, pieces+t.job.Items(), optimal &&
			t.result.Status == lp.Optimal
		cost = cost.Add(decimal.RequireFromString(t.job.Price(t.cutting.Cost)))
		costBound = costBound.Add(decimal.RequireFromString(t.job.Price(t.cutting.CostBound)))
	}
	text := fmt.Sprintf("Total: %s for %s of %d materials", plural(bins, "bin"), plural(pieces, "piece"),
		len(materials))
	if materials[0].job.Stocks != nil {
		return fmt.Sprintf("%s, at a cost of %s, %s", text, cost, howProven(optimal, costBound.String()))
	}
	return text + ", " + howProven(optimal, bound)
}

// mostSetAside is how many things a plan lists as set aside. The JSON has the rest.
const mostSetAside = 40

func whatWasRead(heading string, r format.Reading) string {
	var sources, lines []string
	if r.Sheet != "" {
		sources = append(sources, fmt.Sprintf("sheet %q", r.Sheet))
	}
	for _, role := range []string{"size", "length", "unit", "quantity", "count", "cost", "name", "material", "switch"} {
		if header := r.Columns[role]; header != "" {
			sources = append(sources, fmt.Sprintf("%s from %q", role, header))
		} else if role == "quantity" && r.Columns["size"] != "" {
			sources = append(sources, "one piece a row")
		}
	}
	if len(sources) > 0 {
		lines = append(lines, heading+": "+strings.Join(sources, "; "))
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
