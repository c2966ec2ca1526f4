package main

import (
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/branchprice/scripts/internal/ipynb"
)

var everyCell = flag.Bool("every-cell", false, "run every cell of every solved chapter in the site's pages")

func TestTheSiteOfAHandout(t *testing.T) {
	slow(t)
	t.Parallel()
	handout := siteOfAHandout(t)
	t.Run("gives nothing away", func(t *testing.T) { testNoSolutionIsIn(t, handout) })
	t.Run("in Chromium", func(t *testing.T) { testSiteInChromium(t, filepath.Join(handout, "build", "site")) })
}

func testSiteInChromium(t *testing.T, dir string) {
	b := openBrowser(t)
	address, downloads := b.host(dir)
	chapter := address + "06-column-generation.html"
	nb, err := ipynb.Read("../../notebooks/06-column-generation.ipynb")
	if err != nil {
		t.Fatal(err)
	}
	numberOf := func(words string) int {
		return 1 + slices.IndexFunc(nb.Cells, func(c ipynb.Cell) bool { return c.Type == "code" && strings.Contains(string(c.Source), words) })
	}
	instance, chart, exercise := numberOf("var small ="), numberOf("show.Steps("), numberOf("func generateColumns")
	answer := func(body string) string {
		return "func generateColumns(g *colgen.Generation) {\n" + body + "\n}\n%%\ncheck.GenerateColumns.Check(generateColumns)"
	}
	right := answer(rightLoop)
	b.open(chapter)

	// Each step goes on from the one before it.
	step := func(name string, test func(browser)) {
		if !t.Failed() {
			b.step(name, test)
		}
	}
	step("an edit above changes a chart", func(b browser) {
		b.expect(`one(%q, "5 items in bins of 10")`, b.cell(chart).selector+"figcaption")
		if downloads.Load() > 0 {
			b.Error("the toolchain was loaded before the first run")
		}
		b.cell(instance).write(strings.Replace(string(nb.Cells[instance-1].Source), "Sizes: []int{", "Sizes: []int{9, 1, ", 1))
		b.cell(chart).button("Run")
		b.expect(`one(%q, "7 items in bins of 10")?.querySelector("svg path")`, b.cell(chart).selector+".bnp-figure[data-drawn=yes]")
		b.expect(`window.confirm = () => true`)
		b.cell(instance).button("Reset")
		b.cell(instance).has("[]int{7, 6")
	})
	step("an exercise fails, and then passes", func(b browser) {
		c := b.cell(exercise)
		c.run(answer("g.Solve()"), fmt.Sprintf("cell %d, line 2: g.Solve undefined", exercise))
		b.expect(`one(%q, "g.Solve()")`, c.selector+".cm-line:has(.cm-lintRange-error)")
		c.run(answer("fmt.Println(`<b>mine</b>`)\ng.SolveMaster()"), "Exercise 6.2: not yet.")
		b.expect(`one(%q, "<b>mine</b>")`, c.selector+".outputs")
		c.run(answer("colgen.Loop(g)"), "does the work that the exercise asks for")
		c.write(right)
		c.button("Format")
		c.has("\t\t\treturn")
		c.button("Run")
		b.expect(`one(%q, "Exercise 6.2: passed.")`, ".passed .outputs")
	})
	step("code that runs away", func(b browser) {
		b.cell(exercise).button("Add a cell")
		c := b.cell(exercise + 1)
		c.write("%%\nfmt.Println(`under way`)\nfor {\n}")
		c.button("Run")
		b.expect(`one(%q, "under way")`, c.selector+".outputs")
		c.button("Stop")
		b.expect(`one(%q, "Stopped")`, c.selector+".status")
		c.run("%%\nfor {\nprintln(1)\n}", "more than a page can hold")
		c.run("%%\nvar all [][]byte\nfor {\nall = append(all, make([]byte, 1<<26))\n}", "more than 1 GB")
		c.run("func f() int { return f() + 1 }\n%%\nf()", "stack overflow")
		c.run("%%\nselect {}", "deadlock")
		c.run("%%\nlimited, stop := context.WithTimeout(ctx, time.Second)\ndefer stop()\nin := check.Must(binpack.Generate(2000, 1, 99, 120, 1))\n"+
			"fmt.Println(`status:`, check.Must(binpack.Solve(limited, in, binpack.Thesis())).Status)", "status: limit")
		c.run("%%\ndata, _ := os.ReadFile(`data/bookcase.csv`)\nfmt.Println(bits.Len(5), len(data) > 0) // kept", "3 true")
	})
	step("the work and the toolchain outlive the page", func(b browser) {
		b.open(address)
		b.expect(`one(".progress", "Passed 1 of 5") && one(".progress b", "6.2")`)
		before := downloads.Load()
		b.open(chapter)
		b.cell(exercise).has("g.Add(next)")
		b.expect(`one(%q, "6.2 passed") && one(%q).hidden`, b.cell(exercise).selector+".status", b.cell(exercise).selector+".outputs")
		b.cell(exercise + 1).has("// kept")
		b.cell(exercise + 1).button("Run")
		b.expect(`one(".outputs", "3 true") && faults.length === 0`)
		if again := downloads.Load() - before; again > 0 {
			b.Errorf("%d files were downloaded again", again)
		}
	})
	step("the grader marks a download, and an upload restores it", func(b browser) {
		handedIn, class := b.download(), b.TempDir()
		if err := errors.Join(os.Mkdir(filepath.Join(class, "ana"), 0o755), os.WriteFile(filepath.Join(class, "ana", "06.ipynb"), []byte(handedIn), 0o644)); err != nil {
			b.Fatal(err)
		}
		if rows := marks(b.T, class, "--chapter", "6"); fmt.Sprint(rows[0][2], rows[1][1:4]) != "0[6.2 1 1]" {
			b.Error(rows)
		}
		b.expect(`localStorage.clear() ?? true`)
		b.open(chapter)
		b.upload("mine.ipynb", handedIn, "Cells changed: 1. Cells added: 1.")
		if again := b.download(); again != handedIn {
			b.Errorf("the notebook came back as\n%s", again)
		}
	})
	step("an upload is only text", func(b browser) {
		const markup = `"<img src=x onerror=faults.push(1)>"`
		b.upload("odd.ipynb", `{"nbformat":4,"cells":[{"cell_type":"markdown","source":`+markup+`},{"cell_type":"code","source":["func odd() {} // ",`+markup+`],"outputs":[{"data":{"text/html":`+markup+`}}]}]}`, "Cells added: 2.")
		b.expect(`one("pre.text", "<img") && one(".own .cm-content", "<img") && !one("img[src=x]") && !one(".busy")`)
		b.upload("cut.ipynb", `{"cells": [`, "cut.ipynb is not a notebook that this page can open: it is not valid JSON")
		b.upload("next.ipynb", `{"nbformat":4,"cells":[{"cell_type":"markdown","source":"# 07 Knapsack pricing"}]}`, "is chapter 07")
	})
	step("a solved notebook of the first release", func(b browser) {
		released, err := exec.Command("git", "show", "5f736c4:notebooks/06-column-generation.ipynb").Output()
		if err != nil {
			b.Skip("this needs the repository's history")
		}
		b.upload("old.ipynb", strings.Replace(string(released), `(g *colgen.Generation) {\n",`, `(g *colgen.Generation) {\n", "ownLoop(g)\n}\n", "func ownLoop(g *colgen.Generation) {\n", `+
			quoted(rightLoop+"\n}\nfunc unused() {\n")+",", 1), "not this edition")
		b.expect(`one("pre.text", "# 06 ") && all(".outputs[hidden]").length < 12`)
		b.expect(`one(".cell:not(.own) .cm-content", "ownLoop(g)").closest(".cell").querySelector(".controls button").click() ?? true`)
		b.expect(`one(".passed .outputs", "Exercise 6.2: passed.") && !one(".remark")`)
	})
	step("work from an earlier edition", func(b browser) { testEarlierWork(b, chapter, instance, exercise) })
	step("work that cannot be kept", func(b browser) {
		b.expect(`Storage.prototype.setItem = () => { throw new DOMException("", "QuotaExceededError"); }`)
		b.cell(instance).write("// lost?")
		b.expect(`one(".unsaved:not([hidden])", "not being kept")`)
	})
	step("accessibility", func(b browser) {
		axe, err := os.ReadFile("../../build/js/node_modules/axe-core/axe.min.js")
		if err != nil {
			b.Skip("axe-core is not installed: run .ci/js/check")
		}
		if findings := value[[]string](b, string(axe)+";"+audit); len(findings) > 0 {
			b.Errorf("%q", findings)
		}
	})
}

