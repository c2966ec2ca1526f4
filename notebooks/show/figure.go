package show

import (
	_ "embed"
	"encoding/json"
	"fmt"
	"html"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
)

var (
	//go:embed web/option.js
	optionScript string
	//go:embed web/draw.js
	drawScript string
)

// libraryURL has the version of web/package.json.
const libraryURL = "https://cdn.jsdelivr.net/npm/echarts@5.6.0/dist/echarts.min.js"

// A figure is a chart with its words, and perhaps a slider.
type figure struct {
	Title    string            `json:"title"`
	Note     string            `json:"note,omitempty"`
	Hint     string            `json:"hint,omitempty"` // what to try, which a picture leaves out
	Height   int               `json:"height"`
	MinWidth int               `json:"minWidth,omitempty"` // on a narrower screen, the chart scrolls
	Frames   []json.RawMessage `json:"frames"`             // ECharts options: one, or one for each step
	Slider   string            `json:"slider,omitempty"`   // its label
	Steps    []string          `json:"steps,omitempty"`
	Start    int               `json:"start"` // the step shown first, and in a picture
	Grows    bool              `json:"grows,omitempty"`
}

// nothing is a figure that says why there is nothing to draw.
func nothing(title, why string) figure { return figure{Title: title, Note: why} }

// nextCaption is what [Caption] has left for the next chart.
var nextCaption atomic.Pointer[string]

// Caption says what the next chart is of, to tell it from others of its kind. After
// Caption("the replay"), [Tree] has the title "The search tree: the replay".
func Caption(text string) { nextCaption.Store(&text) }

const advice = "(To see this chart, run the set-up cells and the cells down to this one again, or trust the notebook.)"

func (f figure) show() {
	if caption := nextCaption.Swap(nil); caption != nil && *caption != "" {
		f.Title = strings.TrimPrefix(f.Title+": "+*caption, ": ")
	}
	f.Note = strings.TrimSpace(f.Note)
	out := output{"text/html": f.html() + script(), "text/plain": strings.TrimSpace(f.Title + ". " + f.Note)}
	if os.Getenv(runnerVariable) != "" && len(f.Frames) > 0 {
		out["application/x-figure"] = f.json()
	} else if os.Getenv("GONB_PIPE") != "" && len(f.Frames) > 0 {
		// An untrusted notebook shows the text, or the HTML without its scripts. Drawing the chart removes the advice.
		out["text/html"] = strings.Replace(out["text/html"], "</figure>", `<p class="bnp-advice">`+advice+"</p></figure>", 1)
		out["text/plain"] += "\n" + advice
	}
	display(out)
}

// json escapes "<", so the text is safe inside a script element.
func (f figure) json() string {
	data, _ := json.Marshal(f) // its frames have been through the encoder already
	return string(data)
}

func (f figure) html() string {
	caption := fmt.Sprintf("<b>%s.</b> %s", html.EscapeString(f.Title), html.EscapeString(f.Note))
	if len(f.Frames) == 0 {
		return `<p class="` + plainText + `">` + caption + "</p>"
	}
	return fmt.Sprintf(`<figure class="bnp-figure %s" style="margin:1em 0;max-width:900px"><figcaption>%s</figcaption><script type="application/json">%s</script></figure>`,
		plainText, caption, f.json())
}

// plainText keeps Jupyter from taking dollar signs for mathematics.
const plainText = "tex2jax_ignore mathjax_ignore"

func script() string {
	return fmt.Sprintf("<script>(() => {\nconst libraryURL = %q;\n%s%s})();</script>", libraryURL, optionScript, drawScript)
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
