// Package show draws charts and tables in a notebook cell, one call each. Most are
// drawn from the [event.Log] of a run.
//
// Output goes to the GoNB kernel, or to the course's own runner. Anywhere else, a
// chart prints its title and a table prints as text. Data too large to draw is cut,
// and the chart says so. No text is ever taken for markup.
package show

import (
	"encoding/json"
	"fmt"
	"os"
)

// An output holds one thing to display, by MIME type.
type output map[string]string

// The course's runner sets this variable to a marker. A line of standard output that
// has the marker carries an output after it, as JSON.
const runnerVariable = "COURSE_DISPLAY"

func hasDisplay() bool { return os.Getenv(runnerVariable) != "" || os.Getenv("GONB_PIPE") != "" }

func display(out output) {
	if marker := os.Getenv(runnerVariable); marker != "" {
		data, _ := json.Marshal(out) // a map of strings always marshals
		fmt.Printf("%s%s\n", marker, data)
		return
	}
	if os.Getenv("GONB_PIPE") == "" {
		fmt.Println(out["text/plain"])
		return
	}
	if err := sendToKernel(out); err != nil {
		fmt.Fprintln(os.Stderr, "show: an output did not reach the kernel:", err)
		os.Exit(1)
	}
}
