package show

import (
	"encoding/json"
	"fmt"

	"example.com/branchprice/bnp/event"
	"example.com/branchprice/notebooks/show/internal/search"
)

const (
	maxNodes = 30_000 // in a page
	// Up to this many iterations, the explorer's bounds go by iteration and not by node.
	fewIterations = 150
)

// An explorer is the data of a figure with a tree.
type explorer struct {
	Tree *search.Tree `json:"tree"`
	// Details is gzipped JSON, since it is most of a large search's figure.
	Details     []byte `json:"details"`
	ByIteration bool   `json:"byIteration"`
}

// Explorer draws a search three ways, side by side and linked: its tree, its bounds, and
// the chosen node with its decisions, solution, duals and columns. In a large tree, long
// chains and closed subtrees are folded until the reader opens them.
func Explorer(log event.Log) { explorerFigure(log).show() }

func explorerFigure(log event.Log) figure {
	f, bounds := treeFigure(log), boundsByNode(log)
	if f.Title = "The search"; f.Explorer == nil {
		return f
	}
	if n := len(event.All[event.Iteration](log)); n > 0 && (n <= fewIterations || f.Explorer.Tree.Total == 1) {
		if byIteration := boundsByIteration(log); len(byIteration.Frames) > 0 {
			bounds, f.Explorer.ByIteration = byIteration, true
		}
	}
	f.Frames, f.Gap, f.Height, f.Note = bounds.Frames, bounds.Gap, 280, f.Note+" "+bounds.Note
	return f
}

// Tree is [Explorer] without the bounds.
func Tree(log event.Log) { treeFigure(log).show() }

func treeFigure(log event.Log) figure {
	const title = "The search tree"
	t := search.Read(log)
	if t.Total == 0 {
		return nothing(title, "The log holds no tree search.")
	}
	note := t.Summary()
	if t.Trim(maxNodes); t.Total > maxNodes {
		note += fmt.Sprintf(" Only the first %d are kept, and the path to the best solution.", maxNodes)
	}
	details, _ := json.Marshal(t.Details()) // they are all text
	return figure{Title: title, Note: note, Explorer: &explorer{Tree: t, Details: gzipped(details)}}
}
