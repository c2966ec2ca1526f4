package exercise

import (
	"fmt"
	"path"
	"runtime"
	"strconv"
	"strings"
)

// A Place is a line of the student's program. The zero one is unknown.
type Place struct {
	Function, File string
	Line           int
}

// Cell writes the place as "cell 7, line 3" if the course's runner composed the program,
// and is otherwise empty.
func (p Place) Cell() string {
	if cell, found := strings.CutPrefix(path.Base(p.File), "cell-"); found {
		return fmt.Sprintf("cell %s, line %d", cell, p.Line)
	}
	return ""
}

// panicPlace returns the innermost call in package main, while a panic is being recovered.
// The cell's own main function, which only calls the check, does not count.
func panicPlace() Place {
	calls := make([]uintptr, 200)
	for frames := runtime.CallersFrames(calls[:runtime.Callers(0, calls)]); ; {
		frame, more := frames.Next()
		if name, ours := strings.CutPrefix(frame.Function, "main."); ours && name != "main" {
			return Place{name, frame.File, frame.Line}
		}
		if !more {
			return Place{}
		}
	}
}

// placeInTrace reads two lines of a crash report, if they are a call in package main.
func placeInTrace(call, position string) Place {
	name, ours := strings.CutPrefix(call[:max(0, strings.LastIndexByte(call, '('))], "main.")
	position, _, _ = strings.Cut(strings.TrimSpace(position), " +0x")
	position, _, _ = strings.Cut(position, " fp=")
	at := strings.LastIndexByte(position, ':')
	line, err := strconv.Atoi(position[at+1:])
	if !ours || name == "main" || at < 0 || err != nil {
		return Place{}
	}
	return Place{name, position[:at], line}
}
