package show

import (
	"encoding/json"
	"fmt"
	"html"
	"os"
	"strings"
	"sync/atomic"
)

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
	Gap      []number          `json:"gap,omitempty"` // the part of the y axis that is shown first

	// A figure may be one of these, which have scripts of their own.
	Explorer *explorer `json:"explorer,omitempty"`
	Game     *game     `json:"game,omitempty"`
	engine   []byte    // the script that a game needs, unless the page can load it
}

// nothing is a figure that says why there is nothing to draw.
func nothing(title, why string) figure { return figure{Title: title, Note: why} }

// nextCaption is what [Caption] has left for the next chart.
var nextCaption atomic.Pointer[string]

// Caption says what the next chart is of, to tell it from others of its kind. After
// Caption("the replay"), [Tree] has the title "The search tree: the replay".
func Caption(text string) { nextCaption.Store(&text) }

const advice = "(To see this chart, run the set-up cells and the cells down to this one again, or trust the notebook.)"

func (f figure) isDrawn() bool { return len(f.Frames) > 0 || f.Explorer != nil || f.Game != nil }

func (f figure) show() {
	if caption := nextCaption.Swap(nil); caption != nil && *caption != "" {
		f.Title = strings.TrimPrefix(f.Title+": "+*caption, ": ")
	}
	f.Note = strings.TrimSpace(f.Note)
	out := output{
		"text/html":  engineScript(f) + f.html() + script(f),
		"text/plain": strings.TrimSpace(f.Title + ". " + f.Note),
	}
	if os.Getenv(runnerVariable) != "" && f.isDrawn() {
		if f.Game != nil { // a picture needs no engine
			f.Game = &game{Game: f.Game.Game, Picture: f.Game.Picture}
		}
		out["application/x-figure"] = f.json()
	} else if os.Getenv("GONB_PIPE") != "" && f.isDrawn() {
		// An untrusted notebook shows the text, or the HTML without its scripts. Drawing the chart removes the advice.
		out["text/html"] = strings.Replace(out["text/html"], "</figure>", `<p class="bnp-advice">`+advice+"</p></figure>", 1)
		out["text/plain"] += "\n" + advice
	}
	display(out)
}

// json escapes "<", so the text is safe inside a script element.
func (f figure) json() string {
	data, _ := json.Marshal(f) // its frames have been through the encoder already, and its other numbers are finite
	return string(data)
}

// html ends a figure with a mark, by which the script knows that all of it has arrived.
func (f figure) html() string {
	caption := fmt.Sprintf("<b>%s.</b> %s", html.EscapeString(f.Title), html.EscapeString(f.Note))
	if !f.isDrawn() {
		return `<p class="` + plainText + `">` + caption + "</p>"
	}
	kind, width := "chart", 900
	if f.Explorer != nil || f.Game != nil {
		kind, width = "widget", 1200
	}
	return fmt.Sprintf(`<figure class="bnp-figure bnp-%s %s" style="margin:1em 0;max-width:%dpx"><figcaption>%s</figcaption><script type="application/json">%s</script><i class="bnp-whole"></i></figure>`,
		kind, plainText, width, caption, f.json())
}

// plainText keeps Jupyter from taking dollar signs for mathematics.
const plainText = "tex2jax_ignore mathjax_ignore"
