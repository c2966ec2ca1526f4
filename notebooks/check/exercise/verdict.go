package exercise

import (
	"fmt"
	"os"
	"strings"
)

// An Outcome is how a check ended.
type Outcome string

// The outcomes of a check.
const (
	Passed       Outcome = "passed"
	Failed       Outcome = "not yet"
	NotAttempted Outcome = "not attempted"
)

// A Verdict is an outcome and, after a failure, the case and what went wrong on it.
type Verdict struct {
	Outcome Outcome
	Case    string
	Message string

	Where   Place  // of a panic, in the student's own code
	Printed string // by the answer on that case, cut to a sensible length
	// Parts is how many separate parts the answer has, if the check got as far as to try
	// them all, and Right is how many of those are right.
	Parts, Right int
}

// String writes the verdict on one line.
func (v Verdict) String() string {
	text := v.Message
	if cell := v.Where.Cell(); cell != "" {
		text += " (" + cell + ")"
	}
	switch {
	case v.Outcome != Failed:
		return string(v.Outcome)
	case v.Case == "":
		return text
	}
	return "on " + v.Case + ": " + text
}

// Share is the part of the answer that is right, from 0 to 1.
func (v Verdict) Share() float64 {
	if v.Outcome == Passed {
		return 1
	}
	return float64(v.Right) / float64(max(1, v.Parts))
}

// print writes the verdict for the student.
func (v Verdict) print(info Info) {
	fmt.Printf("Exercise %s: %s.\n", info.ID(), v.Outcome)
	if v.Outcome != Failed {
		return
	}
	if v.Case != "" {
		fmt.Println("  Smallest failing case:", v.Case)
	}
	fmt.Println("  What went wrong:", v.Message)
	if cell := v.Where.Cell(); cell != "" {
		fmt.Printf("  Where: %s, in %s\n", cell, v.Where.Function)
	}
	if v.Right > 0 {
		fmt.Printf("  Right so far: %d of the %d parts\n", v.Right, v.Parts)
	}
	if v.Printed != "" {
		fmt.Println("  Your code printed, on that case:\n    " + strings.ReplaceAll(v.Printed, "\n", "\n    "))
	}
	if v.Message != removeBlank {
		fmt.Printf("  For a hint, add the line check.%s.ShowHint() to this cell.\n", info.Variable())
	}
	if v.Where.File != "" && v.Where.Cell() == "" {
		// GoNB adds the cell and its line to such a place, but only on standard error.
		fmt.Fprintf(os.Stderr, "  Where: in %s, %s:%d\n", v.Where.Function, v.Where.File, v.Where.Line)
	}
}

// ShowHint prints the exercise's hint.
func (i Info) ShowHint() { fmt.Printf("Hint for exercise %s: %s\n", i.ID(), i.Hint) }
