package main

import (
	"path/filepath"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"example.com/branchprice/scripts/internal/book"
	"example.com/branchprice/scripts/internal/ipynb"
)

const widgetsCell = `import (
	"example.com/branchprice/bnp/binpack"
	"example.com/branchprice/bnp/event"
	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/bnp/mip"
	"example.com/branchprice/bnp/thesis"
	"example.com/branchprice/notebooks/show"
)
%%
explore := func(caption string, solve func(event.Observer)) {
	var log event.Log
	solve(log.Record)
	show.Caption(caption)
	show.Explorer(log)
}
packing := func(in binpack.Instance) func(event.Observer) {
	return func(observer event.Observer) {
		options := binpack.Thesis()
		options.Observer = observer
		binpack.Solve(context.Background(), in, options)
	}
}
explore("small", packing(thesis.AnexoA()))
explore("a dive", packing(thesis.Instances()[19]))
explore("large", func(observer event.Observer) {
	sixes, _ := binpack.Compact(binpack.Instance{Capacity: 10, Sizes: slices.Repeat([]int{6}, 10)})
	mip.Solve(context.Background(), sixes, mip.Options{NodeLimit: 10000, Observer: observer})
})
show.BeThePricer(thesis.AnexoA())
show.BeTheBrancher(thesis.AnexoA())
show.MoveThePrice(&lp.Problem{Variables: lp.Continuous(7, 9), Constraints: []lp.Constraint{lp.Dense(3, 2).AtLeast(13), lp.Dense(1, 3).AtLeast(10)}}, 0, 0, 4)`

// noOverlap holds if no two boxes of the tree touch.
const noOverlap = `all("[data-node] rect, [data-chain] rect", scope).map((e) => e.getBoundingClientRect()).every((a, k, boxes) =>
	boxes.slice(k + 1).every((b) => a.right < b.left || b.right < a.left || a.bottom < b.top || b.bottom < a.top))`

const band = `option().series.find((s) => s.markArea)?.markArea.data[0].map((end) => end.xAxis)`

func TestTheExplorerAndTheGames(t *testing.T) {
	t.Parallel()
	b, k := openBrowser(t), &course{root: findRoot("."), cellTimeout: 3 * defaultCellTimeout, command: rootCommand(".")}
	nb := &ipynb.Notebook{Path: k.path("notebooks", "widgets.ipynb"), Cells: []ipynb.Cell{{Type: "code", Source: widgetsCell}}}
	pages := book.Book{Root: k.root, Dir: t.TempDir(), Notebooks: []*ipynb.Notebook{nb}}
	var err error
	if pages.Libraries, err = k.installLibraries(t.Context(), bookLibraries); err == nil {
		runner := k.runner()
		runner.Engine = "" // as under GoNB; the book's own test has a game that loads it
		err = runner.Run(t.Context(), nb)
	}
	if err == nil {
		err = pages.Write()
	}
	if err != nil {
		t.Fatal(err)
	}
	b.openFile(filepath.Join(pages.Dir, "widgets.html"))
	for name, test := range map[string]func(browser){
		"small": chooseNodes, "a dive": followADive, "large": openALargeTree,
		"Be the pricer": beThePricer, "Be the brancher": beTheBrancher, "Move the price": moveThePrice,
	} {
		b.step(name, func(b browser) {
			b.within(name)
			test(b)
			b.expect(`faults.length === 0`)
		})
	}
}

