package main

import (
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp/kb"
)

// inspect returns a page's faults: empty charts, raw TeX, requests to the network, and
// whatever is cut off without a cue.
const inspect = `(() => {
	for (const figure of all(".bnp-figure")) {
		const caption = figure.querySelector("figcaption").textContent;
		if (all("svg path, svg rect", figure).length < 2 && !figure.querySelector("[data-node]")) faults.push("an empty chart: " + caption);
		if (!figure.querySelector(".bnp-data, .bnp-node")) faults.push("a chart without its data: " + caption);
		for (const chart of all("[_echarts_instance_]", figure)) {
			if (echarts.getInstanceByDom(chart).getOption().legend[0].type === "scroll") faults.push("a legend with pages: " + caption);
		}
	}
	for (const e of all(".math:not(:has(.katex)), .katex-error")) faults.push("raw TeX: " + e.textContent);
	for (const e of all("[src^=http], link[href^=http]")) faults.push("needs the network: " + e.outerHTML);
	for (const e of all("main *:not(figure *, .katex *)")) {
		const scrolls = getComputedStyle(e).overflowX === "auto" && e.scrollWidth > e.clientWidth + 2;
		if (scrolls && !e.nextElementSibling?.matches(".cue")) faults.push("cut off without a cue: " + e.textContent.slice(0, 60));
	}
	if (document.documentElement.scrollWidth > innerWidth) faults.push("the page is wider than the screen");
	const prose = document.querySelector("main").cloneNode(true);
	all(".math, pre, code, script, .output", prose).forEach((e) => e.remove());
	return faults.concat(prose.textContent.match(/.{0,20}(\$|\\[a-z]{2,}).{0,20}/g) || []);
})()`

const audit = `axe.run({ resultTypes: ["violations"] }).then(({ violations }) =>
	violations.filter((v) => ["serious", "critical"].includes(v.impact)).map((v) => v.id + ": " + v.nodes[0].html.slice(0, 150) + v.nodes[0].failureSummary))`

func TestTheBookInChromium(t *testing.T) {
	t.Parallel()
	b, dir := openBrowser(t), t.TempDir()
	mustRun(t, "--out", dir)
	pages, _ := filepath.Glob(filepath.Join(dir, "*.html"))
	listed := map[string]bool{}
	pages = slices.DeleteFunc(pages, func(file string) bool { // the listings of one language are all alike
		language := filepath.Ext(strings.TrimSuffix(filepath.Base(file), ".html"))
		isRepeat := listed[language] && language != "" && language != ".md"
		listed[language] = true
		return isRepeat
	})
	chapters, _ := filepath.Glob(filepath.Join(dir, "[0-9]*.html"))

	b.step("every page at 390 px", func(b browser) {
		b.resize(390)
		defer b.resize(1280)
		titles := map[string]string{}
		for _, file := range pages {
			b.openFile(file)
			if faults := value[[]string](b, `document.fonts.ready.then(() => `+inspect+`)`); len(faults) > 0 {
				b.Errorf("%s: %q", filepath.Base(file), faults)
			}
			for _, title := range value[[]string](b, `all("figcaption b").map((e) => e.textContent)`) {
				if other, taken := titles[title]; taken && slices.Contains(chapters, file) {
					b.Errorf("%s and %s both have a chart called %q", filepath.Base(other), filepath.Base(file), title)
				}
				titles[title] = file
			}
		}
	})
	b.step("accessibility", func(b browser) {
		axe, err := os.ReadFile("../../build/js/node_modules/axe-core/axe.min.js")
		if err != nil {
			b.Skip("axe-core is not installed: run .ci/js/check")
		}
		defer b.prefer("light")
		for k, file := range append([]string{"index.html", "index.html", "file-docs-teaching.md.html", "file-bnp-node.go.html"}, chapters...) {
			b.prefer([]string{"light", "dark"}[k%2])
			b.openFile(filepath.Join(dir, filepath.Base(file)))
			if findings := value[[]string](b, string(axe)+";"+audit); len(findings) > 0 {
				b.Errorf("%s: %q", filepath.Base(file), findings)
			}
		}
	})
	b.step("a page that arrives slowly", func(b browser) {
		server := httptest.NewServer(inPieces(dir))
		defer server.Close()
		b.open(server.URL + "/03-branch-and-bound.html")
		b.expect(`faults.length === 0 && all(".bnp-figure svg").length >= 4`)
	})
	b.step("a game loads the book's one engine", func(b browser) {
		page := filepath.Join(dir, "06-column-generation.html")
		if info, err := os.Stat(page); err != nil || info.Size() > 1e6 {
			b.Errorf("the page has the engine in it: %v", err)
		}
		b.openFile(page)
		b.within("Be the pricer")
		b.click("button", "Show a best pattern")
		b.click("button", "Add the pattern")
		b.expect(`!one("button", "Undo").disabled && faults.length === 0`)
	})
	b.step("the front page", func(b browser) {
		b.openFile(filepath.Join(dir, "index.html"))
		b.expect(`all(".bnp-tree [data-node]").length > 5 && one("h3", "As a teacher") && all(".chapters li").length === %d`, len(chapters))
		b.expect(`all(".chapters li").every((item) => /\?\s+\d+ minutes to read/.test(item.innerText))`)
	})
	b.step("search, contents and links to headings", func(b browser) {
		b.click("#search", "")
		b.press("farle")
		b.click("#results a", "06 ")
		b.expect(`location.pathname.endsWith("06-column-generation.html") && document.querySelector(":target")`)
		b.click("#contents ul ul a", "Exercises")
		b.expect(`scrollY > 1000 && one("#contents [aria-current=location]", "Exercises").getBoundingClientRect().top > 0`)
		b.click("h2 .anchor", "")
		b.expect(`document.querySelector(":target") === one("h2")`)
		b.click("#search", "")
		b.press("zzzzzz")
		b.expect(`one("#results", "Nothing matches")`)
		b.press(kb.Escape)
		b.expect(`one("#results").hidden`)
	})
	b.step("code", func(b browser) {
		b.expect(`all("pre").filter((pre) => pre.checkVisibility() && /^import|check\.That|check\.Near/m.test(pre.textContent)).length === 0`)
		b.expect(`navigator.clipboard.writeText = async (text) => { window.copied = text; }`)
		b.click(".cell > .code .copy", "")
		b.expect(`window.copied?.trim() === one(".cell > .code pre").textContent.trim() && one(".copy", "Copied")`)
	})
	b.step("the dark theme", func(b browser) {
		const darkAxis = `option().yAxis[0].axisLabel.color === "#b8bdc4"`
		b.click("#theme", "")
		b.expect(`getComputedStyle(document.body).backgroundColor === "rgb(22, 25, 29)" && ` + darkAxis)
		b.click("#theme", "")
		b.expect(`!(` + darkAxis + `)`)
	})
}

// inPieces serves a folder's pages 4 KB at a time.
func inPieces(dir string) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if !strings.HasSuffix(r.URL.Path, ".html") {
			http.FileServer(http.Dir(dir)).ServeHTTP(w, r)
			return
		}
		data, _ := os.ReadFile(filepath.Join(dir, filepath.Base(r.URL.Path)))
		for piece := range slices.Chunk(data, 4096) {
			if _, err := w.Write(piece); err != nil || http.NewResponseController(w).Flush() != nil {
				return
			}
			time.Sleep(15 * time.Millisecond)
		}
	})
}
