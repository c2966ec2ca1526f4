package show

import (
	"bytes"
	"compress/gzip"
	"embed"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

//go:embed web/*.js web/figure.css
var web embed.FS

// libraryURL has the version of web/package.json.
const libraryURL = "https://cdn.jsdelivr.net/npm/echarts@5.6.0/dist/echarts.min.js"

// The page's scripts share one scope. Each figure brings those that it needs, since a
// notebook's outputs come and go one by one.
var (
	chartScripts  = []string{"dom.js", "theme.js", "chart.js", "option.js"}
	widgetScripts = []string{"fold.js", "tree.js", "explorer.js", "plot.js", "games.js"}
)

// script returns the element that draws a figure, and any others of its kind before it.
func script(f figure) string {
	if !f.isDrawn() {
		return ""
	}
	names := chartScripts
	if f.Explorer != nil || f.Game != nil {
		names = append(slices.Clone(names), widgetScripts...)
	}
	style, _ := web.ReadFile("web/figure.css") // all of these are embedded
	var b strings.Builder
	fmt.Fprintf(&b, "<script>(() => {\nconst libraryURL = %q, figureStyle = %q;\n", libraryURL, style)
	for _, name := range append(slices.Clone(names), "draw.js") {
		source, _ := web.ReadFile("web/" + name)
		b.Write(source)
	}
	return b.String() + "})();</script>"
}

// engineScript returns the element with a game's own engine, if it has one. That must come before
// the figure, which another figure's script may draw as soon as it has arrived.
func engineScript(f figure) string {
	if f.engine == nil {
		return ""
	}
	return "<script>" + string(f.engine) + "</script>"
}

// gzipped packs data for a page, whose function unpack reverses that.
func gzipped(data []byte) []byte {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	_, _ = w.Write(data) // a buffer never fails
	_ = w.Close()
	return b.Bytes()
}

// Setup puts the chart library into the notebook, so that charts work offline. It
// uses the copy that the course command installs. Without Setup, or without that
// copy, the browser fetches the library.
func Setup() {
	if os.Getenv(runnerVariable) == "" && os.Getenv("GONB_PIPE") != "" {
		if library := inlineLibrary(); library != "" {
			display(output{"text/html": library})
		}
	}
}

// inlineLibrary looks for ECharts from the working directory upwards. The script
// hides the names by which ECharts would detect Jupyter's module loader.
func inlineLibrary() string {
	dir, err := os.Getwd()
	for ; err == nil && dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if source, err := os.ReadFile(filepath.Join(dir, "build/web/node_modules/echarts/dist/echarts.min.js")); err == nil {
			return "<script>(function (define, exports, module) {\n" + string(source) + "\n}).call(window);</script>"
		}
	}
	return ""
}
