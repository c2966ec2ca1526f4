// Package check checks a reader's answers to the course's exercises, and the
// numbers that the chapters quote.
//
// Each exercise is a variable with the name of its answer, capitalised: a cell
// checks the function bestPattern with check.BestPattern.Check(bestPattern).
// The file chapterNN.go holds the exercises of chapter NN.
//
// A claim of the text that fails stops the program, except in Jupyter. A reader there
// has most likely changed the example on purpose, and gets a remark of one line. The
// variable COURSE_CLAIMS overrides that: it is "strict" or "remark".
package check

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"runtime"
)

// This file needs no other: the site offers it alone to cells that have no exercise, which links sooner.

// That checks a claim of the chapter's text.
func That(holds bool, claim string) {
	if !holds {
		differs("the text claims that " + claim + ", but that is not so")
	}
}

// Near checks that a number is within 1e-6 of what the text says.
func Near(got, want float64, what string) {
	if !near(got, want) {
		differs(fmt.Sprintf("the text gives %s as %.8g, but it is %.8g", what, want, got))
	}
}

// Must returns a function's result, or stops the cell with its error.
func Must[T any](result T, err error) T {
	if err != nil {
		cannotGoOn(err.Error())
	}
	return result
}

// Need stops the cell, and says why, if an edited example does not suit the code.
func Need(suits bool, why string) {
	if !suits {
		cannotGoOn(why)
	}
}

func cannotGoOn(why string) {
	if section != "" && onlyRemarks() {
		panic(why)
	}
	stop(why)
}

// section is the title of the claims that are being checked, if they have one.
var section string

// Claims checks the claims of one section of a chapter. They are written for the
// chapter's own example, so in Jupyter a panic or an error among them is a remark too.
func Claims(title string, claims func()) {
	section = title
	defer func() {
		if onlyRemarks() && recover() != nil {
			differs("its numbers cannot be checked")
		}
		section = ""
	}()
	claims()
}

func near(a, b float64) bool { return a == b || math.Abs(a-b) <= 1e-6*max(1, math.Abs(b)) }

func onlyRemarks() bool {
	mode := os.Getenv("COURSE_CLAIMS")
	return mode == "remark" || mode == "" && os.Getenv("GONB_PIPE") != ""
}

func differs(how string) {
	if section != "" {
		how = fmt.Sprintf("under %q, %s", section, how)
	}
	if !onlyRemarks() {
		stop(how)
	}
	fmt.Printf("Note: %s. That is to be expected if you have changed the example.\n", how)
}

// stop reports the cell's line, which is three calls up.
func stop(why string) {
	_, file, line, _ := runtime.Caller(3)
	fmt.Fprintf(os.Stderr, "%s:%d: %s\n", filepath.Base(file), line, why)
	os.Exit(1)
}
