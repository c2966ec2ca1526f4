package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"text/tabwriter"
	"unicode"

	"example.com/branchprice/bnp/binpack"
	"example.com/branchprice/bnp/format"
	"example.com/branchprice/bnp/lp"
)

// writtenUnits state a job's lengths in its file's notation.
type writtenUnits struct{ format.Job }

func (u writtenUnits) Stock() string                   { return u.Written(u.StockUnits()) }
func (u writtenUnits) Offcut(p binpack.Pattern) string { return u.Written(u.OffcutUnits(p)) }

// A batch is the bins of one stock, with the job as that stock sees it.
type batch struct {
	format.Job
	binpack.Packing
	label string // of the stock, if there are several
}

// batches returns a task's solution in the order of the plan.
func (t *task) batches() (all []batch) {
	if t.job.Stocks == nil {
		return []batch{{t.job, inPlanOrder(t.job, t.result.Packing), ""}}
	}
	for k, packing := range t.cutting.Packings {
		if len(packing) > 0 {
			all = append(all, batch{t.job.On(k), inPlanOrder(t.job, packing), stockLabel(t.job, k)})
		}
	}
	return all
}

// cuttingPlan writes a result for a person at the saw: one line for all the bins
// that are cut alike, longest piece first.
func cuttingPlan(t *task) string {
	var b strings.Builder
	fmt.Fprintf(&b, "%s: %s\n", printable(t.title()), verdict(t))
	w, number, stock := tabwriter.NewWriter(&b, 0, 0, 2, ' ', 0), 0, func(string) string { return "" }
	if t.job.Stocks != nil {
		stock = func(cell string) string { return cell + "\t" }
	}
	for _, batch := range t.batches() {
		for _, pattern := range batch.Packing {
			if number++; number == 1 {
				fmt.Fprintf(w, "\npattern\tbins\t%soffcut\tpieces in each\n", stock("stock"))
			}
			fmt.Fprintf(w, "%d\t%d\t%s%s\t%s\n", number, pattern.Count, stock(batch.label),
				writtenUnits{batch.Job}.Offcut(pattern), describePieces(t.job, pattern.Items))
		}
	}
	_ = w.Flush() // a strings.Builder never fails
	for _, paragraph := range details(t) {
		b.WriteString("\n" + paragraph + "\n")
	}
	return b.String()
}

// verdict is a result in one line.
func verdict(t *task) string {
	if t.job.Stocks != nil {
		return stocksVerdict(t)
	}
	r := t.result
	return fmt.Sprintf("%s of %s, %s", plural(r.Bins, "bin"), writtenUnits{t.job}.Stock(),
		howProven(r.Status == lp.Optimal, r.LowerBound))
}

func howProven[Bound int | string](optimal bool, lowerBound Bound) string {
	if optimal {
		return "proven optimal"
	}
	return fmt.Sprintf("not proven: stopped at the limit with a lower bound of %v", lowerBound)
}

// inPlanOrder is the packing as the plan and the report both show it. Entries that read
// the same become one, and so do patterns.
func inPlanOrder(job format.Job, packing binpack.Packing) binpack.Packing {
	firstAlike := map[string]int{}
	longerFirst := func(i, j int) int { return cmp.Or(job.Sizes[j]-job.Sizes[i], i-j) }
	alike := make([]int, len(job.Sizes))
	for i := range alike {
		label := job.Label(i)
		if _, known := firstAlike[label]; !known {
			firstAlike[label] = i
		}
		alike[i] = firstAlike[label]
	}
	ordered := slices.Clone(packing)
	for k, pattern := range packing {
		ordered[k].Items = make([]int, len(pattern.Items))
		for at, i := range pattern.Items {
			ordered[k].Items[at] = alike[i]
		}
		slices.SortFunc(ordered[k].Items, longerFirst)
	}
	slices.SortFunc(ordered,
		func(a, b binpack.Pattern) int { return slices.CompareFunc(a.Items, b.Items, longerFirst) })
	var joined binpack.Packing
	for _, pattern := range ordered {
		if last := len(joined) - 1; last >= 0 && slices.Equal(joined[last].Items, pattern.Items) {
			joined[last].Count += pattern.Count
		} else {
			joined = append(joined, pattern)
		}
	}
	return joined
}

func describePieces(job format.Job, items []int) string {
	var parts []string
	for first, next := 0, 0; first < len(items); first = next {
		for next < len(items) && items[next] == items[first] {
			next++
		}
		label := printable(job.Label(items[first]))
		if next-first > 1 {
			label = fmt.Sprintf("%d × %s", next-first, label)
		}
		parts = append(parts, label)
	}
	return strings.Join(parts, " + ")
}

// printable keeps a user's text from steering the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

func plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}