func chooseNodes(b browser) {
	b.expect(`all("[data-node]", scope).every((node) => node.textContent.includes("≥ 4")) && one("svg text", " together") && ` + noOverlap)
	b.expect(`option().series.find((s) => s.name === "the search's bound").data.every((p) => p.value[1] === 4) && (window.before = ` + band + `)`)
	b.click(`[data-node="2"]`, "")
	b.expect(`one(".bnp-node", "Node 2: branched") && one(".bnp-node", " apart.") && one(".bnp-node", "It branches on rows") && ` + band + `[0] === before[1]`)
	b.expect(`["solution", "duals", "generated"].every((words) => one(".bnp-node summary", words).parentNode.querySelector("td"))`)
	for _, move := range [][2]string{{kb.ArrowLeft, "Node 1: not needed"}, {kb.ArrowUp, "Node 0"}, {kb.End, "pruned by optimality"}} {
		b.press(move[0])
		b.expect(`one(".bnp-node", %q)`, move[1])
	}
	b.click("[_echarts_instance_]", "")
	b.expect(`one(".bnp-node", ": branched")`)
	b.expect(`option().yAxis[0].max < 10`)
	b.click("label", "whole range")
	b.expect(`!option().yAxis[0].max`)
	b.click("summary", "The tree as a table")
	b.expect(`one(".bnp-data td", "together")`)
	b.slide(0)
	b.expect(`all("[data-node]", scope).length === 1`)
}

func followADive(b browser) {
	b.expect(`one("[data-chain]", "levels") && one("svg text", "★") && (window.before = all("[data-node]", scope).length) < 30`)
	b.click("[data-chain]", "")
	b.expect(`all("[data-node]", scope).length > before && one("svg text", "★") && ` + noOverlap)
	b.click("button", "Best")
	b.expect(`one(".bnp-node", "The incumbent improved to 25 here") && one(".bnp-node summary", "Its decisions")`)
}

func openALargeTree(b browser) {
	b.expect(`Number(/(\d+) nodes/.exec(one("figcaption").textContent)[1]) >= 10000 && (window.before = all("[data-node]", scope).length) < 100`)
	b.click("[data-fold]", "+")
	b.expect(`all("[data-node]", scope).length > before && one(".bnp-selected", "−")`)
	b.press(kb.Enter)
	b.expect(`one(".bnp-selected", "+")`)
	b.click("[type=number]", "")
	b.press("9999" + kb.Enter)
	b.expect(`one(".bnp-node", "Node 9999") && one(".bnp-selected", "#9999") && all("[data-node]", scope).length < 200 && ` + noOverlap)
}

func beThePricer(b browser) {
	b.click(".bnp-item", "item 8")
	b.click(".bnp-item", "item 9")
	b.expect(`one(".bnp-draft", "does not fit") && one("button", "Add").disabled`)
	b.click(".bnp-item", "item 8")
	b.click(".bnp-item", "item 0")
	b.expect(`one(".bnp-draft", "reduced cost -1.")`)
	b.click("button", "Add")
	b.expect(`one(".bnp-status", "value is 9") && one(".bnp-item", "dual 0") && option().series[0].data.length === 2`)
	b.click("button", "Undo")
	b.expect(`one(".bnp-status", "value is 10")`)
	stalled := false
	for moves := 0; moves < 50 && !value[bool](b, `Boolean(one(".bnp-done"))`); moves++ {
		b.click("button", "best pattern")
		b.click("button", "Add")
		stalled = stalled || value[bool](b, `Boolean(one(".bnp-status", "stalling"))`)
	}
	if b.expect(`one(".bnp-done", "optimum is 27/7") && one(".bnp-done", "the solver takes")`); !stalled {
		b.Error("the master never stalled")
	}
}

func beTheBrancher(b browser) {
	b.click(".bnp-choices button", "Split on")
	b.expect(`all("[data-node]", scope).length === 3 && one(".bnp-status", "Choose the open node")`)
	b.click("button", "Undo")
	b.expect(`all("[data-node]", scope).length === 1`)
	for moves := 0; moves < 100 && !value[bool](b, `Boolean(one(".bnp-done"))`); moves++ {
		b.click(".bnp-choices button", "")
	}
	b.expect(`one(".bnp-done", "The optimum, 4, is proven") && one(".bnp-done", "by the thesis's rule") && ` + noOverlap)
}

func moveThePrice(b browser) {
	b.slide(2)
	b.expect(`one(".bnp-status", "answers (10, 0), and the bound is 36") && one("td", "70 − 17 × price") && option().series.length === 3`)
	b.slide(3)
	b.expect(`one(".bnp-status", "there is no bound") && one("td", "ray")`)
	b.click("button", "master's price")
	b.expect(`one(".bnp-done", "the bound is 40.8571")`)
}