// testEarlierWork holds the page to version 1 of the saved work.
func testEarlierWork(b browser, chapter string, instance, exercise int) {
	saved, err := os.ReadFile("testdata/work-v1.json")
	if err != nil {
		b.Fatal(err)
	}
	const key = `"branchprice:/~teacher/a%20course/:06"`
	b.expect(`localStorage.setItem(%s, '{"version": 99}') ?? true`, key)
	b.open(chapter)
	b.expect(`one(".unsaved", "newer version") && localStorage.getItem(%s).includes(99)`, key)
	b.expect(`localStorage.setItem(%s, %s) ?? true`, key, quoted(string(saved)))
	b.open(chapter)
	b.cell(instance).has("// my instance")
	b.cell(exercise).has("// my edit of a cell that has gone")
	b.cell(exercise + 1).has("// my answer")
	b.cell(exercise + 2).has("// my own cell")
	b.expect(`one(%q, "no longer has") && one(%q, "has changed this cell")`, b.cell(exercise).selector+".notice", b.cell(exercise+1).selector+".notice")
}

// TestEveryCellInThePage wants of each cell the text that the runner gives.
func TestEveryCellInThePage(t *testing.T) {
	if !*everyCell {
		t.Skip("this takes half an hour: ask for it with -every-cell")
	}
	k := &course{root: filepath.Join(t.TempDir(), "solved"), cellTimeout: defaultCellTimeout}
	mustRun(t, "handout", "--solved", k.root)
	t.Chdir(k.root)
	mustRun(t, "site")
	checkSizes(t, k.path("build", "site"))
	notebooks, err := k.notebooks()
	if err != nil {
		t.Fatal(err)
	}
	b := openBrowser(t)
	address, _ := b.host(k.path("build", "site"))
	for _, nb := range notebooks {
		name := strings.TrimSuffix(filepath.Base(nb.Path), ".ipynb")
		b.step(name, func(b browser) {
			if err := k.runner().Run(b.Context(), nb); err != nil {
				b.Fatal(err)
			}
			b.open(address + name + ".html")
			for at, cell := range nb.Cells {
				if c := b.cell(at + 1); cell.Type == "code" {
					b.expect(`one(%q).click() ?? true`, c.selector+".controls button") // it may be folded away
					b.expect(`!one(".busy") && !one(".bnp-figure:not([data-drawn=yes])")`)
					status := value[string](b, fmt.Sprintf(`one(%q).textContent + faults.splice(0)`, c.selector+".status"))
					if b.Logf("cell %d: %s", at+1, status); c.text() != cellText(cell) || !strings.HasPrefix(status, "Done") || !strings.HasSuffix(status, " s") {
						b.Errorf("cell %d: the page gave\n%s\nand the runner\n%s", at+1, c.text(), cellText(cell))
					}
				}
			}
		})
	}
}

// checkSizes holds a site to what static hosts commonly take.
func checkSizes(t *testing.T, dir string) {
	var total int64
	err := filepath.Walk(dir, func(path string, info fs.FileInfo, err error) error {
		if err == nil && !info.IsDir() {
			if total += info.Size(); info.Size() > 25e6 {
				t.Errorf("%s has %d bytes", path, info.Size())
			}
		}
		return err
	})
	if t.Logf("the site has %d bytes", total); err != nil || total > 60e6 {
		t.Errorf("the site is too large, or cannot be read: %v", err)
	}
}
